use std::fs;

use matinee_tests::{
    cli::{Cli, assert_says},
    corpus,
    ffmpeg::{self, CODECS, Codec},
    pictures, sha256,
};
use serde_json::{Value, json};

use super::CLIP;

#[tokio::test]
async fn a_line_describes_the_clean_video_in_each_codec() {
    for codec in CODECS {
        let (cli, source) = (Cli::default(), ffmpeg::clip(codec, 160, 90, 2));
        let line = cli.json(&["prepare", cli.file("IMG_1.MOV", &source), "--out", "out"]).await.line(0);

        let clean = cli.prepared(&line);
        ffmpeg::assert_clean(&clean);
        assert_eq!(ffmpeg::frames(&clean), ffmpeg::frames(&source));
        let facts = ["mime", "width", "height", "duration", "size", "path"].map(|field| line[field].clone());
        let path = format!("out/{}.mp4", sha256(&clean));
        assert_eq!(json!(facts), json!(["video/mp4", 160, 90, 2.0, clean.len(), path]));
        assert_eq!(line["removed"][0], "location");
        assert_eq!(line["blurhash"].is_null(), codec == Codec::Vp9, "{line}");
        assert_eq!(line["remarks"].to_string().contains("HEVC"), codec == Codec::Hevc, "{line}");
    }
}

#[tokio::test]
async fn a_camera_roll_gives_its_photos_and_clips_in_order() {
    let cli = Cli::default();
    let files = [("1.jpg", &pictures::jpeg(20, 20)), ("2.MOV", &*CLIP), ("3.aae", &vec![1]), ("4.avi", &vec![1])];
    for (name, bytes) in files {
        cli.file(&format!("roll/{name}"), bytes);
    }

    let lines = cli.json(&["prepare", "roll", "--out", "out"]).await.lines(0);

    let durations: Vec<Option<&Value>> = lines.iter().map(|line| line.get("duration")).collect();
    assert_eq!(durations, [Some(&Value::Null), Some(&json!(3.0))]);
    let folder = matinee_core::read_folder(&cli.folder.path().join("roll")).unwrap();
    assert_eq!(folder.pictures.len(), 1, "a program that knows only pictures is given no video");
}

#[tokio::test]
async fn options_trim_it_and_remove_its_sound() {
    let cli = Cli::default();
    let prepare = ["prepare", cli.file("a.mp4", &CLIP), "--out", "out"];

    let line =
        cli.json(&[&prepare[..], &["--no-sound", "--trim-from", "0.4", "--trim-to", "2.5"]].concat()).await.line(0);

    let clean = cli.prepared(&line);
    assert_eq!(ffmpeg::frame_hashes(&clean), ffmpeg::frame_hashes(&CLIP)[10..20]);
    assert_eq!((ffmpeg::sound_hashes(&clean).len(), &line["duration"]), (0, &json!(1.0)));
    let past_its_end = cli.json(&[&prepare[..], &["--trim-from", "9"]].concat()).await.line(1);
    assert_eq!(past_its_end["error"]["code"], "invalid_input");
    assert_says(
        &cli.json(&[&prepare[..], &["--trim-to", "1:30"]].concat()).await.line(2)["error"]["message"],
        "seconds",
    );
}

#[tokio::test]
async fn what_cannot_be_cleaned_is_refused_by_name_and_leaves_no_file() {
    let cli = Cli::default();
    let huge = fs::File::create(cli.folder.path().join(cli.file("huge.mp4", b""))).unwrap();
    std::io::Write::write_all(&mut &huge, &CLIP).and_then(|()| huge.set_len(3_000_000_000)).unwrap();
    for (file, code, words) in [
        (cli.file("a.webm", &ffmpeg::make(&[&CLIP], "-i 0 -an -c:v libvpx", "webm")), "picture_unsupported", "WebM"),
        (cli.file("b.mov", &ffmpeg::make(&[&CLIP], "-i 0 -an -c:v prores", "mov")), "picture_unsupported", "ProRes"),
        (cli.file("cut.mp4", &CLIP[..CLIP.len() / 2]), "picture_damaged", "is damaged"),
        ("huge.mp4", "picture_too_large", "2 GB"),
    ] {
        let error = &cli.json(&["prepare", file, "--out", "out"]).await.line(1)["error"];
        assert_eq!(error["code"], code, "{error}");
        [words, file].iter().for_each(|words| assert_says(&error["message"], words));
    }
    assert_eq!(fs::read_dir(cli.folder.path().join("out")).unwrap().count(), 0);
}

#[tokio::test]
#[ignore = "needs the corpus: videos"]
async fn every_real_clip_has_its_size_as_displayed_and_a_blurhash() {
    let (cli, folder) = (Cli::default(), corpus("videos"));

    let lines = cli.json(&["prepare", folder.to_str().unwrap(), "--out", "out"]).await.lines(0);

    assert_eq!(lines.len(), fs::read_dir(&folder).unwrap().count());
    for line in lines {
        let first = pictures::decode(&ffmpeg::make(&[&cli.prepared(&line)], "-i 0 -frames:v 1", "png"));
        let [width, height] = ["width", "height"].map(|edge| line[edge].as_u64().unwrap() as u32);
        assert_eq!(width > height, first.width() > first.height(), "{line}");
        assert!(line["blurhash"].is_string(), "{line}");
    }
}
