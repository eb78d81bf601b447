//! Reads the file at any offset, through a small window.

use std::{
    io::{self, ErrorKind, Read, Seek, SeekFrom},
    ops::Range,
};

use crate::{
    Refusal, Result,
    limits::{MAX_FILE_BYTES, MAX_LOADED_BYTES},
};

/// Small, since most reads want a few bytes of a header and then jump.
const WINDOW: usize = 4096;

pub trait File: Read + Seek {}
impl<T: Read + Seek> File for T {}

pub struct Source<'a> {
    file: &'a mut dyn File,
    pub length: u64,
    /// Where the file's own cursor is, to save a seek.
    cursor: u64,
    window: Vec<u8>,
    window_start: u64,
}

impl<'a> Source<'a> {
    pub fn new(file: &'a mut dyn File) -> Result<Self> {
        let length = file.seek(SeekFrom::End(0)).map_err(Refusal::Read)?;
        if length > MAX_FILE_BYTES {
            return Err(Refusal::TooManyBytes);
        }
        Ok(Self { file, length, cursor: length, window: Vec::new(), window_start: 0 })
    }

    /// The first bytes of a range, up to `most`.
    pub fn peek(&mut self, range: &Range<u64>, most: usize) -> Result<&[u8]> {
        let length = range.end.saturating_sub(range.start).min(most as u64) as usize;
        if self.held(range.start).len() < length {
            let mut window = std::mem::take(&mut self.window);
            let ahead = self.length.saturating_sub(range.start).min(WINDOW as u64) as usize;
            window.resize(length.max(ahead), 0);
            self.read_file(range.start, &mut window)?;
            (self.window, self.window_start) = (window, range.start);
        }
        Ok(&self.held(range.start)[..length])
    }

    pub fn load(&mut self, range: &Range<u64>) -> Result<Vec<u8>> {
        let length = range.end.saturating_sub(range.start);
        if length > MAX_LOADED_BYTES {
            return Err(Refusal::TooLarge("bytes in a header"));
        }
        let mut bytes = vec![0; length as usize];
        self.read(range.start, &mut bytes)?;
        Ok(bytes)
    }

    /// What the window lacks goes straight into `into`.
    pub fn read(&mut self, offset: u64, into: &mut [u8]) -> Result<()> {
        let held = self.held(offset);
        let (known, rest) = into.split_at_mut(held.len().min(into.len()));
        known.copy_from_slice(&held[..known.len()]);
        if rest.is_empty() { Ok(()) } else { self.read_file(offset + known.len() as u64, rest) }
    }

    fn held(&self, offset: u64) -> &[u8] {
        let place = offset.checked_sub(self.window_start).and_then(|place| usize::try_from(place).ok());
        place.and_then(|place| self.window.get(place..)).unwrap_or_default()
    }

    fn read_file(&mut self, offset: u64, into: &mut [u8]) -> Result<()> {
        if self.cursor != offset {
            self.file.seek(SeekFrom::Start(offset)).map_err(Refusal::Read)?;
        }
        self.cursor = offset + into.len() as u64;
        self.file.read_exact(into).map_err(|error: io::Error| match error.kind() {
            ErrorKind::UnexpectedEof => Refusal::cut_short(),
            _ => Refusal::Read(error),
        })
    }
}
