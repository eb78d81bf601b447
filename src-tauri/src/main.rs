//! The window: a thin host over `matinee-core`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod clipboard;
mod commands;
mod dropping;
mod events;
mod handover;
mod importing;
mod picture_protocol;
mod watching;
mod window;

use std::{env, error::Error, process::ExitCode};

use matinee_core::{App, Config};
use tracing_subscriber::{filter::Targets, prelude::*};

fn main() -> ExitCode {
    let ours = Targets::new().with_target("matinee", tracing::Level::WARN);
    tracing_subscriber::registry()
        .with(tracing_subscriber::fmt::layer().with_writer(std::io::stderr))
        .with(ours)
        .init();
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("Matinee could not start: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let interface = commands::interface();
    if let [flag, path] = env::args_os().skip(1).collect::<Vec<_>>().as_slice()
        && cfg!(debug_assertions)
        && flag == "--write-bindings"
    {
        return Ok(interface.export(specta_typescript::Typescript::default(), path)?);
    }
    let mut config = Config::from_environment(None)?;
    config.asks_before_new_list = true;
    let webview_data = config.private_folder("webview")?;
    tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .manage(App::new(config))
        .manage(commands::Joining::default())
        .manage(commands::Avatar::default())
        .manage(handover::Handover::default())
        .manage(importing::Importing::default())
        .manage(watching::Watching::default())
        .manage(clipboard::Clipboard::default())
        .register_asynchronous_uri_scheme_protocol(picture_protocol::SCHEME, picture_protocol::serve)
        .invoke_handler(interface.invoke_handler())
        .setup(move |app| {
            interface.mount_events(app);
            events::announce_changes(app.handle().clone());
            events::announce_signer_waits(app.handle().clone());
            Ok(window::open(app.handle(), webview_data)?)
        })
        .run(tauri::generate_context!())?;
    Ok(())
}
