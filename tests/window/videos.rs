use std::{fs, os::unix::fs::PermissionsExt};

use image::ImageFormat;
use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::Author,
    download, eventually,
    ffmpeg::{self, CODECS, Codec},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{imeta, values},
};

use crate::{desktop::Desktop, journey::set_up, window::Window};

const PLAYER: &str = "[...document.querySelectorAll('video')].at(-1)";

/// Gives where it has played from since its last seek, in seconds.
async fn sees_it_play_past(window: &Window<'_>, seconds: f64) -> f64 {
    let script = format!(
        "const {{ played, currentTime, videoWidth }} = {PLAYER} ?? {{}};
         return videoWidth > 0 && currentTime > {seconds} && played.length > 0 ? played.start(played.length - 1) : null"
    );
    eventually("the clip's time advances", async || window.script(&script).await.as_f64()).await
}

async fn sees_it_play_and_seek(window: &Window<'_>) {
    sees_it_play_past(window, 0.3).await;
    window.script(&format!("{PLAYER}.currentTime = 100")).await;
    assert!(sees_it_play_past(window, 100.3).await > 99.0);
}

/// Of two minutes, so that no wait reaches the place that a seek goes to.
fn long_clip(codec: Codec) -> Vec<u8> {
    let options = format!("-stream_loop 59 -i 0 -c copy -metadata location={}", ffmpeg::LOCATION);
    ffmpeg::make(&[&ffmpeg::clip(codec, 320, 180, 2)], &options, "mp4")
}

#[tokio::test]
async fn a_clip_dropped_with_a_photo_is_cleaned_posted_and_played() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let photo = pictures::from_phone(pictures::quarters(600, 400), 1, ImageFormat::Jpeg);

    window.drop_files(&[desktop.file("IMG_1.MOV", &long_clip(Codec::H264)), desktop.file("IMG_2.jpg", &photo)]).await;
    window.fill("Description of IMG_1.MOV", "Moving bars").await;
    window.fill("Description of IMG_2.jpg", "Four colours").await;
    assert_eq!(window.text().await.matches("Location").count(), 2);
    window.screenshot("video-composer").await;
    window.click_on("//button[starts-with(@aria-label, 'Play IMG_1.MOV, ')]").await;
    sees_it_play_and_seek(&window).await;
    window.screenshot("video-composer-playing").await;
    window.click("Close the video").await;
    window.click("Post").await;

    window.sees("Sent to 1 relay").await;
    window.picture("Four colours").await;
    window.screenshot("video-feed").await;
    window.click("Play").await;
    sees_it_play_and_seek(&window).await;
    window.screenshot("video-feed-playing").await;
    let note = relay.only(1);
    assert_eq!([imeta(&note, "m"), imeta(&note, "dim")], [["video/mp4", "image/jpeg"], ["320x180", "600x400"]]);
    ffmpeg::assert_clean(&media.blob(imeta(&note, "x")[0]));

    let address = window.script(&format!("return {PLAYER}.src")).await.as_str().unwrap().to_owned();
    assert_eq!(download(&address).await, media.blob(imeta(&note, "x")[0]));
    let (origin, _) = address.rsplit_once('/').unwrap();
    assert!(download(&format!("{origin}/{}", imeta(&note, "x")[0])).await.is_empty());
}

