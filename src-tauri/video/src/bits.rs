//! Fields that do not fall on whole bytes, as AAC and HEVC have them.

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

    pub fn flag(&mut self) -> Option<bool> {
        self.read(1).map(|bit| bit == 1)
    }

    /// In Exp-Golomb code: as many zeros as there are bits after the 1 that follows them.
    pub fn number(&mut self) -> Option<u32> {
        let zeros = (0..32).find(|zeros| self.peek(zeros + 1) != Some(0))?;
        self.read(zeros + 1)?;
        Some((1 << zeros) - 1 + self.read(zeros)?)
    }

    pub fn skip_numbers(&mut self, count: usize) -> Option<()> {
        (0..count).try_for_each(|_| self.number().map(drop))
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
