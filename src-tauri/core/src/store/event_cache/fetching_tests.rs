use nostr::{Event, Keys};

use super::{EventCache, Fetched};
use crate::{
    protocol::{Message, kind, query::Query},
    store::now,
};

const RELAY: &str = "wss://relay.example/";

fn list(by: &Keys, time: u64, people: &[&Keys]) -> Event {
    let mut list = Message::new(kind::FOLLOWS, "");
    people.iter().for_each(|person| list.tag(&["p", &person.public_key().to_hex()]));
    list.sign(by, time).unwrap()
}

fn begun(at: u32, authors: &[&Keys]) -> Fetched {
    let authors = authors.iter().map(|keys| (Some(keys.public_key()), None)).collect();
    Fetched { began_at: at, authors, ..Fetched::default() }
}

fn change(cache: &EventCache, sql: &str) {
    cache.write(|db| Ok(db.execute_batch(sql)?)).unwrap();
}

#[test]
fn the_follow_lists_of_an_earlier_format_are_adopted_but_for_the_users() {
    let (folder, [user, friend, other]) = (tempfile::tempdir().unwrap(), std::array::from_fn(|_| Keys::generate()));
    let cache = EventCache::open(folder.path()).unwrap();
    cache.insert(&[list(&user, 1, &[&friend]), list(&friend, 2, &[&user, &other, &other])], None).unwrap();

    cache.adopt_follow_lists(&user.public_key()).unwrap();

    let is_event = |keys: &Keys| cache.latest(kind::FOLLOWS, &keys.public_key()).unwrap().is_some();
    assert_eq!((is_event(&user), is_event(&friend)), (true, false));
    assert!(!cache.insert_follow_lists(&[&list(&friend, 1, &[])]).unwrap());
    assert_eq!(cache.follow_count(&friend.public_key()).unwrap(), Some(2));
}

#[test]
fn a_relay_is_read_anew_once_trimming_has_reached_what_it_gave() {
    let (folder, [user, author]) = (tempfile::tempdir().unwrap(), std::array::from_fn(|_| Keys::generate()));
    let cache = EventCache::open(folder.path()).unwrap();
    let [notes, chat, lists] = [kind::NOTE, kind::CHAT, kind::FOLLOWS].map(|kind| Query::of_kinds([kind]));
    cache.insert(&[kind::NOTE, kind::CHAT].map(|kind| Message::new(kind, "").sign(&author, 1).unwrap()), None).unwrap();
    change(&cache, "UPDATE event SET cached_at = cached_at - 100");
    cache.renew(&notes).unwrap();
    for (name, query, age) in [("notes", &notes, 50), ("chat", &chat, 200), ("lists", &lists, 200)] {
        cache.save_fetched(RELAY, name, query, &begun(now() - age, &[&author])).unwrap();
    }

    cache.trim(1, &user.public_key()).unwrap();

    assert_eq!([notes, chat].map(|query| cache.all(query).unwrap().len()), [1, 0]);
    assert_eq!(
        ["notes", "chat", "lists"].map(|name| cache.fetched(RELAY, name).unwrap().is_some()),
        [true, false, true]
    );
}

#[test]
fn the_old_list_of_someone_not_followed_goes_with_its_keys_and_is_fetched_anew() {
    let (folder, [kept, dropped, shared, lone]) =
        (tempfile::tempdir().unwrap(), std::array::from_fn(|_| Keys::generate()));
    let (cache, lists) = (EventCache::open(folder.path()).unwrap(), Query::of_kinds([kind::FOLLOWS]));
    cache.insert_follow_lists(&[&list(&kept, 1, &[&shared]), &list(&dropped, 1, &[&shared, &lone])]).unwrap();
    cache.save_fetched(RELAY, "lists", &lists, &begun(1, &[&kept, &dropped])).unwrap();
    change(&cache, "UPDATE follow_list SET cached_at = 1");

    cache.trim_follow_lists(&[kept.public_key()].into()).unwrap();

    assert_eq!([&kept, &dropped].map(|keys| cache.follow_count(&keys.public_key()).unwrap()), [Some(1), None]);
    assert_eq!(cache.follow_lists(|stored| stored.keys_after(0)).unwrap(), [(shared.public_key(), 1)]);
    assert_eq!(cache.fetched(RELAY, "lists").unwrap(), Some(begun(1, &[&kept])));
}
