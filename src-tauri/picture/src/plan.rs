//! The geometry from stored pixels to published ones, worked out once and applied to every frame.

use image::metadata::Orientation;

use crate::{Area, Edit, Refusal, Size, edit, fit::Dimensions, raster::Raster};

#[derive(Clone)]
pub struct Plan {
    /// The file's orientation and the user's turns together.
    pub orientation: Orientation,
    pub result: Dimensions,
    stored: Dimensions,
    /// What is left after turning and cropping.
    pub kept: Area,
    pub covers: Vec<Area>,
}

impl Plan {
    pub fn new(stored: Dimensions, orientation: Orientation, size: Size, edit: &Edit) -> Result<Self, Refusal> {
        let orientation = edit::turned(orientation, edit.turns);
        let turned = stored.oriented(orientation);
        let whole = Area { x: 0, y: 0, width: turned.width, height: turned.height };
        // An area that misses is refused: dropping a cover quietly would publish what it was to hide.
        let inside = |area: &Area| area.inside(turned).ok_or(Refusal::EditOutside);
        let kept = inside(&edit.crop.unwrap_or(whole))?;
        let covers = edit.covers.iter().map(inside).collect::<Result<_, _>>()?;
        let cropped = Dimensions { width: kept.width, height: kept.height };
        let result = if size == Size::Standard { cropped.fitted() } else { cropped };
        Ok(Self { orientation, result, stored, kept, covers })
    }

    /// The whole picture once it is turned, which the areas are measured on.
    pub fn turned(&self) -> Dimensions {
        self.stored.oriented(self.orientation)
    }

    /// Nothing is cropped or covered.
    pub fn is_whole(&self) -> bool {
        self.covers.is_empty() && self.kept_pixels() == self.stored.pixels()
    }

    pub fn shrinks(&self) -> bool {
        self.result.pixels() < self.kept_pixels()
    }

    /// The same turn, crop and covers, at full size.
    pub fn unshrunk(&self) -> Self {
        Self { result: Dimensions { width: self.kept.width, height: self.kept.height }, ..self.clone() }
    }

    /// The least that a decoder must give, before orientation.
    pub fn needs(&self) -> Dimensions {
        if self.is_whole() { self.result.oriented(self.orientation) } else { self.stored }
    }

    pub fn apply(&self, raster: Raster) -> Result<Raster, Refusal> {
        if self.is_whole() {
            // Turning after the resize moves a quarter of the pixels.
            return Ok(raster.resized(self.needs())?.oriented(self.orientation));
        }
        let mut raster = raster.oriented(self.orientation);
        // Before the resize, which would blend what is covered into the pixels beside it.
        self.covers.iter().for_each(|area| area.cover(&mut raster.pixels));
        if self.kept_pixels() < self.stored.pixels() {
            raster.pixels = raster.pixels.crop_imm(self.kept.x, self.kept.y, self.kept.width, self.kept.height);
        }
        raster.resized(self.result)
    }

    fn kept_pixels(&self) -> u64 {
        u64::from(self.kept.width) * u64::from(self.kept.height)
    }
}
