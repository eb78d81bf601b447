//! The library through `Films`, the released face that has one rating and one text a film.

use std::{fs, process::Command};

use matinee_core::{Film, Import, ImportPreview, Profile, Standing};
use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, Listed, classics},
    cli::Cli,
    corpus,
    relay::{Mood, Relay, values},
    until, zip,
};
use serde_json::{Value, json};

use crate::{
    film_ratings::review,
    importing::{DIARY, RATINGS, REVIEWS},
    user::{self, User},
};

fn export() -> Vec<u8> {
    let wanted = "Date,Name,Year,Letterboxd URI\n2022-01-01,Metropolis,1926,x\n";
    zip(&[("diary.csv", DIARY), ("ratings.csv", RATINGS), ("reviews.csv", REVIEWS), ("watchlist.csv", wanted)]
        .map(|(name, text)| (name, text.as_bytes())))
}

fn read(user: &User, name: &str, bytes: &[u8]) -> Import {
    let path = user.config.folder.join(name);
    fs::write(&path, bytes).unwrap();
    Import::read(&[path]).unwrap()
}

async fn matched(profile: &Profile, import: &Import) -> ImportPreview {
    let films = profile.films();
    while let titles @ [_, ..] = &films.titles_to_match(import).unwrap()[..] {
        films.match_titles(titles).await.unwrap();
    }
    films.preview_import(import).unwrap()
}

fn stars(profile: &Profile, name: &str) -> (u8, Option<Standing>) {
    profile
        .films()
        .diary()
        .unwrap()
        .into_iter()
        .find(|film| film.name == name)
        .map(|film| (film.half_stars, film.standing))
        .unwrap()
}

#[tokio::test]
async fn an_import_asks_about_doubtful_matches_stays_private_and_changes_nothing_the_second_time() {
    let (relay, catalogue) = (Archive::of([]).await, Catalogue::of(classics()).await);
    let mut user = User::new(&[&relay.url], &[]).await;
    catalogue.serve(&user.profile, "");
    let mut import = read(&user, "export.zip", &export());

    let preview = matched(&user.profile, &import).await;
    assert_eq!((preview.new, preview.unmatched, preview.ambiguous, catalogue.asked("sparql")), (5, 3, 2, 1));
    let [crash, a_year_off] = &preview.ambiguities[..] else { panic!("{preview:?}") };
    assert_eq!((crash.candidates.len(), a_year_off.candidates[0].film.year), (2, Some(1927)));
    assert!(user.profile.films().diary().unwrap().is_empty());
    import.choose(&crash.key, Some(crash.candidates[0].film.clone())).unwrap();
    user.profile.films().import(&import).unwrap();

    user.restart().await;
    let diary = user.profile.films().diary().unwrap();
    let ids: Vec<_> =
        diary.iter().map(|film| (film.name.as_str(), film.film.imdb.as_deref(), film.is_wanted)).collect();
    assert_eq!(
        ids,
        [
            ("Crash", Some("tt0115964"), false),
            ("Nosferatu", Some("tt0013442"), false),
            ("Amélie", Some("tt0211915"), false),
            ("A Home Movie", None, false),
            ("Metropolis", None, true)
        ]
    );
    assert_eq!(diary[2].viewings, [("2012-07-25".to_owned(), false), ("2020-03-13".to_owned(), true)]);

    let again = read(&user, "export.zip", &export());
    let preview = matched(&user.profile, &again).await;
    assert_eq!(
        (preview.new, preview.changed, preview.unchanged, preview.ambiguous, catalogue.asked("sparql")),
        (0, 0, 5, 1, 1)
    );
    user.profile.films().import(&again).unwrap();
    assert_eq!((user.profile.films().diary().unwrap(), relay.connections()), (diary, 0));

    let year = user.profile.films().year(Some(2020)).unwrap();
    assert_eq!(
        (year.films, year.rewatches, year.by_month[2], year.mean, year.by_decade.len()),
        (2, 1, 1, Some(4.5), 9)
    );
}

