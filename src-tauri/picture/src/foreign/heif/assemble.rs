//! Puts an item together at full size, from whatever it is made of.

use std::sync::OnceLock;

use heifer::{Image, Sample, color::ColorParams, heifer_isobmff::ItemId};
use image::metadata::Orientation;

use super::{
    alpha,
    file::{File, MAX_DEPTH},
    geometry::Geometry,
    grid::{Grid, misfit},
    overlay,
};
use crate::{
    Area, Refusal,
    fit::Dimensions,
    foreign::{cicp::Cicp, codec::into_raster},
    raster::Raster,
};

/// Cropped, and not yet turned.
pub fn raster(file: &File, id: ItemId) -> Result<(Raster, Geometry), Refusal> {
    let (declared, coded_colour) = (file.colour(id), OnceLock::new());
    let assembly = Assembly { file, coded_colour: &coded_colour, matrix: None, is_alpha: false, depth: 0 };
    let colour = || declared.or(coded_colour.get().copied()).unwrap_or_default();
    // Only HDR is worth twice the memory.
    let (image, geometry) = if declared.map_or_else(|| file.is_deep(id), |colour| colour.is_hdr()) {
        let (image, geometry) = assembly.cropped(id)?;
        (colour().to_standard_range(image), geometry)
    } else {
        assembly.cropped(id)?
    };
    Ok((into_raster(image, file.profile(id, colour()))?, geometry))
}

#[derive(Clone, Copy)]
struct Assembly<'a> {
    file: &'a File<'a>,
    /// What the first stream says of itself.
    coded_colour: &'a OnceLock<Cicp>,
    /// That of the picture which this one is a part of.
    matrix: Option<ColorParams>,
    is_alpha: bool,
    depth: usize,
}

impl Assembly<'_> {
    fn cropped<S: Sample>(self, id: ItemId) -> Result<(Image<S>, Geometry), Refusal> {
        let mut image = self.whole(id)?;
        if let Some(plane) = self.file.alpha(id).filter(|_| !self.is_alpha) {
            let opacity = Self { is_alpha: true, matrix: None, ..self }.whole(plane)?;
            alpha::add(&mut image, &opacity);
        }
        if image.has_alpha && !self.file.heif.referenced_items(id, b"prem").is_empty() {
            alpha::unmultiply(&mut image);
        }
        let geometry = Geometry::of(self.file, id, size_of(&image))?;
        let Area { x, y, width, height } = geometry.shown;
        let is_whole = (width, height) == (image.width, image.height);
        Ok((if is_whole { image } else { image.crop(x, y, width, height) }, geometry))
    }

    /// As a part of another picture, which takes it turned.
    fn input<S: Sample>(self, id: ItemId) -> Result<Image<S>, Refusal> {
        if self.depth == MAX_DEPTH {
            return Err(Refusal::damaged("its pictures are made of each other"));
        }
        let (image, geometry) = Self { depth: self.depth + 1, ..self }.cropped(id)?;
        Ok(match geometry.orientation.unwrap_or(Orientation::NoTransforms) {
            Orientation::NoTransforms => image,
            Orientation::Rotate90 => image.rotate_ccw(3),
            Orientation::Rotate180 => image.rotate_ccw(2),
            Orientation::Rotate270 => image.rotate_ccw(1),
            Orientation::FlipHorizontal => image.mirror(false),
            Orientation::FlipVertical => image.mirror(true),
            Orientation::Rotate90FlipH => image.rotate_ccw(3).mirror(false),
            Orientation::Rotate270FlipH => image.rotate_ccw(1).mirror(false),
        })
    }

    fn whole<S: Sample>(mut self, id: ItemId) -> Result<Image<S>, Refusal> {
        self.matrix = self.file.matrix(id).or(self.matrix);
        if let Some(grid) = Grid::of(self.file, id)? {
            return self.tiled(&grid);
        }
        match (&self.file.kind(id)?, self.file.inputs(id)) {
            (b"iovl", _) => overlay::draw(self.file, id, |input| self.input(input)),
            // A picture under other properties, or the base of one with a gain map.
            (b"iden" | b"tmap", [base, ..]) => self.input(*base),
            _ => {
                let mut coded = self.file.decode(id)?;
                if self.is_alpha {
                    coded.drop_chroma();
                } else {
                    self.coded_colour.get_or_init(|| coded.colour);
                }
                Ok(coded.to_rgba(self.matrix.unwrap_or(coded.matrix())))
            }
        }
    }

    fn tiled<S: Sample>(self, grid: &Grid) -> Result<Image<S>, Refusal> {
        self.file.spend(grid.size)?;
        let mut canvas = Image::filled_samples(grid.size.width, grid.size.height, 0, [S::default(); 4]);
        let decode = |id| self.input::<S>(id);
        grid.each_tile(decode, size_of, |tile, area| {
            if ![0, tile.bit_depth].contains(&canvas.bit_depth) {
                return Err(misfit());
            }
            (canvas.bit_depth, canvas.has_alpha) = (tile.bit_depth, canvas.has_alpha || tile.has_alpha);
            let rows = canvas.data.chunks_exact_mut(grid.size.width as usize * 4).skip(area.y as usize);
            let (start, length) = (area.x as usize * 4, area.width as usize * 4);
            for (to, from) in rows.zip(tile.data.chunks_exact(tile.width as usize * 4)) {
                to[start..start + length].copy_from_slice(&from[..length]);
            }
            Ok(())
        })?;
        Ok(canvas)
    }
}

fn size_of<S>(image: &Image<S>) -> Dimensions {
    Dimensions { width: image.width, height: image.height }
}
