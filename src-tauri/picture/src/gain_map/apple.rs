//! Apple's gain maps, by its article "Applying Apple HDR effect to your photos".

use exif::{In, Reader, Tag, Value};
use image::DynamicImage;

use super::{
    numbers::{Channel, Numbers},
    xmp,
};
use crate::container::segments::{self, APP1};

const NOTE_PREFIX: &[u8] = b"Apple iOS\0\0\x01MM";
const HEADROOM_TAG: u16 = 33;
const GAIN_TAG: u16 = 48;
const SIGNED_FRACTION: u8 = 10;

/// For the samples of [`to_standard_curve`]. Newer maps give their headroom; for older ones the maker note does.
pub fn numbers(picture: &[u8], map: &[u8]) -> Option<Numbers> {
    xmp::number(map, (xmp::APPLE, "HDRGainMapVersion"))?;
    let stated = xmp::number(map, (xmp::APPLE, "HDRGainMapHeadroom")).map(f64::log2);
    let stops = stated.or_else(|| stops_in_maker_note(picture))?;
    let channel = Channel { most_gain: stops, gamma: 1.0, ..Channel::default() };
    Some(Numbers { channels: [channel; 3], least_headroom: 0.0, full_headroom: stops, in_picture_colours: true })
}

/// Apple stores a share of the headroom on Rec. 709's curve, and Ultra HDR a share of its logarithm.
pub fn to_standard_curve(map: DynamicImage, numbers: &Numbers) -> DynamicImage {
    let stops = numbers.full_headroom;
    let table: [u8; 256] = std::array::from_fn(|sample| {
        let signal = sample as f64 / 255.0;
        let share = if signal < 0.081 { signal / 4.5 } else { ((signal + 0.099) / 1.099).powf(1.0 / 0.45) };
        ((1.0 + (stops.exp2() - 1.0) * share).log2() / stops * 255.0).round() as u8
    });
    let mut map = map.into_luma8();
    map.iter_mut().for_each(|sample| *sample = table[usize::from(*sample)]);
    map.into()
}

fn stops_in_maker_note(picture: &[u8]) -> Option<f64> {
    let parsed = Reader::new().continue_on_error(true).read_raw(segments::find(picture, APP1, b"Exif\0\0")?.to_vec());
    let exif = parsed.or_else(|error| error.distill_partial_result(|_| ())).ok()?;
    let Value::Undefined(note, _) = &exif.get_field(Tag::MakerNote, In::PRIMARY)?.value else { return None };
    let (headroom, gain) = (fraction(note, HEADROOM_TAG)?, fraction(note, GAIN_TAG).unwrap_or(0.0));
    Some(match (headroom < 1.0, gain <= 0.01) {
        (true, true) => 1.8 - 20.0 * gain,
        (true, false) => 1.601 - 0.101 * gain,
        (false, true) => 3.0 - 70.0 * gain,
        (false, false) => 2.303 - 0.303 * gain,
    })
}

/// The note is a TIFF directory, whose offsets count from the note's start.
fn fraction(note: &[u8], tag: u16) -> Option<f64> {
    let (count, entries) = note.strip_prefix(NOTE_PREFIX)?.split_first_chunk()?;
    let mut entries = entries.chunks_exact(12).take(u16::from_be_bytes(*count).into());
    let entry = entries.find(|entry| entry[..2] == tag.to_be_bytes() && entry[2..4] == [0, SIGNED_FRACTION])?;
    let words = note.get(u32::from_be_bytes(*entry.last_chunk()?) as usize..)?.as_chunks().0;
    let [above, below] = words.first_chunk()?.map(|word| f64::from(i32::from_be_bytes(word)));
    (below != 0.0).then(|| above / below)
}
