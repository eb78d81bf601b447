use image::{AnimationDecoder, DynamicImage, ImageFormat, codecs::gif};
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
    // Whole blocks are turned without recompressing, and a large picture as it is shrunk, here to an odd edge.
    for (source, result) in [((96, 64), (96, 64)), ((2201, 792), (2048, 737)), ((792, 2201), (737, 2048))] {
        for orientation in 0..=8 {
            let (line, bytes) =
                prepare(&from_phone(quarters(source.0, source.1), orientation, ImageFormat::Jpeg), "standard").await;
            assert_upright(&bytes, result);
            assert_eq!((&line["width"], &line["height"]), (&result.0.into(), &result.1.into()));
        }
    }
}

#[tokio::test]
async fn a_small_jpeg_that_cannot_be_turned_losslessly_keeps_its_tag() {
    let source = from_phone(quarters(90, 61), 6, ImageFormat::Jpeg);
    let (line, bytes) = prepare(&source, "standard").await;
    assert_eq!(pictures::decode(&bytes), pictures::decode(&source));
    assert_eq!((&line["width"], &exiftool::tags_of(&bytes)["IFD0:Orientation"]), (&90.into(), &6.into()));
}

#[tokio::test]
async fn a_second_picture_and_a_motion_video_are_left_behind() {
    let still = pictures::jpeg(64, 48);
    let extras = [from_phone(quarters(16, 16), 1, ImageFormat::Jpeg), b"\0\0\0\x18ftypmp42".to_vec()].concat();
    let (line, bytes) = prepare(&[still.clone(), extras].concat(), "original").await;
    assert_eq!((&line["removed"], &line["incomplete"], bytes), (&serde_json::json!(["trailer"]), &false.into(), still));
}

#[tokio::test]
async fn what_viewers_forgive_keeps_its_pixels() {
    let (jpeg, png) = (pictures::jpeg(90, 61), pictures::png(90, 61));
    let (scan, end) = jpeg.split_at(jpeg.len() - 2);
    let padded = [scan, &[0; 16], exiftool::SECRET.as_bytes(), end].concat();
    for (odd, sound) in [(padded.as_slice(), &jpeg), (scan, &jpeg), (&png[..png.len() - 12], &png)] {
        assert_eq!(pictures::decode(&prepare(odd, "original").await.1), pictures::decode(sound));
    }
}

#[tokio::test]
async fn a_whole_file_that_lacks_pixels_is_taken_and_says_so() {
    let jpeg = pictures::jpeg(2200, 800);
    for size in ["standard", "original"] {
        assert_eq!(prepare(&[&jpeg[..jpeg.len() / 2], b"\xFF\xD9"].concat(), size).await.0["incomplete"], true);
    }
}

#[tokio::test]
async fn a_large_screenshot_stays_crisp_and_a_large_photo_becomes_a_jpeg() {
    let (screenshot, bytes) = prepare(&pictures::png(1440, 6000), "standard").await;
    assert_eq!(screenshot["mime"], "image/png");
    assert_upright(&bytes, (720, 3000));
    let (photo, bytes) = prepare(&pictures::encode(pictures::grainy(2200, 900), ImageFormat::Png), "standard").await;
    assert_eq!(photo["mime"], "image/jpeg");
    assert_upright(&bytes, (2048, 838));
}

#[tokio::test]
async fn a_folder_gives_its_pictures_in_name_order() {
    let cli = Cli::default();
    for name in ["trip/IMG_10.png", "trip/img_2.PNG", "trip/no extension", "trip/._IMG_10.png", "trip/inner/deep.png"] {
        cli.file(name, &pictures::png(8, 8));
    }
    cli.file("trip/notes.txt", b"text");
    cli.file("trip/cut.jpg", b"");
    cli.file("papers/notes.txt", b"text");

    let lines = cli.json(&["prepare", "papers", "trip", "--out", "out"]).await.lines(1);

    let outcomes: Vec<_> =
        lines.iter().map(|line| (line["source"].as_str().unwrap(), line["path"].is_string())).collect();
    let expected = [
        ("papers", false),
        ("trip/cut.jpg", false),
        ("trip/img_2.PNG", true),
        ("trip/IMG_10.png", true),
        ("trip/no extension", true),
    ];
    assert_eq!(outcomes, expected);
    assert_says(&lines[0]["error"]["message"], "has no pictures");
}

#[tokio::test]
async fn every_format_is_cleaned_turned_and_fitted() {
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP] {
        let (line, bytes) = prepare(&from_phone(pictures::grainy(1200, 2400), 6, format), "standard").await;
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
    let (_, bytes) = prepare(&pictures::animation(4200, 1600), "standard").await;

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
        (cli.file("clip.jpg", b"RIFF\0\0\0\0AVI LIST"), "picture_unsupported", "AVI"),
        (cli.file("canon.jpg", b"II*\0\x10\0\0\0CR\x02\0"), "picture_unsupported", "camera RAW"),
        // One directory, which holds DNGVersion.
        (
            cli.file("phone.tif", b"II*\0\x08\0\0\0\x01\0\x12\xC6\x01\0\x04\0\0\0\x01\x04\0\0\0\0\0\0"),
            "picture_unsupported",
            "camera RAW",
        ),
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
