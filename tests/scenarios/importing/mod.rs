//! Reading exports, as `import --dry-run` shows it. The files beside this one check what is stored.

mod books;
mod letterboxd;
mod services;
mod sheets;
mod stored;

use matinee_tests::{
    cli::{Cli, Run, assert_says},
    corpus, zip,
};
use serde_json::{Value, json};

pub const DIARY: &str = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Tags,Watched Date
2019-01-02,Amélie,2001,https://boxd.it/1,3,,,2012-07-25
2020-03-14,Amélie,2001,https://boxd.it/2,3.5,Yes,,2020-03-13
2020-04-01,Nosferatu,1922,https://boxd.it/3,,,,2020-04-01
";
pub const RATINGS: &str = "Date,Name,Year,Letterboxd URI,Rating
2019-01-02,Amélie,2001,https://boxd.it/a,4.5
2021-05-06,Crash,2004,https://boxd.it/b,2
";
pub const REVIEWS: &str = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date
2020-03-14,Amélie,2001,https://boxd.it/2,3.5,Yes,\"<b>Sweet</b>, &amp; “odd”.

I <3 it.\",,2020-03-13
2018-12-31,A Home Movie,2018,https://boxd.it/4,,,=1+1,,2018-12-30
";

async fn dry_run(name: &str, bytes: &[u8], options: &[&str]) -> Run {
    let cli = Cli::default();
    let run = cli.json(&[&["import", "--dry-run", cli.file(name, bytes)], options].concat()).await;
    assert!(!cli.profile().exists());
    run
}

fn film(title: &str, year: u16, stars: Option<f64>, text: Option<&str>, date: &str) -> Value {
    json!({ "title": title, "year": year, "imdb": null, "stars": stars, "text": text, "date": date })
}

#[tokio::test]
async fn a_zip_or_a_folder_is_joined_by_name_and_year_and_its_lookalike_folders_are_ignored() {
    let decoy = "Date,Name,Year,Letterboxd URI,Rating\n2024-01-01,Deleted,2000,x,1\n";
    let files = [
        ("diary.csv", DIARY),
        ("ratings.csv", RATINGS),
        ("reviews.csv", REVIEWS),
        ("profile.csv", "Date Joined,Username\n2018-01-01,me\n"),
    ];
    let files = files
        .into_iter()
        .chain(["deleted/ratings.csv", "older/ratings.csv", "._ratings.csv"].map(|name| (name, decoy)));
    let expected = [
        film("Amélie", 2001, Some(4.5), Some("Sweet, & “odd”.\n\nI <3 it."), "2020-03-13"),
        film("A Home Movie", 2018, None, Some("=1+1"), "2018-12-30"),
        film("Crash", 2004, Some(2.0), None, "2021-05-06"),
    ];
    for wrapper in ["", "letterboxd-me-2024/"] {
        let (cli, named) =
            (Cli::default(), files.clone().map(|(name, text)| (format!("{wrapper}{name}"), text)).collect::<Vec<_>>());
        let zipped = zip(&named.iter().map(|(name, text)| (name.as_str(), text.as_bytes())).collect::<Vec<_>>());
        assert_eq!(dry_run("export.zip", &zipped, &[]).await.lines(0), expected);
        for (name, text) in named {
            cli.file(&format!("export/{name}"), text.as_bytes());
        }
        assert_eq!(cli.json(&["import", "--dry-run", "export"]).await.lines(0), expected);
    }
}

#[tokio::test]
async fn a_file_as_people_save_it_gives_what_the_clean_one_gives() {
    let clean = "Date,Name,Year,Letterboxd URI,Rating,Review\n2019-01-02,Amélie,2001,x,4.5,\"One\ntwo\"\n2021-05-26,Crash,2004,x,2,\n";
    let expected = [
        film("Amélie", 2001, Some(4.5), Some("One\ntwo"), "2019-01-02"),
        film("Crash", 2004, Some(2.0), None, "2021-05-26"),
    ];
    let dated =
        |first: &str, second: &str| clean.replace("2019-01-02", first).replace("2021-05-26", second).into_bytes();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    for (what, bytes) in [
        ("clean", clean.into()),
        ("a mark and CRLF", format!("\u{FEFF}{}", clean.replace('\n', "\r\n")).into()),
        ("UTF-16 and tabs", utf16(&format!("\u{FEFF}{}", clean.replace(',', "\t")))),
        ("UTF-16 without a mark", utf16(clean)),
        ("Windows-1252", clean.chars().map(|letter| letter as u8).collect()),
        ("decomposed accents", clean.replace('é', "e\u{301}").into()),
        ("semicolons", format!("sep=;\n{}", clean.replace(',', ";").replace("4.5", "4,5")).into()),
        (
            "a title and blank rows",
            format!("My films, 2024\n\n,,,\n{}\n,,,,,\n", clean.replace("\n2021", "\n\n2021")).into(),
        ),
        (
            "other order and case",
            " REVIEW ,rating,YEAR,name,date\n\"One\ntwo\",4.50,2001.0,Amélie,2019-01-02\n,2,2004, Crash ,2021-05-26"
                .into(),
        ),
        ("day first", dated("02/01/2019", "26/05/2021")),
        ("month first", dated("1/2/19", "5/26/21")),
        ("month names", dated("2 Jan 2019", "\"May 26, 2021\"")),
    ] {
        let run = dry_run("reviews.csv", &bytes, &[]).await;
        assert_eq!((run.lines(0), run.stderr.as_str()), (expected.to_vec(), ""), "{what}");
    }
    let ambiguous = dated("02/01/2019", "06/05/2021");
    assert_says(
        &dry_run("reviews.csv", &ambiguous, &[]).await.line(1)["error"]["message"],
        "line 2: the date 02/01/2019 is ambiguous",
    );
    assert_eq!(dry_run("reviews.csv", &ambiguous, &["--dates", "month-first"]).await.lines(0)[0]["date"], "2019-02-01");
}

