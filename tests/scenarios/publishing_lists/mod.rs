//! Publishing, editing and withdrawing lists of works.

mod elsewhere;
mod long_lists;
mod overwriting;
mod waiting;

use matinee_core::{ExportFormat, Import, ListDetails, ListStanding, Medium, Receipt, Work, WorkList};
use matinee_tests::{
    author::{Author, now},
    cli::{Cli, Run},
    relay::{Mood, Relay, assert_tags, tags, values},
    until,
};
use nostr::ToBech32;
use serde_json::{Value, json};

use crate::user::User;

fn imdb(number: u32) -> String {
    format!("tt{number:07}")
}

fn film(number: u32) -> Work {
    Work::from_typed(Medium::Film, &format!("Film {number}"), "1950", [&*imdb(number)]).unwrap()
}

/// Gives its id.
fn list_of(user: &User, numbers: &[u32]) -> String {
    let id = user.profile.library().create_list(&ListDetails::named("Noir")).unwrap();
    numbers.iter().for_each(|number| add(user, &id, *number, ""));
    id
}

fn add(user: &User, id: &str, number: u32, note: &str) {
    user.profile.library().add_to_list(id, &film(number), note).unwrap();
}

fn shown(user: &User, id: &str) -> WorkList {
    user.profile.library().list(id).unwrap().unwrap()
}

fn numbers(list: &WorkList) -> Vec<u32> {
    list.items.iter().map(|item| item.work.ids.values().next().unwrap()[2..].parse().unwrap()).collect()
}

/// Its films' numbers, and its standing.
fn state(user: &User, id: &str) -> (Vec<u32>, ListStanding) {
    let list = shown(user, id);
    (numbers(&list), list.standing)
}

async fn try_publishing(user: &User, id: &str) -> Receipt {
    user.profile.outbox().deliver(&user.profile.library().publish_list(id, None).await.unwrap()).await.unwrap()
}

async fn publish(user: &User, id: &str) {
    user.send(&user.profile.library().publish_list(id, None).await.unwrap()).await;
}

/// An export first asks the user's relays for all that is theirs. Gives the lists.
async fn fetch(user: &User) -> Vec<WorkList> {
    user.profile.library().export(ExportFormat::Matinee, &user.config.folder.join("export.json")).await.unwrap();
    user.profile.library().lists().unwrap()
}

/// Gives the id of the last list in the library.
fn import(user: &User, list: &Value) -> String {
    let path = user.config.folder.join("import.json");
    let file = json!({ "format": "matinee-library", "version": 1, "works": [], "lists": [list] });
    std::fs::write(&path, file.to_string()).unwrap();
    user.profile.library().add_import(&Import::read(&[path]).unwrap(), false).unwrap();
    user.profile.library().lists().unwrap().pop().unwrap().id
}

async fn is_published_for_scripts(user: &User) -> Value {
    let cli = Cli::default();
    let mut command = cli.command();
    command.env("MATINEE_PROFILE", &user.config.folder).args(["--json", "lists"]);
    Run::of(&mut command, b"").await.line(0)["published"].clone()
}

