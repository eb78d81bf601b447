//! What stays with a map, what goes, and what the user is told.

use fastrand::Rng;
use matinee_picture::{Area, Edit, Removed, Size};
use matinee_tests::{
    cli::Cli,
    exiftool::{self, SECRET},
    holds,
    pictures::{self, assert_near},
};
use serde_json::json;

use super::{files::*, kept, map_file, map_pixels, map_tags};
use crate::user::{self, User};

#[test]
fn a_map_is_kept_at_both_sizes_and_is_not_reported_as_removed() {
    let source = ultra_hdr(2560, 1280);
    for (size, edges) in [(Size::Standard, (2048, 1024)), (Size::Original, (2560, 1280))] {
        let prepared = kept(&source, size, &Edit::default());
        assert_eq!(prepared.removed, []);
        pictures::assert_upright(&prepared.bytes, edges);
        let (map, tags) = (map_pixels(&prepared.bytes), map_tags(&prepared.bytes));
        assert_eq!(map.dimensions(), (edges.0 / 4, edges.1 / 4));
        assert_near(&quarter_gains(&map), &GAINS, 1);
        let names = ["GainMapMin", "GainMapMax", "Gamma", "OffsetSDR", "OffsetHDR", "HDRCapacityMax"];
        let numbers = names.map(|name| tags[&format!("XMP-hdrgm:{name}")].as_f64().unwrap());
        assert_eq!(numbers, [0.0, 2.5, 1.0, 0.0, 0.015625, 2.25]);
        let file = map_file(&prepared.bytes);
        assert!(prepared.bytes.ends_with(&file));
        assert_eq!(exiftool::tags_of(&prepared.bytes)["XMP-Container:DirectoryItemLength"], file.len());
        assert!(size == Size::Standard || map == map_pixels(&source));
    }
}

