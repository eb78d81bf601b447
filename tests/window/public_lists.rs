//! A person's page, and other people's lists.

use matinee_core::{Config, NewAccount, Profile};
use matinee_tests::{archive::Archive, author::Author, eventually, relay::values};
use nostr::{Event, ToBech32, nips::nip19::Nip19Coordinate};
use serde_json::json;

use crate::{
    desktop::Desktop,
    window::Window,
    works::{every_catalogue, go_to},
};

const FILMS: [(&str, &str, &str, &str); 5] = [
    ("tt0015324", "1924", "Sherlock Jr.", "1"),
    ("tt0018455", "1927", "Sunrise", "0.9"),
    ("tt0017925", "1926", "The General", "0.8"),
    ("tt0013442", "1922", "Nosferatu", "0.8"),
    ("tt0010323", "1920", "The Cabinet of Dr. Caligari", "0.5"),
];

/// Of the first films, and then of Metropolis by its id alone.
fn list(by: &Author, head: &[&[&str]], length: usize) -> Event {
    let films = &FILMS[..length];
    let names = films.iter().map(|(id, year, title, _)| format!("{id} {year} {title}"));
    let mut tags: Vec<Vec<String>> = films.iter().map(|(id, ..)| vec!["i".into(), format!("imdb:{id}")]).collect();
    tags.extend([vec!["i".into(), "omdb:tt0017136".into()], ["works".to_owned()].into_iter().chain(names).collect()]);
    let tags: Vec<Vec<&str>> = tags.iter().map(|tag| tag.iter().map(String::as_str).collect()).collect();
    by.event(30003, "", &head.iter().copied().chain(tags.iter().map(Vec::as_slice)).collect::<Vec<_>>())
}

fn events(ann: &Author) -> Vec<Event> {
    let review = |(id, year, title, rating): (&str, &str, &str, &str)| {
        let d = format!("movie:{id}");
        let tags: [&[&str]; 5] =
            [&["d", &d], &["title", title], &["year", year], &["rating", rating], &["published_at", "1500000000"]];
        ann.event(34259, "From an old diary.", &tags)
    };
    let head: [&[&str]; 5] = [
        &["d", "silent"],
        &["title", "Before sound"],
        &["description", "Where to begin, if you have never sat through one."],
        &["ranked", "true"],
        &["note", "tt0015324", "Forty-five minutes, and not one wasted."],
    ];
    let favourites = list(ann, &[&["d", "favourite-works"], &["title", "Favourites"]], 3);
    let others = [ann.named("Ann"), ann.note("Back from the festival."), favourites, list(ann, &head, 5)];
    FILMS.map(review).into_iter().chain(others).collect()
}

#[tokio::test]
async fn a_persons_list_is_read_commented_on_copied_and_found_from_a_work() {
    let (desktop, catalogue, ann) = (Desktop::start().await, every_catalogue().await, Author::default());
    let relay = Archive::of(events(&ann)).await;
    let diary =
        desktop.file("watched.csv", b"Const,Your Rating,Title,Title Type,Year\ntt0018455,9,Sunrise,Movie,1927\n");
    let commands = vec![
        catalogue.command(),
        vec!["catalogues", "--on", "--language", "en"],
        vec!["follow", &ann.hex],
        vec!["import", diary.to_str().unwrap()],
    ];
    let window = Window::after(&desktop, &relay.url, "http://127.0.0.1:1", commands).await;

    window.click("Ann").await;
    window.sees("4.0 on average, from 5 ratings").await;
    window.find("//*[@aria-label='Stars']//li[@aria-label='4 stars: 2 ratings']").await;
    window.find("//*[@aria-label='Favourites']//button[@title='Sherlock Jr. (1924)']").await;
    window
        .find(
            "//*[@aria-label='Favourites']//button[starts-with(@title, 'Metropolis')]//img[contains(@class, 'loaded')]",
        )
        .await;
    window.sees("Back from the festival.").await;
    assert!(!window.text().await.contains("From an old diary."));
    window.screenshot("person-posts").await;
    for (tab, words) in
        [("Pictures", "No pictures yet"), ("Reviews", "From an old diary."), ("Lists", "6 films, ranked")]
    {
        window.pick(tab).await;
        window.sees(words).await;
    }
    window.screenshot("person-lists").await;

    window.click("Before sound").await;
    for words in ["1 of 6 seen", "Forty-five minutes", "Watched"] {
        window.sees(words).await;
    }
    window.screenshot("public-list").await;
    window.pick("Comments").await;
    window.click("Write a comment").await;
    window.fill("Text", "Sunrise should be first.").await;
    window.click("Post").await;
    window.click("Send now").await;
    let comment = eventually("the comment", async || relay.of_kind(1111).pop()).await;
    assert_eq!(values(&comment, "A"), [format!("30003:{}:silent", ann.hex)]);
    window.sees("Comments (1").await;
    window.sees("Sunrise should be first.").await;
    window.screenshot("public-list-comments").await;

    window.click("Copy to my lists").await;
    window.sees("Your copy is private.").await;
    window.stops_seeing("Copy to my lists").await;
    window.sees("Forty-five minutes").await;

    window.click("Sherlock Jr.").await;
    window.sees("On 2 lists by people you follow").await;
    // The page moves when the look-up ends.
    window.find("//main[not(.//*[@aria-label='Looking it up'])]").await;
    window.click("On 2 lists by people you follow").await;
    window.sees("Where to begin").await;
    window.screenshot("work-on-lists").await;
    window.click("Before sound").await;
    window.sees("Copy to my lists").await;
    relay.add(&ann.event(5, "", &[&["a", &format!("30003:{}:silent", ann.hex)]]));
    window.sees("This list has been withdrawn").await;
}

