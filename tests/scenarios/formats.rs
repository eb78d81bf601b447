//! Each format and its variants, written by other people's encoders from a picture of our own.

use image::{AnimationDecoder, DynamicImage, ImageFormat};
use matinee_tests::{
    converters::{as_shown, convert, difference},
    exiftool,
    pictures::{self, QUARTERS, assert_near, assert_upright, quarters},
};

use crate::preparing::prepare;

/// Odd edges, which subsampled colour and packed bits get wrong.
const EDGES: (u32, u32) = (201, 135);

fn written_by(command: &str) -> Vec<u8> {
    convert(&pictures::png(EDGES.0, EDGES.1), "in.png", command)
}

#[tokio::test]
async fn what_browsers_cannot_show_becomes_an_upright_jpeg() {
    let mut sources = vec![("BMP", pictures::encode(quarters(EDGES.0, EDGES.1), ImageFormat::Bmp))];
    sources.extend(
        [
            "heif-enc -q 90 in.png -o out.heic",
            "avifenc -s 10 --yuv 420 in.png out.avif",
            "avifenc -s 10 --yuv 422 --depth 10 --range limited --cicp 1/13/1 in.png out.avif",
            "avifenc -s 10 --lossless in.png out.avif",
            "vips rot in.png t.png d90 && avifenc -s 10 --irot 1 t.png out.avif",
            "vips flip in.png t.png horizontal && avifenc -s 10 --imir 1 t.png out.avif",
            "vips embed in.png t.png 20 10 240 160 && avifenc -s 10 --crop 20,10,201,135 t.png out.avif",
            "cjxl in.png out.jxl",
            "cjxl -d 0 in.png out.jxl",
            "vips rot in.png t.png d270 && vips copy t.png 't.jpg[Q=95]' && exiftool -Orientation#=6 t.jpg && cjxl t.jpg out.jxl",
            "vips copy in.png 'out.tif[compression=lzw]'",
            "vips copy in.png 'out.tif[compression=deflate,tile,pyramid,bigtiff]'",
            "vips copy in.png 'out.tif[compression=jpeg,Q=85]'",
            "vips copy in.png 'out.tif[compression=jpeg,Q=95,tile]'",
            "vips colourspace in.png out.tif rgb16",
            "vips rot in.png out.tif d270 && exiftool -overwrite_original -Orientation#=6 out.tif",
            "vips copy in.png 'out.jpg[Q=95]' && printf 'trailing' >> out.jpg",
        ]
        .map(|command| (command, written_by(command))),
    );
    for (name, source) in sources {
        eprintln!("{name}");
        for size in ["standard", "original"] {
            let (line, bytes) = prepare(&source, size).await;
            assert_eq!(line["mime"], "image/jpeg");
            assert_upright(&bytes, EDGES);
        }
    }
}

#[tokio::test]
async fn tiles_are_put_together_and_fitted() {
    let tiled = convert(&pictures::png(2304, 1024), "in.png", "avifenc -s 10 --grid 3x2 in.png out.avif");
    assert_upright(&prepare(&tiled, "standard").await.1, (2048, 910));
    assert_upright(&prepare(&tiled, "original").await.1, (2304, 1024));
}

#[tokio::test]
async fn transparency_becomes_a_png() {
    let mut image = DynamicImage::from(quarters(200, 136)).into_rgba8();
    image.enumerate_pixels_mut().for_each(|(x, _, pixel)| pixel[3] = [0, 128, 255, 255, 255][x as usize / 40]);
    let png = pictures::encode(image.clone(), ImageFormat::Png);
    let mut sources = vec![pictures::encode(image.clone(), ImageFormat::Bmp)];
    let commands = [
        "heif-enc -q 95 in.png -o out.heic",
        "avifenc -s 10 in.png out.avif",
        "avifenc -s 10 --premultiply --depth 10 in.png out.avif",
        "cjxl in.png out.jxl",
        "vips copy in.png out.tif",
        "vips copy in.png 'out.tif[premultiply]'",
    ];
    sources.extend(commands.map(|command| convert(&png, "in.png", command)));
    for (place, source) in sources.iter().enumerate() {
        let (line, bytes) = prepare(source, "standard").await;
        assert_eq!(line["mime"], "image/png", "source {place}");
        assert!(difference(&pictures::decode(&bytes), &image.clone().into()) < 2.0, "source {place}");
    }
}

#[tokio::test]
async fn wide_gamut_ink_and_grey_look_the_same() {
    let in_p3 = "vips icc_transform in.png t.png p3 --input-profile srgb";
    for command in [
        format!("{in_p3} && vips resize t.png out.jpg 12"),
        format!("{in_p3} && vips resize t.png out.png 12"),
        format!("{in_p3} && vips copy t.png out.tif"),
        format!("{in_p3} && vips copy t.png out.webp"),
        format!("{in_p3} && heif-enc -q 90 t.png -o out.heic"),
        format!("{in_p3} && avifenc -s 10 t.png out.avif"),
        format!("{in_p3} && cjxl -d 0 t.png out.jxl"),
        "vips icc_transform in.png out.jpg cmyk --input-profile srgb".into(),
        "vips icc_transform in.png out.tif cmyk --input-profile srgb".into(),
        "vips colourspace in.png t.v b-w && vips resize t.v out.jpg 12".into(),
        "vips colourspace in.png 'out.tif[bitdepth=1,compression=ccittfax4,miniswhite]' b-w".into(),
        "vips colourspace in.png t.v b-w && vips bandjoin_const t.v out.tif 128".into(),
        "vips resize in.png 'out.jpg[interlace,subsample-mode=off]' 12".into(),
    ] {
        let source = written_by(&command);
        let apart = difference(&as_shown(&source, 100), &as_shown(&prepare(&source, "standard").await.1, 100));
        assert!(apart < 2.5, "{command}: {apart}");
    }
    // Both reference decoders leave grey in studio range, so the judge is the same picture in full range.
    let grey = written_by("avifenc -s 10 --yuv 400 --range limited in.png out.avif");
    let expected = pictures::decode(&written_by("avifenc -s 10 --yuv 400 in.png t.avif && avifdec t.avif out.png"));
    assert!(difference(&expected, &pictures::decode(&prepare(&grey, "standard").await.1)) < 1.0);
    // Here two numbers stand in for the profile, and libvips does not read them.
    let coded = written_by(&format!("{in_p3} && avifenc -s 10 --ignore-icc --cicp 12/13/6 t.png out.avif"));
    let shown = as_shown(&prepare(&coded, "standard").await.1, 100);
    assert_near(&pictures::quarter_colours(&shown), QUARTERS.as_flattened(), 8);
}

