//! JPEG XL, through jxl-oxide.

use image::{DynamicImage, ImageBuffer};
use jxl_oxide::{AllocTracker, AuxBoxData, EnumColourEncoding, JxlImage, Moxcms, RenderingIntent};

use super::Source;
use crate::{Refusal, Removed, exif, fit::Dimensions, limits::MAX_PIXELS, removed};

/// The decoder works in floats, with a few copies of each channel.
const BYTES_A_PIXEL: u64 = 40;

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    let budget = AllocTracker::with_limit(usize::try_from(MAX_PIXELS * BYTES_A_PIXEL).unwrap_or(usize::MAX));
    let mut image = JxlImage::builder().alloc_tracker(budget).read(bytes).map_err(Refusal::damaged)?;
    Dimensions::checked(image.width(), image.height())?;
    image.set_cms(Moxcms);
    if image.hdr_type().is_some() || image.pixel_format().has_black() {
        image.request_color_encoding(EnumColourEncoding::srgb(RenderingIntent::Relative));
    }
    if image.num_loaded_keyframes() == 0 {
        return Err(Refusal::cut_short());
    }
    let frame = image.render_frame(0).map_err(Refusal::damaged)?;
    // The stream is upright.
    let mut stream = frame.stream();
    let (width, height, channels) = (stream.width(), stream.height(), stream.channels());
    let mut samples = vec![0u8; width as usize * height as usize * channels as usize];
    stream.write_to_buffer(&mut samples);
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
