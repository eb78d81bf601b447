//! Standard is never larger than its source.

mod animations;
mod png_colour;
mod real;
mod stills;

use image::{Rgb, RgbImage};
use matinee_picture::{Area, Edit, Prepared, Size};

fn standard(source: &[u8], edit: &Edit) -> Prepared {
    matinee_picture::prepare(source, Size::Standard, edit).unwrap()
}

fn stripped(source: &[u8]) -> Vec<u8> {
    matinee_picture::prepare(source, Size::Original, &Edit::default()).unwrap().bytes
}

fn covering(x: u32, y: u32, width: u32, height: u32) -> Edit {
    Edit { covers: vec![Area { x, y, width, height }], ..Edit::default() }
}

/// Lines of sharp marks like text, which shrinking blurs into many colours.
fn screenshot(width: u32, height: u32) -> RgbImage {
    let mut random = fastrand::Rng::with_seed(1);
    let letters: Vec<u64> = (0..20).map(|_| random.u64(..)).collect();
    let text: Vec<u64> = (0..997).map(|_| letters[random.usize(..20)]).collect();
    RgbImage::from_fn(width, height, |x, y| {
        let is_ink = y % 32 < 8 && text[(x / 8 + y / 32 * 331) as usize % 997] >> (x % 8 + y % 8 * 8) & 1 == 1;
        Rgb(if is_ink { [20, 40, 160] } else { [250, 250, 240] })
    })
}
