use super::{Cursor, Stripped};
use crate::{Area, Refusal, Removed, fit::Dimensions, icc};

const HAS_PROFILE: u8 = 0x20;
const HAS_ALPHA: u8 = 0x10;
const HAS_EXIF: u8 = 0x08;
const ANIMATED: u8 = 0x02;
const RIFF_HEADER: usize = 12;
const FRAME_HEADER: usize = 16;

pub(super) fn strip(source: &mut Cursor, stripped: &mut Stripped) -> Result<(), Refusal> {
    source.take(4)?;
    let length = u32::from_le_bytes(source.array()?) as usize;
    let mut chunks = Cursor(source.take(length)?);
    chunks.take(4)?;
    let mut extended_flags = None;
    let mut image = Vec::new();
    while !chunks.0.is_empty() {
        let (name, body) = read_chunk(&mut chunks)?;
        let mut fields = Cursor(body);
        match &name {
            b"VP8X" => {
                let [flags, _, _, _, w0, w1, w2, h0, h1, h2] = fields.array()?;
                let edge = |bytes: [u8; 4]| u32::from_le_bytes(bytes) + 1;
                stripped.stored = Dimensions::checked(edge([w0, w1, w2, 0]), edge([h0, h1, h2, 0]))?;
                extended_flags = Some(flags & (HAS_ALPHA | ANIMATED));
            }
            b"VP8 " | b"VP8L" if stripped.frames == 0 => {
                let coded = coded_dimensions(&name, fields)?;
                if extended_flags.is_none() {
                    stripped.stored = coded;
                }
                (stripped.frames, stripped.lossy) = (1, &name == b"VP8 ");
                write_chunk(&mut image, &name, body);
            }
            b"ALPH" if stripped.frames == 0 => write_chunk(&mut image, &name, body),
            b"ANIM" => {
                let settings: [u8; 6] = fields.array()?;
                stripped.plays = Some(u16::from_le_bytes([settings[4], settings[5]]).into());
                write_chunk(&mut image, &name, &settings);
            }
            b"ANMF" => {
                write_chunk(&mut image, &name, &strip_frame(fields, stripped)?);
                stripped.frames += 1;
            }
            b"ICCP" => stripped.profile = icc::anonymise(body),
            b"EXIF" => stripped.drop_exif(body),
            b"XMP " => stripped.drop_xmp(body),
            _ => stripped.removed.extend([Removed::Other]),
        }
    }
    let needs_header = stripped.profile.is_some() || stripped.bare_exif().is_some();
    stripped.bytes = match extended_flags.or(needs_header.then_some(0)) {
        Some(flags) => extended(flags, stripped.stored, &image, stripped.profile.as_deref(), stripped.bare_exif()),
        None => riff(&image),
    };
    Ok(())
}

fn strip_frame(mut frame: Cursor, stripped: &mut Stripped) -> Result<Vec<u8>, Refusal> {
    let mut kept = frame.take(FRAME_HEADER)?.to_vec();
    while !frame.0.is_empty() {
        match read_chunk(&mut frame)? {
            (name, body) if matches!(&name, b"ALPH" | b"VP8 " | b"VP8L") => write_chunk(&mut kept, &name, body),
            _ => stripped.removed.extend([Removed::Other]),
        }
    }
    Ok(kept)
}

fn coded_dimensions(name: &[u8; 4], mut body: Cursor) -> Result<Dimensions, Refusal> {
    const EDGE: u32 = 0x3FFF;
    if name == b"VP8L" {
        body.take(1)?;
        let bits = u32::from_le_bytes(body.array()?);
        Dimensions::checked((bits & EDGE) + 1, (bits >> 14 & EDGE) + 1)
    } else {
        body.take(6)?;
        let bits = u32::from_le_bytes(body.array()?);
        Dimensions::checked(bits & EDGE, bits >> 16 & EDGE)
    }
}

/// A still WebP file as the chunk of a frame. Its area starts at even coordinates.
pub fn frame(still: &[u8], area: Area, milliseconds: u32, blends: bool) -> Vec<u8> {
    const REPLACES: u8 = 0x02;
    let fields = [area.x / 2, area.y / 2, area.width - 1, area.height - 1, milliseconds];
    let mut body: Vec<u8> = fields.iter().flat_map(|field| field.to_le_bytes().into_iter().take(3)).collect();
    body.push(if blends { 0 } else { REPLACES });
    body.extend_from_slice(&still[RIFF_HEADER..]);
    let mut chunk = Vec::new();
    write_chunk(&mut chunk, b"ANMF", &body);
    chunk
}

/// Makes a file of what [`frame`] gave.
pub fn animate(frames: &[u8], canvas: Dimensions, plays: u16, profile: Option<&[u8]>) -> Vec<u8> {
    let mut image = Vec::new();
    write_chunk(&mut image, b"ANIM", &[[0; 4].as_slice(), &plays.to_le_bytes()].concat());
    image.extend_from_slice(frames);
    extended(ANIMATED | HAS_ALPHA, canvas, &image, profile, None)
}

fn extended(mut flags: u8, canvas: Dimensions, image: &[u8], profile: Option<&[u8]>, exif: Option<Vec<u8>>) -> Vec<u8> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    if let Some(profile) = profile {
        flags |= HAS_PROFILE;
        write_chunk(&mut before, b"ICCP", profile);
    }
    if let Some(exif) = exif {
        flags |= HAS_EXIF;
        write_chunk(&mut after, b"EXIF", &exif);
    }
    let mut header = Vec::new();
    write_chunk(&mut header, b"VP8X", &[[flags, 0, 0, 0].as_slice(), &edges(canvas)].concat());
    riff(&[header.as_slice(), &before, image, &after].concat())
}

fn edges(canvas: Dimensions) -> Vec<u8> {
    [canvas.width, canvas.height]
        .iter()
        .flat_map(|edge| edge.saturating_sub(1).to_le_bytes().into_iter().take(3))
        .collect()
}

fn riff(chunks: &[u8]) -> Vec<u8> {
    [b"RIFF".as_slice(), &(chunks.len() as u32 + 4).to_le_bytes(), b"WEBP", chunks].concat()
}

fn read_chunk<'a>(chunks: &mut Cursor<'a>) -> Result<([u8; 4], &'a [u8]), Refusal> {
    let name = chunks.array()?;
    let length = u32::from_le_bytes(chunks.array()?) as usize;
    let body = chunks.take(length)?;
    // Some writers leave out the last chunk's padding.
    chunks.take((length % 2).min(chunks.0.len()))?;
    Ok((name, body))
}

fn write_chunk(out: &mut Vec<u8>, name: &[u8; 4], body: &[u8]) {
    out.extend_from_slice(name);
    out.extend((body.len() as u32).to_le_bytes());
    out.extend_from_slice(body);
    out.extend((body.len() % 2 == 1).then_some(0));
}
