//! For `make bench`: the page's elements and the app's memory, while 2,000 picture posts are scrolled through.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod usage;
mod window;

use matinee_tests::{
    archive::Archive,
    author::Author,
    eventually,
    media_server::{MediaServer, Quirk},
    pictures,
};

use crate::{desktop::Desktop, window::Window};

const POSTS: u64 = 2000;
const STRETCH: u64 = 250;
/// Once every picture in sight is shown: the furthest post in sight and the number of elements. It then scrolls on.
const STEP: &str = "const inSight = [...document.querySelectorAll('article')].filter((card) => {
        const { top, bottom } = card.getBoundingClientRect();
        return bottom > 0 && top < innerHeight - 120;
    });
    if (inSight.length === 0 || !inSight.every((card) => card.querySelector('.picture.loaded'))) return null;
    const found = [Number(inSight.at(-1).querySelector('p').textContent), document.querySelectorAll('*').length];
    document.querySelector('[data-scroller]').scrollTop += innerHeight;
    return found";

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

    println!("\nPosts scrolled  Most elements  Memory: median  highest");
    let mut stretches = Vec::new();
    for mark in (STRETCH..=POSTS).step_by(STRETCH as usize) {
        // At every step: one reading swings by 20 MB with the pictures that happen to be decoded.
        let (mut reached, mut elements, mut memory) = (0, 0, Vec::new());
        while reached < mark {
            let step = eventually("the pictures in sight", async || {
                Some(window.script(STEP).await).filter(|step| step.is_array())
            })
            .await;
            (reached, elements) = (step[0].as_u64().unwrap(), elements.max(step[1].as_u64().unwrap()));
            memory.push(usage::memory(&desktop));
        }
        memory.sort_by(f64::total_cmp);
        let (median, highest) = (memory[memory.len() / 2], memory[memory.len() - 1]);
        println!("{mark:14}  {elements:13}  {median:11.0} MB  {highest:4.0} MB");
        stretches.push((elements as f64, median));
    }
    let (first, last) = (stretches[0], stretches[stretches.len() - 1]);
    println!(
        "Last to first: elements {:.2}×, memory {:.2}×; {} pictures fetched",
        last.0 / first.0,
        last.1 / first.1,
        site.downloads()
    );
}
