//! The stated limits, checked from headers as the file streams by, so that a refusal costs no time or memory.

use std::io::{BufRead, Read, Seek, SeekFrom};

use crate::{
    Format, Refusal, SNIFF_LENGTH, container,
    fit::Dimensions,
    foreign::bmp,
    format::{Foreign, Input},
};

pub const MAX_FILE_BYTES: u64 = 200_000_000;
pub const MAX_PIXELS: u64 = 250_000_000;
pub const MAX_FRAMES: u32 = 10_000;
/// Frames times canvas pixels.
pub const MAX_ANIMATION_PIXELS: u64 = 2_000_000_000;

/// A header that cannot be read is left for the decoder, which says better what is wrong and checks again.
pub fn check(file: &mut (impl BufRead + Seek)) -> Result<Input, Refusal> {
    let mut head = Vec::new();
    file.by_ref().take(SNIFF_LENGTH as u64).read_to_end(&mut head).map_err(Refusal::damaged)?;
    let input = Input::sniff(&head)?;
    if file.seek(SeekFrom::End(0)).map_err(Refusal::damaged)? > MAX_FILE_BYTES {
        return Err(Refusal::TooManyBytes);
    }
    file.rewind().map_err(Refusal::damaged)?;
    let Some((width, height)) = declared_size(input, &head, file) else { return Ok(input) };
    let canvas = match Dimensions::checked(width, height) {
        Err(Refusal::Damaged(_)) => return Ok(input),
        other => other?,
    };
    file.rewind().map_err(Refusal::damaged)?;
    check_animation(count_frames(input, file).unwrap_or(1), canvas)?;
    Ok(input)
}

/// `imagesize` knows one header of each format, and gives a false size for the others.
fn declared_size(input: Input, head: &[u8], file: &mut (impl BufRead + Seek)) -> Option<(u32, u32)> {
    match input {
        Input::Web(Format::Jpeg) => container::jpeg::declared_size(file),
        Input::Web(Format::Png) | Input::Foreign(Foreign::ApplePng) => {
            let fields = head[memchr::memmem::find(head, b"IHDR")? + 4..].as_chunks().0;
            fields.first_chunk().map(|edges: &[_; 2]| edges.map(u32::from_be_bytes).into())
        }
        Input::Web(Format::WebP) if head.get(12..16) == Some(b"VP8 ") => {
            // The top two bits of each edge are a hint for scaling.
            let fields = head.get(26..)?.as_chunks().0;
            fields
                .first_chunk()
                .map(|edges: &[_; 2]| edges.map(|edge| u32::from(u16::from_le_bytes(edge) & 0x3FFF)).into())
        }
        Input::Foreign(Foreign::Bmp) => bmp::declared_size(head),
        _ => imagesize::reader_size(file).ok().map(|size| (size.width as u32, size.height as u32)),
    }
}

pub fn check_animation(frames: u32, canvas: Dimensions) -> Result<(), Refusal> {
    let allowed = frames <= MAX_FRAMES && u64::from(frames) * canvas.pixels() <= MAX_ANIMATION_PIXELS;
    if allowed { Ok(()) } else { Err(Refusal::TooManyFrames) }
}

fn count_frames(input: Input, file: &mut (impl BufRead + Seek)) -> Option<u32> {
    match input {
        Input::Web(Format::Gif) => {
            let mut options = gif::DecodeOptions::new();
            options.skip_frame_decoding(true);
            let frames = options.read_info(file).ok()?.into_iter().take_while(Result::is_ok);
            Some(frames.take(MAX_FRAMES as usize + 1).count() as u32)
        }
        Input::Web(Format::Png) => {
            let mut decoder = png::Decoder::new(file);
            decoder.set_ignore_text_chunk(true);
            decoder.set_ignore_iccp_chunk(true);
            Some(decoder.read_info().ok()?.info().animation_control?.num_frames)
        }
        Input::Web(Format::WebP) => Some(image_webp::WebPDecoder::new(file).ok()?.num_frames()),
        _ => None,
    }
}
