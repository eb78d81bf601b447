use gif::DisposalMethod;
use image::RgbaImage;

use super::{
    Frame, Stop,
    budget::Budget,
    patch::{CLEAR, Patch},
};
use crate::{Refusal, container::Stripped, fit::Dimensions};

pub fn encode(
    frames: impl Iterator<Item = Frame>,
    size: Dimensions,
    like: &Stripped,
    budget: &Budget,
) -> Result<Vec<u8>, Stop> {
    let mut encoder =
        gif::Encoder::new(budget, size.width as u16, size.height as u16, &[]).map_err(Refusal::damaged)?;
    if let Some(plays) = like.plays {
        let repeat = if plays == 0 { gif::Repeat::Infinite } else { gif::Repeat::Finite(plays as u16) };
        encoder.set_repeat(repeat).map_err(Refusal::damaged)?;
    }
    let mut frames = frames.map(|frame| frame.map(|(canvas, delay)| (without_faint_pixels(canvas), delay))).peekable();
    let mut before = None;
    while let Some(frame) = frames.next() {
        let (canvas, milliseconds) = frame?;
        // A frame cannot make a pixel clear again. The one before it has to, by wiping its own rectangle.
        let wipes = match frames.peek() {
            Some(Ok((next, _))) => canvas.pixels().zip(next.pixels()).any(|(now, next)| now[3] > next[3]),
            // Not every player wipes the canvas for the next round.
            _ => canvas.pixels().any(|pixel| *pixel == CLEAR),
        };
        let patch = Patch::between(before.as_ref().filter(|_| !wipes), &canvas);
        let frame = gif::Frame {
            left: patch.x as u16,
            top: patch.y as u16,
            delay: (milliseconds / 10) as u16,
            dispose: if wipes { DisposalMethod::Background } else { DisposalMethod::Keep },
            ..indexed(&patch.pixels, wipes)
        };
        encoder.write_frame(&frame).map_err(Refusal::damaged)?;
        budget.count_frame()?;
        before = (!wipes).then_some(canvas);
    }
    encoder.into_inner().map_err(Refusal::damaged)?;
    Ok(budget.take_output())
}

/// GIF has no partial transparency.
fn without_faint_pixels(mut canvas: RgbaImage) -> RgbaImage {
    for pixel in canvas.pixels_mut() {
        if pixel[3] < 128 { *pixel = CLEAR } else { pixel[3] = u8::MAX }
    }
    canvas
}

/// Some players wipe to the background colour, unless the frame that `wipes` has a clear one.
fn indexed(pixels: &RgbaImage, wipes: bool) -> gif::Frame<'static> {
    // Only the solid pixels choose the palette. A few among a million clear ones would go unnoticed.
    let solid: Vec<u8> = pixels.pixels().filter(|pixel| **pixel != CLEAR).flat_map(|pixel| pixel.0).collect();
    let (mut palette, mut indices) = quantise(&solid, pixels.width());
    let transparent = (wipes || solid.len() < pixels.len()).then(|| spare_index(&mut palette, &mut indices));
    let mut indices = indices.into_iter();
    let index = |pixel| if pixel == &CLEAR { transparent } else { indices.next() };
    gif::Frame {
        width: pixels.width() as u16,
        height: pixels.height() as u16,
        buffer: pixels.pixels().filter_map(index).collect(),
        palette: Some(palette.concat()),
        transparent,
        ..gif::Frame::default()
    }
}

fn quantise(solid: &[u8], width: u32) -> (Vec<[u8; 3]>, Vec<u8>) {
    /// The quantiser learns from every nth pixel, and needs some thousands of them.
    const SAMPLES: usize = 10_000;
    const WIDEST_STEP: usize = 20;
    let count = solid.len() / 4;
    if count == 0 {
        return Default::default();
    }
    // It takes only rectangles.
    let height = count.div_ceil(width as usize);
    let mut rectangle: Vec<u8> = solid.iter().copied().cycle().take(4 * width as usize * height).collect();
    let step = (count / SAMPLES).clamp(1, WIDEST_STEP);
    let frame = gif::Frame::from_rgba_speed(width as u16, height as u16, &mut rectangle, step as i32);
    (frame.palette.unwrap_or_default().as_chunks().0.to_vec(), frame.buffer[..count].to_vec())
}

/// An index that no pixel has. In a full palette, the colour that is missed least gives way to its nearest.
fn spare_index(palette: &mut Vec<[u8; 3]>, indices: &mut [u8]) -> u8 {
    if let Ok(next) = u8::try_from(palette.len()) {
        palette.push([0; 3]);
        return next;
    }
    let mut uses = [0u64; 256];
    indices.iter().for_each(|index| uses[usize::from(*index)] += 1);
    let loss = |(from, to): &(u8, u8)| {
        let channels = palette[usize::from(*from)].into_iter().zip(palette[usize::from(*to)]);
        uses[usize::from(*from)] * channels.map(|(a, b)| u64::from(a.abs_diff(b)).pow(2)).sum::<u64>()
    };
    let pairs = (0..=u8::MAX).flat_map(|from| (0..=u8::MAX).map(move |to| (from, to)));
    let (spare, nearest) = pairs.filter(|(from, to)| from != to).min_by_key(loss).unwrap_or_default();
    indices.iter_mut().filter(|index| **index == spare).for_each(|index| *index = nearest);
    spare
}
