//! Large pictures on slow lines, where the last byte is handed over long before it arrives.

use image::{ImageFormat, RgbImage};
use matinee_tests::{
    cli::Cli,
    media_server::{MediaServer, Quirk},
    pictures,
    proxy::Proxy,
    relay::{Mood, Relay, imeta},
};

/// Of 3 MB, since noise does not compress.
fn large_picture() -> Vec<u8> {
    let mut noise = RgbImage::new(1000, 1000);
    fastrand::Rng::with_seed(1).fill(&mut noise);
    pictures::encode(noise, ImageFormat::Png)
}

/// Gives the note's fallbacks.
async fn post(servers: &[&MediaServer], proxy: Option<&Proxy>) -> usize {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &servers.iter().map(|server| server.url.as_str()).collect::<Vec<_>>()).await;
    if let Some(proxy) = proxy {
        cli.json(&["proxy", &proxy.address]).await.line(0);
    }
    cli.json(&["post", "--size", "original", cli.file("noise.png", &large_picture())]).await.line(0);
    let note = relay.only(1);
    assert!(servers.iter().all(|server| server.blob(imeta(&note, "x")[0]).len() >= 3_000_000));
    imeta(&note, "fallback").len()
}

#[tokio::test]
async fn three_megabytes_get_through_a_proxy_at_130_kilobytes_a_second() {
    let (blossom, proxy) = (MediaServer::start(Quirk::None).await, Proxy::slow(130_000).await);
    post(&[&blossom], Some(&proxy)).await;
    assert_eq!(blossom.attempts(), 1);
}

#[tokio::test]
async fn they_get_through_to_a_nip96_server_too() {
    let (older, proxy) = (MediaServer::start_nip96(Quirk::None).await, Proxy::slow(130_000).await);
    post(&[&older], Some(&proxy)).await;
    assert_eq!(older.asked("POST"), 1);
}

#[tokio::test]
async fn a_mirror_is_given_time_to_fetch_a_large_picture() {
    let (first, mirror) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::SlowToMirror(18)).await);
    assert_eq!((post(&[&first, &mirror], None).await, mirror.attempts()), (1, 0));
}
