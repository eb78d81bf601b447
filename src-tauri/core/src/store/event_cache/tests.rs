use nostr::{Filter, Keys, SecretKey};
use proptest::{collection::vec, option, prelude::*, sample::select};
use serde_json::json;

use super::*;
use crate::protocol::{
    Message,
    deletion::{self, Target},
    work::Medium,
};

impl EventCache {
    /// True if anything changed.
    fn add(&self, events: &[Event], relay: Option<&str>) -> Result<bool> {
        Ok(!self.insert(events, relay)?.is_empty())
    }
}

fn version(keys: &Keys, time: u64) -> Event {
    let mut message = Message::new(kind::FILM_REVIEW, "");
    message.tag(&["d", "movie:tt0000001"]);
    message.sign(keys, time).unwrap()
}

fn cache_of(events: &[Event]) -> (EventCache, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let cache = EventCache::open(folder.path()).unwrap();
    cache.add(events, None).unwrap();
    (cache, folder)
}

#[test]
fn the_order_of_arrival_does_not_matter_and_strangers_delete_nothing() {
    let keys = Keys::generate();
    let (old, deleted, newest) = (version(&keys, 10), version(&keys, 20), version(&keys, 40));
    let own = deletion::message(&[Target::from(&deleted)]).sign(&keys, 30).unwrap();
    let forged = deletion::message(&[Target::from(&newest)]).sign(&Keys::generate(), 50).unwrap();
    for (mut events, expected) in [
        (vec![old.clone(), deleted.clone(), own.clone()], vec![]),
        (vec![old, deleted, own, newest.clone(), forged], vec![newest]),
    ] {
        for _ in 0..events.len() {
            events.rotate_left(1);
            let (cache, _folder) = cache_of(&events);
            assert_eq!(cache.all(Query::of_kinds([kind::FILM_REVIEW])).unwrap(), expected);
            assert!(!cache.add(&events, None).unwrap());
        }
    }
}

#[test]
fn trimming_keeps_the_users_own_and_leaves_nothing_in_the_index() {
    let (own, other) = (Keys::generate(), Keys::generate());
    let note = |keys, time| Message::new(kind::NOTE, "dusk #lake").sign(keys, time).unwrap();
    let (cache, _folder) = cache_of(&[note(&other, 3), note(&other, 2), note(&own, 1)]);
    cache.trim(1, &own.public_key()).unwrap();
    let searched = Query { search: Some("dusk".into()), ..Query::default() };
    for query in [Query::default(), searched, Query::with([Facet::Hashtag("lake".into())])] {
        assert_eq!(cache.count(std::slice::from_ref(&query), 9).unwrap(), 1);
        assert_eq!(cache.all(query).unwrap()[0].pubkey, own.public_key());
    }
}

#[test]
fn a_cache_of_the_first_format_keeps_its_events() {
    let (folder, review) = (tempfile::tempdir().unwrap(), version(&Keys::generate(), 10));
    let first = Database::open(&folder.path().join("events.db"), &MIGRATIONS[..1]).unwrap();
    let row = (review.id.to_hex(), review.pubkey.to_hex(), address(&review), review.as_json());
    first.write(|db| Ok(db.execute("INSERT INTO event VALUES (?, ?, 34259, 10, ?, ?)", row)?)).unwrap();
    drop(first);
    assert_eq!(
        EventCache::open(folder.path()).unwrap().all(Query::with([Facet::WorkReview(Medium::Film)])).unwrap(),
        [review]
    );
}

#[test]
fn hashtags_that_were_cut_short_are_indexed_again() {
    let (folder, keys) = (tempfile::tempdir().unwrap(), Keys::generate());
    let (note, seen) = (Message::new(kind::NOTE, "#sci-fi ＃映画").sign(&keys, 5).unwrap(), "wss://relay.example/");
    let hashtags = ["sci-fi", "映画"].map(|name| Facet::Hashtag(name.into()));
    let ninth = Database::open(&folder.path().join("events.db"), &MIGRATIONS[..9]).unwrap();
    let fill = |db: &rusqlite::Transaction| {
        insert(db, &note, Some(seen))?;
        let keys = hashtags.each_ref().map(|facet| index::Term::Facet(facet).key());
        Ok(db.execute("DELETE FROM term WHERE key IN (?, ?)", keys)?)
    };
    assert_eq!(ninth.write(fill), Ok(2));
    drop(ninth);
    let query = hashtags.into_iter().fold(Query::with([Facet::SeenOn(seen.into())]), |query, one| query.and([one]));
    assert_eq!(EventCache::open(folder.path()).unwrap().all(query).unwrap(), [note]);
}

