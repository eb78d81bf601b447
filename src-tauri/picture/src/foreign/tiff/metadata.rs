//! What a TIFF's tags say beside its pixels.

use ::tiff::tags::Tag;

use super::Reader;
use crate::{Removed, removed};

/// Most RAW files are TIFFs whose first page is a small preview, which must not be posted in the picture's place.
pub fn is_raw(bytes: &[u8]) -> bool {
    let Ok((fields, _)) = ::exif::parse_exif(bytes) else { return false };
    let first = |number| {
        let tag = ::exif::Tag(::exif::Context::Tiff, number);
        fields.iter().find(|field| field.tag == tag && field.ifd_num == ::exif::In::PRIMARY)
    };
    let value = |number| first(number).and_then(|field| field.value.get_uint(0));
    let [is_dng, has_sub_images] = [50706, 330].map(|number| first(number).is_some());
    let (is_preview, is_sensor_data) = (value(254) == Some(1), value(262) == Some(32803));
    is_dng || is_sensor_data || (has_sub_images && (is_preview || value(256).is_none()))
}

pub fn removed(tiff: &mut Reader) -> Vec<Removed> {
    let sort = |tag: Tag| match tag.to_u16() {
        34853 => Some(Removed::Location),
        271 | 272 | 305 | 306 | 315 | 316 | 34665 => Some(Removed::Exif),
        269 | 270 => Some(Removed::Comment),
        33723 | 34377 => Some(Removed::Iptc),
        _ => None,
    };
    let mut found: Vec<Removed> = tiff.image_ifd().directory().iter().filter_map(|(tag, _)| sort(tag)).collect();
    found.extend(tiff.get_tag_u8_vec(Tag::Unknown(700)).into_iter().flat_map(|packet| removed::in_xmp(&packet)));
    found.extend(tiff.more_images().then_some(Removed::Other));
    found
}
