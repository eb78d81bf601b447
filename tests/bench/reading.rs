//! For `make bench`: how long the core takes over a page, a search and a thread, with a small cache and a large one,
//! and over reading an export.

use std::time::Instant;

use matinee_core::{Config, Criteria, Listing, NewAccount, Profile};
use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::Author,
    cli::Cli,
    crowd,
    media_server::{MediaServer, Quirk},
};
use tempfile::TempDir;

const SIZES: [usize; 2] = [10_000, 100_000];
const PAGE: u32 = 30;
const IMPORTED: usize = 20_000;
const ROUNDS: usize = 101;

struct Library {
    profile: Profile,
    root: String,
    middle: String,
    _folder: TempDir,
}

async fn library(size: usize) -> Library {
    let (user, folder) = (Author::default(), tempfile::tempdir().unwrap());
    let site = MediaServer::start(Quirk::None).await;
    let (events, root) = crowd::events(&user, size, &site.url);
    let relay = Archive::of(events).await;
    let (mut config, mut account) = (Config::new(folder.path()), NewAccount::default());
    (config.passphrase, config.loopback_only) = (Some(PASSPHRASE.into()), true);
    (account.secret_key, account.settings.relays) =
        (Some(user.keys.secret_key().to_secret_hex()), vec![relay.url.clone()]);
    let profile = Profile::create(&config, account).await.unwrap();
    crowd::fill(&profile).await;
    profile.suggestions().fetch_followed_names().await.unwrap();
    let feed = profile.feed();
    let (mut cursors, mut page) = (Vec::new(), feed.page(&Listing::Home, None, PAGE).unwrap());
    feed.gather(&page.entries.iter().map(|entry| entry.key.clone()).collect::<Vec<_>>()).await.unwrap();
    while let Some(cursor) = page.next {
        page = feed.page(&Listing::Home, Some(&cursor), PAGE).unwrap();
        cursors.push(cursor);
    }
    // About three in ten authors are followed, and half of all events open a conversation.
    assert!(cursors.len() * PAGE as usize > size / 8, "the cache is not full");
    Library { root, middle: cursors.swap_remove(cursors.len() / 2), profile, _folder: folder }
}

fn search(library: &Library, words: &str, author: &str) -> usize {
    let mut criteria = Criteria::default();
    (criteria.words, criteria.author) = (words.into(), author.into());
    library.profile.feed().page(&Listing::Search { alternatives: vec![criteria] }, None, PAGE).unwrap().entries.len()
}

fn home(library: &Library, before: Option<&str>) -> usize {
    library.profile.feed().page(&Listing::Home, before, PAGE).unwrap().entries.len()
}

/// The whole process, from its start to its last line.
async fn dry_run() {
    let cli = Cli::default();
    let row = |number| {
        format!(
            "2020-01-02,Film {number} été,1999,https://boxd.it/{number},3.5,,\"A <b>short</b> review,\nin two lines.\",,2020-01-01\n"
        )
    };
    let text = format!(
        "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date\n{}",
        (0..IMPORTED).map(row).collect::<String>()
    );
    let (name, mut times) = (cli.file("reviews.csv", text.as_bytes()), Vec::new());
    for _ in 0..5 {
        let start = Instant::now();
        let run = cli.json(&["import", "--dry-run", name]).await;
        times.push(start.elapsed().as_millis());
        assert_eq!(run.lines(0).len(), IMPORTED);
    }
    times.sort_unstable();
    println!("\nA dry run of {IMPORTED} reviews: {} ms  {}", times[2], if times[2] < 1000 { "met" } else { "MISSED" });
}

type Task = fn(&Library) -> usize;

#[tokio::main]
async fn main() {
    dry_run().await;
    let libraries = [library(SIZES[0]).await, library(SIZES[1]).await];
    let tasks: [(&str, Task); 8] = [
        ("Home, the first page", |library| home(library, None)),
        ("Home, half way down", |library| home(library, Some(&library.middle))),
        ("Search, a common word", |library| search(library, "w1", "")),
        ("Search, a word in ten posts", |library| search(library, "heron", "")),
        ("Search, two words by people followed", |library| search(library, "w2 w7", "people I follow")),
        ("Search, a common word with a rare one", |library| search(library, "w1 heron", "")),
        ("A thread of 200, its first 40", |library| {
            library.profile.feed().thread(&library.root, 40).unwrap().replies.len()
        }),
        ("People to mention, of 300 that match", |library| library.profile.suggestions().people("so").unwrap().len()),
    ];
    println!("\n{:40} {:>12} {:>12}  ratio", "Cached events", SIZES[0], SIZES[1]);
    for (name, task) in tasks {
        let mut times = [Vec::new(), Vec::new()];
        for size in (0..ROUNDS).flat_map(|_| [0, 1]) {
            let start = Instant::now();
            assert!(task(&libraries[size]) > 0, "{name} found nothing");
            times[size].push(start.elapsed());
        }
        let [small, large] = times.map(|mut times| times.select_nth_unstable(ROUNDS / 2).1.as_secs_f64() * 1000.0);
        let verdict = if small.max(large) < 20.0 && large <= 2.0 * small { "met" } else { "MISSED" };
        println!("{name:40} {small:9.2} ms {large:9.2} ms  {:.2}×  {verdict}", large / small);
    }
}
