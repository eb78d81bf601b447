use image::{AnimationDecoder, Delay, DynamicImage, Frame, ImageFormat, codecs::gif};
use matinee_tests::{
    cli::{Cli, assert_says},
    exiftool,
    pictures::{self, assert_upright, from_phone, quarters},
    sha256,
};
use serde_json::Value;

pub async fn prepare(bytes: &[u8], size: &str) -> (Value, Vec<u8>) {
    let cli = Cli::default();
    // The name lies, and has what trips up shells and URIs.
    let name = cli.file("été à Zürich #1.gif", bytes);
    let line = cli.json(&["prepare", name, "--out", "out", "--size", size]).await.line(0);
    let prepared = cli.prepared(&line);
    assert_eq!((&line["source"], &line["sha256"]), (&name.into(), &sha256(&prepared).into()));
    assert_eq!(line["size"], prepared.len());
    assert_eq!(line["mime"], image::guess_format(&prepared).unwrap().to_mime_type());
    exiftool::assert_clean(&prepared);
    (line, prepared)
}

#[tokio::test]
async fn every_orientation_comes_out_upright() {
    // Whole blocks are turned without recompressing; the other size is redrawn.
    for (width, height) in [(96, 64), (90, 61)] {
        for orientation in 0..=8 {
            let (line, bytes) =
                prepare(&from_phone(quarters(width, height), orientation, ImageFormat::Jpeg), "standard").await;
            assert_upright(&bytes, (width, height));
            assert_eq!((&line["width"], &line["height"]), (&width.into(), &height.into()));
            assert!(!exiftool::tags_of(&bytes).contains_key("IFD0:Orientation"));
        }
    }
}

#[tokio::test]
async fn every_format_is_cleaned_turned_and_fitted() {
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP] {
        let (line, bytes) = prepare(&from_phone(quarters(1200, 2400), 6, format), "standard").await;
        assert_upright(&bytes, (1024, 2048));
        for removed in ["location", "exif", "xmp", "trailer"] {
            assert!(line["removed"].as_array().unwrap().contains(&removed.into()), "{format:?}: {line}");
        }
    }
}

#[tokio::test]
async fn what_fits_and_what_is_original_keep_their_pixels() {
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP, ImageFormat::Gif] {
        let small = from_phone(quarters(120, 80), 1, format);
        assert_eq!(pictures::decode(&prepare(&small, "standard").await.1), pictures::decode(&small), "{format:?}");
    }
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP] {
        let large = from_phone(quarters(800, 2100), 8, format);
        let (line, bytes) = prepare(&large, "original").await;
        assert_eq!(pictures::decode(&bytes), pictures::decode(&large), "{format:?}");
        assert_eq!((&line["width"], &line["height"]), (&800.into(), &2100.into()));
        assert_eq!(exiftool::tags_of(&bytes)["IFD0:Orientation"], 8);
    }
}

#[tokio::test]
async fn transparency_survives_a_resize() {
    let mut image = DynamicImage::from(quarters(2400, 1000)).into_rgba8();
    image.enumerate_pixels_mut().filter(|(x, ..)| *x < 600).for_each(|(.., pixel)| pixel[3] = 0);
    let resized =
        pictures::decode(&prepare(&pictures::encode(image, ImageFormat::Png), "standard").await.1).into_rgba8();
    assert_eq!((resized.width(), resized.get_pixel(100, 100)[3], resized.get_pixel(900, 100)[3]), (2048, 0, 255));
}

#[tokio::test]
async fn an_oversized_animation_keeps_its_frames_timing_and_loops() {
    let mut source = Vec::new();
    let mut encoder = gif::GifEncoder::new_with_speed(&mut source, 30);
    encoder.set_repeat(gif::Repeat::Finite(3)).unwrap();
    for milliseconds in [50, 200] {
        let pixels = DynamicImage::from(quarters(2100, 800)).into_rgba8();
        encoder.encode_frame(Frame::from_parts(pixels, 0, 0, Delay::from_numer_denom_ms(milliseconds, 1))).unwrap();
    }
    drop(encoder);

    let (_, bytes) = prepare(&source, "standard").await;

    assert_upright(&bytes, (2048, 780));
    let frames = gif::GifDecoder::new(std::io::Cursor::new(&bytes)).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(frames.iter().map(|frame| frame.delay().numer_denom_ms().0).collect::<Vec<_>>(), [50, 200]);
    assert_eq!(exiftool::tags_of(&bytes)["GIF:AnimationIterations"], 3);
}

#[tokio::test]
async fn a_bad_file_is_refused_by_name_and_the_others_go_on() {
    let cli = Cli::default();
    let (jpeg, mut huge) = (pictures::jpeg(600, 400), pictures::png(8, 8));
    huge[16..24].copy_from_slice(&[20_000u32.to_be_bytes(), 20_000u32.to_be_bytes()].concat());
    let refusals = [
        (cli.file("empty.jpg", b""), "picture_damaged", "is empty"),
        (cli.file("half.jpg", &jpeg[..jpeg.len() / 2]), "picture_damaged", "ends too early"),
        (cli.file("notes.png", b"not a picture"), "picture_unsupported", "not a picture"),
        (cli.file("scan.jpg", b"%PDF-1.7"), "picture_unsupported", "a PDF"),
        (cli.file("logo.png", b"<?xml version='1.0'?><svg/>"), "picture_unsupported", "an SVG"),
        (cli.file("clip.jpg", b"\0\0\0\x18ftypmp42\0\0\0\0mp42isom"), "picture_unsupported", "a video"),
        (cli.file("huge.png", &huge), "picture_too_large", "250 megapixels"),
        ("missing.jpg", "file_unreadable", "not found"),
    ];
    let mut arguments = vec!["prepare", "--out", "out"];
    arguments.extend(refusals.map(|(name, ..)| name));
    arguments.push(cli.file("good.jpg", &jpeg));

    let lines = cli.json(&arguments).await.lines(1);

    assert_eq!(lines.len(), refusals.len() + 1);
    for (line, (name, code, cause)) in lines.iter().zip(refusals) {
        assert_eq!((&line["source"], &line["error"]["code"]), (&name.into(), &code.into()));
        assert_says(&line["error"]["message"], name);
        assert_says(&line["error"]["message"], cause);
    }
    assert_upright(&cli.prepared(&lines[refusals.len()]), (600, 400));
    assert!(!cli.profile().exists());
}