#[tokio::test]
async fn a_list_is_private_until_published_and_whole_after_it_is_withdrawn() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    let items = json!([
        { "medium": "film", "title": "M", "year": 1931, "ids": { "imdb": imdb(1), "tmdb": "832" }, "note": "Whistling." },
        { "medium": "film", "title": "Lost reel", "year": 1920, "ids": { "letterboxd": "https://boxd.it/hush" } },
        { "medium": "series", "title": "Serial", "year": 1990, "ids": { "imdb": imdb(2) } },
        { "medium": "book", "title": "Novel", "year": 1939, "ids": { "isbn": "9780345339683", "goodreads": "424242" } },
    ]);
    let list = json!({ "name": "Noir", "description": "Dark.", "ranked": true, "tags": ["hush"], "items": items });
    let (id, library) = (import(&user, &list), user.profile.library());
    assert_eq!(is_published_for_scripts(&user).await, false);
    let preview = library.preview_list(&id).await.unwrap();
    assert_eq!((preview.works, preview.fitting, preview.notes, preview.unmatched), (4, 4, 1, 1));

    publish(&user, &id).await;

    let works =
        ["works", "tt0000001 1931 M", "2 1920 Lost reel", "tt0000002 1990 Serial", "isbn:9780345339683 1939 Novel"];
    let expected: [&[&str]; 10] = [
        &["d", &id],
        &["title", "Noir"],
        &["description", "Dark."],
        &["ranked", "true"],
        &["i", "imdb:tt0000001"],
        &["i", "imdb:tt0000002"],
        &["i", "isbn:9780345339683"],
        &works,
        &["series", "tt0000002"],
        &["note", "tt0000001", "Whistling."],
    ];
    assert_eq!(tags(&relay.only(30003)), expected);
    assert_eq!(
        (shown(&user, &id).standing, is_published_for_scripts(&user).await),
        (ListStanding::Published, json!(true))
    );
    assert!(library.list_status(&id).unwrap().link.unwrap().starts_with("nostr:naddr1"));

    add(&user, &id, 3, "");
    user.profile.outbox().flush().await.unwrap();
    assert_eq!((shown(&user, &id).standing, relay.received(30003).len()), (ListStanding::Changed, 1));
    publish(&user, &id).await;
    let [first, second] = relay.received(30003).try_into().unwrap();
    assert!(second.created_at > first.created_at && values(&second, "i").contains(&"imdb:tt0000003"));

    let before = shown(&user, &id).items;
    user.send(&library.withdraw_list(&id).unwrap().unwrap()).await;
    let address = format!("30003:{}:{id}", user.key());
    assert_tags(&relay.only(5), &[&["a", &address], &["e", &second.id.to_hex()], &["k", "30003"]]);
    let [after] = fetch(&user).await.try_into().unwrap();
    assert_eq!((after.standing, after.items), (ListStanding::Private, before));

    // This relay takes nothing at a deleted address until its clock has passed the deletion.
    until("the deletion is past", async || now() > relay.only(5).created_at.as_secs()).await;
    publish(&user, &id).await;
    assert!(relay.received(30003)[2].created_at > relay.only(5).created_at);
    assert_eq!(shown(&user, &id).standing, ListStanding::Published);
}

#[tokio::test]
async fn an_empty_list_or_one_with_a_secret_key_is_refused() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let user = User::of(&me, &[&relay.url]).await;
    let refusal = async |id: &str| user.profile.library().publish_list(id, None).await.unwrap_err().message;
    assert!(refusal(&list_of(&user, &[])).await.contains("empty"));
    for key in [Author::default().keys.secret_key().to_bech32().unwrap(), me.keys.secret_key().to_secret_hex()] {
        let id = list_of(&user, &[]);
        add(&user, &id, 1, &key);
        assert!(refusal(&id).await.contains("secret key"));
    }
    assert!(user.profile.outbox().list().unwrap().is_empty());
}

#[tokio::test]
async fn an_export_keeps_the_favourites_and_where_a_list_is_published() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let (user, restored) = (User::of(&me, &[&relay.url]).await, User::of(&me, &[&relay.url]).await);
    let (id, favourites) = (list_of(&user, &[1, 2]), user.profile.library().favourites_list().unwrap());
    add(&user, &favourites, 3, "");
    publish(&user, &id).await;
    fetch(&user).await;

    let file = Import::read(&[user.config.folder.join("export.json")]).unwrap();
    restored.profile.library().add_import(&file, false).unwrap();

    let lists = fetch(&restored).await;
    let lists: Vec<_> = lists.iter().map(|list| (numbers(list), list.standing, list.is_favourites)).collect();
    assert_eq!(lists, [(vec![1, 2], ListStanding::Published, false), (vec![3], ListStanding::Private, true)]);
}
