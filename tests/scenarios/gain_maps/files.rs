//! Photos with gain maps, put together as phones do it.

use image::{DynamicImage, GrayImage, ImageFormat, Luma};
use matinee_tests::{exiftool::SECRET, pictures};

/// A map's samples, in the order of [`pictures::QUARTERS`].
pub const GAINS: [u8; 4] = [60, 120, 180, 240];
pub const NUMBERS: &str = r#"gm:Version="1.0" gm:GainMapMax="2.5" gm:HDRCapacityMax="2.25" gm:OffsetSDR="0""#;
pub const ISO: &[u8] = b"urn:iso:std:iso:ts:21496:-1\0\0\0\0\0";

pub fn gains(width: u32, height: u32) -> GrayImage {
    GrayImage::from_fn(width, height, |x, y| {
        Luma([GAINS[usize::from(x >= width / 2) + 2 * usize::from(y >= height / 2)]])
    })
}

pub fn quarter_gains(map: &GrayImage) -> Vec<u8> {
    pictures::quarter_colours(&DynamicImage::from(map.clone())).into_iter().step_by(3).collect()
}

pub fn grey_jpeg(map: &GrayImage, quality: i32) -> Vec<u8> {
    let (width, height, format) = (map.width() as usize, map.height() as usize, turbojpeg::PixelFormat::GRAY);
    let image = turbojpeg::Image { pixels: map.as_raw().as_slice(), width, pitch: width, height, format };
    turbojpeg::compress(image, quality, turbojpeg::Subsamp::Gray).unwrap().to_vec()
}

pub fn with_segment(jpeg: &[u8], marker: u8, body: &[u8]) -> Vec<u8> {
    [&jpeg[..2], &[0xFF, marker], &(body.len() as u16 + 2).to_be_bytes(), body, &jpeg[2..]].concat()
}

/// The prefixes are not the usual ones, since only the namespaces count.
pub fn with_xmp(jpeg: &[u8], attributes: &str, elements: &str) -> Vec<u8> {
    let packet = format!(
        r#"<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/" x:xmptk="{SECRET}">
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description
        xmlns:gm="http://ns.adobe.com/hdr-gain-map/1.0/" xmlns:apple="http://ns.apple.com/HDRGainMap/1.0/"
        xmlns:c="http://ns.google.com/photos/1.0/container/" xmlns:i="http://ns.google.com/photos/1.0/container/item/"
        xmlns:dc="http://purl.org/dc/elements/1.1/" {attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>
        <?xpacket end="w"?>"#
    );
    with_segment(jpeg, 0xE1, &[b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes(), b" \0"].concat())
}

/// With a little-endian index of the pictures that follow it.
pub fn joined(picture: &[u8], others: &[&[u8]]) -> Vec<u8> {
    let count = 1 + others.len() as u32;
    let tags = [[0x7_B000, 4, u32::from_le_bytes(*b"0100")], [0x4_B001, 1, count], [0x7_B002, 16 * count, 50]];
    let length = picture.len() as u32 + 58 + 16 * count;
    let mut words = [tags.as_flattened(), &[0, 0x3_0000, length, 0, 0]].concat();
    // Offsets count from the index, which is ten bytes in.
    let mut offset = length - 10;
    for other in others {
        words.extend([0, other.len() as u32, offset, 0]);
        offset += other.len() as u32;
    }
    let words: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
    let index = [b"MPF\0II*\0\x08\0\0\0\x03\0".as_slice(), &words].concat();
    [with_segment(picture, 0xE2, &index), others.concat()].concat()
}

pub fn map(samples: &GrayImage) -> Vec<u8> {
    with_xmp(&grey_jpeg(samples, 95), NUMBERS, "")
}

/// Its map has a quarter of its edges.
pub fn ultra_hdr(width: u32, height: u32) -> Vec<u8> {
    let picture = pictures::encode(pictures::grainy(width, height), ImageFormat::Jpeg);
    joined(&with_xmp(&picture, r#"gm:Version="1.0""#, ""), &[&map(&gains(width / 4, height / 4))])
}

/// With the two fractions from which Apple's older photos get their headroom, in thousandths.
pub fn with_maker_note(jpeg: &[u8], headroom: u32, gain: u32) -> Vec<u8> {
    let bytes = |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>();
    let entries = bytes(&[33 << 16 | 10, 1, 44, 48 << 16 | 10, 1, 52, 0, headroom, 1000, gain, 1000]);
    let note = [b"Apple iOS\0\0\x01MM\0\x02".as_slice(), &entries].concat();
    let (first, second) = (bytes(&[0x8769_0004, 1, 26, 0]), bytes(&[0x927C_0007, note.len() as u32, 44, 0]));
    with_segment(jpeg, 0xE1, &[b"Exif\0\0MM\0*\0\0\0\x08\0\x01".as_slice(), &first, b"\0\x01", &second, &note].concat())
}
