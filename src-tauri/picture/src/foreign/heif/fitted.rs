//! The fast path for a phone's photo: tiles are fitted as they are decoded, in their planes of luma and chroma.
//!
//! The picture is never whole at full size, and only the fitted pixels are converted to RGB.

use fast_image_resize::pixels::{U8, U16};
use heifer::{color::ColorParams, heifer_hevc_dec::recon::Frame};

use super::{
    file::File,
    grid::{Grid, misfit},
    shrinker::{Depth, Shrinker},
};
use crate::{
    Area, Refusal,
    fit::Dimensions,
    foreign::{
        cicp::Cicp,
        codec::{Coded, into_raster},
    },
    raster::Raster,
};

/// For a grid of coded, opaque tiles.
pub fn raster(file: &File, grid: &Grid, shown: Area, target: Dimensions) -> Result<Raster, Refusal> {
    let fit = if file.is_deep(grid.id) { fit::<U16> } else { fit::<U8> };
    let fitted = fit(file, grid, shown, target)?;
    let matrix = file.matrix(grid.tiles[0]).or(file.matrix(grid.id)).unwrap_or(fitted.matrix());
    let colour = file.colour(grid.id).unwrap_or(fitted.colour);
    into_raster(fitted.to_standard_range(matrix, colour), file.profile(grid.id, colour))
}

/// What all the tiles of a picture share.
#[derive(Clone, Copy, PartialEq)]
struct Layout {
    bit_depth: [u8; 2],
    chroma_format: u8,
}

impl Layout {
    /// Where an area of the picture lies in each plane.
    fn in_planes(self, area: Area) -> impl Iterator<Item = Area> {
        let steps: &[(u32, u32)] = match self.chroma_format {
            0 => &[(1, 1)],
            1 => &[(1, 1), (2, 2), (2, 2)],
            2 => &[(1, 1), (2, 1), (2, 1)],
            _ => &[(1, 1); 3],
        };
        steps.iter().map(move |&(across, down)| Area {
            x: area.x / across,
            y: area.y / down,
            width: area.width.div_ceil(across),
            height: area.height.div_ceil(down),
        })
    }
}

/// Every plane comes out at the target's size.
fn fit<P: Depth>(file: &File, grid: &Grid, shown: Area, target: Dimensions) -> Result<Coded, Refusal> {
    let mut first: Option<(Layout, ColorParams, Cicp)> = None;
    let mut shrinkers: Vec<Shrinker<P>> = Vec::new();
    let decode = |id| file.decode(id);
    let size_of = |tile: &Coded| tile.size;
    grid.each_tile(decode, size_of, |tile, area| {
        let layout = Layout { bit_depth: tile.frame.bit_depth, chroma_format: tile.frame.chroma_format };
        if layout != first.get_or_insert((layout, tile.matrix(), tile.colour)).0 {
            return Err(misfit());
        }
        if shrinkers.is_empty() {
            shrinkers.extend(layout.in_planes(shown).map(|source| Shrinker::new(source, target)));
        }
        for (plane, (shrinker, area)) in shrinkers.iter_mut().zip(layout.in_planes(area)).enumerate() {
            shrinker.add(&tile.frame.planes[plane], tile.frame.widths[plane] as usize, area)?;
        }
        Ok(())
    })?;

    let (Layout { bit_depth, chroma_format }, matrix, colour) = first.ok_or_else(misfit)?;
    let mut frame = Frame {
        widths: [0; 3],
        heights: [0; 3],
        planes: Default::default(),
        bit_depth,
        chroma_format: if chroma_format == 0 { 0 } else { 3 },
        full_range: matrix.full_range,
        matrix_coeffs: matrix.matrix as u8,
    };
    for (plane, shrinker) in shrinkers.into_iter().enumerate() {
        frame.planes[plane] = shrinker.finish(u16::MAX >> (16 - bit_depth[plane.min(1)]))?;
        (frame.widths[plane], frame.heights[plane]) = (target.width, target.height);
    }
    Ok(Coded { frame, size: target, colour })
}
