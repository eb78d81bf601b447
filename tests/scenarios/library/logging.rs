//! What the user does with a work, and finding it again.

use matinee_core::{LibraryFilter, LibraryOrder, Medium, WorkStatus};
use matinee_tests::{
    cli::{Cli, Run, assert_says},
    relay::{Mood, Relay},
};
use serde_json::{Value, json};

use super::{NO_RELAY, entries, film, form, own};
use crate::user::User;

#[tokio::test]
async fn two_entries_of_one_day_are_two_and_each_can_be_edited_and_deleted() {
    let relay = Relay::start(Mood::Willing).await;
    let (user, sunrise) = (User::new(&[&relay.url], &[]).await, film("Sunrise", 1927));
    let library = user.profile.library();
    library.set_wanted(&sunrise, true).unwrap();
    library.log(&sunrise, &form(Some("2024-02-29"), 6, "At noon.")).unwrap();
    library.log(&sunrise, &form(Some("2024-02-29"), 8, "Again at night.")).unwrap();
    let logged = library.log(&sunrise, &form(Some("2010-01-01"), 2, "")).unwrap();
    assert_eq!(
        entries(&logged),
        [(Some("2010-01-01"), 2, ""), (Some("2024-02-29"), 6, "At noon."), (Some("2024-02-29"), 8, "Again at night.")]
    );
    assert_eq!((logged.half_stars, logged.status, logged.is_wanted), (8, Some(WorkStatus::Done), false));

    let [first, noon, night] = [0, 1, 2].map(|index| logged.entries[index].id.clone());
    let edited = library.edit_entry(&sunrise, &night, &form(Some("2024-03-01"), 9, "Past midnight.")).unwrap();
    assert_eq!((entries(&edited)[2], edited.half_stars), ((Some("2024-03-01"), 9, "Past midnight."), 9));
    for wrong in [form(Some("2023-02-29"), 0, ""), form(Some("2099-01-01"), 0, ""), form(None, 11, "")] {
        assert!(library.edit_entry(&sunrise, &noon, &wrong).is_err() && own(&user, &sunrise) == edited);
    }
    library.delete_entry(&sunrise, &night).unwrap();
    assert_eq!(own(&user, &sunrise).half_stars, 6);
    for entry in [first, noon] {
        library.delete_entry(&sunrise, &entry).unwrap();
    }
    assert_eq!((library.works(None).unwrap(), relay.connections()), (Vec::new(), 0));
}

#[tokio::test]
async fn a_rating_or_a_like_is_no_viewing() {
    let (user, sunrise) = (User::new(&[], &[]).await, film("Sunrise", 1927));
    let library = user.profile.library();
    library.set_liked(&sunrise, true).unwrap();
    let rated = library.rate(&sunrise, 7).unwrap();
    assert_eq!((rated.is_liked, rated.half_stars, rated.entries.len(), rated.watched_on), (true, 7, 0, None));
    let year = library.year(Medium::Film, None).unwrap();
    assert_eq!((year.films, year.viewings, year.mean), (1, 0, Some(3.5)));
    assert_eq!(library.rate(&sunrise, 0).unwrap().half_stars, 0);
}

#[tokio::test]
async fn pages_are_narrowed_by_tag_like_year_and_stars() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    for (title, day, half_stars, tag) in [
        ("Amélie", "2020-03-13", 9, "100%_ 'ok'"),
        ("Sunrise", "2021-01-02", 10, "silent"),
        ("Nosferatu", "2020-04-01", 5, "silent, night"),
    ] {
        let mut entry = form(Some(day), half_stars, "");
        entry.tags = vec![tag.to_owned()];
        library.log(&film(title, 1950), &entry).unwrap();
    }
    library.set_liked(&film("Nosferatu", 1950), true).unwrap();
    library.set_wanted(&film("Stalker", 1979), true).unwrap();
    let names = |narrow: fn(&mut LibraryFilter)| {
        let mut filter = LibraryFilter::new(Medium::Film);
        narrow(&mut filter);
        library.page(&filter, 0, 10).unwrap().works.into_iter().map(|own| own.name).collect::<Vec<_>>()
    };
    assert_eq!(names(|_| {}), ["Sunrise", "Nosferatu", "Amélie"]);
    assert_eq!(names(|filter| filter.order = LibraryOrder::Stars), ["Sunrise", "Amélie", "Nosferatu"]);
    assert_eq!(names(|filter| filter.tag = Some("100%_ 'ok'".into())), ["Amélie"]);
    assert_eq!(names(|filter| (filter.tag, filter.year) = (Some("silent".into()), Some(2020))), ["Nosferatu"]);
    assert_eq!(names(|filter| filter.liked = true), ["Nosferatu"]);
    assert_eq!(names(|filter| filter.half_stars = Some((8, 9))), ["Amélie"]);
    assert_eq!(names(|filter| filter.words = "AMEL".into()), ["Amélie"]);
    assert_eq!(names(|filter| filter.wanted = true), ["Stalker"]);
    let last = library.page(&LibraryFilter::new(Medium::Film), 2, 10).unwrap();
    assert_eq!((last.works.len(), last.total, last.unpublished), (1, 3, 3));
    let choices = library.filter_choices(Medium::Film).unwrap();
    assert_eq!((&choices.tags[0], choices.years), (&("silent".to_owned(), 2), vec![2021, 2020]));
}

