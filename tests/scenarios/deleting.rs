//! Reviews that another app deleted by their address alone, as Jumble does.

use std::fs;

use matinee_core::{About, Film, Listing};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::Cli,
    relay::values,
    until,
};
use nostr::Event;

use crate::user::{self, User, all_words};

const FILM_LABEL: &[&str] = &["l", "org.schema.thing.creativework.movie.review", "org.schema"];

fn film_label(author: &Author, time: u64, text: &str) -> Event {
    author.event_at(
        time,
        1985,
        text,
        &[FILM_LABEL, &["rating", "0.2"], &["r", "https://www.imdb.com/title/tt0017136/"]],
    )
}

fn deletion(author: &Author, time: u64, kind: u16, identifier: &str) -> Event {
    author.event_at(time, 5, "", &[&["a", &format!("{kind}:{}:{identifier}", author.hex)]])
}

#[tokio::test]
async fn the_label_of_a_deleted_review_does_not_count_and_a_newer_one_does() {
    let ([gone, back, kept], time) = (std::array::from_fn(|_| Author::default()), now() - 100);
    let relay = Archive::of([
        film_label(&gone, time, "deleted"),
        deletion(&gone, time + 1, 34259, "movie:tt0017136"),
        deletion(&back, time, 34259, "movie:tt0017136"),
        film_label(&back, time + 1, "written since"),
        film_label(&kept, time, "a stranger cannot delete it"),
        gone.event_at(time + 1, 5, "", &[&["a", &format!("34259:{}:movie:tt0017136", kept.hex)]]),
    ])
    .await;
    let label = [&["l", "review/relay", "review"][..], &["rating", "0.2"], &["r", &relay.url]];
    relay.add(&gone.event_at(time, 1985, "deleted", &label));
    relay.add(&deletion(&gone, time + 1, 31987, relay.url.trim_end_matches('/')));
    let cli = Cli::joined(&[&relay.url], &[]).await;

    let film = cli.json(&["reviews", "film", "tt0017136"]).await.line(0);
    let texts: Vec<_> = film["reviews"].as_array().unwrap().iter().map(|review| review["text"].clone()).collect();
    assert_eq!(
        (texts, &film["everyone"]["count"]),
        (vec!["written since".into(), "a stranger cannot delete it".into()], &2.into())
    );
    assert_eq!(cli.json(&["reviews", "relay", &relay.url]).await.line(0)["everyone"]["count"], 0);

    let reader = User::new(&[&relay.url], &[]).await;
    assert_eq!(all_words(&reader.read(&Listing::Home).await), ["written since", "a stranger cannot delete it"]);
    cli.json(&["outbox", "flush"]).await.lines(0);
    assert_eq!(relay.asked("\"EVENT\""), 0);
}

#[tokio::test]
async fn the_authors_app_drops_it_from_the_diary_and_deletes_the_label_once() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let mut user = User::of(&me, &[&relay.url]).await;
    user.publish(user::film("Metropolis", 8), &[]).await;
    let (review, label) = (relay.of_kind(34259).remove(0), relay.of_kind(1985).remove(0));
    assert_eq!(user.profile.library().diary().unwrap().len(), 1);
    relay.add(&deletion(&me, review.created_at.as_secs(), 34259, values(&review, "d")[0]));

    let (app, profile) = user.app().await;
    profile.feed().fetch(&Listing::Home, None).await.unwrap();

    assert!(profile.library().diary().unwrap().is_empty() && user.cached(&Listing::Home).is_empty());
    until("the label is deleted", async || relay.of_kind(5).len() == 2).await;
    assert_eq!(
        (values(&relay.of_kind(5)[1], "e"), values(&relay.of_kind(5)[1], "a")),
        (vec![&*label.id.to_hex()], vec![])
    );
    drop((app, profile));
    user.profile.outbox().flush().await.unwrap();

    // Without its cache, and on a relay that never heard of that deletion.
    fs::remove_dir_all(user.config.folder.join("cache")).unwrap();
    let forgetful = Archive::of([label, relay.of_kind(5).remove(0)]).await;
    user.restart().await;
    let mut settings = user.profile.settings().unwrap();
    settings.relays = vec![forgetful.url.clone()];
    user.profile.save_settings(&settings).unwrap();
    let mut film = Film::default();
    (film.title, film.year) = (Some("Metropolis".into()), Some(1927));
    user.profile.reviews().fetch(&About::Film(film.clone())).await.unwrap();
    user.profile.outbox().flush().await.unwrap();
    assert!(user.profile.reviews().all(&About::Film(film)).unwrap().0.is_empty());
    assert_eq!(forgetful.of_kind(5).len(), 1);
}

#[tokio::test]
async fn a_flush_deletes_a_relays_label_from_that_relay_too_and_spares_a_new_review() {
    let (me, own, reviewed) = (Author::default(), Archive::of([]).await, Archive::of([]).await);
    let label = me.event_at(now() - 9, 1985, "", &[&["l", "review/relay", "review"], &["r", &reviewed.url]]);
    own.add(&label);
    own.add(&deletion(&me, now() - 8, 31987, &reviewed.url));
    let newer = me.event_at(now() - 7, 1985, "anew", &[&["l", "review/relay", "review"], &["r", &reviewed.url]]);
    own.add(&newer);
    let user = User::of(&me, &[&own.url]).await;
    assert_eq!(all_words(&user.read(&Listing::Home).await), ["anew"]);

    for _ in 0..2 {
        user.profile.outbox().flush().await.unwrap();
    }

    assert_eq!((own.of_kind(5).len(), reviewed.of_kind(5).len()), (2, 1));
    assert_eq!(values(&reviewed.of_kind(5)[0], "e"), [label.id.to_hex()]);
}
