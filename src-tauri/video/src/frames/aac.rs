//! Blanks the fill and data elements that begin an AAC packet, where encoders write their names.
//!
//! Those after the sound could be found only by decoding it. The packet keeps its length.

use std::ops::Range;

use super::Sink;
use crate::{Result, bits::BitReader, bytes::holds, source::Source};

const DATA: u32 = 4;
const FILL: u32 = 6;
/// A packet has at most 768 bytes for each of its channels.
const MAX_PACKET_BYTES: usize = 768 * 48;

pub fn clean(packet: Range<u64>, source: &mut Source, sink: &mut impl Sink) -> Result<bool> {
    let given = source.peek(&packet, MAX_PACKET_BYTES)?;
    let (mut bits, mut blanked) = (BitReader::new(given), None);
    while let Some(spare) = next_spare_bits(&mut bits, given).filter(|spare| spare.end <= given.len() * 8) {
        let bytes: &mut Vec<u8> = blanked.get_or_insert_with(|| given.to_vec());
        spare.for_each(|bit| bytes[bit / 8] &= !(0x80 >> (bit % 8)));
    }
    let (is_changed, done) = (blanked.as_ref().is_some_and(|bytes| bytes != given), given.len() as u64);
    sink.put(blanked.as_deref().unwrap_or(given))?;
    sink.copy(source, packet.start + done..packet.end)?;
    Ok(is_changed)
}

/// Passes one element, unless it is sound, and gives the bits in it that no decoder uses.
fn next_spare_bits(bits: &mut BitReader, packet: &[u8]) -> Option<Range<usize>> {
    let (length, used) = match bits.read(3)? {
        DATA => {
            let is_aligned = bits.read(5)? & 1 == 1;
            let short = bits.read(8)?;
            let length = 8 * if short == 255 { short + bits.read(8)? } else { short };
            if is_aligned {
                bits.align();
            }
            (length, 0)
        }
        FILL => {
            let short = bits.read(4)?;
            let length = 8 * if short == 15 { 14 + bits.read(8)? } else { short };
            // Types above 2 are loudness and high frequencies. On FAAC's name ffmpeg skips that encoder's delay.
            let text = packet.get(bits.position / 8..)?;
            let is_used = bits.peek(4)? > 2 || holds(&text[..text.len().min(12)], b"libfaac");
            (length, if is_used { length } else { 0 })
        }
        _ => return None,
    };
    let start = bits.position;
    bits.position += length as usize;
    Some(start + used as usize..bits.position)
}
