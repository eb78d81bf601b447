//! A map's numbers as ISO 21496-1 stores them: big-endian fractions in an APP2 segment.

use super::numbers::{Channel, Numbers, PARTS};
use crate::container::segments::{self, APP2};

pub const PREFIX: &[u8] = b"urn:iso:std:iso:ts:21496:-1\0";
/// The least version that a reader needs, and the writer's. The picture's own block holds nothing else.
pub const VERSIONS: [u8; 4] = [0; 4];
const THREE_CHANNELS: u8 = 0x80;
const IN_PICTURE_COLOURS: u8 = 0x40;
/// These two are from a draft of the standard, which libultrahdr follows.
const ONE_DENOMINATOR: u8 = 0x08;
const PICTURE_IS_HDR: u8 = 0x04;

pub fn has_numbers(map: &[u8]) -> bool {
    segments::find(map, APP2, PREFIX).is_some_and(|block| block.len() > VERSIONS.len())
}

pub fn read(map: &[u8]) -> Option<Numbers> {
    let [0, 0, _, _, flags, words @ ..] = segments::find(map, APP2, PREFIX)? else { return None };
    let mut words = words.as_chunks().0.iter().copied();
    let common = if flags & ONE_DENOMINATOR == 0 { None } else { words.next() };
    let mut fraction = |is_signed: bool| {
        let (above, below) = (words.next()?, common.or_else(|| words.next())?);
        let above = if is_signed { f64::from(i32::from_be_bytes(above)) } else { u32::from_be_bytes(above).into() };
        Some(above / f64::from(u32::from_be_bytes(below)))
    };
    let (least_headroom, full_headroom) = (fraction(false)?, fraction(false)?);
    let mut channel = || {
        Some(Channel::from_fields([
            fraction(true)?,
            fraction(true)?,
            fraction(false)?,
            fraction(true)?,
            fraction(true)?,
        ]))
    };
    let channels = if flags & THREE_CHANNELS == 0 { [channel()?; 3] } else { [channel()?, channel()?, channel()?] };
    let in_picture_colours = flags & IN_PICTURE_COLOURS != 0;
    (flags & PICTURE_IS_HDR == 0).then_some(Numbers { channels, least_headroom, full_headroom, in_picture_colours })
}

pub fn write(numbers: &Numbers) -> Vec<u8> {
    let channels = numbers.distinct_channels();
    let flag = |is_set, flag| if is_set { flag } else { 0 };
    let mut block = VERSIONS.to_vec();
    block.push(flag(channels.len() == 3, THREE_CHANNELS) | flag(numbers.in_picture_colours, IN_PICTURE_COLOURS));
    for number in numbers.headrooms().into_iter().chain(channels.iter().flat_map(Channel::fields)) {
        block.extend([number * PARTS, PARTS].into_iter().flat_map(|word| (word.round() as i32).to_be_bytes()));
    }
    block
}