#[tokio::test]
async fn a_pasted_link_opens_a_list_and_a_comment_on_ones_own_leads_to_it() {
    let (mut desktop, me, ann) = (Desktop::start().await, Author::default(), Author::default());
    desktop.is_dark = true;
    let (mut events, mine) = (events(&ann), format!("30003:{}:mine", me.hex));
    let code = Nip19Coordinate::new(events.last().unwrap().coordinate().unwrap().into_owned(), []).to_bech32().unwrap();
    events.push(list(&me, &[&["d", "mine"], &["title", "Rainy Sundays"]], 2));
    events.push(ann.event(1111, "Add some Murnau.", &[&["A", &mine], &["P", &me.hex], &["a", &mine], &["p", &me.hex]]));
    let relay = Archive::of(events).await;
    let key = me.keys.secret_key().to_secret_hex();
    desktop.run_cli(&["init", "--key-stdin", "--relay", &relay.url], key.as_bytes()).await;
    let window = Window::reopen(&desktop).await;
    window.sees("Home").await;
    window.resize(800, 600).await;

    go_to(&window, &format!("nostr:{code}"), "Open this link").await;
    window.sees("0 of 6 seen").await;
    window.focuses("[data-scroller]").await;
    window.screenshot("public-list-small").await;
    window.click("Ann").await;
    window.sees("from 5 ratings").await;
    window.screenshot("person-small").await;

    window.click("Activity").await;
    window.sees("Rainy Sundays").await;
    window.screenshot("list-comment-in-activity").await;
    window.click("Rainy Sundays").await;
    window.sees("Write a comment").await;
    window.sees("Add some Murnau.").await;

    window.click("You").await;
    window.sees("They show once you publish them.").await;
    window.screenshot("own-page-small").await;
    window.click("Choose your favourites").await;
    window.find("//h1[contains(., 'Favourites')]").await;
}

#[tokio::test]
async fn an_account_that_only_reads_keeps_private_lists_and_is_offered_no_publishing() {
    let (desktop, ann) = (Desktop::start().await, Author::default());
    let relay = Archive::of(events(&ann)).await;
    let (mut config, mut account) = (Config::new(desktop.profile()), NewAccount::default());
    (config.loopback_only, account.read_only) = (true, Some(ann.npub()));
    account.settings.relays = vec![relay.url.clone()];
    drop(Profile::create(&config, account).await.unwrap());
    let window = Window::open(&desktop).await;
    window.sees("You are only reading.").await;
    window.resize(800, 600).await;
    let buttons = "return [...document.querySelectorAll('[aria-label=Publishing] button:not([inert] *)')]
        .map((button) => button.textContent.trim())";

    window.click("Library").await;
    window.pick("Lists").await;
    window.click("Before sound").await;
    window.click("Remove Sunrise").await;
    window.sees("Your latest changes are private.").await;
    assert_eq!(window.script(buttons).await, json!(["Copy link"]));
    window.screenshot("list-read-only").await;
    window.click("Delete list").await;
    window.sees("Its published version stays, since this account only reads.").await;
    window.click("Delete").await;

    window.click("New list").await;
    window.fill("Name", "For later").await;
    window.click("Create").await;
    window.sees("This list is private.").await;
    assert_eq!(window.script(buttons).await, json!([]));
    assert_eq!(relay.asked("\"EVENT\""), 0);
}
