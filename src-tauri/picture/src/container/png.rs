use std::io::Read;

use flate2::{Compression, read::ZlibDecoder, read::ZlibEncoder};

use super::{Cursor, Stripped};
use crate::{Refusal, Removed, fit::Dimensions, icc};

const SIGNATURE_LENGTH: usize = 8;
/// The signature and IHDR, after which colour chunks and EXIF may stand.
const HEAD_LENGTH: usize = 33;

pub(super) fn strip(source: &mut Cursor, stripped: &mut Stripped) -> Result<(), Refusal> {
    let mut image = source.take(SIGNATURE_LENGTH)?.to_vec();
    let mut animation_frames = 0;
    // Browsers show a still that lacks its last, empty chunk.
    while !(source.0.is_empty() && stripped.frames == 1 && stripped.plays.is_none()) {
        let rest = source.0;
        let length = u32::from_be_bytes(source.array()?) as usize;
        let name: [u8; 4] = source.array()?;
        let body = source.take(length)?;
        source.take(4)?;
        let chunk = &rest[..length + 12];
        let first = image.len() == SIGNATURE_LENGTH;
        if first != (&name == b"IHDR") || (first && chunk.len() != HEAD_LENGTH - SIGNATURE_LENGTH) {
            return Err(Refusal::damaged("its header is missing"));
        }
        let mut fields = Cursor(body);
        match (&name, length) {
            (b"IHDR", _) => {
                let (width, height) = (u32::from_be_bytes(fields.array()?), u32::from_be_bytes(fields.array()?));
                stripped.stored = Dimensions::checked(width, height)?;
            }
            (b"IDAT", _) => stripped.frames = 1,
            (b"acTL", 8) => stripped.plays = Some(u32::from_be_bytes(Cursor(&body[4..]).array()?)),
            (b"fcTL", 26) => animation_frames += 1,
            (b"PLTE" | b"tRNS" | b"fdAT", _) => {}
            (b"IEND", _) => break,
            // Lengths are exact, so that nothing rides along in a chunk that is kept.
            (b"gAMA" | b"cICP", 4) | (b"cHRM", 32) | (b"sRGB", 1) => {
                stripped.png_colour_chunks.extend_from_slice(chunk);
                continue;
            }
            _ => {
                drop_chunk(&name, body, stripped);
                continue;
            }
        }
        image.extend_from_slice(chunk);
    }
    write_chunk(&mut image, b"IEND", &[]);
    if stripped.frames == 1 && stripped.plays.is_some() {
        stripped.frames = animation_frames.max(1);
    }
    let exif = stripped.bare_exif();
    stripped.bytes = with_extras(&image, &stripped.png_colour_chunks, stripped.profile.as_deref(), exif.as_deref())?;
    Ok(())
}

fn drop_chunk(name: &[u8; 4], body: &[u8], stripped: &mut Stripped) {
    match name {
        b"iCCP" => stripped.profile = inflate_profile(body).and_then(|profile| icc::anonymise(&profile)),
        b"eXIf" => stripped.drop_exif(body),
        b"iTXt" if body.starts_with(b"XML:com.adobe.xmp\0") => stripped.drop_xmp(body),
        b"tEXt" | b"zTXt" | b"iTXt" => stripped.removed.extend([Removed::Comment]),
        // Hints for display: dropped too, but not worth telling the user about.
        b"pHYs" | b"bKGD" | b"sBIT" | b"hIST" | b"sPLT" | b"iDOT" => {}
        _ => stripped.removed.extend([Removed::Other]),
    }
}

/// The body of the first chunk of this name.
pub(super) fn find<'a>(chunks: &'a [u8], name: &[u8; 4]) -> Option<&'a [u8]> {
    let mut chunks = Cursor(chunks);
    loop {
        let length = u32::from_be_bytes(chunks.array().ok()?) as usize;
        let (found, body) = (chunks.take(4).ok()?, chunks.take(length).ok()?);
        if found == name {
            return Some(body);
        }
        chunks.take(4).ok()?;
    }
}

fn inflate_profile(body: &[u8]) -> Option<Vec<u8>> {
    let compressed = body.get(body.iter().position(|byte| *byte == 0)? + 2..)?;
    let mut profile = Vec::new();
    ZlibDecoder::new(compressed).take(icc::MAX_BYTES as u64 + 1).read_to_end(&mut profile).ok()?;
    Some(profile)
}

/// Adds colour information and an orientation to a PNG that has neither.
pub fn with_extras(
    image: &[u8],
    colour_chunks: &[u8],
    profile: Option<&[u8]>,
    exif: Option<&[u8]>,
) -> Result<Vec<u8>, Refusal> {
    let mut rest = Cursor(image);
    let mut bytes = [rest.take(HEAD_LENGTH)?, colour_chunks].concat();
    if let Some(profile) = profile {
        let mut body = b"icc\0\0".to_vec();
        ZlibEncoder::new(profile, Compression::default()).read_to_end(&mut body).map_err(Refusal::damaged)?;
        write_chunk(&mut bytes, b"iCCP", &body);
    }
    if let Some(exif) = exif {
        write_chunk(&mut bytes, b"eXIf", exif);
    }
    bytes.extend_from_slice(rest.0);
    Ok(bytes)
}

fn write_chunk(out: &mut Vec<u8>, name: &[u8; 4], body: &[u8]) {
    out.extend((body.len() as u32).to_be_bytes());
    let start = out.len();
    out.extend_from_slice(name);
    out.extend_from_slice(body);
    out.extend(crc32fast::hash(&out[start..]).to_be_bytes());
}
