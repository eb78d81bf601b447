//! Real files, where `MATINEE_CORPUS` names a folder of them. exiftool and libvips judge the results.

use std::{
    fs,
    path::{Path, PathBuf},
};

use matinee_picture::{Edit, Size};
use matinee_tests::{
    cli::{Cli, Run},
    converters::{as_shown, convert, difference},
    corpus, exiftool, ffmpeg, sha256,
};
use serde_json::Value;

const LIKENESS_EDGE: u32 = 100;
/// Out of 255. Recompression stays under it; a wrong turn or inverted ink is far above.
const MOST_DIFFERENCE: f64 = 3.0;
/// For CMYK without a profile libvips assumes a printing press, and browsers do not.
const MOST_FOR_BARE_INK: f64 = 30.0;

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// Every frame's samples as stored, without colour management or turning.
fn samples(picture: &[u8], mime: &Value) -> String {
    let frames = if mime == "image/gif" || mime == "image/webp" { "[n=-1]" } else { "" };
    sha256(&convert(picture, "in", &format!("vips rawsave 'in{frames}' out.raw")))
}

async fn check(size: &str) {
    let (cli, files) = (Cli::default(), files_in(&corpus("images")));
    assert!(!files.is_empty());
    let lines =
        Run::of(cli.command().args(["--json", "prepare", "--out", "out", "--size", size]).args(&files), b"").await;
    let lines = lines.lines(lines.status);
    assert_eq!(lines.len(), files.len());
    let mut faults = Vec::new();
    for ((file, line), before) in files.iter().zip(&lines).zip(exiftool::read(&files)) {
        if before["File:MIMEType"].as_str().unwrap().starts_with("video/") {
            assert_eq!(line["mime"], "video/mp4");
            ffmpeg::assert_clean(&cli.prepared(line));
            continue;
        }
        let (source, result) = (fs::read(file).unwrap(), cli.prepared(line));
        let after = exiftool::tags_of(&result);
        let mut fault =
            |is_wrong: bool, what: String| faults.extend(is_wrong.then(|| format!("{}: {what}", file.display())));
        let left = exiftool::identifying(&after);
        fault(!left.is_empty(), format!("{left:?} is left"));
        fault(
            line["sha256"] != sha256(&result)
                || line["mime"] != after["File:MIMEType"].as_str().unwrap().replace("apng", "png"),
            format!("{line} misdescribes it"),
        );
        let had_location = before.keys().any(|tag| tag.ends_with(":GPSLatitude"));
        fault(
            had_location && !line["removed"].as_array().unwrap().contains(&"location".into()),
            "its location went unmentioned".into(),
        );

        let shown = |picture| {
            String::from_utf8(convert(
                picture,
                "in",
                "vips autorot in t.v && (vipsheader -f width t.v; vipsheader -f height t.v) > out.txt",
            ))
            .unwrap()
        };
        let edges: Vec<u64> = shown(&result).lines().map(|edge| edge.parse().unwrap()).collect();
        fault(
            [&line["width"], &line["height"]] != [edges[0], edges[1]],
            format!("it shows as {edges:?}, not as {line}"),
        );
        let apart = difference(&as_shown(&source, LIKENESS_EDGE), &as_shown(&result, LIKENESS_EDGE));
        let is_bare_ink =
            before.get("File:ColorComponents") == Some(&4.into()) && !before.keys().any(|tag| tag.starts_with("ICC"));
        fault(
            apart > if is_bare_ink { MOST_FOR_BARE_INK } else { MOST_DIFFERENCE },
            format!("it looks different, by {apart:.1}"),
        );
        let primary = "ICC_Profile:RedMatrixColumn";
        fault(before.contains_key(primary) && before.get(primary) != after.get(primary), "its gamut changed".into());
        let is_web = ["JPEG", "PNG", "APNG", "GIF", "WEBP"]
            .iter()
            .any(|name| before["File:FileType"].as_str().unwrap().ends_with(name));
        if size == "standard" {
            let stripped = || matinee_picture::prepare(&source, Size::Original, &Edit::default()).unwrap().bytes;
            fault(edges[0].max(edges[1]) > 2048 && result != stripped(), format!("it is {edges:?}"));
            fault(is_web && result.len() > stripped().len(), format!("it grew to {} bytes", result.len()));
        }
        if size == "original" && is_web {
            fault(samples(&source, &line["mime"]) != samples(&result, &line["mime"]), "its pixels changed".into());
        }
        for tag in
            before.keys().filter(|tag| ["Animation", "FrameCount", "Duration"].iter().any(|word| tag.contains(word)))
        {
            fault(
                is_web && line["mime"] != "image/jpeg" && before.get(tag) != after.get(tag),
                format!("its {tag} changed"),
            );
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[tokio::test]
#[ignore = "needs the corpus: images"]
async fn every_real_picture_is_clean_and_faithful_at_standard_size() {
    check("standard").await;
}

#[tokio::test]
#[ignore = "needs the corpus: images"]
async fn every_real_picture_is_clean_and_faithful_at_original_size() {
    check("original").await;
}