#[tokio::test]
async fn a_film_without_a_year_is_kept() {
    let line = dry_run("ratings.csv", b"Date,Name,Year,Letterboxd URI,Rating\n2021-05-06,Unfinished,,x,2\n", &[])
        .await
        .line(0);
    assert_eq!((&line["title"], &line["year"], &line["stars"]), (&json!("Unfinished"), &Value::Null, &json!(2.0)));
}

#[tokio::test]
async fn imdbs_films_are_told_from_the_rest_in_any_language_and_an_unknown_type_is_asked_about() {
    let types = [
        "Movie",
        "Película",
        "Fernsehfilm",
        "Court-métrage",
        "Série télévisée",
        "Episodio TV",
        "Videospiel",
        "Elokuva",
    ];
    let rows = types
        .iter()
        .enumerate()
        .map(|(place, sort)| format!("tt000000{place},7,2020-01-31,Film {place},Original,{sort},1999\n"));
    let text = format!(
        "Const,Your Rating,Date Rated,Title,Original Title,Title Type,Year\n{}tt0000009,11,,Bad,,movie,1999\n",
        rows.collect::<String>()
    );

    let run = dry_run("ratings.csv", text.as_bytes(), &[]).await;
    assert_eq!(
        run.lines(0)[3],
        json!({ "title": "Film 3", "year": 1999, "imdb": "tt0000003", "stars": 3.5, "text": null, "date": "2020-01-31" })
    );
    assert_eq!((run.lines(0).len(), run.stderr.matches("skipped, since").count()), (4, 3));
    assert!(run.stderr.contains("Is “Elokuva”") && run.stderr.contains("line 10, “Bad”"), "{}", run.stderr);
    assert_eq!(dry_run("ratings.csv", text.as_bytes(), &["--film-type", "elokuva"]).await.lines(0).len(), 5);
}

#[tokio::test]
async fn what_is_no_export_or_is_past_a_limit_is_refused_by_name() {
    let bomb = zip(&[("ratings.csv", &vec![b' '; 51_000_000])]);
    for (name, bytes, words) in [
        ("ratings.csv", &b"just,some\nother,table\n"[..], "not a Letterboxd or IMDb export"),
        ("empty.csv", b"", "not a Letterboxd or IMDb export"),
        ("ratings.json", b"[{\"movie\": {\"ids\": {", "is not valid JSON"),
        ("settings.json", b"{\"dark\": true}", "not a Letterboxd or IMDb export"),
        ("ratings.csv", format!("Title,Year,Rating{}\n", ",x".repeat(1000)).as_bytes(), "limit of 1000 columns"),
        ("export.zip", &bomb, "past the limit of 50 MB"),
        ("export.zip", &bomb[..200], "damaged"),
        ("ratings.xlsx", &zip(&[("xl/workbook.xml", b"")]), "Save it as CSV"),
        ("ratings.csv", RATINGS.replace("Amélie", "\"Amélie").as_bytes(), "line 2: a quotation mark is never closed"),
    ] {
        assert_says(&dry_run(name, bytes, &[]).await.line(1)["error"]["message"], words);
    }
}

#[tokio::test]
#[ignore = "needs the corpus: ratings"]
async fn the_corpus_exports_are_read() {
    let folder = corpus("ratings");
    for (name, films, skipped) in [("imdb/2017-position-const-A.csv", 1639, 0), ("imdb/2018-const-A.csv", 2050, 0)] {
        let run = Cli::default().json(&["import", "--dry-run", folder.join(name).to_str().unwrap()]).await;
        assert_eq!((run.lines(0).len(), run.stderr.lines().count()), (films, skipped), "{}", run.stderr);
        assert!(
            run.stdout.contains('ä')
                && !run.stdout.contains(['\u{FFFD}', 'Ã'])
                && !run.stdout.contains("\"date\":null")
        );
    }
    let run = Cli::default().json(&["import", "--dry-run", folder.join("letterboxd/a-2019").to_str().unwrap()]).await;
    let shining = run.lines(0).into_iter().find(|film| film["title"] == "The Shining").unwrap();
    assert!(shining["stars"] == 5.0 && shining["text"].is_string() && !run.stdout.contains("</"));
}

#[test]
fn exports_are_told_from_pictures_when_dropped() {
    let cli = Cli::default();
    for name in
        ["trakt/ratings/ratings-movies.json", "trakt/me.png", "photos/a.jpg", "photos/a.jpg.json", "sheets/a.csv"]
    {
        cli.file(name, b"[]");
    }
    let is_for = |name| matinee_core::Import::is_for(&cli.folder.path().join(name));
    assert!(["trakt", "sheets", "films.JSON", "films.txt"].into_iter().all(is_for));
    assert!(!["photos", "photos/a.jpg"].into_iter().any(is_for));
}
