//! An item's crops, turns and mirrorings, as one area and one orientation.

use heifer::heifer_isobmff::{ItemId, boxes::Property};
use image::metadata::Orientation;

use super::file::File;
use crate::{Area, Refusal, fit::Dimensions};

pub struct Geometry {
    /// Of the stored pixels.
    pub shown: Area,
    /// `None` where the container says nothing, which is not the same as a turn of nought.
    pub orientation: Option<Orientation>,
}

/// A transposition, and then a flip along each axis.
#[derive(Clone, Copy, Default)]
struct Turn {
    transposes: bool,
    flips_x: bool,
    flips_y: bool,
}

impl Geometry {
    pub fn of(file: &File, id: ItemId, size: Dimensions) -> Result<Self, Refusal> {
        let mut shown = Area { x: 0, y: 0, width: size.width, height: size.height };
        let mut turn: Option<Turn> = None;
        for property in file.properties(id) {
            let so_far = turn.unwrap_or_default();
            match *property {
                Property::CleanAperture { width, height, horiz_offset, vert_offset } => {
                    let mut axes =
                        [axis(width, horiz_offset, so_far.flips_x), axis(height, vert_offset, so_far.flips_y)];
                    axes.rotate_left(so_far.transposes.into());
                    let ((x, width), (y, height)) = (span(shown.width, axes[0]), span(shown.height, axes[1]));
                    Dimensions::checked(width, height)?;
                    shown = Area { x: shown.x + x, y: shown.y + y, width, height };
                }
                Property::Rotation(quarters) => turn = Some((0..quarters).fold(so_far, |turn, _| turn.anticlockwise())),
                Property::Mirror(true) => turn = Some(Turn { flips_y: !so_far.flips_y, ..so_far }),
                Property::Mirror(false) => turn = Some(Turn { flips_x: !so_far.flips_x, ..so_far }),
                _ => {}
            }
        }
        Ok(Self { shown, orientation: turn.map(Turn::orientation) })
    }
}

impl Turn {
    fn anticlockwise(self) -> Self {
        Self { transposes: !self.transposes, flips_x: self.flips_y, flips_y: !self.flips_x }
    }

    fn orientation(self) -> Orientation {
        match (self.transposes, self.flips_x, self.flips_y) {
            (false, false, false) => Orientation::NoTransforms,
            (false, true, false) => Orientation::FlipHorizontal,
            (false, true, true) => Orientation::Rotate180,
            (false, false, true) => Orientation::FlipVertical,
            (true, false, false) => Orientation::Rotate90FlipH,
            (true, true, false) => Orientation::Rotate90,
            (true, true, true) => Orientation::Rotate270FlipH,
            (true, false, true) => Orientation::Rotate270,
        }
    }
}

/// A crop's length and its distance from the centre, which are given as fractions.
fn axis(length: (u32, u32), offset: (i32, u32), is_flipped: bool) -> (f64, f64) {
    let offset = f64::from(offset.0) / f64::from(offset.1.max(1));
    (f64::from(length.0) / f64::from(length.1.max(1)), if is_flipped { -offset } else { offset })
}

/// Its start and length, inside the whole.
fn span(whole: u32, (length, offset): (f64, f64)) -> (u32, u32) {
    let start = (((f64::from(whole) - length) / 2.0 + offset) as u32).min(whole);
    (start, (length.round() as u32).min(whole - start))
}