#[tokio::test]
async fn hdr_is_brought_into_range() {
    // 58% of PQ's scale is paper white, which as plain sRGB would be a dull grey.
    let white = pictures::encode(image::RgbImage::from_pixel(64, 64, [148; 3].into()), ImageFormat::Png);
    let hdr = convert(&white, "in.png", "avifenc -s 10 --depth 10 --cicp 9/16/9 in.png out.avif");
    assert_near(&pictures::quarter_colours(&as_shown(&prepare(&hdr, "standard").await.1, 64)), &[232; 12], 6);
}

#[tokio::test]
async fn a_converted_file_says_what_it_lost() {
    for command in [
        "heif-enc in.png -o out.heic",
        "avifenc -s 10 in.png out.avif",
        "cjxl --container=1 in.png out.jxl",
        "vips copy in.png out.tif",
    ] {
        let (line, _) = prepare(&exiftool::with_secrets(&written_by(command), 1), "standard").await;
        for removed in ["location", "exif", "xmp"] {
            assert!(line["removed"].as_array().unwrap().contains(&removed.into()), "{command}: {line}");
        }
    }
    let (line, _) = prepare(&written_by("avifenc -s 10 in.png in.png out.avif"), "standard").await;
    assert!(line["removed"].as_array().unwrap().contains(&"animation".into()), "{line}");
}

#[tokio::test]
async fn a_tiff_palette_is_followed() {
    let short =
        |tag: u16, value: u16| [tag.to_le_bytes(), [3, 0], [1, 0], [0, 0], value.to_le_bytes(), [0, 0]].concat();
    // 64 × 64 indices of two bits, then their palette, then the directory.
    let indices: Vec<u8> = (0..1024).map(|byte| [0x00, 0x55, 0xAA, 0xFF][byte % 16 / 8 + byte / 512 * 2]).collect();
    let palette: Vec<u8> = (0..12).flat_map(|at| [QUARTERS[at % 4][at / 4]; 2]).collect();
    let fields = [(256, 64), (257, 64), (258, 2), (259, 1), (262, 3), (273, 8), (278, 64), (279, 1024)]
        .map(|(tag, value)| short(tag, value));
    let colour_map = b"\x40\x01\x03\0\x0C\0\0\0\x08\x04\0\0";
    let tiff =
        [b"II*\0\x20\x04\0\0".as_slice(), &indices, &palette, &[9, 0], &fields.concat(), colour_map, &[0; 4]].concat();
    assert_upright(&prepare(&tiff, "standard").await.1, (64, 64));
}

#[tokio::test]
async fn an_oversized_webp_animation_keeps_its_frames_timing_and_loops() {
    // Fine grain is dear to store and shrinking evens it out, so the fitted copy is the smaller.
    let grainy = "vips extract_band 'in.gif[n=-1]' a.v 0 && vips gaussnoise b.v 3000 2200 --mean 0 --sigma 1
        vips add a.v b.v c.v && vips cast c.v d.v uchar && vips copy d.v 'out.webp[lossless,effort=0]'";
    let (line, bytes) = prepare(&convert(&pictures::animation(3000, 1100), "in.gif", grainy), "standard").await;
    assert_eq!((&line["mime"], &line["width"], &line["height"]), (&"image/webp".into(), &2048.into(), &751.into()));
    let timing = convert(&bytes, "in", "for field in delay loop n-pages; do vipsheader -f $field in; done > out.txt");
    assert_eq!(String::from_utf8(timing).unwrap().split_whitespace().collect::<Vec<_>>(), ["50", "200", "4", "2"]);
}

#[tokio::test]
async fn an_oversized_apng_keeps_its_frames_timing_and_loops() {
    let mut source = Vec::new();
    let mut encoder = png::Encoder::new(&mut source, 2100, 800);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_animated(2, 3).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for hundredths in [5, 20] {
        writer.set_frame_delay(hundredths, 100).unwrap();
        writer.write_image_data(&quarters(2100, 800)).unwrap();
    }
    writer.finish().unwrap();

    let (_, bytes) = prepare(&source, "standard").await;

    assert_upright(&bytes, (2048, 780));
    assert_eq!(exiftool::tags_of(&bytes)["PNG:AnimationPlays"], 3);
    let frames =
        image::codecs::png::PngDecoder::new(std::io::Cursor::new(&bytes)).unwrap().apng().unwrap().into_frames();
    assert_eq!(frames.map(|frame| frame.unwrap().delay().numer_denom_ms().0).collect::<Vec<_>>(), [50, 200]);
}
