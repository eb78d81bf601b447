//! TIFFs from faxes, scanners and print shops.

use image::{DynamicImage, GrayImage};
use matinee_tests::{
    converters::convert,
    pictures::{self, QUARTERS, assert_upright},
};

use super::{assert_named, assert_shows, premultiplied, standard, translucent};

const BITS: u16 = 258;
const COMPRESSION: u16 = 259;
const MODEL: u16 = 262;
const FILL_ORDER: u16 = 266;
const CHANNELS: u16 = 277;
const PLANES: u16 = 284;
const FAX_OPTIONS: u16 = 292;
const PALETTE: u16 = 320;
const TILE: [u16; 2] = [322, 323];
const EXTRAS: u16 = 338;

/// A BigTIFF of 64 × 48 pixels, in strips or in tiles.
fn tiff(fields: &[(u16, &[u16])], chunks: &[Vec<u8>]) -> Vec<u8> {
    let mut file = b"II+\0\x08\0\0\0\0\0\0\0\0\0\0\0".to_vec();
    let (mut starts, mut lengths) = (Vec::new(), Vec::new());
    for chunk in chunks {
        starts.push(file.len() as u16);
        lengths.push(chunk.len() as u16);
        file.extend(chunk);
    }
    let places = if fields.iter().any(|(tag, _)| TILE.contains(tag)) { [324, 325] } else { [273, 279] };
    let mut fields = [fields, &[(256, &[64]), (257, &[48]), (places[0], &starts), (places[1], &lengths)]].concat();
    fields.sort();
    let mut directory = (fields.len() as u64).to_le_bytes().to_vec();
    for (tag, values) in fields {
        let mut value: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
        if value.len() > 8 {
            let start = (file.len() as u64).to_le_bytes().to_vec();
            file.extend(std::mem::replace(&mut value, start));
        }
        value.resize(8, 0);
        directory
            .extend([&tag.to_le_bytes(), [3, 0].as_slice(), &(values.len() as u64).to_le_bytes(), &value].concat());
    }
    let start = (file.len() as u64).to_le_bytes();
    file[8..16].copy_from_slice(&start);
    [file, directory, vec![0; 8]].concat()
}

fn packed(bits: &str) -> Vec<u8> {
    let byte = |bits: &[u8]| (0..).zip(bits).map(|(place, bit)| (bit & 1) << (7 - place)).sum();
    bits.as_bytes().chunks(8).map(byte).collect()
}

#[test]
fn a_fax_is_read_in_each_coding_and_bit_order() {
    // The codes for the end of a line, and for 32 white pixels and then 32 black ones.
    let (end, row) = ("000000000001", "00011011000001101010");
    let expected = GrayImage::from_fn(64, 48, |x, _| [if x < 32 { 255 } else { 0 }].into());
    for (compression, options, bits) in [
        (2, 0, format!("{row}0000").repeat(48)),
        (3, 0, format!("{end}{row}").repeat(48)),
        // Each second line says that its two changes lie under those above.
        (3, 1, format!("{end}1{row}{end}011").repeat(24)),
        (4, 0, format!("001{row}{}", "11".repeat(47))),
    ] {
        let data = packed(&bits);
        for (order, data) in [(2, data.iter().map(|byte| byte.reverse_bits()).collect()), (1, data)] {
            let fields =
                [(COMPRESSION, &[compression][..]), (MODEL, &[0]), (FILL_ORDER, &[order]), (FAX_OPTIONS, &[options])];
            assert_shows(&tiff(&fields, &[data]), expected.clone());
        }
    }
}

#[test]
fn tiles_in_planes_are_put_together_and_unmultiplied() {
    let stored = premultiplied(translucent(64, 48));
    let tile = |number: u32| {
        let (plane, left, top) = (number as usize / 4, number % 2 * 48, number / 2 % 2 * 32);
        let sample = |at: u32| stored.get_pixel_checked(left + at % 48, top + at / 48).map_or(0, |pixel| pixel[plane]);
        (0..48 * 32).map(sample).collect()
    };
    let fields = [
        (BITS, &[8][..]),
        (MODEL, &[2]),
        (CHANNELS, &[4]),
        (PLANES, &[2]),
        (TILE[0], &[48]),
        (TILE[1], &[32]),
        (EXTRAS, &[1]),
    ];
    assert_shows(&tiff(&fields, &(0..16).map(tile).collect::<Vec<_>>()), translucent(64, 48));
}

#[test]
fn palettes_lab_and_inverted_grey_keep_their_colours() {
    let indices = (0..64 * 48).map(|at| u8::from(at % 64 >= 32) + 2 * u8::from(at / 64 >= 24)).collect();
    let palette: Vec<u16> = (0..768).map(|at| u16::from(QUARTERS[at % 4][at / 256]) * 257).collect();
    assert_upright(&standard(&tiff(&[(BITS, &[8]), (MODEL, &[3]), (PALETTE, &palette)], &[indices])), (64, 48));

    let grey = DynamicImage::from(translucent(64, 48)).into_luma_alpha8();
    let inverted = grey.pixels().flat_map(|pixel| [!pixel[0], pixel[1]]).collect();
    assert_shows(&tiff(&[(BITS, &[8]), (MODEL, &[0]), (CHANNELS, &[2]), (EXTRAS, &[2])], &[inverted]), grey);

    // The four quarters' colours, under D50.
    let lab = [[125, 67, 48], [165, -55i8 as u8, 48], [91, 31, -77i8 as u8], [212, 0, 74]];
    let pixels = (0..64 * 48).flat_map(|at| lab[usize::from(at % 64 >= 32) + 2 * usize::from(at / 64 >= 24)]).collect();
    assert_upright(&standard(&tiff(&[(BITS, &[8]), (MODEL, &[8]), (CHANNELS, &[3])], &[pixels])), (64, 48));
}

#[test]
fn a_tiff_that_is_not_read_is_named() {
    for (field, name) in [
        ((COMPRESSION, &[6][..]), "old-style JPEG"),
        ((COMPRESSION, &[5]), "old-style LZW"),
        ((COMPRESSION, &[50000]), "Zstandard"),
        ((BITS, &[12]), "12-bit"),
        ((339, &[2]), "signed"),
    ] {
        assert_named(&tiff(&[(MODEL, &[1]), field], &[vec![0, 1, 2, 3]]), name);
    }
    assert_named(&convert(&pictures::png(64, 48), "in.png", "ffmpeg -i in.png -pix_fmt yuv420p out.tif"), "YCbCr");
}
