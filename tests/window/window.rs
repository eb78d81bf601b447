//! The built app, driven as a person would: by what things say, and with a real mouse and keyboard where it matters.

use std::{fs, path::PathBuf, thread, time::Duration};

use fantoccini::{Client, ClientBuilder, Locator, elements::Element};
use hyper_util::client::legacy::connect::HttpConnector;
use matinee_tests::{PASSPHRASE, build_folder, eventually, free_port, program, until, until_listening};
use serde_json::{Value, json};

use crate::desktop::{Desktop, Family};

/// WebDriver aims, presses and lets go, and the page may move in between. Such a click is noted, and reaches nothing.
/// A target that stays in place may still lose the release, to a menu that the press has opened.
const CATCH_MISS: &str = "const [target] = arguments;
    const aim = (window.testAim = { watching: new AbortController() });
    for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
        addEventListener(type, (event) => {
            const place = JSON.stringify(target.getBoundingClientRect());
            const isOff = !event.composedPath().includes(target);
            if (type === 'pointerdown') [aim.hasMissed, aim.place] = [isOff, place];
            if (type === 'pointerup') aim.hasMissed ||= isOff && place !== aim.place;
            if (!aim.hasMissed) return;
            event.preventDefault();
            event.stopImmediatePropagation();
        }, { capture: true, signal: aim.watching.signal });
    }";
const HAS_MISSED: &str = "window.testAim?.watching.abort(); return window.testAim?.hasMissed === true";

pub struct Window<'a> {
    client: Client,
    desktop: &'a Desktop,
    id: String,
    _driver: Family,
}

impl<'a> Window<'a> {
    /// On a profile that has joined, with these servers.
    pub async fn joined(desktop: &'a Desktop, relay: &str, media_server: &str) -> Self {
        Self::following(desktop, relay, media_server, &[]).await
    }

    /// As [`Self::joined`], having followed these people.
    pub async fn following(desktop: &'a Desktop, relay: &str, media_server: &str, people: &[&str]) -> Self {
        Self::after(desktop, relay, media_server, people.iter().map(|key| vec!["follow", key]).collect()).await
    }

    /// As [`Self::joined`], having run these commands.
    pub async fn after(desktop: &'a Desktop, relay: &str, media_server: &str, commands: Vec<Vec<&str>>) -> Self {
        for arguments in [vec!["init", "--relay", relay, "--media-server", media_server]].into_iter().chain(commands) {
            desktop.run_cli(&arguments, b"").await;
        }
        let window = Self::reopen(desktop).await;
        window.sees("Home").await;
        window
    }

    pub async fn reopen(desktop: &'a Desktop) -> Self {
        Self::launch(desktop, &[("MATINEE_PASSPHRASE", PASSPHRASE)]).await
    }

    pub async fn open(desktop: &'a Desktop) -> Self {
        Self::launch(desktop, &[]).await
    }

    pub async fn launch(desktop: &'a Desktop, environment: &[(&str, &str)]) -> Self {
        let port = free_port();
        let mut driver = desktop.command("WebKitWebDriver");
        driver.arg(format!("--port={port}")).env("TAURI_WEBVIEW_AUTOMATION", "true");
        let driver = Family::start(&mut driver);
        until_listening(port).await;
        // For the app alone: a proxy would keep the driver from reaching it.
        let variables = environment.iter().map(|(name, value)| format!("{name}={value}"));
        let arguments: Vec<String> = variables.chain([program("matinee").display().to_string()]).collect();
        let options = json!({ "webkitgtk:browserOptions": { "binary": "/usr/bin/env", "args": arguments } });
        let mut builder = ClientBuilder::new(HttpConnector::new());
        builder.capabilities(options.as_object().unwrap().clone());
        let client = builder.connect(&format!("http://127.0.0.1:{port}")).await.unwrap();
        Self { client, desktop, id: desktop.activate("Matinee").await, _driver: driver }
    }

    pub async fn script(&self, body: &str) -> Value {
        self.client.execute(body, Vec::new()).await.unwrap()
    }

    pub async fn text(&self) -> String {
        self.script("return document.body?.innerText ?? ''").await.as_str().unwrap().to_owned()
    }

    pub async fn sees(&self, words: &str) {
        until(&format!("the window says {words:?}"), async || self.text().await.contains(words)).await;
    }

    pub async fn stops_seeing(&self, words: &str) {
        until(&format!("the window stops saying {words:?}"), async || !self.text().await.contains(words)).await;
    }

    pub async fn focuses(&self, selector: &str) {
        let script = format!("return document.activeElement.matches({selector:?})");
        until(&format!("{selector} has the keyboard"), async || self.script(&script).await == true).await;
    }

    pub async fn find(&self, xpath: &str) -> Element {
        eventually(xpath, async || self.client.find(Locator::XPath(xpath)).await.ok()).await
    }

    /// The last such button, which is a dialog's if one is open.
    pub async fn click(&self, name: &str) {
        let named = format!("@aria-label='{name}' or descendant::text()[normalize-space()='{name}']");
        let usable = "not(@disabled) and not(@role='radio') and not(ancestor::*[@inert])";
        self.click_on(&format!("(//button[({named}) and {usable}])[last()]")).await;
    }

