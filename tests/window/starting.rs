//! For `make bench`: starting and idling with 100,000 events cached, beside an empty Tauri window.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod usage;

use std::{
    process::Stdio,
    time::{Duration, Instant},
};

use matinee_core::{Config, Profile};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::Run,
    crowd,
    media_server::{MediaServer, Quirk},
    pictures, program,
};
use tokio::time::sleep;

use crate::desktop::{Desktop, Family};

const CACHED: usize = 100_000;
const ROUNDS: usize = 31;
const SETTLING: Duration = Duration::from_secs(20);
const IDLING: Duration = Duration::from_secs(40);
/// The empty window's page has this colour, and so has the picture of the newest post.
const MAGENTA: [u8; 3] = [255, 0, 255];

/// With its key in the keychain, and at last with a relay that holds nothing, so that the feed can only be the cache's.
async fn fill_profile(desktop: &Desktop, site: &MediaServer, empty_relay: &str) {
    let user = Author::default();
    let (mut events, _) = crowd::events(&user, CACHED, &site.url);
    let url = site.host(
        "newest.png",
        &pictures::encode(image::RgbImage::from_pixel(1200, 800, MAGENTA.into()), image::ImageFormat::Png),
    );
    events.push(user.event_at(now(), 1, &url, &[&["imeta", &format!("url {url}"), "dim 1200x800", "blurhash 00TI?p"]]));
    let relay = Archive::of(events).await;
    let mut init = tokio::process::Command::from(desktop.command(program("matinee-cli")));
    init.args(["init", "--key-stdin", "--relay", &relay.url, "--media-server", &site.url]).stdin(Stdio::piped());
    Run::of(&mut init, user.keys.secret_key().to_secret_hex().as_bytes()).await.lines(0);
    let mut config = Config::new(desktop.profile());
    config.loopback_only = true;
    let profile = Profile::open(&config).unwrap();
    crowd::fill(&profile).await;
    let mut settings = profile.settings().unwrap();
    settings.relays = vec![empty_relay.to_owned()];
    profile.save_settings(&settings).unwrap();
}

/// The window opens in the middle of the screen, and this pixel is in the first post's picture.
async fn until_magenta(desktop: &Desktop, is_wanted: bool) {
    let start = Instant::now();
    while (desktop.look([1050, 550, 1, 1])[(0, 0)].0 == MAGENTA) != is_wanted {
        assert!(start.elapsed() < SETTLING, "the screen did not change");
        sleep(Duration::from_millis(2)).await;
    }
}

/// Also gives the milliseconds from its start to its colour on the screen.
async fn start(desktop: &Desktop, name: &str) -> (Family, f64) {
    until_magenta(desktop, false).await;
    sleep(Duration::from_millis(500)).await;
    let (start, running) = (Instant::now(), Family::start(&mut desktop.command(program(name))));
    until_magenta(desktop, true).await;
    (running, start.elapsed().as_secs_f64() * 1000.0)
}

#[tokio::main]
async fn main() {
    let (desktop, relay) = (Desktop::start().await.with_keychain().await, Archive::of([]).await);
    let site = MediaServer::start(Quirk::None).await;
    fill_profile(&desktop, &site, &relay.url).await;

    let (programs, mut times) = (["examples/empty_window", "matinee"], [Vec::new(), Vec::new()]);
    for which in (0..ROUNDS).flat_map(|_| [0, 1]) {
        times[which].push(start(&desktop, programs[which]).await.1);
    }
    let times = times.map(|mut times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1);
    let (mut memory, mut processor) = ([0.0; 2], [0.0; 2]);
    for which in [0, 1] {
        let _running = start(&desktop, programs[which]).await;
        sleep(SETTLING).await;
        let before = usage::processor_seconds(&desktop);
        sleep(IDLING).await;
        processor[which] = (usage::processor_seconds(&desktop) - before) / IDLING.as_secs_f64() * 100.0;
        memory[which] = usage::memory(&desktop);
    }

    let verdict = |is_met| if is_met { "met" } else { "MISSED" };
    let (ratio, more) = (times[1] / times[0], memory[1] - memory[0]);
    println!("\n               Empty window  Matinee");
    println!("Start, painted {:9.0} ms {:5.0} ms  {ratio:.2}×  {}", times[0], times[1], verdict(ratio <= 1.5));
    println!("Idle memory    {:9.0} MB {:5.0} MB  {more:+.0} MB  {}", memory[0], memory[1], verdict(more <= 100.0));
    println!("Idle processor {:9.2} %  {:5.2} %   {}", processor[0], processor[1], verdict(processor[1] < 1.0));
}
