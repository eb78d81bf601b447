//! For `make bench`: the page's elements and the app's memory, while 2,000 picture posts are scrolled through.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod window;

use std::fs;

use matinee_tests::{
    archive::Archive,
    author::Author,
    eventually, holds,
    media_server::{MediaServer, Quirk},
    pictures,
};

use crate::{desktop::Desktop, window::Window};

const POSTS: u64 = 2000;
const BETWEEN_SAMPLES: u64 = 250;
/// Once every picture in sight is shown: the furthest post in sight and the number of elements. It then scrolls on.
const STEP: &str = "const inSight = [...document.querySelectorAll('article')].filter((card) => {
        const { top, bottom } = card.getBoundingClientRect();
        return bottom > 0 && top < innerHeight - 120;
    });
    if (inSight.length === 0 || !inSight.every((card) => card.querySelector('.picture.loaded'))) return null;
    const found = [Number(inSight.at(-1).querySelector('p').textContent), document.querySelectorAll('*').length];
    document.querySelector('[data-scroller]').scrollTop += innerHeight;
    return found";

/// The proportional set size of the app's and its webview's processes, in megabytes.
fn memory(home: &str) -> f64 {
    let kilobytes = |entry: fs::DirEntry| -> Option<f64> {
        let name = fs::read_to_string(entry.path().join("comm")).ok()?;
        let is_app =
            name.starts_with("matinee") || name.starts_with("WebKitWebProc") || name.starts_with("WebKitNetwork");
        (is_app && holds(&fs::read(entry.path().join("environ")).ok()?, home.as_bytes())).then_some(())?;
        let usage = fs::read_to_string(entry.path().join("smaps_rollup")).ok()?;
        usage.lines().find_map(|line| line.strip_prefix("Pss:"))?.trim_end_matches("kB").trim().parse().ok()
    };
    let total: f64 = fs::read_dir("/proc").unwrap().flatten().filter_map(kilobytes).sum();
    assert!(total > 0.0, "the app's processes were not found");
    total / 1000.0
}

#[tokio::main]
async fn main() {
    let (desktop, site, author) = (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default());
    let picture = pictures::jpeg(1800, 600);
    let post = |number: u64| {
        let url = site.host(&format!("{number}.jpg"), &picture);
        author.event(
            1,
            &format!("{number} {url}"),
            &[&["imeta", &format!("url {url}"), "dim 1800x600", "blurhash LEHV6nWB2yk8pyo0adR*.7kCMdnj"]],
        )
    };
    let relay = Archive::of((1..=POSTS).rev().map(post)).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&author.hex]).await;
    let home = desktop.file("marker", b"").parent().unwrap().to_str().unwrap().to_owned();

    println!("\nPosts scrolled  Most elements  Memory");
    let mut samples = Vec::new();
    for mark in (BETWEEN_SAMPLES..=POSTS).step_by(BETWEEN_SAMPLES as usize) {
        let (mut reached, mut elements) = (0, 0);
        while reached < mark {
            let step = eventually("the pictures in sight", async || {
                Some(window.script(STEP).await).filter(|step| step.is_array())
            })
            .await;
            (reached, elements) = (step[0].as_u64().unwrap(), elements.max(step[1].as_u64().unwrap()));
        }
        samples.push((elements as f64, memory(&home)));
        println!("{mark:14}  {elements:13}  {:.0} MB", samples[samples.len() - 1].1);
    }
    let (first, last) = (samples[0], samples[samples.len() - 1]);
    println!(
        "Last to first: elements {:.2}×, memory {:.2}×; {} pictures fetched",
        last.0 / first.0,
        last.1 / first.1,
        site.downloads()
    );
}
