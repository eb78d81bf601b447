//! SEI: messages beside the slices of H.264 and HEVC. Only those about decoding or showing the picture stay.

use super::is_hdr_message;

const STOP: u8 = 0x80;

/// Takes and gives a unit without its header. None if no message stays.
pub fn clean(escaped: &[u8], is_hevc: bool) -> Option<Vec<u8>> {
    let plain = unescape(escaped);
    let (mut rest, mut kept) = (plain.as_slice(), Vec::new());
    while let Some((kind, payload)) = next_message(&mut rest) {
        if let Some(payload) = allowed(kind, payload, is_hevc) {
            for number in [kind, payload.len()] {
                kept.extend(std::iter::repeat_n(0xFF, number / 255).chain([(number % 255) as u8]));
            }
            kept.extend(payload);
        }
    }
    (!kept.is_empty()).then(|| escape(kept.into_iter().chain([STOP])))
}

fn allowed(kind: usize, payload: &[u8], is_hevc: bool) -> Option<&[u8]> {
    match kind {
        _ if payload.is_empty() => None,
        // Picture timing. In H.264 it may hold a clock's time, which takes six bytes or more.
        1 => (is_hevc || payload.len() < 6).then_some(payload),
        4 => is_hdr_message(payload).then_some(payload),
        // Buffering, pan and scan, recovery point, film grain, tone mapping, frame packing and orientation.
        0 | 2 | 6 | 19 | 23 | 45 | 47 => Some(payload),
        // Active parameter sets, knee function, colour remapping, colour volume and alpha.
        129 | 141 | 142 | 149 | 165 => Some(payload),
        // Mastering display, light level, alternative transfer and ambient light, which have fixed lengths.
        137 => payload.get(..24),
        144 => payload.get(..4),
        147 => payload.get(..1),
        148 => payload.get(..8),
        _ => None,
    }
}

fn next_message<'a>(rest: &mut &'a [u8]) -> Option<(usize, &'a [u8])> {
    let mut number = || {
        let full = rest.iter().position(|byte| *byte != 0xFF)?;
        Some(full * 255 + usize::from(rest.split_off(..=full)?[full]))
    };
    let (kind, length) = (number()?, number()?);
    Some((kind, rest.split_off(..length)?))
}

/// In a NAL unit a 3 follows any two zeros that would otherwise look like a start code.
pub fn unescape(escaped: &[u8]) -> Vec<u8> {
    let is_escape = |place: usize| escaped[..=place].ends_with(&[0, 0, 3]);
    (0..escaped.len()).filter(|place| !is_escape(*place)).map(|place| escaped[place]).collect()
}

fn escape(plain: impl Iterator<Item = u8>) -> Vec<u8> {
    let mut escaped = Vec::new();
    for byte in plain {
        if byte <= 3 && escaped.ends_with(&[0, 0]) {
            escaped.push(3);
        }
        escaped.push(byte);
    }
    escaped
}
