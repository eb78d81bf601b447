//! What the page cannot do, tried against a server and a file of the test's own.

use matinee_tests::{
    pictures,
    relay::{Mood, Relay},
    until,
};
use serde_json::json;

use crate::{journey::set_up, window::Window};

#[tokio::test]
async fn the_page_reaches_no_server_and_no_file() {
    let ((desktop, relay, media), bystander) = (set_up().await, Relay::start(Mood::Down).await);
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let file = desktop.file("never-handed-over.png", &pictures::png(20, 20));
    let _copied = desktop.copy("text/uri-list", format!("file://{}", file.display()).as_bytes()).await;
    let (socket, web, path) = (&bystander.url, bystander.url.replace("ws:", "http:"), file.display());

    let script = format!(
        "const {{ invoke, convertFileSrc }} = window.__TAURI_INTERNALS__;
         const load = (element, src) => new Promise((onload, onerror) =>
           document.body.append(Object.assign(document.createElement(element), {{ onload, onerror, src }})));
         const tries = {{
           fetch: () => fetch('{web}', {{ mode: 'no-cors' }}),
           socket: () => new Promise((onopen, onerror) => Object.assign(new WebSocket('{socket}'), {{ onopen, onerror }})),
           image: () => load('img', '{web}'),
           video: () => new Promise((onloadedmetadata, onerror) =>
             Object.assign(document.createElement('video'), {{ onloadedmetadata, onerror, preload: 'auto', src: '{web}' }})),
           script: () => load('script', '{web}'),
           file: () => load('img', 'file://{path}'),
           asset: () => load('img', convertFileSrc('{path}', 'asset')),
           picture: () => load('img', convertFileSrc('{path}', 'picture')),
           dialog: () => invoke('plugin:dialog|open', {{ options: {{}} }}),
           link: () => invoke('open_link', {{ link: 'file://{path}' }}),
           token: async () => {{
             await invoke('paste_picture');
             await invoke('attach', {{ draft: (await invoke('create_draft', {{ kind: 'post' }})).id, token: 0 }});
           }},
           ownCommand: () => invoke('settings'),
         }};
         Promise.all(Object.entries(tries).map(([name, attempt]) => attempt().then(() => [name], () => [])))
           .then((names) => (window.succeeded = names.flat()));
         document.body.append(Object.assign(document.createElement('iframe'), {{ src: '{web}' }}));"
    );
    window.script(&script).await;
    until("every try ends", async || window.script("return window.succeeded ?? null").await.is_array()).await;
    assert_eq!(window.script("return window.succeeded").await, json!(["ownCommand"]));

    window.script(&format!("window.open('{web}'); location.href = '{web}'")).await;
    window.click("Drafts").await;
    window.sees("No drafts").await;
    assert_eq!(bystander.connections(), 0);
}

#[tokio::test]
async fn text_stays_text() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let text = "<marquee>**not bold**</marquee>  &amp;\nsecond #line";

    window.click("New post").await;
    window.fill("Text", &text.replace('\n', &fantoccini::key::Key::Enter)).await;
    window.click("Post").await;

    window.sees("Sent to 1 relay").await;
    assert_eq!(window.find("//article//p").await.prop("textContent").await.unwrap().unwrap(), text);
    assert_eq!(window.script("return document.querySelector('marquee')").await, json!(null));
    assert_eq!(relay.only(1).content, text);
}

#[tokio::test]
async fn a_bad_call_is_refused_with_the_reason() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;

    let script = "const calls = [['nothing'], ['preview'], ['preview', { draft: 7 }], ['preview', { draft: 'none' }]];
         Promise.allSettled(calls.map((call) => window.__TAURI_INTERNALS__.invoke(...call)))
           .then((results) => (window.reasons = results.map((result) => result.reason)));";
    window.script(script).await;
    until("every call ends", async || window.script("return window.reasons ?? null").await.is_array()).await;

    let reasons = window.script("return window.reasons").await;
    for (index, words) in ["nothing not found", "missing required key draft", "invalid type"].iter().enumerate() {
        assert!(reasons[index].as_str().is_some_and(|reason| reason.contains(words)), "{reasons}");
    }
    assert_eq!(reasons[3]["code"], "not_found", "{reasons}");
}
