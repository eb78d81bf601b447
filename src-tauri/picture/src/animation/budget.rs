//! Tells early that an animation will take too many bytes, since encoding all of it can take minutes.

use std::{
    cell::{Cell, RefCell},
    io::{self, Write},
};

use super::Stop;

/// Fewer say too little about the rest.
const FRAMES_TO_JUDGE_BY: usize = 8;

/// The encoder writes here.
pub struct Budget {
    limit: usize,
    frames: usize,
    output: RefCell<Vec<u8>>,
    frames_written: Cell<usize>,
    first_frame_bytes: Cell<usize>,
}

impl Budget {
    pub fn new(limit: usize, frames: u32) -> Self {
        let (output, frames_written, first_frame_bytes) = Default::default();
        Self { limit, frames: frames as usize, output, frames_written, first_frame_bytes }
    }

    /// To be called after each frame is written.
    pub fn count_frame(&self) -> Result<(), Stop> {
        let (bytes, later_frames) = (self.output.borrow().len(), self.frames_written.get());
        self.frames_written.set(later_frames + 1);
        // The first frame is whole and the others are differences, so it is no guide to them.
        if later_frames == 0 {
            self.first_frame_bytes.set(bytes);
        }
        let each = (bytes - self.first_frame_bytes.get()) / later_frames.max(1);
        let expected = bytes.saturating_add(each.saturating_mul(self.frames.saturating_sub(later_frames + 1)));
        // It waits even if the budget is spent already, as the estimate also chooses between two sizes.
        if later_frames < FRAMES_TO_JUDGE_BY { Ok(()) } else { self.check(expected) }
    }

    pub fn check(&self, expected: usize) -> Result<(), Stop> {
        if expected > self.limit { Err(Stop::TooLarge { expected }) } else { Ok(()) }
    }

    pub fn take_output(&self) -> Vec<u8> {
        self.output.take()
    }
}

impl Write for &Budget {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
