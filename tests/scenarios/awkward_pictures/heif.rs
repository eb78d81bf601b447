//! HEIC and AVIF: turns, tiles and transparency.

use image::{DynamicImage, GrayImage, ImageFormat, Rgb, RgbImage, imageops, metadata::Orientation};
use matinee_picture::{Edit, Refusal, Size, embedded_thumbnail, thumbnail};
use matinee_tests::{
    converters::convert,
    pictures::{self, assert_upright, quarters},
};

use super::{
    assert_named, assert_shows,
    heif_writer::{Heif, longs, shorts},
    key_frames::{AV1, H264, HEVC, encoded},
    premultiplied, prepared, standard, translucent,
};

#[test]
fn an_exif_orientation_turns_a_picture_and_its_thumbnail() {
    for orientation in 1..=8 {
        let mut stored = DynamicImage::from(quarters(192, 128));
        stored.apply_orientation(Orientation::from_exif([1, 2, 3, 4, 5, 8, 7, 6][orientation - 1]).unwrap());
        let command =
            format!("heif-enc -q 90 -t 96 in.png -o out.heic && exiftool -Orientation#={orientation} out.heic");
        let source =
            convert(&pictures::encode(stored, ImageFormat::Png), "in.png", &format!("{command} && rm *_original"));
        assert_upright(&standard(&source), (192, 128));
        assert_upright(&embedded_thumbnail(&source).unwrap(), (96, 64));
    }
}

#[test]
fn nothing_is_turned_twice() {
    for codec in [HEVC, AV1] {
        let (upright, lying) = (quarters(128, 192), imageops::rotate270(&quarters(128, 192)));
        let [upright, lying] = [upright, lying].map(|picture| encoded(picture, codec).remove(0));
        // By EXIF alone; by both; by a turn of nought, which overrules EXIF; by a converter that left the tag.
        for (frame, turn, taken) in [
            (&lying, None, (192, 128)),
            (&lying, Some(3), (192, 128)),
            (&upright, Some(0), (128, 192)),
            (&upright, None, (3840, 2560)),
        ] {
            let mut file = Heif::default();
            let id = file.coded(frame);
            turn.inspect(|quarters| file.set(id, b"irot", &[*quarters]));
            file.add_exif(id, 6, taken);
            assert_upright(&standard(&file.finish(id)), (128, 192));
        }
    }
}

#[test]
fn tiles_that_are_fitted_as_they_come_give_the_same_picture() {
    // Slanting waves, in which a seam or a slip of one row shows.
    let wave = |x: u32, y: u32, length: f32| (128.0 + 70.0 * ((x + 2 * y) as f32 / length).sin()) as u8;
    let waves = RgbImage::from_fn(384, 384, |x, y| Rgb([wave(x, y, 9.0), wave(x, y, 9.5), wave(x, y, 10.0)]));
    for options in
        [HEVC.to_owned(), format!("{HEVC} -pix_fmt yuv422p10le"), format!("{AV1} -pix_fmt gray"), H264.to_owned()]
    {
        let mut file = Heif::default();
        let (id, _) = file.grid(&encoded(waves.clone(), &format!("{options} -vf untile=3x3")), (371, 349));
        file.set(id, b"clap", &longs(&[331, 1, 301, 1, 10, 1, 4, 1]));
        file.set(id, b"irot", &[1]);
        let source = file.finish(id);
        let whole = prepared(&source, Size::Original).bytes;
        let expected = DynamicImage::from(waves.clone()).crop_imm(30, 28, 331, 301).rotate270();
        assert!(worst_row(&pictures::decode(&whole), &expected) < 5.0, "{options}");
        for edge in [320, 150] {
            let [tiled, at_once] = [&source, &whole].map(|bytes| pictures::decode(&thumbnail(bytes, edge).unwrap()));
            let apart = worst_row(&tiled, &at_once);
            assert!(apart < 4.0, "{options} at {edge}: {apart}");
        }
    }
}

