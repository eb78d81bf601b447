//! Every screen, empty and full, under axe-core. The screenshots are for people to look at.

mod everyday;
mod guide;
mod lists;
mod readme;

use std::fs;

use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    catalogue::{Catalogue, TMDB_KEY, classics},
    pictures, repository, until,
};
use serde_json::{Value, json};

use crate::{
    desktop::Desktop,
    exports,
    window::Window,
    works::{every_catalogue, go_to, with_catalogues},
};

const LONG: &str =
    "Donaudampfschifffahrtsgesellschaftskapitänswitwenrentenauszahlungsstelle 🎬🎞️ of the very long name";
const ARABIC: &str = "هذا نص تجريبي يُكتب من اليمين إلى اليسار، وفيه رقم 1927 وكلمة English في وسطه. 🌙";
/// What axe-core calls serious or worse, and whatever makes a screen scroll sideways.
const CHECK: &str = "return axe.run({ resultTypes: ['violations'] }).then(({ violations }) => [
    ...violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.slice(0, 2).map((node) => `${id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ''}`)),
    ...[...document.querySelectorAll('.scroller, nav, footer, form, [role=dialog]')]
        .filter((box) => !box.closest('[inert]') && box.scrollWidth > box.clientWidth + 1).map((box) => `too wide: ${box.className}`),
])";

struct Tour<'a> {
    window: Window<'a>,
    name: String,
    faults: Vec<String>,
}

impl<'a> Tour<'a> {
    async fn begin(desktop: &'a Desktop, size: (u32, u32)) -> Self {
        let window = Window::open(desktop).await;
        window.sees("Welcome to Matinee").await;
        Self::of(window, desktop, size).await
    }

    async fn of(window: Window<'a>, desktop: &Desktop, (width, height): (u32, u32)) -> Self {
        window.resize(width, height).await;
        assert_eq!(window.script("return matchMedia('(prefers-color-scheme: dark)').matches").await, desktop.is_dark);
        window.script(&fs::read_to_string(repository().join("ui/node_modules/axe-core/axe.min.js")).unwrap()).await;
        Self {
            window,
            name: format!("tour-{}-{width}", if desktop.is_dark { "dark" } else { "light" }),
            faults: Vec::new(),
        }
    }

    async fn check(&mut self, screen: &str) {
        let is_loading = "return document.querySelector(':not([inert] *).skeleton') !== null";
        self.window.script("return new Promise((done) => setTimeout(done, 150))").await;
        until(&format!("{screen} has loaded"), async || self.window.script(is_loading).await == false).await;
        self.window.screenshot(&format!("{}-{}", self.name, screen.to_lowercase().replace(' ', "-"))).await;
        let faults = self.window.script(CHECK).await;
        self.faults
            .extend(faults.as_array().unwrap().iter().map(|fault| format!("{screen}: {}", fault.as_str().unwrap())));
    }

    async fn open(&mut self, button: &str, screen: &str) {
        self.window.click(button).await;
        self.check(screen).await;
    }

    async fn go(&self, place: &str) {
        self.window.click_on(&format!("//nav/button[span[normalize-space()='{place}']]")).await;
    }

    async fn practise_with_samples(&self) {
        self.window.click("Practise on this computer").await;
        self.window.click("Leave them off").await;
        self.window.click("Add samples").await;
        self.window.sees("Painting samples").await;
        self.window.stops_seeing("Painting samples").await;
    }

    async fn close_dialog(&self) {
        self.window.press(&["Escape"]);
        until("the dialog closes", async || {
            self.window.script("return !document.querySelector('.dialog, [role=dialog]')").await == true
        })
        .await;
    }

    async fn places(&mut self, state: &str) {
        for place in [
            "Home",
            "Pictures",
            "Relays",
            "Search",
            "Activity",
            "Chat",
            "My uploads",
            "Bookmarks",
            "Drafts",
            "Outbox",
            "Library",
        ] {
            self.go(place).await;
            self.check(&format!("{state} {place}")).await;
        }
        for tab in 2..=6 {
            self.window.click_on(&format!("//*[@aria-label='Which films']/button[{tab}]")).await;
            self.check(&format!("{state} library {tab}")).await;
        }
    }

    async fn invoke(&self, command: &str, arguments: Value) -> Value {
        self.window.script(&format!("return window.__TAURI_INTERNALS__.invoke({command:?}, {arguments})")).await
    }

    /// Someone whom the user follows, with a long name, who writes from right to left and in emoji.
    async fn add_awkward_person(&self) {
        let (person, relay) = (Author::default(), self.invoke("settings", json!({})).await["relays"][0].clone());
        let client = nostr_sdk::Client::default();
        client.add_relay(relay.as_str().unwrap()).await.unwrap();
        client.connect().await;
        let user = self.window.script("return document.querySelector('.account .key').textContent").await;
        let user = matinee_core::parse_public_key(user.as_str().unwrap()).unwrap();
        let film: [&[&str]; 4] =
            [&["d", "film:title:long:1999"], &["title", LONG], &["year", "1999"], &["rating", "0.7"]];
        for (kind, text, tags) in [
            (0, json!({ "name": LONG, "about": ARABIC }).to_string(), &[][..]),
            (34259, ARABIC.to_owned(), &film),
            (1, format!("{ARABIC}\n\n👩‍👩‍👧‍👦🇯🇵🫶🏽 {LONG}"), &[&["p", &user]]),
            (9, ARABIC.to_owned(), &[]),
        ] {
            client.send_event(&person.event_at(now() - 7200, kind, &text, tags)).await.unwrap();
        }
        self.invoke("set_followed", json!({ "pubkey": person.hex, "followed": true })).await;
    }
}

