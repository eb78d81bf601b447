//! What Matinee's own page, and a browser that it opens, are started with.

use std::{
    fs,
    os::unix::fs::{PermissionsExt, symlink},
};

use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::Author,
    eventually,
    media_server::{MediaServer, Quirk},
};

use crate::{desktop::Desktop, window::Window};

/// It stays, as a launcher does that had to start the browser.
const LAUNCHER: &str = "#!/bin/sh\nPATH=/usr/bin:/bin; (echo \"$1\"; env) > ~/opening; mv ~/opening ~/opened; sleep 5";

fn script_switches(environment: &str) -> Vec<&str> {
    let mut switches: Vec<&str> = environment.split(['\0', '\n']).filter(|line| line.starts_with("JSC_")).collect();
    switches.sort_unstable();
    switches
}

#[tokio::test]
async fn the_page_gets_matinees_switches_and_a_browser_only_the_users() {
    let (desktop, site, author) = (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default());
    let link = format!("{}/essay?a=1&b=2", site.url);
    let relay = Archive::of([author.note(&format!("See {link}"))]).await;
    drop(Window::following(&desktop, &relay.url, &site.url, &[&author.hex]).await);
    let script = desktop.file("programs/script", LAUNCHER.as_bytes());
    let programs = script.parent().unwrap();
    symlink(desktop.output("which", &["WebKitWebDriver"]).unwrap(), programs.join("WebKitWebDriver")).unwrap();
    let chosen = [("MATINEE_PASSPHRASE", PASSPHRASE), ("PATH", programs.to_str().unwrap()), ("JSC_useFTLJIT", "1")];
    let window = Window::launch(&desktop, &chosen).await;

    window.click_on("//article//*[@role='link']").await;
    window.sees("No browser opened").await;
    fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();
    fs::rename(&script, programs.join("xdg-open")).unwrap();
    window.click_on("//article//*[@role='link']").await;

    let opened = eventually("it is opened", async || fs::read_to_string(programs.with_file_name("opened")).ok()).await;
    assert_eq!(opened.lines().next(), Some(link.as_str()));
    assert_eq!(script_switches(&opened), ["JSC_useFTLJIT=1"]);
    assert!(!opened.contains("WEBKIT_DISABLE_DMABUF_RENDERER"), "{opened}");
    let page = fs::read_to_string(desktop.processes(&["WebKitWebProc"])[0].join("environ")).unwrap();
    assert_eq!(script_switches(&page), ["JSC_useFTLJIT=1", "JSC_useGenerationalGC=0"]);
}
