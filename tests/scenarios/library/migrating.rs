//! `format-3-diary` is what format 3 made of the files in `tests/exports`.

use std::process::Command;

use matinee_tests::{cli::Cli, repository};
use serde_json::{Value, json};

use super::{NO_RELAY, everything, import, sample};

fn saved_diary() -> Cli {
    let (cli, saved) = (Cli::default(), repository().join("tests/profiles/format-3-diary"));
    assert!(Command::new("cp").arg("-R").arg(saved).arg(cli.profile()).status().unwrap().success());
    cli
}

#[tokio::test]
async fn the_diary_becomes_the_library_whole_and_gains_no_viewing() {
    let library = saved_diary().json(&["library"]).await.lines(0);
    let entry = |entry: &Value| json!([entry["date"], entry["stars"], entry["text"]]);
    let short = |line: &Value| {
        let entries: Vec<Value> = line["entries"].as_array().unwrap().iter().map(entry).collect();
        json!([line["title"], line["status"], line["wanted"], line["stars"], entries])
    };
    let amelie = json!([
        ["2012-07-25", null, null],
        ["2016-02-01", null, null],
        ["2020-03-13", 4.5, "It has grown on me, as I say here."]
    ]);
    assert_eq!(
        library.iter().map(short).collect::<Vec<_>>(),
        [
            json!(["Amélie", "done", false, 4.5, amelie]),
            json!(["Crash", "done", false, 1.0, []]),
            json!(["Metropolis", null, true, null, []]),
            json!(["Nosferatu", "done", false, 2.5, [["2020-04-01", 2.5, null]]]),
            json!(["Stalker", "done", false, 4.0, []]),
            json!([
                "Sunrise",
                "done",
                false,
                5.0,
                [["2014-05-06", null, null], ["2018-10-11", null, null], [null, 5.0, "The tram ride."]]
            ]),
            json!(["The Wire", "done", false, 5.0, []]),
            json!(["Third Man, The (1949)", "done", false, 4.5, []]),
        ]
    );
}

#[tokio::test]
async fn importing_over_it_gives_what_a_first_import_gives() {
    let (earlier, fresh) = (saved_diary(), Cli::joined(&[NO_RELAY], &[]).await);
    for name in ["letterboxd", "trakt.csv", "movielens.csv"] {
        import(&fresh, sample(name)).await;
        import(&earlier, sample(name)).await;
        let again = import(&earlier, sample(name)).await;
        assert_eq!([&again["new"], &again["changed"]], [0, 0], "{name}");
    }
    let (found, expected) = (everything(&earlier).await, everything(&fresh).await);
    (0..9).for_each(|index| assert_eq!(found[0][index], expected[0][index]));
    assert_eq!(found, expected);
}

#[tokio::test]
async fn a_day_that_may_be_a_watch_date_is_not_signed() {
    let cli = saved_diary();
    cli.json(&["export", "--format", "jsonl", "--out", "out"]).await.line(0);
    let lines = std::fs::read_to_string(cli.folder.path().join("out")).unwrap();
    let is_dated = |title| lines.lines().find(|line| line.contains(title)).unwrap().contains("published_at");
    assert_eq!(["Nosferatu", "Sunrise"].map(is_dated), [false, true]);
}
