//! The window: a thin host over `matinee-core`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod clipboard;
mod commands;
mod decoders;
mod dropping;
mod events;
mod handover;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;
mod importing;
mod instance;
mod launcher;
mod log;
mod menu;
mod opening;
mod picture_protocol;
mod quitting;
mod video_server;
mod watching;
mod webkit;
mod window;

use std::{env, error::Error, ffi::OsString, process::ExitCode};

use matinee_core::{App, Config};
use tauri::Manager;

use crate::instance::Instance;

const USAGE: &str =
    "Usage: matinee [PICTURE | VIDEO | FOLDER | EXPORT | nostr:LINK]...\nFor scripts there is matinee-cli.";

fn main() -> ExitCode {
    webkit::avoid_blank_window();
    webkit::keep_script_memory_small();
    webkit::avoid_proxies();
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::keep_in_one_piece();
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    match (arguments.first().and_then(|first| first.to_str()), arguments.get(1)) {
        (Some("--help" | "-h"), _) => println!("{USAGE}"),
        (Some("--version" | "-V"), _) => println!("matinee {}", env!("CARGO_PKG_VERSION")),
        #[cfg(debug_assertions)]
        (Some("--write-bindings"), Some(path)) => return finish(commands::write_bindings(path).map_err(Into::into)),
        _ => return finish(run(&arguments)),
    }
    ExitCode::SUCCESS
}

fn finish(result: Result<(), Box<dyn Error>>) -> ExitCode {
    result.map_or_else(
        |error| {
            eprintln!("Matinee could not start: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(arguments: &[OsString]) -> Result<(), Box<dyn Error>> {
    let mut config = Config::from_environment(None)?;
    config.asks_before_new_list = true;
    // Launchers and WebDriver pass options of their own.
    let named = arguments.iter().filter(|argument| !argument.as_encoded_bytes().starts_with(b"--"));
    let uris: Vec<String> = named.filter_map(|argument| opening::as_uri(argument)).collect();
    let Some(instance) = Instance::claim(&config, &uris)? else { return Ok(()) };
    log::start(&config)?;
    let webview_data = config.private_folder("webview")?;
    let videos = video_server::VideoServer::start()?;
    let context = window::context(&videos.origin);
    let host = tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .plugin(window::remembering(&config.private_folder("window")?))
        .manage(App::new(config))
        .manage(commands::Joining::default())
        .manage(commands::Avatar::default())
        .manage(commands::VideoDownloads::default())
        .manage(videos)
        .manage(handover::Handover::default())
        .manage(importing::Importing::default())
        .manage(watching::Watching::default())
        .manage(clipboard::Clipboard::default())
        .manage(opening::Opening::of(uris))
        .manage(quitting::Quitting::default())
        .menu(menu::build)
        .on_menu_event(menu::choose)
        .register_asynchronous_uri_scheme_protocol(picture_protocol::SCHEME, picture_protocol::serve)
        .invoke_handler(commands::dispatch)
        .setup(move |app| {
            let host = app.handle().clone();
            commands::events().mount_events(app);
            events::announce_changes(host.clone());
            events::announce_signer_waits(host.clone());
            app.manage(commands::Starting::begin(host.clone()));
            window::open(&host, webview_data)?;
            let watcher = instance.listen(move |uris| opening::receive(&host, uris));
            let watcher = watcher.inspect_err(|error| tracing::error!("later starts will not be heard: {error}"));
            app.manage(std::sync::Mutex::new((instance, watcher)));
            Ok(())
        })
        .build(context)?;
    host.run(|_host, _event| {
        // There the system keeps to one process, and tells it what to open.
        #[cfg(target_os = "macos")]
        if let tauri::RunEvent::Opened { urls } = _event {
            opening::receive(_host, urls.into_iter().map(String::from).collect());
        }
    });
    Ok(())
}
