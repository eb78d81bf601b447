//! A JPEG's frame header: its size, how it is coded, and whether its scans have all come.

use std::io::{BufRead, Seek};

use super::markers::{self, NUMBER_OF_LINES, SCAN};
use crate::{Refusal, container::Cursor, fit::Dimensions, jpeg::MAX_EDGE};

const COEFFICIENTS: usize = 64;

pub struct Frame {
    pub size: Dimensions,
    /// With its height, wherever the file gave that.
    pub header: Vec<u8>,
    marker: u8,
    components: u8,
    /// Of a block of each component, those whose last bit no scan has given yet.
    coefficients_due: usize,
}

impl Frame {
    pub fn read(marker: u8, body: &[u8], rest: &[u8]) -> Result<Self, Refusal> {
        let [precision, h1, h0, w1, w0, components] = Cursor(body).array()?;
        let height = if [h1, h0] == [0; 2] { late_height(rest).unwrap_or_default() } else { [h1, h0] };
        let size = Dimensions::checked(u16::from_be_bytes([w1, w0]).into(), u16::from_be_bytes(height).into())?;
        let variant = match (marker, precision, components) {
            (0xF7, ..) => "JPEG-LS".to_owned(),
            (0xC5..=0xC7 | 0xCD..=0xCF | 0xDE, ..) => "hierarchical JPEG".to_owned(),
            (0xCB, ..) => "lossless JPEG with arithmetic coding".to_owned(),
            (_, 2..=7 | 9..=16, _) => format!("{precision}-bit JPEG"),
            (.., 2 | 5..) => format!("a JPEG of {components} channels"),
            _ if size.width.max(size.height) > MAX_EDGE => format!("a JPEG with an edge over {MAX_EDGE} pixels"),
            _ => {
                let header = [&[precision], height.as_slice(), &body[3..]].concat();
                let coefficients_due = COEFFICIENTS * usize::from(components);
                return Ok(Self { size, header, marker, components, coefficients_due });
            }
        };
        Err(Refusal::Variant(variant))
    }

    pub fn is_shown_everywhere(&self) -> bool {
        self.marker <= 0xC2 && self.components != 4
    }

    pub fn is_lossless(&self) -> bool {
        self.marker == 0xC3
    }

    pub fn is_complete(&self) -> bool {
        self.coefficients_due == 0
    }

    /// A Huffman decoder complains when it runs out of data. An arithmetic one goes on with zeros.
    pub fn has_sure_end(&self) -> bool {
        self.marker <= 0xC3
    }

    /// Gives the scan's header, as it should be written.
    pub fn add_scan(&mut self, header: &[u8]) -> Vec<u8> {
        let mut header = header.to_vec();
        if let [components, .., first, last, bits] = header.as_mut_slice() {
            if self.marker & 3 <= 1 {
                // Samsung panoramas leave these progressive-only fields zero, which libjpeg complains of.
                (*first, *last, *bits) = (0, 63, 0);
            }
            let finished = match (self.marker & 3 == 2, *bits & 0x0F) {
                (false, _) => COEFFICIENTS,
                (true, 0) => usize::from(last.saturating_sub(*first)) + 1,
                (true, _) => 0,
            };
            self.coefficients_due = self.coefficients_due.saturating_sub(finished * usize::from(*components));
        }
        header
    }
}

/// A scanner does not know the height until it has written the first scan.
fn late_height(rest: &[u8]) -> Option<[u8; 2]> {
    let mut rest = Cursor(rest);
    loop {
        let (marker, body) = (markers::next_marker(&mut rest)?, markers::body(&mut rest).ok()?);
        if marker == NUMBER_OF_LINES {
            return body.first_chunk().copied();
        }
    }
}

/// The width and height, read without loading the file.
pub fn declared_size(file: &mut (impl BufRead + Seek)) -> Option<(u32, u32)> {
    file.seek_relative(2).ok()?;
    let mut pair = [0; 2];
    loop {
        pair[0] = pair[1];
        file.read_exact(&mut pair[1..]).ok()?;
        if !markers::is_marker(&pair) {
            continue;
        }
        let mut fields = [0; 7];
        file.read_exact(&mut fields).ok()?;
        let number = |at: usize| u32::from(u16::from_be_bytes([fields[at], fields[at + 1]]));
        match pair[1] {
            marker if markers::is_frame(marker) => return Some((number(5), number(3))),
            SCAN => return None,
            _ => file.seek_relative(i64::from(number(0).checked_sub(2)?) - 5).ok()?,
        }
    }
}
