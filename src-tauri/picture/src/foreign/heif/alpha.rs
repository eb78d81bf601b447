//! Transparency, which HEIF keeps in a grey picture of its own.

use heifer::{Image, Sample};

/// The grey picture may have another depth, and another size.
pub fn add<S: Sample>(image: &mut Image<S>, grey: &Image<S>) {
    let (from, to) = (u32::from(grey.max_value()), u32::from(image.max_value()));
    let nearest = |at: usize, length: u32, grey_length: u32| at * grey_length as usize / length as usize;
    let columns: Vec<usize> = (0..image.width as usize).map(|x| nearest(x, image.width, grey.width)).collect();
    for (y, row) in image.data.chunks_exact_mut(image.width as usize * 4).enumerate() {
        let greys = &grey.data[nearest(y, image.height, grey.height) * grey.width as usize * 4..];
        for (pixel, x) in row.chunks_exact_mut(4).zip(&columns) {
            pixel[3] = S::from_u16(((u32::from(greys[x * 4].to_u16()) * to + from / 2) / from) as u16);
        }
    }
    image.has_alpha = true;
}

/// For colour that was stored multiplied by its opacity.
pub fn unmultiply<S: Sample>(image: &mut Image<S>) {
    let max = u32::from(image.max_value());
    for pixel in image.data.chunks_exact_mut(4) {
        let opacity = u32::from(pixel[3].to_u16()).max(1);
        for value in &mut pixel[..3] {
            *value = S::from_u16(((u32::from(value.to_u16()) * max + opacity / 2) / opacity).min(max) as u16);
        }
    }
}
