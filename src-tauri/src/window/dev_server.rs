//! `--dev-server=PORT`: for `make dev`, the page comes from Vite and not from the binary. Not in release builds.
//!
//! Tauri's own `devUrl` depends on a Cargo feature, so each switch to it would compile Tauri and its plugins again.

use std::env;

use tauri::{Context, Url, utils::config::FrontendDist};

/// Only the port can be chosen, so the page is never another computer's.
pub fn address() -> Option<Url> {
    let port: u16 =
        env::args_os().find_map(|argument| argument.to_str()?.strip_prefix("--dev-server=")?.parse().ok())?;
    Url::parse(&format!("http://127.0.0.1:{port}/")).ok()
}

/// Tauri takes commands only from the address that its settings name.
pub fn apply(mut context: Context) -> Context {
    if let Some(address) = address() {
        context.config_mut().build.frontend_dist = Some(FrontendDist::Url(address));
    }
    context
}
