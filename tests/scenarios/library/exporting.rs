//! The files for Letterboxd, and Matinee's own.

use std::fs;

use matinee_tests::{
    cli::{Cli, Run, assert_says},
    relay::{Mood, Relay},
};
use serde_json::{Value, json};

use super::{NO_RELAY, everything, import, sample};

const HEADER: &str = "LetterboxdURI,tmdbID,imdbID,Title,Year,Rating,WatchedDate,Rewatch,Tags,Review\n";

async fn export(cli: &Cli, format: &str, name: &str) -> Value {
    cli.json(&["export", "--format", format, "--out", name]).await.line(0)
}

fn read(cli: &Cli, name: &str) -> String {
    fs::read_to_string(cli.folder.path().join(name)).unwrap()
}

#[tokio::test]
async fn letterboxd_gets_real_viewings_each_with_its_own_stars_and_the_watchlist_and_lists() {
    let cli = Cli::joined(&[NO_RELAY], &[]).await;
    import(&cli, sample("letterboxd")).await;
    import(&cli, sample("trakt.csv")).await;
    let files = ["o.csv", "o-watchlist.csv", "o-list-silent.csv"];
    let run = cli.json(&["export", "--format", "letterboxd", "--out", "o.csv"]).await;
    assert_eq!(run.line(0), json!({ "count": 6, "files": files }));
    assert!(run.stderr.contains("Series and books left out: 1."), "{}", run.stderr);

    let mut rows: Vec<String> = read(&cli, "o.csv").strip_prefix(HEADER).unwrap().lines().map(str::to_owned).collect();
    rows.sort_by_key(|row| row[..row.find(',').unwrap()].to_owned());
    assert_eq!(
        rows,
        [
            ",1398,tt0079944,Stalker,1979,2,,,,",
            "https://boxd.it/f1,,,Amélie,2001,3,2012-07-25,false,cinema,Too sweet by half.",
            "https://boxd.it/f1,,,Amélie,2001,3.5,2016-02-01,true,,",
            "https://boxd.it/f1,,,Amélie,2001,4,2020-03-13,true,\"at home, late\",\"It has grown on me, as I say here (https://blog.example/a).\"",
            "https://boxd.it/f1,,,Amélie,2001,4.5,,,,",
            "https://boxd.it/f2,,,Nosferatu,1922,2,2020-04-01,false,,",
            "https://boxd.it/f2,,,Nosferatu,1922,2.5,2020-04-01,true,,",
            "https://boxd.it/f3,,,Sunrise,1927,5,2014-05-06,false,,The tram ride.",
            "https://boxd.it/f3,,,Sunrise,1927,,2018-10-11,true,,",
            "https://boxd.it/f4,,,Crash,2004,5,,,,",
            "https://boxd.it/f5,,,Crash,2004,1,,,,",
        ]
    );
    assert_eq!(read(&cli, files[1]), "LetterboxdURI,tmdbID,imdbID,Title,Year\nhttps://boxd.it/f6,,,Metropolis,1926\n");
    assert_eq!(
        read(&cli, files[2]),
        "Position,LetterboxdURI,tmdbID,imdbID,Title,Year,Review\n\
         1,https://boxd.it/f3,,,Sunrise,1927,Begin with this\n2,https://boxd.it/f7,,,The General,1926,\n"
    );

    let before = everything(&cli).await;
    for name in files {
        import(&cli, name).await;
    }
    assert_eq!(everything(&cli).await, before);
}

#[tokio::test]
async fn cells_stay_text_and_read_back() {
    let (first, second) = (Cli::joined(&[NO_RELAY], &[]).await, Cli::joined(&[NO_RELAY], &[]).await);
    let text = "- \"good\", =1+1 \\\n<i>x</i> &amp; <3";
    let film = ["log", "film", "--title", "-30-", "--year", "1959", "--date", "2020-01-02", "--tag", "@home"];
    first.json(&[&film[..], &["--text", text]].concat()).await.line(0);
    export(&first, "letterboxd", "o.csv").await;
    let csv = read(&first, "o.csv");
    let cell = "<i></i>- &quot;good&quot;, =1+1 &#92;\n&lt;i&gt;x&lt;/i&gt; &amp;amp; &lt;3";
    assert_eq!(csv, format!("{HEADER},,,'-30-,1959,,2020-01-02,false,\", @home\",\"{cell}\"\n"));
    import(&second, second.file("o.csv", csv.as_bytes())).await;
    assert_eq!(everything(&second).await, everything(&first).await);
}

#[tokio::test]
async fn a_review_written_here_gets_no_watch_date_and_names_its_film() {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    let review = ["--json", "review", "film", "--tmdb", "631", "--stars", "3"];
    Run::of(cli.command().env("TZ", "America/Los_Angeles").args(review), b"").await.line(0);
    export(&cli, "letterboxd", "o.csv").await;
    assert_eq!(read(&cli, "o.csv"), format!("{HEADER},631,,,,3,,,,\n"));
}

#[tokio::test]
async fn matinees_file_brings_a_published_review_back_to_the_same_key_only() {
    let relay = Relay::start(Mood::Willing).await;
    let (first, same, other) = (Cli::default(), Cli::default(), Cli::joined(&[NO_RELAY], &[]).await);
    let key = matinee_core::new_secret_key();
    for (cli, url) in [(&first, relay.url.as_str()), (&same, NO_RELAY)] {
        Run::of(cli.command().args(["--json", "init", "--key-stdin", "--relay", url]), key.as_bytes()).await.line(0);
    }
    first.json(&["review", "film", "--imdb", "tt0018455", "--stars", "5", "--text", "The tram."]).await.line(0);
    assert_eq!(export(&first, "matinee", "all.json").await, json!({ "count": 1, "files": ["all.json"] }));
    for cli in [&first, &same, &other] {
        import(cli, first.folder.path().join("all.json")).await;
    }
    assert_eq!(everything(&same).await, everything(&first).await);
    let line = other.json(&["library"]).await.line(0);
    assert_eq!((&line["published"], &line["entries"][0]["text"]), (&json!(false), &json!("The tram.")));
}

#[tokio::test]
async fn a_damaged_or_newer_file_is_refused_with_the_cause() {
    let cli = Cli::joined(&[NO_RELAY], &[]).await;
    import(&cli, sample("trakt.csv")).await;
    export(&cli, "matinee", "all.json").await;
    let (whole, empty) = (read(&cli, "all.json"), Cli::joined(&[NO_RELAY], &[]).await);
    for (damaged, words) in [
        (whole[..whole.len() / 2].to_owned(), "EOF"),
        (whole.replace("\"version\":1", "\"version\":2"), "newer Matinee"),
        (whole.replace("\"stars\":2.5", "\"stars\":7"), "Work 2: “7” is not a rating"),
        (whole.replace("tt0079944", "tt0079944/.."), "Work 1"),
    ] {
        let run = empty.json(&["import", empty.file("in.json", damaged.as_bytes())]).await;
        assert_says(&run.line(1)["error"]["message"], words);
    }
    assert!(empty.json(&["library"]).await.lines(0).is_empty());
}