#[tokio::test]
async fn an_older_row_never_replaces_a_newer_one_or_a_published_review() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    let import = |day: &str, stars: &str| {
        let text = format!("Date,Name,Year,Letterboxd URI,Rating\n{day},Metropolis,1927,x,{stars}\n");
        user.profile.films().import(&read(&user, "ratings.csv", text.as_bytes())).unwrap().changed
    };
    assert_eq!([import("2020-01-01", "3"), import("2019-01-01", "1"), import("2021-01-01", "4")], [0, 0, 1]);
    assert_eq!(stars(&user.profile, "Metropolis"), (8, Some(Standing::Private)));
    user.publish(user::film("Metropolis", 10), &[]).await;
    assert_eq!((import("2022-01-01", "2"), stars(&user.profile, "Metropolis")), (0, (10, Some(Standing::Published))));
    assert_eq!(user.profile.films().diary().unwrap().len(), 1);
}

#[tokio::test]
async fn viewings_and_the_watchlist_stay_on_this_computer() {
    let (relay, film) = (Archive::of([]).await, Film::parse("tt0017136").unwrap());
    let user = User::new(&[&relay.url], &[]).await;
    let films = user.profile.films();
    films.set_wanted(&film, true).unwrap();
    assert!(films.in_diary(&film).unwrap().is_some_and(|own| own.is_wanted && !own.is_seen));
    films.log_viewing(&film, "2024-02-29", false).unwrap();
    assert!(films.in_diary(&film).unwrap().is_some_and(|own| !own.is_wanted && own.is_seen));
    assert!(["2023-02-29", "2099-01-01", ""].iter().all(|day| films.log_viewing(&film, day, false).is_err()));
    films.forget_viewing(&film, "2024-02-29").unwrap();
    assert_eq!((films.diary().unwrap(), relay.connections()), (Vec::new(), 0));
}

#[tokio::test]
async fn publishing_goes_one_at_a_time_keeps_the_date_and_yields_to_a_newer_review_from_elsewhere() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    relay.publish(&review(&me, "film:title:crash:2004", "1", "newer, from another app", &[])).await;
    relay.set(Mood::Refusing("rate-limited: slow down"));
    let user = User::of(&me, &[&relay.url]).await;
    user.profile.films().import(&read(&user, "export.zip", &export())).unwrap();
    let chosen: Vec<String> = user.profile.films().diary().unwrap().into_iter().map(|film| film.id).collect();
    assert_eq!(user.profile.films().publish(&chosen).unwrap(), 3);
    let (_app, profile) = user.app().await;

    until("it has been refused twice", async || profile.outbox().list().unwrap().iter().any(|item| item.attempts > 1))
        .await;
    assert_eq!(
        (profile.outbox().list().unwrap().len(), stars(&profile, "A Home Movie").1),
        (1, Some(Standing::Queued))
    );
    relay.set(Mood::Willing);
    profile.outbox().retry(None).unwrap();
    until("all are through", async || {
        profile.films().waiting_to_publish().unwrap() == 0 && profile.outbox().list().unwrap().is_empty()
    })
    .await;

    let [_, published, _] = &relay.received(34259)[..] else { panic!("{:?}", relay.received(34259)) };
    assert_eq!([values(published, "published_at"), values(published, "rating")], [["1584187200"], ["0.700"]]);
    assert!(published.content.starts_with("Sweet") && relay.received(1985).is_empty());
    let standings = ["Amélie", "Crash", "A Home Movie"].map(|name| stars(&profile, name));
    assert_eq!(
        standings,
        [(9, Some(Standing::Published)), (10, Some(Standing::Published)), (0, Some(Standing::Published))]
    );
}