/// The highest mean difference in lightness, of the rows as they were stored.
fn worst_row(a: &DynamicImage, b: &DynamicImage) -> f64 {
    let [a, b] = [a, b].map(|image| image.rotate90().into_rgb8());
    assert_eq!(a.dimensions(), b.dimensions());
    let luma = |Rgb([red, green, blue]): &Rgb<u8>| {
        0.299 * f64::from(*red) + 0.587 * f64::from(*green) + 0.114 * f64::from(*blue)
    };
    let sums = a.rows().zip(b.rows()).map(|(a, b)| a.zip(b).map(|(a, b)| (luma(a) - luma(b)).abs()).sum::<f64>());
    sums.fold(0.0, f64::max) / f64::from(a.width())
}

#[test]
fn transparency_is_found_in_every_layout() {
    let picture = translucent(128, 128);
    let opacity = GrayImage::from_fn(128, 128, |x, y| [picture.get_pixel(x, y)[3]].into());
    for (codec, is_premultiplied) in [(HEVC, false), (HEVC, true), (AV1, false), (AV1, true)] {
        let colour =
            DynamicImage::from(if is_premultiplied { premultiplied(picture.clone()) } else { picture.clone() });
        let colours = encoded(colour.into_rgb8(), &format!("{codec} -vf untile=2x2 -pix_fmt yuv444p"));
        let grey = |filter| encoded(opacity.clone(), &format!("{codec} -vf {filter} -pix_fmt gray -color_range pc"));
        let (grey_tiles, small_grey) = (grey("untile=2x2"), grey("scale=64:64:flags=neighbor"));
        for layout in ["on each tile", "a grid", "one smaller picture"] {
            let mut file = Heif::default();
            let (id, tiles) = file.grid(&colours, (128, 128));
            let pairs: Vec<(u16, u16)> = match layout {
                "on each tile" => grey_tiles.iter().map(|frame| file.coded(frame)).zip(tiles).collect(),
                "a grid" => vec![(file.grid(&grey_tiles, (128, 128)).0, id)],
                _ => vec![(file.coded(&small_grey[0]), id)],
            };
            for (grey, colour) in pairs {
                file.make_alpha(grey, colour);
                if is_premultiplied {
                    file.refer(b"prem", colour, &[grey]);
                }
            }
            eprintln!("{codec}, {layout}, {is_premultiplied}");
            assert_shows(&file.finish(id), picture.clone());
        }
    }
}

#[test]
fn an_overlay_is_drawn_and_a_loop_of_them_is_refused() {
    let mut file = Heif::default();
    let parts: Vec<u16> =
        encoded(quarters(128, 128), &format!("{HEVC} -vf untile=2x1")).iter().map(|frame| file.coded(frame)).collect();
    let id = file.add(b"iovl", &shorts(&[0, 0, 0, 0, 0, 128, 128, 0, 0, 64, 0]));
    let mut endless = file.clone();
    file.refer(b"dimg", id, &parts);
    assert_upright(&standard(&file.finish(id)), (128, 128));

    endless.refer(b"dimg", id, &[id, id]);
    let refusal = matinee_picture::prepare(&endless.finish(id), Size::Standard, &Edit::default());
    assert!(matches!(refusal, Err(Refusal::Damaged(_))));
}

#[test]
fn a_codec_that_is_not_read_is_named() {
    for (kind, name) in [(b"jpeg", "JPEG"), (b"vvc1", "VVC"), (b"j2k1", "JPEG 2000"), (b"unci", "uncompressed")] {
        let mut file = Heif::default();
        let id = file.add(kind, &pictures::jpeg(8, 8));
        assert_named(&file.finish(id), name);
    }
    let clip = convert(&pictures::png(64, 64), "in.png", &format!("ffmpeg -i in.png {HEVC} -brand msf1 out.mp4"));
    assert_named(&clip, "sequence");
}
