//! Writes through a few buffers, which a second thread hashes meanwhile.

use std::{
    io::{self, Write},
    ops::Range,
    sync::mpsc::{Receiver, Sender, channel},
    thread,
};

use sha2::{Digest, Sha256};

use crate::{Refusal, Result, frames::Sink, source::Source};

const BUFFER_BYTES: u64 = 512 * 1024;
const BUFFERS: usize = 4;

pub struct Output<'a> {
    out: &'a mut dyn Write,
    buffer: Vec<u8>,
    filled: usize,
    written: u64,
    to_hash: Sender<Vec<u8>>,
    hashed: Receiver<Vec<u8>>,
}

/// Returns the SHA-256 of the `size` bytes that `fill` puts.
pub fn hashed(out: &mut dyn Write, size: u64, fill: impl FnOnce(&mut Output) -> Result<()>) -> Result<String> {
    let new_buffer = || vec![0; size.min(BUFFER_BYTES) as usize];
    let ((to_hash, full), (emptied, hashed)) = (channel::<Vec<u8>>(), channel());
    for _ in 1..BUFFERS {
        emptied.send(new_buffer()).map_err(stopped)?;
    }
    thread::scope(|scope| {
        let hash = move || {
            let mut hasher = Sha256::new();
            for buffer in full {
                hasher.update(&buffer);
                // The writer no longer wants the last ones back.
                _ = emptied.send(buffer);
            }
            hex::encode(hasher.finalize())
        };
        let hasher =
            thread::Builder::new().name("video-hash".into()).spawn_scoped(scope, hash).map_err(Refusal::Write)?;
        let mut output = Output { out, buffer: new_buffer(), filled: 0, written: 0, to_hash, hashed };
        fill(&mut output)?;
        output.send()?;
        output.out.flush().map_err(Refusal::Write)?;
        drop(output);
        hasher.join().map_err(stopped)
    })
}

fn stopped<T>(_: T) -> Refusal {
    Refusal::Write(io::Error::other("its hash could not be taken"))
}

impl Output<'_> {
    pub fn position(&self) -> u64 {
        self.written + self.filled as u64
    }

    /// The next `most` bytes of the buffer, or as many as it has, which the caller fills.
    fn claim(&mut self, most: u64) -> Result<&mut [u8]> {
        if self.filled == self.buffer.len() {
            self.send()?;
        }
        let start = self.filled;
        self.filled += most.min((self.buffer.len() - start) as u64) as usize;
        Ok(&mut self.buffer[start..self.filled])
    }

    fn send(&mut self) -> Result<()> {
        self.buffer.truncate(self.filled);
        self.out.write_all(&self.buffer).map_err(Refusal::Write)?;
        self.to_hash.send(std::mem::take(&mut self.buffer)).map_err(stopped)?;
        self.buffer = self.hashed.recv().map_err(stopped)?;
        (self.written, self.filled) = (self.position(), 0);
        Ok(())
    }
}

impl Sink for Output<'_> {
    fn put(&mut self, mut bytes: &[u8]) -> Result<()> {
        while !bytes.is_empty() {
            let (space, now) = (self.claim(bytes.len() as u64)?, bytes);
            space.copy_from_slice(&now[..space.len()]);
            bytes = &now[space.len()..];
        }
        Ok(())
    }

    fn copy(&mut self, source: &mut Source, mut range: Range<u64>) -> Result<()> {
        while !range.is_empty() {
            let space = self.claim(range.end - range.start)?;
            source.read(range.start, space)?;
            range.start += space.len() as u64;
        }
        Ok(())
    }
}