fn label(keys: &Keys, time: u64, value: &str, target: &str) -> Event {
    let mut message = Message::new(kind::LABEL, "");
    [["L", "review"], ["l", value], ["r", target]].iter().for_each(|tag| message.tag(tag));
    message.sign(keys, time).unwrap()
}

fn deletion_of(keys: &Keys, time: u64, name: &str, target: &str) -> Event {
    let mut message = Message::new(kind::DELETION, "");
    message.tag(&[name, &target.replace("AUTHOR", &keys.public_key().to_hex())]);
    message.sign(keys, time).unwrap()
}

#[test]
fn a_deleted_address_takes_its_older_labels_in_any_order_of_arrival() {
    let keys = Keys::generate();
    for (value, target, other, address) in [
        ("movie", "tt0000001", "tt0000002", "34259:AUTHOR:movie:tt0000001"),
        ("review/relay", "wss://a.example", "wss://b.example", "31987:AUTHOR:wss://a.example/"),
        ("review/relay", "wss://a.example/", "wss://b.example", "31987:AUTHOR:wss://a.example"),
    ] {
        let (old, kept) =
            (label(&keys, 10, value, target), [label(&keys, 30, value, target), label(&keys, 9, value, other)]);
        let mut events = [&kept[..], &[old.clone(), deletion_of(&keys, 20, "a", address)]].concat();
        for _ in 0..events.len() {
            events.rotate_left(1);
            let (cache, _folder) = cache_of(&events);
            assert_eq!(cache.all(Query::default()).unwrap(), kept);
            assert!(cache.is_withdrawn(&old).unwrap() && !cache.add(&events, None).unwrap());
            let leftovers = || cache.leftover_labels(&keys.public_key()).unwrap().into_values().collect::<Vec<_>>();
            assert_eq!(leftovers(), [[Target::from(&old)]]);
            cache.add(&[old.clone(), deletion_of(&keys, 40, "e", &old.id.to_hex())], None).unwrap();
            assert!(leftovers().is_empty());
        }
    }
}

#[test]
fn deletions_are_bounded_and_strangers_cannot_push_out_the_users_own() {
    let (own, stranger, id) = (Keys::generate(), Keys::generate(), |number: u64| format!("{number:064x}"));
    let (cache, _folder) = cache_of(&[deletion_of(&stranger, 1, "e", &"junk".repeat(9000))]);
    for (keys, count) in [(&own, 4), (&stranger, 9)] {
        // Those that come first claim to be the newest.
        (0..count).for_each(|number| drop(cache.add(&[deletion_of(keys, 99 - number, "e", &id(number))], None)));
    }
    assert_eq!(cache.deleted_at(&"junk".repeat(9000), &stranger.public_key()), Ok(None));
    cache.trim_deletions_to(3, &own.public_key()).unwrap();
    let left = |keys: &Keys| -> Vec<u64> {
        (0..9).filter(|number| cache.deleted_at(&id(*number), &keys.public_key()).unwrap().is_some()).collect()
    };
    assert_eq!((left(&own), left(&stranger)), (vec![1, 2, 3], vec![6, 7, 8]));
}

