//! What `make bench` compares Matinee with: a Tauri window of the same size, whose page is one colour.

#[expect(dead_code, reason = "an empty window is left as Tauri makes it, as long as it shows")]
#[path = "../src/webkit.rs"]
mod webkit;

use tauri::{WebviewUrl, WebviewWindowBuilder, http::Response};

const PAGE: &[u8] = b"<!doctype html><body style='background: #ff00ff'>";

fn main() -> tauri::Result<()> {
    webkit::avoid_blank_window();
    tauri::Builder::default()
        .register_uri_scheme_protocol("empty", |_, _| {
            Response::builder().header("Content-Type", "text/html").body(PAGE).expect("a valid response")
        })
        .setup(|app| {
            let page = WebviewUrl::CustomProtocol("empty://localhost".parse()?);
            WebviewWindowBuilder::new(app, "empty", page).title("Empty").inner_size(1180.0, 800.0).build()?;
            Ok(())
        })
        .run(tauri::generate_context!())
}
