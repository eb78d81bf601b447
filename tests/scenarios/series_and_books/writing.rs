use matinee_core::{EntryForm, ExportFormat, Medium, Standing, Work, WorkStatus};
use matinee_tests::{
    cli::{Cli, Run, assert_says},
    relay::{Mood, Relay, assert_tags, values},
    until,
};
use nostr::JsonUtil;
use serde_json::json;

use super::{DUNE, DUNE_IN_10_DIGITS, TWILIGHT_ZONE, work};
use crate::{film_ratings::texts, user::User};

#[tokio::test]
async fn a_series_and_a_book_go_out_as_one_event_each_and_someone_else_reads_them() {
    let relay = Relay::start(Mood::Willing).await;
    let (writer, reader) = (Cli::joined(&[&relay.url], &[]).await, Cli::joined(&[&relay.url], &[]).await);
    for named in [
        ["series", "--imdb", TWILIGHT_ZONE, "--title", "The Twilight Zone", "--year", "1959"],
        ["book", "--isbn", "0 441 17271 7", "--title", "Dune", "--year", "1965"],
    ] {
        writer.json(&[&["review"], &named[..], &["--stars", "4", "--text", "Strange."]].concat()).await.line(0);
    }

    let (series, book) = (relay.only(34259), relay.only(31985));
    assert_tags(
        &series,
        &[
            &["d", "tv:tt0052520"],
            &["rating", "0.800"],
            &["c", "true"],
            &["s", "4"],
            &["m", "tv"],
            &["i", "imdb:tt0052520"],
            &["title", "The Twilight Zone"],
            &["year", "1959"],
            &["L", "org.schema"],
            &["l", "org.schema.thing.creativework.tvseries.review", "org.schema"],
        ],
    );
    let tags = ["d", "k", "i", "rating", "title"].map(|name| values(&book, name));
    assert_eq!(tags, [["isbn:9780441172719"], ["isbn"], ["isbn:9780441172719"], ["0.8"], ["Dune"]]);
    assert_eq!((relay.received(1985).len(), relay.received(30300).len()), (0, 0));

    for (medium, id) in [("series", TWILIGHT_ZONE), ("book", DUNE), ("book", DUNE_IN_10_DIGITS)] {
        let line = reader.json(&["reviews", medium, id]).await.line(0);
        assert_eq!((texts(&line), &line["everyone"]["mean"]), (vec!["Strange."], &json!(4.0)), "{id}");
    }
    assert_eq!(reader.json(&["reviews", "film", TWILIGHT_ZONE]).await.line(0)["reviews"], json!([]));
    let events = format!("{}\n{}", series.as_json(), book.as_json());
    let read = Run::of(reader.command().args(["--json", "inspect"]), events.as_bytes()).await.lines(0);
    let named = |line: usize| ["subject", "imdb", "isbn"].map(|field| read[line]["review"][field].as_str());
    assert_eq!([named(0), named(1)], [[Some("series"), Some(TWILIGHT_ZONE), None], [Some("book"), None, Some(DUNE)]]);
    let own = writer.json(&["library"]).await.lines(0);
    assert_eq!(own.iter().filter(|line| line["published"] == true).count(), 2, "{own:?}");
}

#[tokio::test]
async fn a_wrong_check_digit_or_a_films_link_is_refused_and_nothing_is_sent() {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    for (named, words) in [
        (["book", "--isbn", "9780441172710"], "not a book’s ISBN"),
        (["series", "--imdb", "https://www.themoviedb.org/movie/197"], "not a series’"),
    ] {
        let refused = cli.json(&[&["review"], &named[..], &["--stars", "4"]].concat()).await.line(1);
        assert_says(&refused["error"]["message"], words);
    }
    cli.json(&["reviews", "book", "9780441172710"]).await.line(2);
    assert!(relay.received(31985).is_empty() && relay.received(34259).is_empty());
}

#[tokio::test]
async fn the_composer_keeps_every_id_through_posting_and_editing() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    for (medium, references, kind, address) in [
        (Medium::Book, vec![DUNE, "OL893414W"], 31985, "isbn:9780441172719"),
        (Medium::Book, vec!["OL66513W"], 31985, "openlibrary:OL66513W"),
        (Medium::Book, vec![], 31985, "book:title:salt:1999"),
        (Medium::Series, vec![TWILIGHT_ZONE, "tmdb:tv:6357", "tvmaze:787"], 34259, "tv:tt0052520"),
        (Medium::Series, vec!["tvmaze:5"], 34259, "tv:tvmaze:5"),
        (Medium::Series, vec![], 34259, "tv:title:salt:1999"),
    ] {
        let title = if references.is_empty() { "Salt" } else { address };
        let (work, drafts) = (Work::from_typed(medium, title, "1999", references).unwrap(), user.profile.drafts());
        let mut draft = drafts.review_work(&work).unwrap();
        draft.writing.half_stars = 7;
        drafts.save(&draft.id, draft.writing.clone(), &[]).unwrap();
        let id = user.post(&draft.id).await.id.unwrap();

        assert_eq!(values(&relay.received(kind).pop().unwrap(), "d"), [address]);
        assert_eq!(user.profile.library().work(&work).unwrap().unwrap().work, work);
        let edit = drafts.edit_review(&id).unwrap();
        assert_eq!((edit.writing, edit.is_edit), (draft.writing, true));
    }
    assert!(relay.received(5).is_empty());
}

#[tokio::test]
async fn the_library_publishes_and_exports_both_and_a_series_stays_in_progress() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    let (_app, profile) = user.app().await;
    let (library, series, book) = (profile.library(), work(Medium::Series, TWILIGHT_ZONE), work(Medium::Book, DUNE));
    let mut form = EntryForm::today();
    (form.half_stars, form.text) = (8, "So far, so good.".into());
    let logged = [library.log_episodes(&series, &[(1, 1)], &form).unwrap(), library.log(&book, &form).unwrap()];
    library.set_status(&series, None).unwrap();
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(library.export(ExportFormat::Jsonl, &folder.path().join("reviews.jsonl")).await.unwrap().films, 2);

    assert_eq!(library.publish(&logged.map(|own| own.id)).unwrap(), 2);

    let own = |work| library.work(work).unwrap().unwrap();
    until("both are public", async || {
        [&series, &book].map(|work| own(work).standing) == [Some(Standing::Published); 2]
    })
    .await;
    assert_eq!([relay.only(34259).content, relay.only(31985).content], ["So far, so good."; 2]);
    assert_eq!([own(&series).status, own(&book).status], [Some(WorkStatus::InProgress), Some(WorkStatus::Done)]);

    let undated = Work::from_typed(Medium::Book, "Salt", "", []).unwrap();
    let entry = library.log(&undated, &form).unwrap().entries.remove(0);
    assert!(library.publish_entry(&undated, &entry.id).unwrap_err().message.ends_with("this book has no year."));
}
