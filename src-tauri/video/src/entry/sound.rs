//! A sound's sample entry, always written in the MP4 form.

use matinee_picture::Removed;

use super::{Entry, aac, encrypted, esds};
use crate::{
    Findings, Result,
    boxes::{self, Name},
    bytes::{Put, Reader},
    frames::Framing,
};

const MPEG_4_AUDIO: u8 = 0x40;
const MPEG_2_MP3: u8 = 0x69;
const MPEG_1_MP3: u8 = 0x6B;

/// None for a sound that browsers cannot play. `is_iso` tells MP4's version 1 from QuickTime's, which is longer.
pub fn read(name: &Name, body: &[u8], is_iso: bool, found: &mut Findings) -> Result<Option<Entry>> {
    match name {
        b"enca" | b"drms" => return Err(encrypted()),
        b"mp4a" | b".mp3" | b"ms\0U" | b"Opus" | b"fLaC" => {}
        _ => return Ok(None),
    }
    let mut fields = Reader(body);
    let version = fields.skip(8)?.u16()?;
    let (mut channels, mut depth) = (fields.skip(6)?.u16()?, fields.u16()?);
    let mut rate = fields.skip(4)?.u32()? >> 16;
    if version == 2 {
        rate = f64::from_bits(fields.skip(4)?.u64()?) as u32;
        channels = fields.u32()? as u16;
        fields.skip(20)?;
    } else if version == 1 && !is_iso {
        fields.skip(16)?;
    }
    if name != b"fLaC" {
        depth = 16;
    }
    let Some((name, entry)) = format(name, fields.0, rate, found) else { return Ok(None) };
    let mut bytes = Vec::new();
    bytes.boxed(name, |out| {
        out.u32s(&[0, 1, 0, 0]);
        // A rate too high for this field is in the configuration too.
        out.u16s(&[channels, depth, 0, 0, rate.try_into().unwrap_or(0), 0]);
        out.extend(&entry.bytes);
    });
    Ok(Some(Entry { bytes, ..entry }))
}

/// The name to write, and an entry whose bytes are only its configuration box.
fn format(name: &Name, children: &[u8], rate: u32, found: &mut Findings) -> Option<(&'static Name, Entry)> {
    let child = |name| boxes::find(children, name).or_else(|| boxes::find(boxes::find(children, b"wave")?, name));
    let entry = |bytes, framing, pre_roll| Entry { bytes, framing, pre_roll_ms: Some(pre_roll), ..Entry::default() };
    // An MP3 frame may begin several frames back, in their spare bytes.
    let mp3 = |object_type| Some((b"mp4a", entry(esds::write(object_type, &[]), Framing::Mp3, 250)));
    let mut bytes = Vec::new();
    match name {
        b"mp4a" => match esds::read(child(b"esds")?).ok()? {
            (object_type @ (MPEG_2_MP3 | MPEG_1_MP3), _) => mp3(object_type),
            (MPEG_4_AUDIO | 0x66..=0x68, configuration) => {
                let (configuration, framing) = aac::clean(configuration)?;
                // Two packets, and no less than the silence that encoders begin with.
                let pre_roll_ms = 2_048_000u32.checked_div(rate).unwrap_or(0).clamp(100, 300);
                Some((b"mp4a", entry(esds::write(MPEG_4_AUDIO, &configuration), framing, pre_roll_ms)))
            }
            _ => None,
        },
        b"Opus" => {
            let given = child(b"dOps")?;
            let has_mapping = *given.get(10)? != 0;
            let kept = given.get(..if has_mapping { 13 + usize::from(given[1]) } else { 11 })?;
            bytes.boxed(b"dOps", |out| out.extend(kept));
            Some((b"Opus", entry(bytes, Framing::Plain, 80)))
        }
        b"fLaC" => {
            // Only the first block, STREAMINFO. Its length and checksum become 0, for unknown, as a trim changes them.
            let given = child(b"dfLa")?;
            let stream = given.get(8..22)?;
            found.extend((given.len() > 42).then_some(Removed::Other));
            bytes.boxed(b"dfLa", |out| {
                out.u32s(&[0, 0x8000_0022]);
                out.extend(stream[..13].iter().chain(&[stream[13] & 0xF0]).chain(&[0; 20]));
            });
            Some((b"fLaC", entry(bytes, Framing::Plain, 0)))
        }
        _ => mp3(if rate < 32_000 { MPEG_2_MP3 } else { MPEG_1_MP3 }),
    }
}
