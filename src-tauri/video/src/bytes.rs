//! Big-endian numbers, read from a slice and put into a vector.

use crate::{Refusal, Result};

pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.0.split_off(..length).ok_or_else(too_short)
    }

    pub fn skip(&mut self, length: usize) -> Result<&mut Self> {
        self.take(length)?;
        Ok(self)
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.take(N)?.try_into().map_err(|_| too_short())
    }

    pub fn u8(&mut self) -> Result<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub fn u16(&mut self) -> Result<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_be_bytes)
    }

    pub fn i32(&mut self) -> Result<i32> {
        self.array().map(i32::from_be_bytes)
    }

    pub fn u64(&mut self) -> Result<u64> {
        self.array().map(u64::from_be_bytes)
    }

    /// The version and the flags that begin most boxes.
    pub fn version_and_flags(&mut self) -> Result<(u8, u32)> {
        self.u32().map(|both| ((both >> 24) as u8, both & 0xFF_FFFF))
    }

    /// A time, which is twice as wide in a box of version 1.
    pub fn time(&mut self, version: u8) -> Result<u64> {
        if version == 1 { self.u64() } else { self.u32().map(u64::from) }
    }
}

pub fn too_short() -> Refusal {
    Refusal::damaged("a header is too short")
}

pub fn number(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |value, byte| value << 8 | u64::from(*byte))
}

pub fn holds(bytes: &[u8], text: &[u8]) -> bool {
    bytes.windows(text.len()).any(|window| window.eq_ignore_ascii_case(text))
}

pub trait Put {
    fn u16s(&mut self, values: &[u16]);
    fn u32s(&mut self, values: &[u32]);
    /// A box around whatever `body` puts.
    fn boxed(&mut self, name: &[u8; 4], body: impl FnOnce(&mut Self));
}

impl Put for Vec<u8> {
    fn u16s(&mut self, values: &[u16]) {
        self.extend(values.iter().flat_map(|value| value.to_be_bytes()));
    }

    fn u32s(&mut self, values: &[u32]) {
        self.extend(values.iter().flat_map(|value| value.to_be_bytes()));
    }

    fn boxed(&mut self, name: &[u8; 4], body: impl FnOnce(&mut Self)) {
        let start = self.len();
        self.extend([0; 4].iter().chain(name));
        body(self);
        let length = (self.len() - start) as u32;
        self[start..start + 4].copy_from_slice(&length.to_be_bytes());
    }
}
