//! `matinee-cli sync`.

use matinee_tests::{
    cli::{Cli, Run, assert_says},
    relay::Mood,
};
use serde_json::json;

use super::*;
use crate::{
    crashes::{kill_when, setting},
    library::sample,
};

async fn signed_in(me: &Author, relay: &Relay) -> Cli {
    let (cli, key) = (Cli::default(), me.keys.secret_key().to_secret_hex());
    Run::of(cli.command().args(["--json", "init", "--key-stdin", "--relay", &relay.url]), key.as_bytes()).await.line(0);
    cli
}

async fn counts(cli: &Cli, arguments: &[&str]) -> Value {
    let line = cli.json(arguments).await.line(0);
    json!([line["enabled"], line["sent"], line["received"]])
}

#[tokio::test]
async fn two_computers_print_the_same_library_and_lists() {
    let (me, relay) = (Author::default(), quick_relay().await);
    let (first, second) = (signed_in(&me, &relay).await, signed_in(&me, &relay).await);
    first.json(&["import", "--no-match", sample("letterboxd").to_str().unwrap()]).await.line(0);
    let review = ["review", "film", "--title", "Ran", "--year", "1985", "--stars", "5", "--text", "Vast."];
    first.json(&review).await.line(0);
    assert_eq!(counts(&first, &["sync"]).await, json!([false, 0, 0]));
    assert_eq!(counts(&first, &["sync", "--on"]).await, json!([true, 1, 0]));
    assert_eq!(counts(&second, &["sync", "--on"]).await, json!([true, 0, 1]));
    for command in ["library", "lists"] {
        let printed = first.json(&[command]).await.lines(0);
        assert!(!printed.is_empty());
        assert_eq!(second.json(&[command]).await.lines(0), printed);
    }

    second.json(&["log", "film", "--title", "Ran", "--year", "1985", "--text", "Again."]).await.line(0);
    relay.set(Mood::Down);
    assert_says(&second.json(&["sync"]).await.line(1)["error"]["message"], "did not finish");
    relay.set(Mood::Refusing("no app data"));
    let refused = second.json(&["sync"]).await.line(1);
    assert_eq!((&refused["sent"], &refused["waiting"]), (&json!(0), &json!(1)));
    relay.set(Mood::Willing);
    let (one, other) = tokio::join!(counts(&second, &["sync"]), counts(&second, &["sync"]));
    assert_eq!(one[1].as_u64().unwrap() + other[1].as_u64().unwrap(), 1, "two processes take turns");

    assert_eq!(counts(&second, &["sync", "--off"]).await, json!([false, 0, 0]));
    assert_eq!(relay.held(SHARD).await.len(), 1);
    assert_eq!(second.json(&["sync", "--delete"]).await.status, 2);
    assert_eq!(counts(&second, &["sync", "--off", "--delete"]).await, json!([false, 1, 0]));
    let told = first.json(&["sync"]).await.line(0);
    assert_eq!((&told["enabled"], &told["deleted_elsewhere"]), (&json!(false), &json!(true)));
    assert_eq!(relay.held(SHARD).await, []);
}

#[tokio::test]
async fn a_text_that_both_changed_is_reported() {
    let (me, relay) = (Author::default(), quick_relay().await);
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    log(&first.profile, "Ikiru", "The swing.");
    assert_eq!((sync(&first).await, sync(&second).await), ((1, 0), (0, 1)));
    first.profile.library().set_note(&work("Ikiru"), "Snow.").unwrap();
    second.profile.library().set_note(&work("Ikiru"), "Song.").unwrap();
    sync(&first).await;
    let line = Cli::default().json(&["--profile", second.config.folder.to_str().unwrap(), "sync"]).await.line(0);
    assert_eq!(line["kept_both"], json!(["Ikiru"]));
}

#[tokio::test]
async fn a_command_that_is_killed_while_it_sends_or_merges_loses_nothing() {
    let (me, relay) = (Author::default(), quick_relay().await);
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    let (cli, mut random) = (Cli::default(), fastrand::Rng::with_seed(setting("MATINEE_SEED", 1)));
    let start = |user: &User| cli.command().arg("--profile").arg(&user.config.folder).arg("sync").spawn().unwrap();
    import_films(&first, 200, |_| 3000);
    log(&first.profile, "Shoah", &noise(&mut random, 40_000));
    log(&second.profile, "Ikiru", "The swing.");
    let written: BTreeSet<_> = &texts(&first.profile) | &texts(&second.profile);

    let offered = || relay.faults(|faults| faults.offered);
    let brought = || second.profile.library().works(None).unwrap().len();
    for (user, progress) in [(&first, &offered as &dyn Fn() -> usize), (&second, &brought)] {
        let mut kills = 0;
        for _ in 0..3 {
            let (before, delay) = (progress(), Duration::from_micros(random.u64(..5000)));
            kills += u32::from(kill_when(start(user), delay, || progress() > before).await);
        }
        assert!(kills > 0, "every round ended by itself");
        sync(user).await;
    }

    come_to_rest(&first, &second).await;
    assert_eq!((texts(&second.profile), problems(&second)), (written, String::new()));
}
