//! A list's own page.

use matinee_core::{Block, Code, EntryForm, ListPresence, Listing, Medium, Profile, PublicLists, Work};
use matinee_tests::{
    archive::{Archive, Habits},
    author::Author,
    gate::Limits,
    repository,
};
use nostr::{JsonUtil, RelayUrl, ToBech32, nips::nip19::Nip19Coordinate};
use rusqlite::Connection;

use super::{address, film, list, open, titles, withdrawal};
use crate::{
    saved_profiles::copy_of,
    user::{self, User, words},
};

#[tokio::test]
async fn what_is_seen_is_counted_here_and_a_copy_is_private_and_whole() {
    let ann = Author::default();
    let tags: [&[&str]; 10] = [
        &["d", "best"],
        &["title", "The\nbest"],
        &["description", "So far."],
        &["ranked", "true"],
        &["i", "imdb:tt0000001"],
        &["i", "omdb:tt0052520"],
        &["i", "imdb:tt0000003"],
        &["i", "isbn:0441172717"],
        &["works", "tt0000001 1927 Sunrise"],
        &["note", "tt0000001", "Twice."],
    ];
    let relay = Archive::of([ann.event(30003, "", &tags)]).await;
    let (user, link) = (User::new(&[&relay.url], &[]).await, address(&ann, "best"));
    let (library, series) = (user.profile.library(), Work::from_typed(Medium::Series, "", "", ["tt0052520"]).unwrap());
    for work in [film(0), series] {
        library.log(&work, &EntryForm::default()).unwrap();
    }
    library.set_wanted(&film(2), true).unwrap();

    let page = open(&user, &link).await;
    let marks: Vec<_> = page.items.iter().map(|item| (item.work.medium, item.is_seen)).collect();
    assert_eq!(marks, [(Medium::Film, true), (Medium::Series, true), (Medium::Film, false), (Medium::Book, false)]);
    let head = user.profile.feed().thread(&link, 0).unwrap().post.unwrap();
    let view = head.card.list.as_ref().unwrap();
    assert_eq!(
        (view.title.as_str(), view.is_ranked, view.length, words(&head)),
        ("The best", true, 4, "So far.".into())
    );

    let copy = library.list(&user.profile.public_lists().copy(&link).unwrap()).unwrap().unwrap();
    assert_eq!((copy.name.as_str(), copy.description.as_str(), copy.is_ranked), ("The best", "So far.", true));
    assert_eq!((copy.items[0].work.title.as_deref(), copy.items[0].note.as_str()), (Some("Sunrise"), "Twice."));
    assert_eq!(copy.seen, [true, true, false, false]);
    assert_eq!((relay.asked("tt0"), relay.asked("EVENT"), user.profile.outbox().list().unwrap().len()), (0, 0, 0));
}

#[tokio::test]
async fn the_newest_version_wins_and_only_its_author_can_withdraw_it() {
    let (ann, stranger) = (Author::default(), Author::default());
    let (old, link) = (list(&ann, "a", "Old", &["imdb:tt0000001"]), address(&ann, "a"));
    let (stale, relay) = (Archive::of([old.clone()]).await, Archive::of([old]).await);
    let user = User::new(&[&stale.url, &relay.url], &[]).await;
    assert_eq!(open(&user, &link).await.items.len(), 1);

    relay.add(&list(&ann, "a", "New", &["imdb:tt0000001", "imdb:tt0000002"]));
    relay.add(&withdrawal(&stranger, &link));
    assert_eq!(open(&user, &link).await.items.len(), 2);

    relay.add(&withdrawal(&ann, &link));
    for _ in 0..2 {
        assert_eq!(open(&user, &link).await.presence, ListPresence::Withdrawn);
    }
    assert_eq!(user.profile.public_lists().copy(&link).unwrap_err().code, Code::NotFound);
    let newcomer = User::new(&[&relay.url], &[]).await;
    assert_eq!(open(&newcomer, &link).await.presence, ListPresence::Withdrawn);

    relay.add(&list(&ann, "a", "Back", &["imdb:tt0000003"]));
    assert_eq!(open(&user, &link).await.presence, ListPresence::Published);
    relay.add(&ann.event(30003, "", &[&["d", "links"], &["e", &"0".repeat(64)]]));
    assert_eq!(open(&user, &address(&ann, "links")).await.presence, ListPresence::WithoutWorks);
    assert_eq!(open(&user, &address(&ann, "never")).await.presence, ListPresence::NotFound);
}

