use matinee_core::Card;
use matinee_tests::{
    cli::{Cli, assert_says},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, assert_tags, imeta, values},
};
use serde_json::json;

use crate::{
    posting::set_up,
    user::{self, User},
};

const FILM_LABEL: &str = "org.schema.thing.creativework.movie.review";

fn stars(cards: Vec<Card>) -> Vec<(String, u8)> {
    cards.into_iter().filter_map(|card| card.review).map(|review| (review.subject.name, review.half_stars)).collect()
}

#[tokio::test]
async fn a_film_review_is_its_two_events_and_the_films_name() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    let film = ["--imdb", "tt0112573", "--tmdb", "197", "--title", "Braveheart", "--year", "1995"];

    cli.json(&[&["review", "film", "--stars", "4.5", "--text", "Long."], &film[..]].concat()).await.line(0);

    let (review, label, name) = (relay.only(34259), relay.only(1985), relay.only(30300));
    assert_eq!([&review.content, &label.content, &name.content], ["Long.", "Long.", "Braveheart"]);
    assert_tags(
        &review,
        &[
            &["d", "movie:tt0112573"],
            &["m", "movie"],
            &["rating", "0.900"],
            &["c", "true"],
            &["i", "imdb:tt0112573"],
            &["i", "tmdb:movie:197"],
            &["title", "Braveheart"],
            &["year", "1995"],
            &["L", "org.schema"],
            &["l", FILM_LABEL, "org.schema"],
        ],
    );
    assert_tags(
        &label,
        &[
            &["L", "org.schema"],
            &["l", FILM_LABEL, "org.schema", r#"{"quality":0.9}"#],
            &["rating", "0.900"],
            &["r", "https://www.imdb.com/title/tt0112573/"],
            &["r", "https://www.themoviedb.org/movie/197"],
            &["r", "Braveheart | 1995"],
        ],
    );
    assert_tags(&name, &[&["d", "movie:tt0112573"], &["year", "1995"]]);

    let another = Cli::joined(&[&relay.url], &[]).await;
    another.json(&[&["review", "film", "--stars", "1"], &film[..]].concat()).await.line(0);
    assert_eq!(relay.only(30300), name);
}

#[tokio::test]
async fn a_film_without_an_imdb_id_is_not_marked_as_having_one() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    cli.json(&["review", "film", "--title", "La Jetée", "--year", "1962", "--stars", "4", "--spoiler"]).await.line(0);

    let review = relay.only(34259);
    assert_eq!([values(&review, "d"), values(&review, "s")], [["film:title:la-jetee:1962"], ["4"]]);
    assert!(values(&review, "m").is_empty() && values(&review, "c").is_empty());
    for event in [review, relay.only(1985)] {
        assert_eq!(values(&event, "content-warning"), ["spoilers"]);
    }
}

#[tokio::test]
async fn a_relay_review_goes_to_that_relay_too() {
    let ((cli, own, _media), reviewed) = (set_up(Quirk::None).await, Relay::start(Mood::Willing).await);
    let typed = format!(" {} ", reviewed.url.trim_end_matches('/').to_uppercase());

    cli.json(&["review", "relay", &typed, "--stars", "4", "--aspect", "Speed=5"]).await.line(0);

    let review = own.only(31987);
    assert_eq!(reviewed.only(31987), review);
    assert_eq!(values(&review, "rating"), ["0.8", "1"]);
    let (url, mark) = (reviewed.url.as_str(), ["L", "review"]);
    assert_tags(
        &review,
        &[&["d", url], &["rating", "0.8"], &["rating", "1", "speed"], &mark, &["l", "review/relay", "review"]],
    );
    let label = ["l", "review/relay", "review", r#"{"quality":0.8}"#];
    assert_tags(&own.only(1985), &[&mark, &label, &["rating", "0.8"], &["r", url]]);
}

#[tokio::test]
async fn a_review_of_a_dead_relay_is_still_published() {
    let ((cli, own, _media), dead) = (set_up(Quirk::None).await, Relay::start(Mood::Down).await);
    let receipt = cli.json(&["review", "relay", &dead.url, "--stars", "0.5"]).await.line(0);
    assert_eq!((&receipt["accepted"], &receipt["refused"][0]["relay"]), (&json!([own.url]), &json!(dead.url)));
}

#[tokio::test]
async fn bad_reviews_are_refused_with_their_cause() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    for (arguments, status, cause) in [
        (["film", "--imdb", "tt0112573", "--stars", "4.3"].as_slice(), 2, "4.3"),
        (&["film", "--imdb", "tt0112573", "--stars", "0"], 2, "0.5"),
        (&["film", "--imdb", "nm0000154", "--stars", "3"], 1, "nm0000154"),
        (&["film", "--title", "Up", "--stars", "3"], 2, "--year"),
        (&["film", "--title", "Up", "--year", "09", "--stars", "3"], 1, "four digits"),
        (&["relay", "not a relay", "--stars", "3"], 1, "not a relay"),
    ] {
        assert_says(&cli.json(&[&["review"], arguments].concat()).await.line(status)["error"]["message"], cause);
    }
    assert_eq!(relay.connections(), 0);
}