async fn empty(is_dark: bool, size: (u32, u32)) {
    let mut desktop = Desktop::start().await;
    desktop.is_dark = is_dark;
    let mut tour = Tour::begin(&desktop, size).await;
    tour.check("welcome").await;
    tour.open("Join Nostr", "join").await;
    for way in ["Make a new key", "I have a key", "Use a signer", "Only read", "Choose servers", "Restore a backup"] {
        tour.open(way, &format!("join {way}")).await;
        tour.window.click("Back").await;
    }
    tour.window.click("Back").await;
    tour.window.click("Practise on this computer").await;
    tour.window.sees("Posters and facts").await;
    tour.check("catalogues").await;
    tour.window.click("Leave them off").await;
    tour.places("empty").await;
    tour.open("New post", "empty composer").await;
    tour.open("Later", "later").await;
    tour.close_dialog().await;
    tour.open("Review a film", "film composer").await;
    tour.window.click_on("//button[normalize-space()='Relay']").await;
    tour.check("relay composer").await;
    tour.open("Settings", "settings").await;
    for (button, screen) in [("Edit profile", "profile editor"), ("About Matinee, and its log", "about")] {
        tour.open(button, screen).await;
        tour.close_dialog().await;
    }
    tour.window.press(&["ctrl+k"]);
    tour.window.focuses("[placeholder^='Go to']").await;
    tour.check("go to").await;
    tour.window.click_on("//*[@data-command-item][contains(., 'Labels')]").await;
    tour.check("labels").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

async fn full(is_dark: bool, size: (u32, u32)) {
    let mut desktop = Desktop::start().await;
    desktop.is_dark = is_dark;
    let mut tour = Tour::begin(&desktop, size).await;
    tour.practise_with_samples().await;
    tour.add_awkward_person().await;
    tour.places("full").await;

    tour.go("Library").await;
    tour.window.click_on("//button[contains(., 'Metropolis')]").await;
    tour.check("film").await;
    tour.go("Relays").await;
    tour.window.click_on("//main//button[contains(., '127.0.0.1')]").await;
    tour.check("relay").await;
    tour.go("Activity").await;
    let scroll = "document.querySelector('[data-scroller]:not([inert] *)').scrollTop += 400;
        return [...document.querySelectorAll('article')].some((post) => post.innerText.includes('Donau') && post.getBoundingClientRect().bottom < innerHeight)";
    until("the awkward post is in sight", async || tour.window.script(scroll).await == true).await;
    tour.check("awkward").await;
    tour.window.click_on("//button[contains(., 'Donau')]").await;
    tour.check("person").await;
    tour.open("More about this person", "menu").await;
    tour.open("Report…", "report").await;
    tour.close_dialog().await;
    tour.window.click("More about this person").await;
    tour.open("Label this person…", "label").await;
    tour.close_dialog().await;
    tour.go("Search").await;
    desktop.xdotool(&["sleep", "0.3", "type", "answered"]);
    tour.window.press(&["Return"]);
    tour.window.find("//article").await;
    tour.check("results").await;
    tour.open("View Violet hills over a lake", "viewer").await;
    tour.close_dialog().await;
    tour.window.click_on("//article//time").await;
    tour.window.sees("A sample reply.").await;
    tour.check("thread").await;
    tour.go("My uploads").await;
    tour.window.click_on("//main//button[.//*[contains(@class, 'picture')]]").await;
    tour.check("upload").await;
    tour.close_dialog().await;

    tour.go("Drafts").await;
    tour.window.click_on("//main//button[contains(., 'A sample draft')]").await;
    tour.window.drop_files(&[desktop.file(&format!("{LONG}.png"), &pictures::png(900, 300))]).await;
    tour.window.field(&format!("Description of {LONG}.png")).await;
    tour.check("composer").await;
    tour.open("Crop or cover Sample picture", "editor").await;
    tour.close_dialog().await;
    let export =
        format!("Date,Name,Year,Letterboxd URI,Rating\n2020-01-02,{LONG},1999,,4\n2020-01-02,Sunrise,1927,,5\n");
    tour.window.drop_files(&[desktop.file("ratings.csv", export.as_bytes())]).await;
    tour.window.sees("ratings.csv").await;
    tour.check("import").await;
    let sidebar_scrolls = "const nav = document.querySelector('nav'); return nav.scrollHeight > nav.clientHeight";
    assert_eq!(tour.window.script(sidebar_scrolls).await, false);
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

async fn library(is_dark: bool, size: (u32, u32)) {
    let mut desktop = Desktop::start().await;
    desktop.is_dark = is_dark;
    let (catalogue, relay) = (Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    let mut tour = Tour::of(window, &desktop, size).await;
    tour.window.drop_files(&[exports::home_made_sheet(&desktop)]).await;
    tour.window.choose("What Streifen holds", "Title").await;
    tour.window.choose("What Urteil holds", "Your rating").await;
    tour.check("import columns").await;
    tour.window.click("Use these columns").await;
    tour.window.sees("Out of 10").await;
    tour.check("import scale").await;

    let doubtful = desktop.file("watched.csv", b"Date,Name,Year,Letterboxd URI\n2020-01-02,Crash,2004,\n");
    tour.window.drop_files(&[exports::letterboxd(&desktop), doubtful]).await;
    tour.window.click_on("//label[contains(., 'on Wikidata afterwards')]/input").await;
    tour.check("import found").await;
    tour.window.click("Add to my library").await;
    tour.open("Choose", "doubts").await;
    tour.window.click("None of these").await;
    tour.window.stops_seeing("your choice").await;
    tour.window.pick("List").await;
    tour.check("diary list").await;
    tour.window.pick("Lists").await;
    tour.check("lists").await;
    tour.open("Long nights", "list").await;
    tour.open("Metropolis", "entries").await;
    for (button, screen) in [("Edit this entry", "entry editor"), ("Publish this entry", "publish entry")] {
        tour.open(button, screen).await;
        tour.close_dialog().await;
    }

    tour.window.drop_files(&[exports::goodreads(&desktop)]).await;
    tour.window.click("Add to my library").await;
    tour.window.sees("2 books.").await;
    tour.check("books").await;
    tour.open("Dune (1965)", "book").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

async fn works(is_dark: bool, size: (u32, u32)) {
    let mut desktop = Desktop::start().await;
    desktop.is_dark = is_dark;
    let (catalogue, relay) = (every_catalogue().await, Archive::of([]).await);
    let mut tour = Tour::of(with_catalogues(&desktop, &relay, &catalogue).await, &desktop, size).await;
    tour.window.drop_files(&[exports::letterboxd(&desktop), exports::goodreads(&desktop)]).await;
    tour.window.click("Add to my library").await;
    tour.window.find("//h1[.='Library']").await;
    for (typed, found, person, medium) in [
        ("Metropolis", "Film · 1927", "Fritz Lang", "Films"),
        ("Dune", "Book · 1965", "Frank Herbert", "Books"),
        ("Severance", "Series · 2022", "Dan Erickson", "Series"),
    ] {
        go_to(&tour.window, typed, found).await;
        tour.window.find(&format!("//button[normalize-space()='{person}'][not(ancestor::*[@inert])]")).await;
        tour.check(&format!("page of {medium}")).await;
        tour.window.click(person).await;
        tour.window.find("//progress[not(ancestor::*[@inert])]").await;
        tour.check(&format!("person of {medium}")).await;
    }
    desktop.run_cli(&"log series --imdb tt11280740 --episode S01E01".split(' ').collect::<Vec<_>>(), b"").await;
    tour.go("Library").await;
    let is_cut =
        "const heading = document.querySelector('h1:not([inert] *)'); return heading.scrollWidth > heading.clientWidth";
    tour.window.field("Find a film").await;
    assert_eq!(tour.window.script(is_cut).await, false);
    for (medium, tabs) in [
        ("Series", &["Up next", "Your year"][..]),
        ("Books", &["Diary", "Your year"]),
        ("Films", &["Diary", "Your year"]),
    ] {
        tour.window.pick(medium).await;
        for tab in tabs {
            tour.window.pick(tab).await;
            tour.check(&format!("{tab} of {medium}")).await;
        }
    }
    tour.window.press(&["ctrl+k"]);
    tour.window.focuses("[placeholder^='Go to']").await;
    desktop.xdotool(&["type", "metro"]);
    tour.window.sees("Film · 2001").await;
    tour.check("go to a work").await;
    tour.close_dialog().await;
    tour.go("Settings").await;
    tour.window.click_on("//summary[contains(., 'Other sources')]").await;
    tour.window.fill("TMDB key", &format!("{TMDB_KEY}\t")).await;
    tour.window.find("//img[@alt='TMDB']").await;
    tour.check("settings of catalogues").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

const SMALL: (u32, u32) = (800, 600);
const LARGE: (u32, u32) = (1920, 1080);

#[tokio::test]
async fn every_empty_screen_is_accessible() {
    empty(false, SMALL).await;
}

#[tokio::test]
async fn every_full_screen_is_accessible_in_the_dark() {
    full(true, SMALL).await;
}

#[tokio::test]
async fn every_screen_of_the_library_is_accessible_in_the_dark() {
    library(true, SMALL).await;
}

#[tokio::test]
async fn every_screen_that_catalogues_fill_is_accessible() {
    works(false, SMALL).await;
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn the_same_in_the_other_theme() {
    tokio::join!(empty(true, LARGE), full(false, LARGE), library(false, LARGE), works(true, LARGE));
}
