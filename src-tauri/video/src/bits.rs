//! Fields that do not fall on whole bytes, as AAC has them.

pub struct BitReader<'a> {
    bytes: &'a [u8],
    pub position: usize,
}

impl<'a> BitReader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    pub fn peek(&self, count: usize) -> Option<u32> {
        (self.position..self.position + count)
            .try_fold(0, |value, bit| Some(value << 1 | u32::from(self.bytes.get(bit / 8)? >> (7 - bit % 8) & 1)))
    }

    pub fn read(&mut self, count: usize) -> Option<u32> {
        let value = self.peek(count)?;
        self.position += count;
        Some(value)
    }

    pub fn align(&mut self) {
        self.position = self.position.next_multiple_of(8);
    }
}

#[derive(Default)]
pub struct BitWriter {
    pub bytes: Vec<u8>,
    position: usize,
}

impl BitWriter {
    pub fn write(&mut self, count: usize, value: u32) {
        for bit in (0..count).rev() {
            self.bytes.resize(self.position / 8 + 1, 0);
            self.bytes[self.position / 8] |= ((value >> bit & 1) as u8) << (7 - self.position % 8);
            self.position += 1;
        }
    }

    pub fn align(&mut self) {
        self.position = self.position.next_multiple_of(8);
    }
}
