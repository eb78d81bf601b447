//! Reviewing something again loses neither the text that waits nor the date of the one that is published.

use std::fs;

use matinee_core::{Film, Listing, Profile, Work, Writing, WritingKind};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta, tags, values},
};

use crate::{
    own_events::review,
    traffic::signed_in,
    user::{self, User},
};

const LATER: u32 = 4_102_444_800;
const IN_2015: &str = "1433160000";

fn metropolis() -> Work {
    Film::parse("tt0017136").unwrap().into()
}

fn writing(text: &str) -> Writing {
    let mut writing = user::film("Metropolis", 8);
    (writing.text, writing.film.links) = (text.to_owned(), "tt0017136".to_owned());
    writing
}

/// Gives the item's id.
fn schedule(profile: &Profile, writing: Writing, time: u32) -> String {
    profile.drafts().post_new_at(writing, Vec::new(), Some(time)).unwrap()
}

fn waiting(profile: &Profile) -> Vec<(String, Option<u32>)> {
    let unsent = profile.outbox().list().unwrap().into_iter().filter(|item| item.sent_at.is_none());
    unsent.map(|item| (item.excerpt, item.held_until)).collect()
}

fn drafts(profile: &Profile) -> Vec<String> {
    profile.drafts().list().unwrap().into_iter().map(|draft| draft.writing.text).collect()
}

#[tokio::test]
async fn a_review_starts_from_the_scheduled_one_and_undo_gives_that_back_with_its_picture() {
    let (relay, media) = (Archive::of([]).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    let (profile, mut first) = (&user.profile, writing("first"));
    first.warning = Some("spoilers".to_owned());
    let draft = user::draft(profile, first.clone(), &[pictures::png(9, 9)]).await;
    let scheduled = profile.drafts().post_at(&draft, Some(LATER)).unwrap();

    let second = profile.drafts().review_work(&metropolis()).unwrap();
    assert_eq!((&second.writing, second.pictures.len()), (&first, 1));
    profile.drafts().save(&second.id, writing("second"), &[]).unwrap();
    profile.drafts().detach(&second.id, &second.pictures[0].id).unwrap();
    let item = profile.drafts().post_at(&second.id, Some(LATER + 1)).unwrap();
    // Old enough to be tidied away, if nothing wanted them.
    for picture in fs::read_dir(user.config.folder.join("pictures")).unwrap() {
        fs::File::open(picture.unwrap().path()).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    }
    profile.outbox().flush().await.unwrap();
    profile.outbox().take_back(&item).unwrap();

    assert_eq!((waiting(profile), drafts(profile)), (vec![("first".into(), Some(LATER))], vec!["second".into()]));
    profile.outbox().send_now(&scheduled).unwrap();
    user.send(&scheduled).await;
    pictures::assert_upright(&media.blob(imeta(&relay.of_kind(34259)[0], "x")[0]), (9, 9));
}

#[tokio::test]
async fn three_reviews_of_a_relay_come_back_one_by_one() {
    let user = User::new(&[], &[]).await;
    let (profile, url) = (&user.profile, "ws://127.0.0.1:1/");
    let of_relay = |text: &str| {
        let mut writing = user::text(text);
        (writing.kind, writing.relay, writing.half_stars) = (WritingKind::Relay, url.to_owned(), 6);
        writing
    };
    let items =
        [("one", 1), ("two", 2), ("three", 3)].map(|(text, nth)| schedule(profile, of_relay(text), LATER + nth));
    assert_eq!(profile.drafts().review_relay(url).unwrap().writing, of_relay("three"));

    profile.outbox().take_back(&items[2]).unwrap();
    assert_eq!(waiting(profile), [("two".into(), Some(LATER + 2))]);
    profile.outbox().take_back(&items[1]).unwrap();
    assert_eq!(waiting(profile), [("one".into(), Some(LATER + 1))]);
}

#[tokio::test]
async fn once_the_last_is_sent_only_a_text_that_nothing_started_from_becomes_a_draft() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    schedule(&user.profile, writing("rewritten"), LATER);
    let second = user.profile.drafts().review_work(&metropolis()).unwrap();
    user.profile.drafts().save(&second.id, writing("overlooked"), &[]).unwrap();
    user.profile.drafts().post_at(&second.id, Some(LATER)).unwrap();

    user.publish(writing("sent"), &[]).await;

    assert_eq!((drafts(&user.profile), waiting(&user.profile)), (vec!["overlooked".into()], vec![]));
    assert_eq!(relay.of_kind(34259).len(), 1);
}