    pub async fn click_on(&self, xpath: &str) {
        until(&format!("a click on {xpath}"), async || self.hits(&self.find(xpath).await).await).await;
    }

    async fn hits(&self, target: &Element) -> bool {
        let is_clicked =
            self.client.execute(CATCH_MISS, vec![json!(target)]).await.is_ok() && target.click().await.is_ok();
        // A click that has ended the page has not missed.
        let has_missed = self.client.execute(HAS_MISSED, Vec::new()).await.is_ok_and(|answer| answer == true);
        is_clicked && !has_missed
    }

    /// One of a row of tabs or segments.
    pub async fn pick(&self, name: &str) {
        self.click_on(&format!("//button[@role='radio'][normalize-space()='{name}'][not(ancestor::*[@inert])]")).await;
    }

    /// From a drop-down list.
    pub async fn choose(&self, label: &str, option: &str) {
        self.click_on(&format!("//select[@aria-label='{label}']/option[normalize-space()='{option}']")).await;
    }

    pub async fn field(&self, label: &str) -> Element {
        self.find(&format!("//*[@aria-label='{label}'] | //label[contains(., '{label}')]//input")).await
    }

    pub async fn fill(&self, label: &str, text: &str) {
        self.field(label).await.send_keys(text).await.unwrap();
    }

    pub async fn value(&self, label: &str) -> String {
        self.field(label).await.prop("value").await.unwrap().unwrap()
    }

    pub async fn resize(&self, width: u32, height: u32) {
        self.desktop.xdotool(&[
            "windowmove",
            &self.id,
            "0",
            "0",
            "windowsize",
            &self.id,
            &width.to_string(),
            &height.to_string(),
        ]);
        until("the page has its size", async || self.script("return innerWidth").await == width).await;
    }

    /// Real key presses, such as `ctrl+v`.
    pub fn press(&self, keys: &[&str]) {
        self.desktop.xdotool(&[&["windowactivate", "--sync", &self.id, "key"], keys].concat());
    }

    /// With the real mouse, between two points given as fractions of an element.
    pub async fn drag_over(&self, xpath: &str, from: (f64, f64), to: (f64, f64)) {
        // A long list ignores the pointer until its scrolling has ended, and WebDriver then refuses to measure.
        let (left, top, width, height) = eventually(&format!("the pointer can reach {xpath}"), async || {
            self.find(xpath).await.rectangle().await.ok()
        })
        .await;
        let menu_bar =
            f64::from(self.desktop.place(&self.id)[3]) - self.script("return innerHeight").await.as_f64().unwrap();
        let top = top + menu_bar;
        for ((x, y), then) in [(from, "mousedown"), (to, "mouseup")] {
            let [x, y] = [left + x * width, top + y * height].map(|place| place.round().to_string());
            self.desktop.xdotool(&["mousemove", "--window", &self.id, &x, &y, "sleep", "0.2", then, "1"]);
        }
    }

    /// A real drag from another program's window. A link may stand in place of a file.
    pub async fn drop_files(&self, files: &[PathBuf]) {
        let _source = self.hover_files(files).await;
        self.desktop.xdotool(&["mouseup", "1"]);
        self.stops_seeing("Drop to add").await;
    }

    pub async fn hover_files(&self, files: &[PathBuf]) -> Family {
        let source = self.desktop.pick_up(files).await;
        let mut x = 400;
        until("the window dims", async || {
            x = 400 + (x + 7) % 200;
            self.desktop.xdotool(&["mousemove", "--window", &self.id, &x.to_string(), "300"]);
            self.text().await.contains("Drop to add")
        })
        .await;
        // The source must hear that the drop is welcome before the button comes up.
        self.desktop.xdotool(&["mousemove_relative", "5", "5"]);
        tokio::time::sleep(Duration::from_millis(300)).await;
        source
    }

    /// The width and height of the loaded picture with this description.
    pub async fn picture(&self, alt: &str) -> Value {
        let script = format!(
            "const picture = [...document.images].find((image) => image.alt === {alt:?} && image.naturalWidth);
             return picture ? [picture.naturalWidth, picture.naturalHeight] : null"
        );
        eventually(&format!("the picture {alt:?}"), async || Some(self.script(&script).await).filter(Value::is_array))
            .await
    }

    /// Kept beside the built programs, for people to look at.
    pub async fn screenshot(&self, name: &str) -> PathBuf {
        // The last change is still fading in.
        tokio::time::sleep(Duration::from_millis(400)).await;
        self.save_screenshot(name).unwrap()
    }

    /// Not WebDriver's, which lacks the menus, and without a GPU waits for something to be redrawn.
    fn save_screenshot(&self, name: &str) -> Option<PathBuf> {
        let folder = build_folder().join("screenshots");
        let path = fs::create_dir_all(&folder).ok().map(|()| folder.join(format!("{name}.png")))?;
        self.desktop.output("xwininfo", &["-id", &self.id])?;
        self.desktop.look(self.desktop.place(&self.id)).save(&path).ok().map(|()| path)
    }
}

impl Drop for Window<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.save_screenshot(&format!("failed-{}", thread::current().name().unwrap_or_default().replace(':', "-")));
        }
    }
}
