//! Reads one table of a track a little at a time, since several are walked side by side.

use std::ops::Range;

use crate::{Refusal, Result, boxes::Mp4Box, bytes::number, source::Source};

/// A multiple of every row's length.
const BUFFER_BYTES: u64 = 48 * 256;

/// An absent table has no rows.
#[derive(Default)]
pub struct Table {
    unread: Range<u64>,
    buffer: Vec<u8>,
    place: usize,
}

impl Table {
    pub fn over(unread: Range<u64>) -> Self {
        Self { unread, ..Self::default() }
    }

    /// The rows of a box whose header of `header` bytes ends with their count.
    pub fn counted(table: Option<&Mp4Box>, header: usize, row_bits: u64, source: &mut Source) -> Result<Self> {
        let Some(table) = table else { return Ok(Self::default()) };
        let count = source.peek(&table.body, header)?.get(header - 4..header).map(number);
        let start = table.body.start + header as u64;
        let end = count.map(|count| start + (count * row_bits).div_ceil(8)).filter(|end| *end <= table.body.end);
        let too_short = || Refusal::damaged(format!("its {} table is cut short", table.name.escape_ascii()));
        Ok(Self::over(start..end.ok_or_else(too_short)?))
    }

    /// The next number, of 1, 2, 4 or 8 bytes.
    pub fn next(&mut self, bytes: usize, source: &mut Source) -> Result<Option<u64>> {
        if self.place == self.buffer.len() {
            let length = self.unread.end.saturating_sub(self.unread.start).min(BUFFER_BYTES);
            self.buffer.resize(length as usize, 0);
            source.read(self.unread.start, &mut self.buffer)?;
            (self.unread.start, self.place) = (self.unread.start + length, 0);
        }
        let field = self.buffer.get(self.place..self.place + bytes);
        self.place += field.map_or(0, <[u8]>::len);
        Ok(field.map(number))
    }

    pub fn next_u32(&mut self, source: &mut Source) -> Result<Option<u32>> {
        Ok(self.next(4, source)?.map(|value| value as u32))
    }
}

/// A table whose rows say how many samples in a row have one value.
#[derive(Default)]
pub struct Runs {
    table: Table,
    left: u32,
    value: u32,
}

impl Runs {
    pub fn new(table: Option<&Mp4Box>, header: usize, source: &mut Source) -> Result<Self> {
        Ok(Self { table: Table::counted(table, header, 64, source)?, ..Self::default() })
    }

    /// The next sample's value, or None when the table has ended.
    pub fn next(&mut self, source: &mut Source) -> Result<Option<u32>> {
        while self.left == 0 {
            let Some(row) = self.table.next(8, source)? else { return Ok(None) };
            (self.left, self.value) = ((row >> 32) as u32, row as u32);
        }
        self.left -= 1;
        Ok(Some(self.value))
    }
}
