//! How large a picture is, and how large it should become.

use image::metadata::Orientation;

use crate::{Refusal, limits::MAX_PIXELS};

const LONG_EDGE: u32 = 2048;
/// Fitting a long screenshot by its long edge alone would leave its text unreadable.
const LEGIBLE_SHORT_EDGE: u32 = 720;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Dimensions {
    pub width: u32,
    pub height: u32,
}

impl Dimensions {
    /// Checked as soon as a header gives them, before any pixel is allocated.
    pub fn checked(width: u32, height: u32) -> Result<Self, Refusal> {
        let dimensions = Self { width, height };
        match dimensions.pixels() {
            0 => Err(Refusal::damaged("it has no pixels")),
            1..=MAX_PIXELS => Ok(dimensions),
            _ => Err(Refusal::TooManyPixels { width, height }),
        }
    }

    pub fn pixels(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub fn fitted(self) -> Self {
        let legible = f64::from(LEGIBLE_SHORT_EDGE) / f64::from(self.width.min(self.height));
        self.scaled(self.scale_to(LONG_EDGE).max(legible))
    }

    pub fn within(self, edge: u32) -> Self {
        self.scaled(self.scale_to(edge))
    }

    pub fn oriented(self, orientation: Orientation) -> Self {
        match orientation.to_exif() {
            5..=8 => Self { width: self.height, height: self.width },
            _ => self,
        }
    }

    fn scale_to(self, long_edge: u32) -> f64 {
        f64::from(long_edge) / f64::from(self.width.max(self.height))
    }

    fn scaled(self, scale: f64) -> Self {
        let shrink = |edge: u32| ((f64::from(edge) * scale.min(1.0)).round() as u32).max(1);
        Self { width: shrink(self.width), height: shrink(self.height) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_the_long_edge_without_enlarging_or_losing_legibility() {
        for (from, to) in [
            ((4032, 3024), (2048, 1536)),
            ((3024, 4032), (1536, 2048)),
            ((2048, 100), (2048, 100)),
            ((640, 480), (640, 480)),
            ((1440, 10_000), (720, 5000)),
            ((500, 9000), (500, 9000)),
        ] {
            let fitted = Dimensions { width: from.0, height: from.1 }.fitted();
            assert_eq!((fitted.width, fitted.height), to);
        }
    }
}
