//! Resizes a plane that arrives in tiles, and holds no more of it than the filter needs.

use fast_image_resize::{
    PixelTrait, ResizeOptions, Resizer,
    images::{TypedImage, TypedImageRef},
    pixels::{U8, U16},
};

use crate::{Area, Refusal, fit::Dimensions};

/// How far Lanczos-3 looks to each side, in pixels of the smaller picture.
const REACH: f64 = 3.0;

pub trait Depth: PixelTrait {
    fn from_sample(sample: u16) -> Self;
    fn to_sample(self) -> u16;
}

impl Depth for U8 {
    fn from_sample(sample: u16) -> Self {
        Self::new(sample as u8)
    }

    fn to_sample(self) -> u16 {
        self.0.into()
    }
}

impl Depth for U16 {
    fn from_sample(sample: u16) -> Self {
        Self::new(sample)
    }

    fn to_sample(self) -> u16 {
        self.0
    }
}

pub struct Shrinker<P> {
    /// The part of the plane that is wanted.
    source: Area,
    target: Dimensions,
    /// Rows of the source, from `window_top` on.
    window: Vec<P>,
    window_top: usize,
    /// The target's rows so far, still at the source's width.
    rows: Vec<P>,
}

impl<P: Depth> Shrinker<P> {
    pub fn new(source: Area, target: Dimensions) -> Self {
        let rows = Vec::with_capacity(source.width as usize * target.height as usize);
        Self { source, target, window: Vec::new(), window_top: 0, rows }
    }

    /// Tiles come row after row, each from the left. `tile` is where the samples lie in the plane.
    pub fn add(&mut self, samples: &[u16], stride: usize, tile: Area) -> Result<(), Refusal> {
        let Self { source, .. } = *self;
        let (left, right) = (tile.x.max(source.x), (tile.x + tile.width).min(source.x + source.width));
        let (top, bottom) = (tile.y.max(source.y), (tile.y + tile.height).min(source.y + source.height));
        if left >= right || top >= bottom {
            return Ok(());
        }
        let (width, rows_so_far) = (source.width as usize, (bottom - source.y) as usize);
        self.window.resize((rows_so_far - self.window_top) * width, P::default());
        let rows = self.window.chunks_exact_mut(width).skip((top - source.y) as usize - self.window_top);
        for (to, from) in rows.zip(samples.chunks_exact(stride).skip((top - tile.y) as usize)) {
            let to = &mut to[(left - source.x) as usize..(right - source.x) as usize];
            to.iter_mut().zip(&from[(left - tile.x) as usize..]).for_each(|(to, from)| *to = P::from_sample(*from));
        }
        if right == source.x + source.width { self.shrink_window(rows_so_far) } else { Ok(()) }
    }

    /// Makes every row whose filter lies within what has arrived, so that no seam shows.
    fn shrink_window(&mut self, arrived: usize) -> Result<(), Refusal> {
        let width = self.source.width as usize;
        let scale = f64::from(self.source.height) / f64::from(self.target.height);
        let reach = REACH * scale.max(1.0) + 1.0;
        let is_last = arrived == self.source.height as usize;
        let end = if is_last { self.target.height as usize } else { ((arrived as f64 - reach) / scale) as usize };
        let start = self.rows.len() / width;
        if end <= start {
            return Ok(());
        }
        let in_window = |row: usize| (row as f64 * scale).min(arrived as f64 - 1e-6) - self.window_top as f64;
        let part = ResizeOptions::new().crop(0.0, in_window(start), width as f64, in_window(end) - in_window(start));
        self.rows.resize(end * width, P::default());
        resize(&self.window, width, &mut self.rows[start * width..], width, &part)?;

        let needed_from = ((end as f64 * scale - reach) as usize).max(self.window_top);
        self.window.drain(..(needed_from - self.window_top) * width);
        self.window_top = needed_from;
        Ok(())
    }

    /// A filter overshoots at sharp edges, so samples are held to `max`.
    pub fn finish(self, max: u16) -> Result<Vec<u16>, Refusal> {
        let mut plane = vec![P::default(); self.target.pixels() as usize];
        resize(&self.rows, self.source.width as usize, &mut plane, self.target.width as usize, &ResizeOptions::new())?;
        Ok(plane.into_iter().map(|pixel| pixel.to_sample().min(max)).collect())
    }
}

fn resize<P: Depth>(
    from: &[P],
    from_width: usize,
    to: &mut [P],
    to_width: usize,
    options: &ResizeOptions,
) -> Result<(), Refusal> {
    let from =
        TypedImageRef::new(from_width as u32, (from.len() / from_width) as u32, from).map_err(Refusal::damaged)?;
    let height = (to.len() / to_width) as u32;
    let mut to = TypedImage::from_pixels_slice(to_width as u32, height, to).map_err(Refusal::damaged)?;
    Resizer::new().resize_typed(&from, &mut to, options).map_err(Refusal::damaged)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_leave_no_seam() {
        let plane: Vec<u16> = (0..96 * 96u32).map(|at| (at * at % 251) as u16).collect();
        for (width, height) in [(70, 61), (9, 5), (1, 1), (90, 99)] {
            let [tiled, whole] = [16, 96].map(|edge| {
                let shown = Area { x: 3, y: 20, width: 80, height: 71 };
                let mut shrinker = Shrinker::<U8>::new(shown, Dimensions { width, height });
                for (x, y) in (0..96).step_by(edge).flat_map(|y| (0..96).step_by(edge).map(move |x| (x, y))) {
                    let tile = Area { x, y, width: edge as u32, height: edge as u32 };
                    let samples =
                        plane[y as usize * 96..].chunks(96).take(edge).flat_map(|row| &row[x as usize..][..edge]);
                    shrinker.add(&samples.copied().collect::<Vec<_>>(), edge, tile).unwrap();
                }
                shrinker.finish(255).unwrap()
            });
            assert!(tiled.iter().zip(whole).all(|(a, b)| a.abs_diff(b) <= 1), "{width} × {height}");
        }
    }
}