#[test]
fn a_cache_of_the_second_format_loses_deleted_labels_and_mentions_taken_for_replies() {
    let (folder, keys, post) = (tempfile::tempdir().unwrap(), Keys::generate(), "ab".repeat(32));
    let mut comment = Message::new(kind::COMMENT, "in passing");
    comment.tag(&["e", &post, "", "mention"]);
    let (comment, under) = (comment.sign(&keys, 5).unwrap(), Facet::Under(post));
    let second = Database::open(&folder.path().join("events.db"), &MIGRATIONS[..2]).unwrap();
    let fill = |db: &rusqlite::Transaction| {
        // Inserting a review also fills the tables of ratings, which that format did not have.
        db.execute_batch(include_str!("../../../migrations/cache/008_ratings.sql"))?;
        insert(db, &label(&keys, 10, "movie", "tt0000001"), None)?;
        db.execute_batch("DROP TABLE rating; DROP TABLE rated_work; DROP TABLE ratings_backlog")?;
        insert(db, &comment, None)?;
        index::add_facet(db, position_of(db, &comment.id)?.unwrap(), &under)?;
        let row = (address(&version(&keys, 10)), keys.public_key().to_hex());
        Ok(db.execute("INSERT INTO deletion VALUES (?, ?, 20)", row)?)
    };
    second.write(fill).unwrap();
    drop(second);
    let cache = EventCache::open(folder.path()).unwrap();
    assert_eq!(cache.all(Query { search: Some("passing".into()), ..Query::default() }).unwrap(), [comment]);
    assert_eq!((cache.count(&[Query::default()], 9), cache.count(&[Query::with([under])], 9)), (Ok(1), Ok(0)));
    assert_eq!(cache.leftover_labels(&keys.public_key()).unwrap().len(), 1);
}

// Small alphabets, so that filters and events often meet.
const NAMES: [&str; 4] = ["t", "T", "r", "delegation"];
const VALUES: [&str; 3] = ["a", "b", "A"];
const WORDS: [&str; 7] = ["lake", "Lakes", "été", "東京", "\"still lake\"", "#dusk", "NOT*"];

fn keys(number: u8) -> Keys {
    Keys::new(SecretKey::from_slice(&[number; 32]).unwrap())
}

fn events() -> impl Strategy<Value = Vec<Event>> {
    let tags = vec((select(&NAMES[..]), select(&VALUES[..])), 0..4);
    let event = (1..4u8, select(&[1u16, 9, 20][..]), 0..6u64, tags, vec(select(&WORDS[..]), 0..4));
    vec(
        event.prop_map(|(author, kind, time, tags, words)| {
            let mut message = Message::new(kind, words.join(" "));
            tags.into_iter().for_each(|(name, value)| message.tag(&[name, value, "b"]));
            message.sign(&keys(author), time).unwrap()
        }),
        0..40,
    )
}

fn filters() -> impl Strategy<Value = serde_json::Value> {
    let sometimes = |strategy| option::weighted(0.3, strategy);
    let authors = option::weighted(0.3, vec((1..4u8).prop_map(|number| keys(number).public_key()), 1..3));
    let kinds = option::weighted(0.3, vec(select(&[1u16, 9, 20][..]), 1..3));
    let tags = vec((select(&NAMES[..]), vec(select(&VALUES[..]), 1..3)), 0..3);
    let search = option::weighted(0.3, select(&WORDS[..]));
    (authors, kinds, sometimes(0..6u32), sometimes(0..6u32), tags, search).prop_map(
        |(authors, kinds, since, until, tags, search)| {
            let mut filter =
                json!({ "authors": authors, "kinds": kinds, "since": since, "until": until, "search": search });
            tags.into_iter().for_each(|(name, values)| filter[format!("#{name}")] = json!(values));
            filter
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_index_finds_what_matches_and_matching_agrees_with_the_library(events in events(), filters in vec(filters(), 1..20)) {
        let (cache, _folder) = cache_of(&events);
        let stored = cache.all(Query::default()).unwrap();
        prop_assert!(events.iter().all(|event| stored.iter().any(|kept| kept.id == event.id)));
        let queries: Vec<Query> = filters.iter().map(|filter| Query::from_json(filter).unwrap()).collect();
        for alternatives in queries.chunks(1).chain(queries.chunks(3)) {
            let expected = stored.iter().filter(|event| alternatives.iter().any(|query| query.matches(event)));
            let found = cache.find(alternatives, Position::MAX, 7).unwrap();
            prop_assert_eq!(found.iter().map(|cached| &cached.event).collect::<Vec<_>>(), expected.take(7).collect::<Vec<_>>());
        }
        for (query, json) in queries.iter().zip(filters).filter(|(query, _)| query.is_plain()) {
            let filter: Filter = serde_json::from_value(json).unwrap();
            prop_assert_eq!(&filter, &query.filter());
            for event in &events {
                prop_assert_eq!(query.matches(event), filter.match_event(event, Default::default()));
            }
        }
    }
}
