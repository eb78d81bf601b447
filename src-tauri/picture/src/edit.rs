//! What the user does to a picture before posting it.

use image::{DynamicImage, GenericImage, Rgba, metadata::Orientation};
use serde::{Deserialize, Serialize};

use crate::fit::Dimensions;

const BLACK: Rgba<u8> = Rgba([0, 0, 0, u8::MAX]);

/// Areas are in the source's pixels, as they lie once it is upright and turned.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
pub struct Edit {
    /// Quarter turns, clockwise.
    pub turns: u8,
    pub crop: Option<Area>,
    /// Painted over in solid black.
    pub covers: Vec<Area>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
pub struct Area {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Area {
    /// The part that lies inside a picture, if any does.
    pub(crate) fn inside(self, picture: Dimensions) -> Option<Self> {
        let width = self.width.min(picture.width.saturating_sub(self.x));
        let height = self.height.min(picture.height.saturating_sub(self.y));
        (width > 0 && height > 0).then_some(Self { width, height, ..self })
    }

    pub(crate) fn cover(self, pixels: &mut DynamicImage) {
        for y in self.y..self.y + self.height {
            for x in self.x..self.x + self.width {
                pixels.put_pixel(x, y, BLACK);
            }
        }
    }
}

/// The one orientation that does what `orientation` does and then turns.
pub(crate) fn turned(orientation: Orientation, turns: u8) -> Orientation {
    use Orientation::*;
    // In each ring, a step is a quarter turn clockwise.
    const RINGS: [[Orientation; 4]; 2] =
        [[NoTransforms, Rotate90, Rotate180, Rotate270], [FlipHorizontal, Rotate270FlipH, FlipVertical, Rotate90FlipH]];
    let step = |ring: &[Orientation; 4]| {
        ring.iter().position(|start| *start == orientation).map(|place| ring[(place + usize::from(turns)) % 4])
    };
    RINGS.iter().find_map(step).unwrap_or(orientation)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turned_orientation_does_both_steps() {
        let source = DynamicImage::from(image::GrayImage::from_fn(3, 2, |x, y| [(x + 3 * y) as u8].into()));
        for orientation in (1..=8).filter_map(Orientation::from_exif) {
            let mut stepwise = source.clone();
            stepwise.apply_orientation(orientation);
            for turns in 0..5 {
                let mut at_once = source.clone();
                at_once.apply_orientation(turned(orientation, turns));
                assert_eq!(at_once, stepwise, "{orientation:?} and {turns}");
                stepwise = stepwise.rotate90();
            }
        }
    }
}