#[tokio::test]
async fn an_edit_starts_from_the_waiting_version_which_a_deletion_that_is_taken_back_leaves_waiting() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    let (profile, id) = (&user.profile, user.publish(writing("published"), &[]).await.id.unwrap());
    schedule(profile, writing("waiting"), LATER);
    assert_eq!(profile.drafts().edit_review(&id).unwrap().writing.text, "waiting");

    profile.outbox().take_back(&profile.outbox().delete(&id).unwrap()).unwrap();

    assert_eq!(waiting(profile), [("waiting".into(), Some(LATER))]);
}

#[tokio::test]
async fn cancelling_a_command_gives_back_the_review_that_was_signed_and_not_accepted() {
    let relay = Relay::start(Mood::Down).await;
    let cli = signed_in(&Author::default(), &[&relay.url]).await;
    for text in ["first", "second"] {
        cli.json(&["review", "film", "--imdb", "tt0017136", "--stars", "4", "--text", text]).await.line(3);
    }
    let second = cli.json(&["outbox", "list"]).await.line(0);

    cli.json(&["outbox", "cancel", second["item"].as_str().unwrap()]).await.line(0);
    relay.set(Mood::Willing);
    cli.json(&["outbox", "flush"]).await.line(0);

    assert_eq!((relay.only(34259).content, relay.only(1985).content), ("first".into(), "first".into()));
}

#[tokio::test]
async fn a_review_from_the_diary_is_started_from_and_given_back() {
    let relay = Relay::start(Mood::Down).await;
    let user = User::new(&[&relay.url], &[]).await;
    let task = serde_json::json!({ "import": {
        "film": { "title": null, "year": null, "imdb": "tt0017136", "tmdb": null, "wikidata": null },
        "half_stars": 7, "text": "imported", "published_at": IN_2015.parse::<u32>().unwrap(),
    }});
    let row = "INSERT INTO outbox (id, task, address, queued_at, due_at) VALUES ('import', ?, ?, 1, 1)";
    let address = format!("34259:{}:movie:tt0017136", user.key());
    crate::growth::database(&user.config.folder).execute(row, (task.to_string(), address)).unwrap();

    let draft = user.profile.drafts().review_work(&metropolis()).unwrap();
    assert_eq!((draft.writing.text.as_str(), draft.writing.half_stars), ("imported", 7));
    user.profile.outbox().take_back(&user.profile.drafts().post_undoably(&draft.id).unwrap()).unwrap();

    relay.set(Mood::Willing);
    user.profile.outbox().flush().await.unwrap();
    assert_eq!(values(&relay.only(34259), "published_at"), [IN_2015]);
}

#[tokio::test]
async fn every_way_of_editing_an_import_keeps_its_date() {
    let me = Author::default();
    let dated = [&["d", "movie:tt0017136"][..], &["rating", "0.8"], &["published_at", IN_2015]];
    let import = me.event_at(now() - 100, 34259, "From 2015.", &dated);
    let relay = Archive::of([import.clone()]).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.profile.republishing().check().await.unwrap();
    let (drafts, outbox) = (user.profile.drafts(), user.profile.outbox());

    let edit = drafts.edit_review(&import.id.to_hex()).unwrap();
    let taken_back = outbox.take_back(&drafts.post_undoably(&edit.id).unwrap()).unwrap().unwrap();
    user.post(&taken_back.id).await;
    let again = drafts.review_work(&metropolis()).unwrap();
    assert_eq!(again.writing.text, "From 2015.");
    user.post(&again.id).await;
    // On a profile that has never seen it.
    let cli = signed_in(&me, &[&relay.url]).await;
    cli.json(&["review", "film", "--imdb", "tt0017136", "--stars", "5"]).await.line(0);

    let versions = relay.of_kind(34259);
    assert_eq!(versions.iter().map(|version| values(version, "published_at")).collect::<Vec<_>>(), [[IN_2015]; 4]);
}

#[tokio::test]
async fn an_edit_on_a_later_day_says_when_the_review_was_written_and_that_it_is_no_import() {
    let (me, written) = (Author::default(), now() - 40 * 24 * 3600);
    let first = review(&me, written, "Last month.");
    let relay = Archive::of([first.clone()]).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.read(&Listing::Home).await;

    user.post(&user.profile.drafts().edit_review(&first.id.to_hex()).unwrap().id).await;

    let edit = relay.of_kind(34259).remove(1);
    assert_eq!(values(&edit, "published_at"), [written.to_string()]);
    assert!(tags(&edit).contains(&vec!["edited"]));
    assert_eq!(user.read(&Listing::Home).await.len(), 1, "it stays in Home");
}
