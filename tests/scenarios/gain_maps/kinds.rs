//! Each way in which a file tells of its map.

use matinee_picture::{Edit, Size};
use matinee_tests::{
    holds,
    pictures::{self, assert_near},
};
use serde_json::json;

use super::{files::*, kept, map_file, map_pixels, map_tags};

fn prepared(picture: &[u8], map: &[u8]) -> Vec<u8> {
    kept(&joined(picture, &[map]), Size::Standard, &Edit::default()).bytes
}

fn words(words: &[i32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

#[test]
fn an_iso_block_alone_is_enough_and_is_written_again() {
    // Headrooms of 0 and 3, gains from -0.5 to 2.75, a gamma of 2, and offsets of 1/64 and 0.
    let fractions = words(&[0, 1, 3, 1, -1, 2, 11, 4, 2, 1, 1, 64, 0, 1]);
    let over_64 = words(&[64, 0, 192, -32, 176, 128, 1, 0]);
    let millionths = [0, 3_000_000, -500_000, 2_750_000, 2_000_000, 15_625, 0].map(|above| [above, 1_000_000]);
    for block in [[ISO, &[0x40], &fractions].concat(), [ISO, &[0x48], &over_64].concat()] {
        let result = prepared(&pictures::jpeg(64, 48), &with_segment(&grey_jpeg(&gains(16, 12), 95), 0xE2, &block));
        let tags = map_tags(&result);
        let names = ["HDRCapacityMax", "GainMapMin", "GainMapMax", "Gamma", "OffsetSDR"];
        let numbers = names.map(|name| tags[&format!("XMP-hdrgm:{name}")].as_f64().unwrap());
        assert_eq!(numbers, [3.0, -0.5, 2.75, 2.0, 0.015625]);
        assert!(holds(&map_file(&result), &[ISO, &[0x40], &words(millionths.as_flattened())].concat()));
    }
}

#[test]
fn a_map_in_colour_keeps_the_numbers_of_each_channel() {
    let list = "<gm:GainMapMax><rdf:Seq><rdf:li>1.5</rdf:li> <rdf:li>2</rdf:li> <rdf:li>2.5</rdf:li></rdf:Seq></gm:GainMapMax>";
    let map = with_xmp(&pictures::jpeg(1100, 400), r#"gm:Version="1.0" gm:HDRCapacityMax="2.5""#, list);
    let result = prepared(&pictures::jpeg(2200, 800), &map);
    assert_eq!(map_tags(&result)["XMP-hdrgm:GainMapMax"], json!([1.5, 2, 2.5]));
    pictures::assert_upright(&map_file(&result), (1024, 373));
}

#[test]
fn a_directory_in_xmp_finds_the_map_without_an_index() {
    let (depth, map) = (pictures::jpeg(16, 12), map(&gains(16, 12)));
    let item = |name, length| format!(r#"<rdf:li><c:Item i:Semantic="{name}" i:Length="{length}"/></rdf:li>"#);
    let items = [item("Primary", 0), item("Depth", depth.len()), item("GainMap", map.len())].concat();
    let picture =
        with_xmp(&pictures::jpeg(64, 48), "", &format!("<c:Directory><rdf:Seq>{items}</rdf:Seq></c:Directory>"));
    let result = kept(&[picture, depth, map].concat(), Size::Standard, &Edit::default());
    assert_near(&quarter_gains(&map_pixels(&result.bytes)), &GAINS, 4);
}

#[test]
fn an_apple_map_gives_the_same_gains_on_the_standard_curve() {
    let version = "<apple:HDRGainMapVersion>65536</apple:HDRGainMapVersion>";
    let stated = format!("{version}<apple:HDRGainMapHeadroom>4</apple:HDRGainMapHeadroom>");
    // Rec. 709's light for each of the samples.
    let shares = [0.0722, 0.2335, 0.5009, 0.8846];
    for (elements, (headroom, gain), stops) in [
        (stated.as_str(), (1500, 0), 2.0),
        (version, (1500, 0), 3.0),
        (version, (1500, 1000), 2.0),
        (version, (800, 5), 1.7),
        (version, (800, 1000), 1.5),
    ] {
        let picture = with_maker_note(&pictures::jpeg(128, 96), headroom, gain);
        let result = prepared(&picture, &with_xmp(&grey_jpeg(&gains(64, 48), 95), "", elements));
        assert_eq!(map_tags(&result)["XMP-hdrgm:GainMapMax"].as_f64(), Some(stops));
        for (sample, share) in quarter_gains(&map_pixels(&result)).into_iter().zip(shares) {
            let (ours, apples) = ((f64::from(sample) / 255.0 * stops).exp2(), 1.0 + (stops.exp2() - 1.0) * share);
            assert!((ours / apples - 1.0).abs() < 0.015, "{ours} for {apples}");
        }
    }
}
