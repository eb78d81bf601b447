//! The `esds` box: nested descriptors, of which a format's number and its configuration matter.

use crate::{
    Result,
    bytes::{Put, Reader, too_short},
};

const STREAM: u8 = 3;
const DECODER: u8 = 4;
const CONFIGURATION: u8 = 5;
const SYNC_LAYER: u8 = 6;

/// The object type, and the configuration, which may be empty.
pub fn read(esds: &[u8]) -> Result<(u8, &[u8])> {
    let mut stream = descriptor(Reader(esds).skip(4)?, STREAM)?;
    let flags = stream.skip(2)?.u8()?;
    stream.skip(if flags & 0x80 != 0 { 2 } else { 0 })?;
    let url_length = if flags & 0x40 != 0 { stream.u8()? } else { 0 };
    stream.skip(usize::from(url_length) + if flags & 0x20 != 0 { 2 } else { 0 })?;
    let mut decoder = descriptor(&mut stream, DECODER)?;
    let object_type = decoder.u8()?;
    Ok((object_type, descriptor(decoder.skip(12)?, CONFIGURATION).map_or(&[], |configuration| configuration.0)))
}

fn descriptor<'a>(from: &mut Reader<'a>, tag: u8) -> Result<Reader<'a>> {
    if from.u8()? != tag {
        return Err(too_short());
    }
    let mut length = 0;
    for _ in 0..4 {
        let byte = from.u8()?;
        length = length << 7 | usize::from(byte & 0x7F);
        if byte < 0x80 {
            break;
        }
    }
    // Some writers count their own header in the length.
    from.take(length.min(from.0.len())).map(Reader)
}

/// The whole box, for a sound. Its bit rates are 0, which means variable.
pub fn write(object_type: u8, configuration: &[u8]) -> Vec<u8> {
    let wrap = |tag: u8, body: &[u8]| {
        let length = [0x80, 0x80, 0x80 | (body.len() >> 7) as u8, body.len() as u8 & 0x7F];
        [[tag].as_slice(), &length, body].concat()
    };
    let configuration = if configuration.is_empty() { Vec::new() } else { wrap(CONFIGURATION, configuration) };
    // A sound stream, with a buffer of 6144 bytes.
    let decoder = wrap(DECODER, &[[object_type, 0x15, 0, 0x18, 0].as_slice(), &[0; 8], &configuration].concat());
    let stream = wrap(STREAM, &[[0; 3].as_slice(), &decoder, &wrap(SYNC_LAYER, &[2])].concat());
    let mut out = Vec::new();
    out.boxed(b"esds", |out| out.extend([0; 4].iter().chain(&stream)));
    out
}