#[test]
fn what_rides_in_the_map_or_beside_it_is_removed_and_reported() {
    let (picture, plain) = (pictures::jpeg(64, 48), map(&gains(16, 12)));
    let tagged = with_xmp(&exiftool::with_secrets(&grey_jpeg(&gains(16, 12), 95), 6), NUMBERS, "");
    let signed = with_xmp(&grey_jpeg(&gains(16, 12), 95), &format!(r#"{NUMBERS} dc:creator="{SECRET}""#), "");
    let depth = with_segment(&pictures::jpeg(16, 12), 0xFE, SECRET.as_bytes());
    let clean = kept(&joined(&picture, &[&plain]), Size::Original, &Edit::default()).bytes;
    for (source, removed) in [
        (joined(&picture, &[&tagged]), Removed::Location),
        (joined(&picture, &[&signed]), Removed::Xmp),
        (joined(&picture, &[&depth, &plain]), Removed::Trailer),
        ([joined(&picture, &[&plain]), b"\0\0\0\x18ftypmp42".to_vec()].concat(), Removed::Trailer),
    ] {
        let prepared = matinee_picture::prepare(&source, Size::Original, &Edit::default()).unwrap();
        assert!(prepared.bytes == clean, "{removed:?}");
        assert!(prepared.removed.contains(&removed) && !prepared.removed.contains(&Removed::GainMap));
        assert_eq!(matinee_picture::measure(&source).unwrap().1, prepared.removed);
    }
    let (scan, end) = plain.split_at(plain.len() - 2);
    kept(&joined(&picture, &[&[scan, &[0; 16], SECRET.as_bytes(), end].concat()]), Size::Original, &Edit::default());
}

#[tokio::test]
async fn a_map_is_dropped_on_request_and_scripts_still_see_a_trailer() {
    let (cli, picture) = (Cli::default(), pictures::jpeg(64, 48));
    let name = cli.file("hdr.jpg", &joined(&picture, &[&map(&gains(16, 12))]));
    let dropped = cli.json(&["prepare", name, "--out", "out", "--no-hdr"]).await.line(0);
    assert_eq!((&dropped["removed"], cli.prepared(&dropped)), (&json!(["trailer", "other", "gain_map"]), picture));
    assert_eq!(cli.json(&["prepare", name, "--out", "out"]).await.line(0)["removed"], json!([]));
}

#[tokio::test]
async fn the_setting_turns_hdr_off_and_the_composer_says_which_it_was() {
    let user = User::new(&[], &[]).await;
    let summary = async || {
        let id = user::draft(&user.profile, user::text(""), &[ultra_hdr(64, 48)]).await;
        let draft = user.profile.drafts().list().unwrap().into_iter().find(|draft| draft.id == id).unwrap();
        draft.pictures[0].summary.clone()
    };
    let by_default = summary().await;

    let mut settings = user.profile.settings().unwrap();
    settings.keep_hdr = false;
    user.profile.save_settings(&settings).unwrap();

    let turned_off = summary().await;
    assert!(by_default.contains("HDR kept"), "{by_default}");
    assert!(turned_off.contains("HDR removed") && !turned_off.contains("kept"), "{turned_off}");
}

#[test]
fn a_broken_map_costs_only_the_map() {
    let (picture, samples) = (pictures::jpeg(640, 480), grey_jpeg(&gains(160, 120), 95));
    let with = |numbers: &str| with_xmp(&samples, numbers, "");
    let whole = with(NUMBERS);
    let broken = [
        whole[..whole.len() - 100].to_vec(),
        with(&NUMBERS.replace("2.5", SECRET)),
        with(&NUMBERS.replace("2.5", "NaN")),
        with(&NUMBERS.replace("2.25", "0")),
        with(&format!(r#"{NUMBERS} gm:BaseRenditionIsHDR="True""#)),
        // Of the picture before another program cropped it.
        map(&gains(160, 160)),
    ];
    for (place, map) in broken.iter().enumerate() {
        let prepared = matinee_picture::prepare(&joined(&picture, &[map]), Size::Standard, &Edit::default()).unwrap();
        assert!(prepared.bytes == picture && !prepared.has_gain_map, "map {place}");
        assert_eq!(prepared.removed, [Removed::Trailer, Removed::Other, Removed::GainMap], "map {place}");
    }
    let unlisted = [picture.clone(), whole].concat();
    assert!(matinee_picture::prepare(&unlisted, Size::Standard, &Edit::default()).unwrap().bytes == picture);
}

#[test]
fn damage_anywhere_in_a_map_never_costs_the_picture() {
    let (picture, map) = (pictures::jpeg(64, 48), map(&gains(16, 12)));
    let ours = kept(&joined(&picture, &[&map]), Size::Original, &Edit::default()).bytes;
    for (source, length) in [(joined(&picture, &[&map]), map.len()), (ours.clone(), map_file(&ours).len())] {
        for seed in 0..500 {
            let (mut random, mut file) = (Rng::with_seed(seed), source.clone());
            file[source.len() - random.usize(1..=length)] = random.u8(..);
            let edit = Edit { turns: random.u8(..2), ..Edit::default() };
            let prepared = matinee_picture::prepare(&file, Size::Standard, &edit)
                .unwrap_or_else(|refusal| panic!("seed {seed}: {refusal}"));
            assert!(!holds(&prepared.bytes, SECRET.as_bytes()), "seed {seed}");
            assert_eq!(matinee_picture::measure(&prepared.bytes).unwrap().1, [], "seed {seed}");
        }
    }
}

#[test]
fn standard_with_its_map_is_no_larger_than_the_stripped_source() {
    let coarse = pictures::mottled(2176, 1024, "out.jpg[Q=20,optimize-coding,strip]");
    let source = joined(&coarse, &[&with_xmp(&grey_jpeg(&gains(544, 256), 30), NUMBERS, "")]);
    let stripped = matinee_picture::prepare(&source, Size::Original, &Edit::default()).unwrap().bytes;
    let cover = Area { x: 0, y: 0, width: 64, height: 64 };
    for edit in [Edit::default(), Edit { covers: vec![cover], ..Edit::default() }] {
        assert!(kept(&source, Size::Standard, &edit).bytes.len() <= stripped.len(), "{edit:?}");
    }
}
