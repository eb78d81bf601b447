//! JPEG XL, through jxl-oxide.

use image::{DynamicImage, ImageBuffer};
use jxl_oxide::{AllocTracker, AuxBoxData, EnumColourEncoding, ImageStream, JxlImage, Moxcms, RenderingIntent};

use super::Source;
use crate::{Refusal, Removed, exif, fit::Dimensions, limits::MAX_PIXELS, removed};

/// The decoder works in floats, with a few copies of each channel.
const BYTES_A_PIXEL: u64 = 40;

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    let budget = AllocTracker::with_limit(usize::try_from(MAX_PIXELS * BYTES_A_PIXEL).unwrap_or(usize::MAX));
    let mut image = JxlImage::builder().alloc_tracker(budget).read(bytes).map_err(refusal)?;
    Dimensions::checked(image.width(), image.height())?;
    image.set_cms(Moxcms);
    if image.hdr_type().is_some() || image.pixel_format().has_black() {
        image.request_color_encoding(EnumColourEncoding::srgb(RenderingIntent::Relative));
    }
    if image.num_loaded_keyframes() == 0 {
        return Err(Refusal::cut_short());
    }
    let frame = image.render_frame(0).map_err(refusal)?;
    // The stream is upright.
    let mut stream = frame.stream();
    let (width, height, channels) = (stream.width(), stream.height(), stream.channels());
    let mut samples = vec![0u8; width as usize * height as usize * channels as usize];
    let is_premultiplied = image.image_header().metadata.ec_info.iter().find_map(|extra| extra.alpha_associated());
    if is_premultiplied == Some(true) {
        write_unmultiplied(&mut stream, &mut samples);
    } else {
        stream.write_to_buffer(&mut samples);
    }
    let pixels = match channels {
        1 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8),
        2 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLumaA8),
        3 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgb8),
        4 if image.pixel_format().has_alpha() => {
            ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageRgba8)
        }
        _ => None,
    };
    let pixels = pixels.ok_or_else(|| Refusal::Variant(format!("{channels} channels")))?;

    let mut decoded = Source::upright(pixels, Some(&image.rendered_icc()));
    if let Ok(AuxBoxData::Data(block)) = image.aux_boxes().first_exif() {
        let tiff = block.payload().get(block.tiff_header_offset() as usize..).unwrap_or_default();
        decoded.removed.extend(exif::inspect(tiff).1);
    }
    if let AuxBoxData::Data(packet) = image.aux_boxes().first_xml() {
        decoded.removed.extend(removed::in_xmp(packet));
    }
    decoded.removed.extend((image.num_loaded_keyframes() > 1).then_some(Removed::Animation));
    Ok(decoded)
}

/// A row at a time in floats, since faint pixels have few steps of colour in 8 bits.
fn write_unmultiplied(stream: &mut ImageStream, samples: &mut [u8]) {
    let channels = stream.channels() as usize;
    let mut row = vec![0f32; stream.width() as usize * channels];
    for to in samples.chunks_exact_mut(row.len()) {
        stream.write_to_buffer(&mut row);
        for pixel in row.chunks_exact_mut(channels) {
            let (colour, opacity) = pixel.split_at_mut(channels - 1);
            colour.iter_mut().for_each(|value| *value /= opacity[0].max(f32::EPSILON));
        }
        to.iter_mut().zip(&row).for_each(|(to, from)| *to = (from * 255.0).round() as u8);
    }
}

/// The decoder's errors have no public type, so only their words tell a limit of its own from damage.
fn refusal(error: impl ToString) -> Refusal {
    let words = error.to_string();
    let is_limit =
        ["supported", "conform", "allocate", "color management"].iter().any(|sign| words.to_lowercase().contains(sign));
    if is_limit { Refusal::Variant(format!("JPEG XL: {words}")) } else { Refusal::damaged(words) }
}
