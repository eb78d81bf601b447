//! The user's own reviews that another app wrote.

use matinee_core::{About, EntryForm, Listing, Medium, Standing, Work};
use matinee_tests::{
    author::{Author, now},
    relay::{Mood, Relay, values},
    until,
};
use nostr::Event;

use super::{DUNE, DUNE_IN_10_DIGITS, TWILIGHT_ZONE, amethyst, bookstr, work, x2nostr};
use crate::{
    library::entries,
    traffic::signed_in,
    user::{User, all_words},
};

const A_WEEK: u64 = 7 * 24 * 3600;

/// On a new relay, which takes nothing that is years old.
async fn published(me: &Author, event: &Event) -> (Relay, Event) {
    let tags: Vec<Vec<&str>> = matinee_tests::relay::tags(event);
    let tags: Vec<&[&str]> = tags.iter().map(Vec::as_slice).collect();
    let (relay, event) =
        (Relay::start(Mood::Willing).await, me.event_at(now() - A_WEEK, event.kind.as_u16(), &event.content, &tags));
    relay.publish(&event).await;
    (relay, event)
}

fn forms(me: &Author) -> [(Event, Work); 4] {
    [
        (x2nostr(me, "movie", "tt0017136", "Before."), work(Medium::Film, "tt0017136")),
        (x2nostr(me, "tv", TWILIGHT_ZONE, "Before."), work(Medium::Series, TWILIGHT_ZONE)),
        (bookstr(me, DUNE_IN_10_DIGITS, "0.6", "Before."), work(Medium::Book, DUNE)),
        (amethyst(me, "books", "books:isbn:9780441172719", "Before."), work(Medium::Book, DUNE)),
    ]
}

#[track_caller]
fn assert_deleted(relay: &Relay, old: &Event) {
    let (deletion, kind) = (relay.only(5), old.kind.to_string());
    let address = format!("{kind}:{}:{}", old.pubkey, values(old, "d")[0]);
    assert_eq!(["e", "a", "k"].map(|name| values(&deletion, name)), [[&old.id.to_hex()], [&address], [&kind]]);
}

#[tokio::test]
async fn editing_one_deletes_that_very_event() {
    let me = Author::default();
    for (form, work) in forms(&me) {
        let (relay, old) = published(&me, &form).await;
        let user = User::of(&me, &[&relay.url]).await;
        user.home().await;

        let mut draft = user.profile.drafts().review_work(&work).unwrap();
        assert_eq!((draft.is_edit, draft.writing.text.as_str(), draft.writing.half_stars), (true, "Before.", 6));
        draft.writing.text = "After.".into();
        user.profile.drafts().save(&draft.id, draft.writing, &[]).unwrap();
        assert!(user.profile.drafts().preview(&draft.id).unwrap().replaces_review);
        assert!(user.post(&draft.id).await.is_sent());

        assert_deleted(&relay, &old);
        assert_eq!(all_words(&user.read(&Listing::Home).await), ["After."]);
        assert_eq!(entries(&user.profile.library().work(&work).unwrap().unwrap()), [(None, 6, "After.")]);
    }
}

#[tokio::test]
async fn deleting_one_names_its_own_kind_and_address() {
    let me = Author::default();
    for (form, _) in forms(&me) {
        let (relay, old) = published(&me, &form).await;
        signed_in(&me, &[&relay.url]).await.json(&["delete", &old.id.to_hex()]).await.line(0);
        assert_deleted(&relay, &old);
    }
}

#[tokio::test]
async fn a_new_review_from_a_computer_that_never_saw_the_old_one_replaces_it() {
    let me = Author::default();
    let names = [["film", "--imdb", "tt0017136"], ["series", "--imdb", TWILIGHT_ZONE], ["book", "--isbn", DUNE]];
    for ((form, _), named) in forms(&me).into_iter().zip(names) {
        let (relay, old) = published(&me, &form).await;
        let cli = signed_in(&me, &[&relay.url]).await;
        cli.json(&[&["review"], &named[..], &["--stars", "5"]].concat()).await.line(0);
        assert_deleted(&relay, &old);
        assert_eq!(cli.json(&["library"]).await.line(0)["entries"][0]["text"], "Before.");
    }
}

#[tokio::test]
async fn a_stranger_cannot_have_a_review_of_one_film_delete_that_of_another() {
    let (me, metropolis) = (Author::default(), work(Medium::Film, "tt0017136"));
    let of_nosferatu = me.event(34259, "Rats.", &[&["d", "film:tmdb:653"], &["rating", "0.8"]]);
    let (relay, _) = published(&me, &of_nosferatu).await;
    let tying: [&[&str]; 3] = [&["d", "movie:tt0017136"], &["i", "tmdb:movie:653"], &["title", "Metropolis"]];
    relay.publish(&Author::default().event_at(now(), 34259, "", &tying)).await;
    let (user, about) = (User::of(&me, &[&relay.url]).await, About::Work(metropolis.clone()));
    user.profile.reviews().fetch(&about).await.unwrap();

    let shown = user.profile.reviews().page(&about, 9).unwrap().work.unwrap();
    assert_eq!(shown.ids, metropolis.ids);
    let mut draft = user.profile.drafts().review_work(&shown).unwrap();
    draft.writing.half_stars = 10;
    user.profile.drafts().save(&draft.id, draft.writing, &[]).unwrap();
    assert!(user.post(&draft.id).await.is_sent() && relay.received(5).is_empty());
}

#[tokio::test]
async fn the_library_replaces_one_and_keeps_its_words() {
    let me = Author::default();
    let [_, (form, series), ..] = forms(&me);
    let (relay, old) = published(&me, &form).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    let (_app, profile) = user.app().await;
    let (library, mut entry) = (profile.library(), EntryForm::today());
    entry.text = "After.".into();

    library.publish(&[library.log(&series, &entry).unwrap().id]).unwrap();

    let own = || library.work(&series).unwrap().unwrap();
    until("it is replaced", async || own().standing == Some(Standing::Published) && !relay.received(5).is_empty())
        .await;
    assert_deleted(&relay, &old);
    assert_eq!(own().entries.iter().map(|entry| &entry.text).collect::<Vec<_>>(), ["Before.", "After."]);
}