#[tokio::test]
async fn an_export_imported_again_is_equal_and_holds_no_formula() {
    let (relay, catalogue) = (Archive::of([]).await, Catalogue::of(classics()).await);
    let (first, second) = (Cli::joined(&[&relay.url], &[]).await, Cli::joined(&[&relay.url], &[]).await);
    first.json(&catalogue.command()).await.line(0);
    first.json(&["import", first.file("export.zip", &export())]).await.line(0);
    first
        .json(&[
            "review",
            "film",
            "--title",
            "-30-",
            "--year",
            "1959",
            "--stars",
            "3",
            "--text",
            "@me <i>x</i> &amp; 'y'",
        ])
        .await
        .line(0);
    let write = async |cli: &Cli, format: &str| {
        let count = cli.json(&["export", "--format", format, "--out", "out"]).await.line(0)["count"].clone();
        (count, fs::read_to_string(cli.folder.path().join("out")).unwrap())
    };

    let (count, csv) = write(&first, "letterboxd").await;
    assert!(count == 5 && csv.contains(",194,tt0211915,Amélie,2001,3,2012-07-25,false,,\n"), "{csv}");
    assert!(
        csv.contains("></i>=1+1\n") && csv.contains(",'-30-,1959,3,,") && csv.contains("></i>@me &lt;i&gt;"),
        "{csv}"
    );
    assert_eq!(second.json(&["import", second.file("in.csv", csv.as_bytes())]).await.line(0)["new"], 5);
    assert_eq!(write(&second, "letterboxd").await, (count, csv));
    assert_eq!(first.json(&["import", "out"]).await.line(0)["changed"], 0);

    let (count, lines) = write(&first, "jsonl").await;
    let events: Vec<nostr::Event> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(count == 4 && events.iter().all(|event| event.verify().is_ok()));
    assert_eq!(relay.of_kind(34259), events[3..]);
}

#[tokio::test]
async fn a_long_diary_is_exported_in_files_that_letterboxd_takes() {
    let cli = Cli::joined(&[], &["http://127.0.0.1:1"]).await;
    let rows: String = (0..700).map(|number| format!("tt{number:07},3,{}\n", "word ".repeat(400))).collect();
    cli.json(&["import", cli.file("in.csv", format!("imdbID,Rating,Review\n{rows}").as_bytes())]).await.line(0);
    assert_eq!(
        cli.json(&["export", "--format", "letterboxd", "--out", "all.csv"]).await.line(0),
        json!({ "count": 700, "files": ["all.csv", "all-2.csv"] })
    );
    assert!(fs::metadata(cli.folder.path().join("all.csv")).unwrap().len() <= 1_000_000);
    assert_eq!(cli.json(&["import", "--dry-run", "all.csv", "all-2.csv"]).await.lines(0).len(), 700);
}

/// The figures in docs/import.md come from here.
#[tokio::test]
#[ignore = "needs the corpus: ratings catalog"]
async fn the_corpus_diary_matches_the_corpus_catalogue_as_the_docs_say() {
    let (ratings, catalog) = (corpus("ratings"), corpus("catalog"));
    let unpacked = Command::new("gzip")
        .arg("-dc")
        .arg(catalog.join("wikidata/films-40k-derived.jsonl.gz"))
        .output()
        .unwrap()
        .stdout;
    let listed = |film: Value| {
        let (title, imdb) = (film["label"].as_str()?.to_owned(), film["imdb_id"].as_str()?.to_owned());
        Some(Listed {
            title,
            imdb,
            year: film["publication_date"].as_str().and_then(|date| date.get(..4)?.parse().ok()),
            ..Listed::default()
        })
    };
    let films = String::from_utf8(unpacked)
        .unwrap()
        .lines()
        .filter_map(|line| listed(serde_json::from_str(line).unwrap()))
        .collect();
    let (catalogue, user) = (Catalogue::of(films).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    let preview = matched(&user.profile, &Import::read(&[ratings.join("letterboxd/a-2019")]).unwrap()).await;
    assert_eq!(
        (preview.to_match, preview.unmatched, preview.ambiguous, catalogue.asked("sparql")),
        (2087, 1157, 31, 7)
    );
}
