use super::{Cursor, Stripped};
use crate::{Refusal, Removed, fit::Dimensions};

const EXTENSION: u8 = 0x21;
const FRAME: u8 = 0x2C;
const END: u8 = 0x3B;
const FRAME_CONTROL: u8 = 0xF9;
const COMMENT: u8 = 0xFE;
const APPLICATION: u8 = 0xFF;
const LOOPING: [&[u8]; 2] = [b"\x0BNETSCAPE2.0\x03\x01", b"\x0BANIMEXTS1.0\x03\x01"];

pub(super) fn strip(source: &mut Cursor, stripped: &mut Stripped) -> Result<(), Refusal> {
    let header: [u8; 13] = source.array()?;
    stripped.stored = dimensions(&header[6..10])?;
    let mut out = [header.as_slice(), source.take(palette_length(header[10]))?].concat();
    // Browsers play a GIF that lacks its end byte, and such files are common.
    while let Some(block) = source.byte().ok().filter(|block| *block != END) {
        match block {
            FRAME => {
                let descriptor: [u8; 9] = source.array()?;
                dimensions(&descriptor[4..8])?;
                out.push(FRAME);
                out.extend(descriptor);
                // The palette, then the code size.
                out.extend_from_slice(source.take(palette_length(descriptor[8]) + 1)?);
                out.extend_from_slice(sub_blocks(source)?);
                stripped.frames += 1;
            }
            EXTENSION => {
                let label = source.byte()?;
                copy_extension(label, sub_blocks(source)?, &mut out, stripped);
            }
            0 => {}
            _ => return Err(Refusal::damaged("it has a block that is not part of GIF")),
        }
    }
    out.push(END);
    stripped.bytes = out;
    Ok(())
}

fn copy_extension(label: u8, body: &[u8], out: &mut Vec<u8>, stripped: &mut Stripped) {
    let looping = LOOPING.iter().find_map(|prefix| body.strip_prefix(*prefix));
    match (label, body, looping) {
        (FRAME_CONTROL, [4, a, b, c, d, ..], _) => out.extend([EXTENSION, label, 4, *a, *b, *c, *d, 0]),
        (APPLICATION, _, Some([low, high, ..])) => {
            stripped.plays = Some(u16::from_le_bytes([*low, *high]).into());
            out.extend([[EXTENSION, label].as_slice(), LOOPING[0], &[*low, *high, 0]].concat());
        }
        (APPLICATION, ..) if body.starts_with(b"\x0BXMP Data") => stripped.drop_xmp(body),
        (COMMENT, ..) => stripped.removed.extend([Removed::Comment]),
        _ => stripped.removed.extend([Removed::Other]),
    }
}

fn dimensions(edges: &[u8]) -> Result<Dimensions, Refusal> {
    Dimensions::checked(
        u16::from_le_bytes([edges[0], edges[1]]).into(),
        u16::from_le_bytes([edges[2], edges[3]]).into(),
    )
}

fn palette_length(flags: u8) -> usize {
    if flags & 0x80 == 0 { 0 } else { 3 << ((flags & 7) + 1) }
}

/// A run of length-prefixed blocks, with its terminator.
fn sub_blocks<'a>(source: &mut Cursor<'a>) -> Result<&'a [u8], Refusal> {
    let start = source.0;
    loop {
        match source.byte()? {
            0 => return Ok(&start[..start.len() - source.0.len()]),
            length => source.take(length.into())?,
        };
    }
}