#[tokio::test]
async fn a_link_finds_its_list_on_the_relay_that_it_names_and_a_quote_shows_it() {
    let (ann, bob) = (Author::default(), Author::default());
    let published = list(&ann, "a:b", "Elsewhere", &["imdb:tt0000001"]);
    let elsewhere = Archive::of([published.clone()]).await;
    let hints = [RelayUrl::parse(&elsewhere.url).unwrap()];
    let code = Nip19Coordinate::new(published.coordinate().unwrap().into_owned(), hints).to_bech32().unwrap();
    let relay = Archive::of([bob.note(&format!("See nostr:{code}"))]).await;
    let user = User::new(&[&relay.url], &[]).await;

    assert!(PublicLists::is_list(&code) && !PublicLists::is_list(&format!("34259:{}:movie:tt0000001", ann.hex)));
    assert_eq!(open(&user, &format!("nostr:{code}")).await.items.len(), 1);

    let note = user.read(&Listing::PersonPosts { pubkey: bob.hex }).await.remove(0);
    let Some(Block::Quote { entry: Some(quoted), .. }) = note.card.blocks.last() else { panic!("{note:?}") };
    assert_eq!(quoted.card.list.as_ref().unwrap().address, address(&ann, "a:b"));
}

#[tokio::test]
async fn a_huge_or_odd_list_is_shown_within_bounds() {
    let (ann, long) = (Author::default(), "ä".repeat(20_000));
    let ids: Vec<String> = (1..=1500).map(|number| format!("imdb:tt{number:07}")).collect();
    let odd: [&[&str]; 9] = [
        &["d", ""],
        &["title", &long],
        &["description", &long],
        &["note", "tt0000001", &long],
        &["i"],
        &["i", "imdb:"],
        &["i", "imdb:tt0000001"],
        &["total", "-1"],
        &["works", "", "0", "99999999999999999999 1927 X"],
    ];
    let tags: Vec<Vec<&str>> = odd.iter().map(|tag| tag.to_vec()).chain(ids.iter().map(|id| vec!["i", id])).collect();
    let event = ann.event(30003, "\u{0}secret?iv=", &tags.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let relay = Archive::with(Habits::from(Limits::khatru()), [event]).await;
    let (user, link) = (User::new(&[&relay.url], &[]).await, address(&ann, ""));

    let page = open(&user, &link).await;
    let head = user.profile.feed().thread(&link, 0).unwrap().post.unwrap();
    assert_eq!((page.items.len(), page.items[0].note.chars().count()), (1500, 10_001));
    assert_eq!(words(&head).chars().count(), 10_001);
    assert!(head.card.list.unwrap().title.chars().count() <= 301);
    let copy = user.profile.library().list(&user.profile.public_lists().copy(&link).unwrap()).unwrap().unwrap();
    assert_eq!((copy.items.len(), &copy.items[0].note, &copy.description), (1500, &long, &long));
}

#[tokio::test]
async fn lists_that_an_earlier_version_cached_are_indexed_anew() {
    let (folder, ann) = (copy_of("format-5"), Author::default());
    std::fs::create_dir_all(folder.path().join("cache")).unwrap();
    let db = Connection::open(folder.path().join("cache/events.db")).unwrap();
    for name in ["001_events", "002_index", "003_deletions", "004_follow_lists_fetched", "005_filled"] {
        let path = repository().join(format!("src-tauri/core/migrations/cache/{name}.sql"));
        db.execute_batch(&std::fs::read_to_string(path).unwrap()).unwrap();
    }
    db.pragma_update(None, "user_version", 6).unwrap();
    let event = list(&ann, "a", "Cached", &["imdb:tt0000001"]);
    let row = (event.id.to_hex(), &ann.hex, address(&ann, "a"), event.as_json());
    db.execute("INSERT INTO event VALUES (NULL, ?, ?, 1700000000, ?, NULL, 1700000000, '[]', ?)", row).unwrap();
    drop(db);

    let profile = Profile::open(&user::config(&folder)).unwrap();

    let page = profile.feed().page(&Listing::PersonLists { pubkey: ann.hex }, None, 9).unwrap();
    assert_eq!(titles(&page.entries), ["Cached"]);
}
