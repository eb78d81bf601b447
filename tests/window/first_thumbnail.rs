//! For `make bench`: how long after the mouse lets go of a photo the window shows it.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod window;

use std::{env, fs};

use matinee_tests::eventually;

use crate::{desktop::Desktop, window::Window};

const ROUNDS: usize = 3;
/// Notes the start of the frame that shows each picture of the composer's list.
const WATCH: &str = "document.addEventListener('load', ({ target }) => {
    if (!target.closest('ol')) return;
    const which = target.src.includes('glimpse') ? 'glimpse' : 'prepared';
    requestAnimationFrame(() => (window.shown[which] ??= Date.now()));
}, true)";

#[tokio::main]
async fn main() {
    let photos = fs::read_dir(env::var_os("MATINEE_PHOTOS").expect("run `make bench`")).unwrap();
    let photos: Vec<_> = photos.map(|entry| entry.unwrap().path()).collect();
    let desktop = Desktop::start().await;
    let window = Window::open(&desktop).await;
    window.click("Practise on this computer").await;
    window.click("Leave them off").await;
    window.sees("Drop a picture").await;
    window.script(WATCH).await;
    let (mut first, mut prepared) = (Vec::new(), Vec::new());
    for photo in photos.iter().cycle().take(ROUNDS * photos.len()) {
        window.script("window.shown = {}").await;
        let _source = window.hover_files(std::slice::from_ref(photo)).await;
        // It then sleeps, so that asking the page takes no time from it.
        let dropped = desktop
            .output("xdotool", &["exec", "--args", "2", "--sync", "date", "+%s%3N", "mouseup", "1", "sleep", "1"]);
        let dropped: u64 = dropped.unwrap().parse().unwrap();
        let shown = eventually("the picture", async || {
            Some(window.script("return window.shown").await).filter(|shown| shown["prepared"].is_u64())
        })
        .await;
        let after = |which: &str| shown[which].as_u64().map_or(u64::MAX, |time| time - dropped);
        first.push(after("glimpse").min(after("prepared")));
        prepared.push(after("prepared"));
        window.click("Close").await;
    }
    first.sort();
    prepared.sort();
    let (drops, slowest) = (first.len(), first[first.len() - 1]);
    let in_time = first.iter().filter(|milliseconds| **milliseconds <= 100).count();
    println!(
        "\nFrom the drop to a thumbnail: median {} ms, slowest {slowest} ms; {in_time} of {drops} within 100 ms",
        first[drops / 2]
    );
    println!("From the drop to the prepared picture: median {} ms", prepared[drops / 2]);
}
