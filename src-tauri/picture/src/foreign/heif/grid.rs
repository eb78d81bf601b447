//! A picture that is made of tiles, and the decoding of them on every core.

use std::{num::NonZero, sync::mpsc::sync_channel, thread};

use heifer::heifer_isobmff::ItemId;

use super::file::{File, refusal};
use crate::{Area, Refusal, fit::Dimensions};

/// Decoded tiles that may wait for each thread, so that it works on while a row is being fitted.
const WAITING: usize = 4;

pub struct Grid {
    pub id: ItemId,
    pub size: Dimensions,
    /// Row after row.
    pub tiles: Vec<ItemId>,
    columns: u32,
}

impl Grid {
    pub fn of(file: &File, id: ItemId) -> Result<Option<Self>, Refusal> {
        if &file.kind(id)? != b"grid" {
            return Ok(None);
        }
        let (grid, tiles) = (file.heif.grid(id).map_err(refusal)?, file.inputs(id).to_vec());
        if tiles.is_empty() || tiles.len() != usize::from(grid.rows) * usize::from(grid.columns) {
            return Err(misfit());
        }
        let size = Dimensions::checked(grid.output_width, grid.output_height)?;
        Ok(Some(Self { id, size, tiles, columns: grid.columns.into() }))
    }

    /// Gives `place` each tile in order, with the part of the picture that it fills.
    pub fn each_tile<Tile: Send>(
        &self,
        decode: impl Fn(ItemId) -> Result<Tile, Refusal> + Sync,
        size_of: impl Fn(&Tile) -> Dimensions,
        mut place: impl FnMut(Tile, Area) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let threads = thread::available_parallelism().map_or(1, NonZero::get).min(self.tiles.len());
        thread::scope(|scope| {
            let start = |first: usize| {
                let (sender, receiver) = sync_channel(WAITING);
                let mut share = self.tiles[first..].iter().step_by(threads).map(|id| decode(*id));
                scope.spawn(move || share.all(|tile| sender.send(tile).is_ok()));
                receiver
            };
            let receivers: Vec<_> = (0..threads).map(start).collect();
            let mut first_size = None;
            for (number, receiver) in (0..self.tiles.len() as u32).zip(receivers.iter().cycle()) {
                let tile = receiver.recv().map_err(Refusal::damaged)??;
                let size = size_of(&tile);
                if size != *first_size.get_or_insert(size) || !self.is_covered_by(size) {
                    return Err(misfit());
                }
                let x = (number % self.columns).saturating_mul(size.width);
                let y = (number / self.columns).saturating_mul(size.height);
                if let Some(area) = (Area { x, y, width: size.width, height: size.height }).inside(self.size) {
                    place(tile, area)?;
                }
            }
            Ok(())
        })
    }

    fn is_covered_by(&self, tile: Dimensions) -> bool {
        let rows = self.tiles.len() as u32 / self.columns;
        self.size.width.div_ceil(tile.width) <= self.columns && self.size.height.div_ceil(tile.height) <= rows
    }
}

pub fn misfit() -> Refusal {
    Refusal::damaged("its tiles do not fit together")
}
