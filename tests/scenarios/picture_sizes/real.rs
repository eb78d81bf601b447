use std::fs;

use matinee_picture::{Edit, Format};
use matinee_tests::{corpus, exiftool};

use super::{standard, stripped};

fn awkward(name: &str) -> Vec<u8> {
    fs::read(corpus("awkward-pictures").join(name)).unwrap()
}

#[test]
#[ignore = "needs the corpus: awkward-pictures"]
fn real_screenshots_and_recordings_are_only_stripped() {
    for (name, edges) in [
        ("githubNotifications.gif", (2669, 1274)),
        ("screencast_2560.webp", (2560, 1440)),
        ("screencast_2560.apng.png", (2560, 1440)),
        ("columns.png", (2566, 1640)),
        ("docs-dataflow-graph.webp", (2870, 1876)),
    ] {
        let source = awkward(name);
        let prepared = standard(&source, &Edit::default());
        assert!(prepared.bytes == stripped(&source) && prepared.bytes.len() <= source.len(), "{name}");
        assert_eq!((prepared.facts.width, prepared.facts.height), edges);
    }
}

#[test]
#[ignore = "needs the corpus: awkward-pictures"]
fn a_real_photo_with_cicp_becomes_a_jpeg_in_display_p3() {
    let prepared = standard(&awkward("iphone_shot_p3_cicp.png"), &Edit::default());
    assert_eq!((prepared.format, prepared.facts.width, prepared.facts.height), (Format::Jpeg, 945, 2048));
    assert!(exiftool::tags_of(&prepared.bytes)["ICC_Profile:RedMatrixColumn"].as_str().unwrap().starts_with("0.515"));
}
