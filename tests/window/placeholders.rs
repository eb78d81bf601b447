use matinee_tests::{
    archive::Archive,
    author::Author,
    media_server::{MediaServer, Quirk},
    until,
};

use crate::{desktop::Desktop, window::Window};

const POSTS: usize = 150;
const STRETCHING_ERROR: u8 = 8;
/// The number of each post in the page, and the red in the middle of each quarter of its placeholder.
const READ_AND_SCROLL: &str = "window.canvases ??= new Set();
    const posts = [...document.querySelectorAll('article')].map((card) => {
        const canvas = card.querySelector('canvas');
        if (canvas) canvases.add(canvas);
        const red = ([x, y]) => canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data[0];
        const reds = canvas ? [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]].map(red) : [];
        return [Number(card.querySelector('p').textContent), reds];
    });
    document.querySelector('[data-scroller]').scrollTop += innerHeight;
    return posts";

#[tokio::test]
async fn each_picture_has_its_own_blur_on_canvases_that_are_used_again() {
    // The colours are those that the two formats' own libraries decode.
    let blurs = [
        ("blurhash LEHV6nWB2yk8pyo0adR*.7kCMdnj", vec![152, 151, 148, 153]),
        ("thumbhash WwkGfJ5wenbAaIiHeGpwy/iIjA==", vec![177, 78, 82, 164]),
        ("thumbhash AA==", vec![]),
    ];
    let (desktop, site, author) = (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default());
    let post = |number: usize| {
        let url = format!("{}/{number}.jpg", site.url);
        let imeta = ["imeta", &format!("url {url}"), "dim 900x200", blurs[number % blurs.len()].0];
        author.event(1, &format!("{number} {url}"), &[&imeta])
    };
    let relay = Archive::of((1..=POSTS).rev().map(post)).await;
    let window = Window::joined(&desktop, &relay.url, &site.url).await;
    window.find("//article//canvas").await;
    window.screenshot("placeholders").await;

    until("the oldest is reached", async || {
        let posts: Vec<(usize, Vec<u8>)> = serde_json::from_value(window.script(READ_AND_SCROLL).await).unwrap();
        for (number, reds) in &posts {
            let right = &blurs[number % blurs.len()].1;
            let is_near = reds.iter().zip(right).all(|(red, right)| red.abs_diff(*right) <= STRETCHING_ERROR);
            assert!(is_near && reds.len() == right.len(), "post {number} has {reds:?} for {right:?}");
        }
        posts.iter().any(|(number, _)| *number == POSTS)
    })
    .await;
    let canvases = window.script("return canvases.size").await.as_u64().unwrap();
    assert!(canvases < 30, "{canvases} canvases were made for 100 blurs");
}