#[tokio::test]
async fn the_command_line_logs_films_series_and_books() {
    let cli = Cli::joined(&[NO_RELAY], &[]).await;
    let log = async |typed: &str| cli.json(&[&["log"], &typed.split(' ').collect::<Vec<_>>()[..]].concat()).await;
    assert_eq!(
        log("film --imdb tt0018455 --date 2024-02-29 --stars 4.5 --text =1+1 --tag a --tag b --rewatch").await.line(0),
        json!({
            "medium": "film", "title": null, "year": null, "ids": { "imdb": "tt0018455" }, "status": "done",
            "wanted": false, "liked": false, "stars": 4.5, "published": false, "episodes": [], "creators": [], "note": null,
            "entries": [{ "date": "2024-02-29", "stars": 4.5, "text": "=1+1", "rewatch": true, "tags": ["a", "b"] }],
        })
    );
    log("series --imdb tt0306414 --episode S02E01").await.line(0);
    let series = log("series --imdb tt0306414 --title Wire --episode s1e10 --episode S02E01").await.line(0);
    assert_eq!(
        [&series["status"], &series["episodes"], &series["entries"], &series["title"]],
        [&json!("in_progress"), &json!([[1, 10], [2, 1]]), &json!([]), &json!("Wire")]
    );
    let book = log("book --isbn 0-8044-2957-X --no-date").await.line(0);
    assert_eq!((&book["ids"], &book["entries"][0]["date"]), (&json!({ "isbn": "9780804429573" }), &Value::Null));
    assert_says(&log("book --isbn 0804429571").await.line(1)["error"]["message"], "is not a book’s ISBN");
    for wrong in ["film --title Sunrise", "film --tmdb 1 --episode S01E01", "series --tmdb 1 --episode 5"] {
        log(wrong).await.line(2);
    }
    assert_eq!(cli.json(&["library"]).await.lines(0).len(), 3);
    assert_eq!(cli.json(&["library", "--medium", "series"]).await.line(0), series);
}

#[tokio::test]
async fn today_is_the_users_own_day() {
    let cli = Cli::joined(&[NO_RELAY], &[]).await;
    let mut days = Vec::new();
    // A day and two hours apart, so they never share a date.
    for (zone, id) in [("<-12>12", "1"), ("<+14>-14", "2")] {
        let run = Run::of(cli.command().env("TZ", zone).args(["--json", "log", "film", "--tmdb", id]), b"").await;
        days.push(run.line(0)["entries"][0]["date"].as_str().unwrap().to_owned());
    }
    assert!(days[0] < days[1], "{days:?}");
}

#[tokio::test]
async fn books_are_narrowed_by_how_far_they_have_been_read() {
    let user = User::new(&[], &[]).await;
    let (library, mut filter) = (user.profile.library(), LibraryFilter::new(Medium::Book));
    let book = |title| matinee_core::Work::from_typed(Medium::Book, title, "1900", []).unwrap();
    library.set_wanted(&book("Kim"), true).unwrap();
    for title in ["Lord Jim", "Sister Carrie", "Buddenbrooks"] {
        library.set_status(&book(title), Some(WorkStatus::InProgress)).unwrap();
    }
    library.log(&book("Lord Jim"), &form(None, 8, "")).unwrap();
    library.set_status(&book("Buddenbrooks"), Some(WorkStatus::Dropped)).unwrap();
    for (status, title) in [
        (WorkStatus::Done, "Lord Jim"),
        (WorkStatus::InProgress, "Sister Carrie"),
        (WorkStatus::Dropped, "Buddenbrooks"),
    ] {
        filter.status = Some(status);
        assert_eq!(library.page(&filter, 0, 9).unwrap().works.iter().map(|own| &own.name).collect::<Vec<_>>(), [title]);
    }
}