#[tokio::test]
async fn an_edited_review_replaces_the_first_and_deletes_its_label() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    user.publish(user::film("Metropolis", 6), &[pictures::png(20, 10)]).await;

    for half_stars in [7, 8, 9] {
        let mut draft = user.profile.drafts().edit_review(&user.home().await[0].id).unwrap();
        assert_eq!(draft.writing.text, "Seen twice.");
        draft.writing.half_stars = half_stars;
        user.profile.drafts().save(&draft.id, draft.writing, &[]).unwrap();
        assert!(user.post(&draft.id).await.is_sent());
    }

    assert_eq!(stars(user.home().await), [("Metropolis".to_owned(), 9)]);
    let versions = relay.received(34259);
    assert!(versions.windows(2).all(|pair| pair[0].created_at < pair[1].created_at));
    assert_eq!((imeta(&versions[3], "dim"), media.attempts()), (vec!["20x10"], 1));
    for (deletion, label) in relay.received(5).iter().zip(relay.received(1985)) {
        assert_tags(deletion, &[&["e", &label.id.to_hex()], &["k", "1985"]]);
    }
    assert_eq!(relay.received(5).len(), 3);
}

#[tokio::test]
async fn correcting_the_film_takes_the_old_review_away() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.publish(user::film("Metropolsi", 6), &[]).await;
    let draft = user.profile.drafts().edit_review(&user.home().await[0].id).unwrap();
    user.profile.drafts().save(&draft.id, user::film("Metropolis", 6), &[]).unwrap();
    user.post(&draft.id).await;
    assert_eq!(stars(user.home().await), [("Metropolis".to_owned(), 6)]);
}

#[tokio::test]
async fn a_review_is_deleted_with_its_label_from_another_device_and_can_be_written_again() {
    let relay = Relay::start(Mood::Willing).await;
    let mut account = user::account(&[&relay.url], &[]);
    account.secret_key = Some(matinee_core::new_secret_key());
    let (desk, laptop) = (User::with(account.clone()).await, User::with(account).await);
    desk.publish(user::film("Sunrise", 10), &[]).await;

    let item = laptop.profile.outbox().delete(&laptop.home().await[0].id).unwrap();
    assert!(laptop.profile.outbox().deliver(&item).await.unwrap().is_sent());

    let (deletion, review) = (relay.only(5), relay.only(34259));
    assert_eq!(values(&deletion, "a"), [format!("34259:{}:film:title:sunrise:1927", review.pubkey)]);
    assert!(values(&deletion, "e").contains(&relay.only(1985).id.to_hex().as_str()));
    assert!(desk.home().await.is_empty() && laptop.home().await.is_empty());
    assert!(desk.publish(user::film("Sunrise", 9), &[]).await.is_sent());
    assert_eq!(stars(laptop.home().await), [("Sunrise".to_owned(), 9)]);
}

#[tokio::test]
async fn only_the_newest_of_two_waiting_reviews_is_sent_and_labels_can_be_turned_off() {
    let relay = Relay::start(Mood::Down).await;
    let mut account = user::account(&[&relay.url], &[]);
    account.settings.review_labels = false;
    let user = User::with(account).await;
    user.publish(user::film("Wings", 2), &[]).await;
    user.publish(user::film("Wings", 8), &[]).await;

    relay.set(Mood::Willing);
    user.profile.outbox().flush().await.unwrap();

    assert_eq!(values(&relay.only(34259), "rating"), ["0.800"]);
    assert!(relay.received(1985).is_empty());
}
