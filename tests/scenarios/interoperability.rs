//! Our output, judged by programs that we did not write.

use image::ImageFormat;
use matinee_core::Profile;
use matinee_tests::{
    cli::Cli,
    download, exiftool,
    peers::{PythonRelay, node},
    pictures::{self, QUARTERS},
    relay::{imeta, values},
    sha256,
};
use nostr::Event;
use serde_json::json;

use crate::user;

/// The practice servers, and the media server's address.
async fn practice_servers(folder: &tempfile::TempDir) -> (Profile, String) {
    let profile = Profile::open_practice(&user::config(folder)).await.unwrap();
    let url = profile.settings().unwrap().media_servers.remove(0);
    (profile, url)
}

#[tokio::test]
async fn other_peoples_software_reads_what_we_publish() {
    let (relay, folder) = (PythonRelay::start().await, tempfile::tempdir().unwrap());
    let (_servers, media_server) = practice_servers(&folder).await;
    let cli = Cli::default();
    let account = cli.json(&["init", "--relay", &relay.url, "--media-server", &media_server]).await.line(0);
    let photo = cli.file("photo.jpg", &pictures::from_phone(pictures::quarters(1800, 2400), 6, ImageFormat::Jpeg));
    let text = "Quotes \" \\ \n tabs \t, ☂ and 🎬 #Film";
    for arguments in [
        ["post", photo, "--text", text].as_slice(),
        &["review", "film", "--imdb", "tt0017136", "--stars", "2"],
        &["review", "film", "--imdb", "tt0017136", "--stars", "4.5"],
        &["review", "relay", &relay.url, "--stars", "3"],
    ] {
        assert_eq!(cli.json(arguments).await.line(0)["accepted"], json!([relay.url]));
    }

    let read = node("read-relay.js", json!({ "relay": relay.url, "author": account["pubkey"] })).await;

    let read = read.as_array().unwrap();
    assert!(read.iter().all(|entry| entry["verified"] == true), "{read:?}");
    let of_kind = |kind: u16| read.iter().filter(move |entry| entry["event"]["kind"] == kind);
    assert_eq!([1, 34259, 31987, 1985].map(|kind| of_kind(kind).count()), [1, 1, 1, 2]);
    let event = |kind| serde_json::from_value::<Event>(of_kind(kind).next().unwrap()["event"].clone()).unwrap();
    assert_eq!(values(&event(34259), "rating"), ["0.900"]);
    let note = event(1);
    assert!(note.content.starts_with(text));

    let colours = |whose| serde_json::from_value::<Vec<u8>>(of_kind(1).next().unwrap()[whose].clone()).unwrap();
    let (colours, reference) = (colours("ours"), colours("theirs"));
    pictures::assert_near(&colours, &reference, 20);
    // A blurhash is smooth, so each quarter keeps something of its neighbours.
    for (place, colour) in colours.chunks(3).enumerate() {
        let distance =
            |quarter: usize| QUARTERS[quarter].iter().zip(colour).map(|(a, b)| u32::from(a.abs_diff(*b))).sum::<u32>();
        assert_eq!((0..4).min_by_key(|quarter| distance(*quarter)), Some(place), "{colours:?}");
    }

    let served = download(imeta(&note, "url")[0]).await;
    assert_eq!(imeta(&note, "x"), [sha256(&served)]);
    exiftool::assert_clean(&served);
    pictures::assert_upright(&served, (1536, 2048));
}

#[tokio::test]
async fn blossom_client_sdk_can_use_the_practice_server() {
    let folder = tempfile::tempdir().unwrap();
    let (_servers, server) = practice_servers(&folder).await;
    let (path, picture) = (folder.path().join("picture.png"), pictures::png(30, 20));
    std::fs::write(&path, &picture).unwrap();

    let mut report = node("use-blossom.js", json!({ "server": server, "path": path })).await;

    let hash = sha256(&picture);
    assert!(report["descriptor"].as_object_mut().unwrap().remove("uploaded").unwrap().is_u64());
    let descriptor =
        json!({ "url": format!("{server}/{hash}.png"), "sha256": hash, "size": picture.len(), "type": "image/png" });
    let expected = json!({
        "unsigned": false, "descriptor": descriptor, "type": "image/png", "same": true,
        "deletedByStranger": false, "heldBefore": true, "deletedByOwner": true, "heldAfter": false,
    });
    assert_eq!(report, expected);
}