#[tokio::test]
async fn a_pasted_clip_is_trimmed_muted_and_posted_as_a_short() {
    let (mut desktop, relay, media) = set_up().await;
    desktop.is_dark = true;
    let (window, clip) =
        (Window::joined(&desktop, &relay.url, &media.url).await, ffmpeg::clip(Codec::Hevc, 180, 320, 4));
    let _clipboard = desktop.copy("video/mp4", &clip).await;

    window.press(&["ctrl+v"]);
    window.sees("HEVC").await;
    window.click("Trim Pasted video").await;
    window.fill("Start", &fantoccini::key::Key::Right).await;
    window.fill("End", &fantoccini::key::Key::Left).await;
    window.sees("0:02.0 is kept").await;
    window.screenshot("video-trim").await;
    window.click("Trim").await;
    window.stops_seeing("is kept").await;
    window.click("Remove sound").await;
    window.sees("sound removed").await;
    window.click_on("//summary[contains(., 'More ways to post videos')]").await;
    window.click("Video post").await;
    window.fill("Title", "Upright bars").await;
    window.screenshot("video-composer-dark").await;
    window.click("Post").await;

    window.sees("Sent to 1 relay").await;
    let post = relay.only(22);
    assert_eq!([values(&post, "title"), imeta(&post, "duration")], [["Upright bars"], ["2"]]);
    let posted = media.blob(imeta(&post, "x")[0]);
    assert_eq!(ffmpeg::frame_hashes(&posted), ffmpeg::frame_hashes(&clip)[10..30]);
    assert!(ffmpeg::sound_hashes(&posted).is_empty());
    window.click("My uploads").await;
    window.click("Pasted video").await;
    window.click("Play").await;
    sees_it_play_past(&window, 0.3).await;
}

async fn with_posts(desktop: &Desktop, clips: &[Vec<u8>]) -> (Archive, MediaServer) {
    let (author, site) = (Author::default(), MediaServer::start(Quirk::None).await);
    let post = |(number, clip): (usize, &Vec<u8>)| {
        author.note(&format!("Clip {number}\n{}", site.host(&format!("{number}.mp4"), clip)))
    };
    let relay = Archive::of(clips.iter().enumerate().map(post)).await;
    desktop.run_cli(&["init", "--relay", &relay.url, "--media-server", &site.url], b"").await;
    desktop.run_cli(&["follow", &author.hex], b"").await;
    (relay, site)
}

#[tokio::test]
async fn each_codec_plays_and_seeks_in_the_feed_past_any_proxy() {
    let desktop = Desktop::start().await;
    let _servers = with_posts(&desktop, &CODECS.map(long_clip)).await;
    let nowhere = format!("http://127.0.0.1:{}", matinee_tests::free_port());
    let window = Window::launch(&desktop, &[("MATINEE_PASSPHRASE", PASSPHRASE), ("http_proxy", &nowhere)]).await;

    // From the top, so that each new player is the last.
    for number in (0..CODECS.len()).rev() {
        let card = format!("//article[contains(., 'Clip {number}')]");
        window.click_on(&format!("{card}//button[normalize-space()='Play']")).await;
        window.find(&format!("{card}//video")).await;
        sees_it_play_and_seek(&window).await;
        window.script(&format!("{PLAYER}.pause()")).await;
    }
}

#[tokio::test]
async fn without_a_decoder_the_card_names_the_package_and_offers_the_systems_player() {
    let (desktop, clip) = (Desktop::start().await, ffmpeg::clip(Codec::Hevc, 320, 180, 1));
    let _servers = with_posts(&desktop, std::slice::from_ref(&clip)).await;
    let player = desktop
        .file("bin/xdg-open", b"#!/bin/sh\ncp \"$1\" \"$HOME/part\" && mv \"$HOME/part\" \"$HOME/played.${1##*.}\"");
    fs::set_permissions(&player, fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!("{}:{}", player.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let no_hevc = ("GST_PLUGIN_FEATURE_RANK", "avdec_h265:0,libde265dec:0");
    let window = Window::launch(&desktop, &[("MATINEE_PASSPHRASE", PASSPHRASE), ("PATH", &path), no_hevc]).await;

    window.click("Play").await;
    window.sees("This computer cannot play HEVC video. Install ").await;
    window.sees("libav").await;
    window.screenshot("video-no-decoder").await;
    window.click("Open in your player").await;

    let played = desktop.profile().with_file_name("played.mp4");
    assert_eq!(eventually("the player has the file", async || fs::read(&played).ok()).await, clip);
}
