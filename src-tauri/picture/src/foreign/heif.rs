//! HEIC and AVIF, which share the HEIF container.

use std::collections::BTreeSet;

use heifer::{
    Image, Options,
    heifer_isobmff::{
        BoxIter, HeifFile,
        boxes::{ColorInfo, Property},
    },
};
use image::{DynamicImage, RgbImage, RgbaImage};

use super::{Decoded, avif, cicp::Cicp};
use crate::{Refusal, Removed, exif, fit::Dimensions, limits::MAX_PIXELS, removed};

pub fn decode(bytes: &[u8]) -> Result<Decoded, Refusal> {
    let mut removed = BTreeSet::new();
    let bytes = without_trailer(bytes, &mut removed);
    let file = HeifFile::parse(bytes).map_err(Refusal::damaged)?;
    let primary = file.primary_id;
    if let Ok(Some((width, height))) = file.image_size(primary) {
        Dimensions::checked(width, height)?;
    }
    note_metadata(&file, &mut removed);

    let declared = declared_colour(&file);
    let options = Options { max_threads: 0, max_pixels: MAX_PIXELS };
    let (image, colour) = if file.items.iter().any(|item| &item.item_type.0 == b"av01") {
        let (image, coded) = avif::decode(&file)?;
        let colour = declared.unwrap_or(coded);
        (colour.to_standard_range(image), colour)
    } else if let Some(colour) = declared.filter(Cicp::is_hdr) {
        (colour.to_standard_range(heifer::decode_with_options(bytes, &options).map_err(refusal)?), colour)
    } else {
        (heifer::decode_rgba8(bytes, &options).map_err(refusal)?, declared.unwrap_or_default())
    };
    let embedded = file.icc_profile(primary).ok().flatten().filter(|_| !colour.is_hdr());
    let profile = embedded.map(<[u8]>::to_vec).or_else(|| colour.profile());
    // The container has turned the pixels. Its EXIF orientation says the same thing again, and must not be applied.
    Ok(Decoded { removed, ..Decoded::upright(into_pixels(image).ok_or_else(Refusal::cut_short)?, profile.as_deref()) })
}

/// Phones put video and blocks of their own after the picture, not always as well-formed boxes.
fn without_trailer<'a>(bytes: &'a [u8], removed: &mut BTreeSet<Removed>) -> &'a [u8] {
    let mut end = 0;
    for whole in BoxIter::new(bytes).map_while(Result::ok) {
        match &whole.header.box_type.0 {
            b"ftyp" | b"meta" | b"mdat" => end = whole.content.as_ptr_range().end.addr() - bytes.as_ptr().addr(),
            b"moov" => removed.extend([Removed::Animation]),
            _ => {}
        }
    }
    removed.extend((end < bytes.len()).then_some(Removed::Trailer));
    &bytes[..end]
}

fn note_metadata(file: &HeifFile, removed: &mut BTreeSet<Removed>) {
    let primary = file.primary_id;
    removed.extend(file.exif(primary).ok().flatten().into_iter().flat_map(|block| exif::inspect(&block).1));
    removed.extend(file.xmp(primary).ok().flatten().into_iter().flat_map(|packet| removed::in_xmp(&packet)));
    removed.extend((!file.referencing_items(primary, b"thmb").is_empty()).then_some(Removed::Thumbnail));
    let has_depth_or_gain_map = file.referencing_items(primary, b"auxl").iter().any(|id| !avif::is_alpha(file, *id));
    removed.extend((has_depth_or_gain_map || file.top_level_image_ids().len() > 1).then_some(Removed::Other));
}

/// On the picture, or on its first tile.
fn declared_colour(file: &HeifFile) -> Option<Cicp> {
    let items = [file.primary_id].into_iter().chain(file.referenced_items(file.primary_id, b"dimg").first().copied());
    items.filter_map(|id| file.item_properties(id).ok()).flatten().find_map(|property| match *property {
        Property::Color(ColorInfo::Nclx { primaries, transfer, .. }) => Some(Cicp { primaries, transfer }),
        _ => None,
    })
}

fn into_pixels(image: Image<u8>) -> Option<DynamicImage> {
    let (width, height) = (image.width, image.height);
    match image.has_alpha {
        true => RgbaImage::from_raw(width, height, image.data).map(Into::into),
        false => RgbImage::from_raw(width, height, image.into_rgb8()).map(Into::into),
    }
}

fn refusal(error: heifer::Error) -> Refusal {
    match error {
        heifer::Error::Unsupported(feature) => Refusal::Variant(feature),
        other => Refusal::damaged(other),
    }
}
