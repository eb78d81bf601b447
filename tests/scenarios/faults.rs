use std::{fs, os::unix::fs::PermissionsExt, path::Path, time::Duration};

use matinee_core::{App, Config, Listing};
use matinee_tests::{
    PASSPHRASE,
    archive::{Archive, Habits},
    author::Author,
    cli::{Cli, assert_says},
    media_server::{MediaServer, Quirk},
    pictures, program,
    relay::{Mood, Relay, imeta},
    until,
};

use crate::user::{self, User, all_words};

#[tokio::test]
async fn a_post_outlasts_servers_that_refuse_stall_and_drop_it() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::Refusing(503, "busy")).await);
    let cli = Cli::joined(&[&relay.url], &[&media.url]).await;
    cli.json(&["post", "--size", "original", cli.file("a.jpg", &pictures::jpeg(2000, 1500))]).await.line(3);
    for (quirk, words) in [(Quirk::Dropping, "was not uploaded"), (Quirk::Stalling, "did not answer in time")] {
        media.set(quirk);
        let receipt = cli.json(&["outbox", "flush"]).await.line(3);
        assert!(receipt["id"].is_null() && media.is_empty());
        assert_says(&receipt["problem"], words);
    }

    media.set(Quirk::None);
    let mut ids = Vec::new();
    for mood in [Mood::Refusing("not today"), Mood::Down, Mood::Silent, Mood::LosingAnswers] {
        relay.set(mood);
        let receipt = cli.json(&["outbox", "flush"]).await.line(3);
        assert_eq!(receipt["accepted"], serde_json::json!([]));
        ids.push(receipt["id"].clone());
    }
    relay.set(Mood::Willing);
    cli.json(&["outbox", "flush"]).await.line(0);

    let note = relay.only(1);
    assert!(ids.iter().all(|id| *id == note.id.to_hex()), "{ids:?}");
    assert_eq!(media.uploads().len(), 1);
    pictures::assert_upright(&media.blob(imeta(&note, "x")[0]), (2000, 1500));
}

#[tokio::test]
async fn each_refusal_is_taken_by_its_meaning() {
    for (reason, is_sent, is_tried_again) in [
        ("duplicate: have it", true, false),
        ("rate-limited: slow down", false, true),
        ("error: database busy", false, true),
        ("blocked: go away", false, false),
        ("restricted: members only", false, false),
        ("invalid: too old", false, false),
        ("pow: 28 bits", false, false),
    ] {
        let relay = Archive::with(Habits { refusal: Some(reason), ..Habits::default() }, []).await;
        let user = User::new(&[&relay.url], &[]).await;
        let receipt = user.publish(user::text("hello"), &[]).await;
        let item = user.profile.outbox().list().unwrap().remove(0);
        assert_eq!((receipt.is_sent(), item.retry_at.is_some()), (is_sent, is_tried_again), "{reason}");
    }
}

#[tokio::test]
async fn a_subscription_is_asked_for_again_only_after_a_passing_refusal() {
    let refusing = async |reason| Archive::with(Habits { refusal: Some(reason), ..Habits::default() }, []).await;
    let (busy, closed) = (refusing("rate-limited: wait").await, refusing("blocked: never").await);
    let (user, friend) = (User::new(&[&busy.url, &closed.url], &[]).await, Author::default());
    let (feed, listing) = (user.profile.feed(), Listing::Person { pubkey: friend.hex.clone() });
    let thrice = async {
        until("the first requests", async || closed.asked("REQ") > 0).await;
        tokio::time::sleep(Duration::from_millis(300)).await;
        let first = closed.asked("REQ");
        until("two more rounds", async || busy.asked("REQ") >= 3 * first).await;
        assert_eq!(closed.asked("REQ"), first);
    };
    tokio::select! { () = feed.watch(&listing) => unreachable!(), () = thrice => {} }
}

#[tokio::test]
async fn a_connection_that_died_unnoticed_is_replaced() {
    let (relay, friend) = (Relay::start(Mood::Willing).await, Author::default());
    let (user, listing) = (User::new(&[&relay.url], &[]).await, Listing::Person { pubkey: friend.hex.clone() });
    user.read(&listing).await;
    relay.forget_connections();
    relay.publish(&friend.note("while asleep")).await;

    assert!(user.profile.feed().fetch(&listing, None).await.is_err());
    assert_eq!(all_words(&user.read(&listing).await), ["while asleep"]);
}

#[tokio::test]
async fn forgeries_and_events_that_were_not_asked_for_are_dropped() {
    let [friend, other] = std::array::from_fn(|_| Author::default());
    let (mut forged, mut altered) = (friend.note("forged"), friend.note("as signed"));
    (forged.sig, altered.content) = (other.note("forged").sig, "altered".to_owned());
    let events = [forged, altered, friend.note("real"), other.note("unasked")];
    let relay = Archive::with(Habits { ignores_filters: true, ..Habits::default() }, events).await;
    let user = User::new(&[&relay.url], &[]).await;

    assert_eq!(all_words(&user.read(&Listing::Person { pubkey: friend.hex }).await), ["real"]);
    assert!(user.cached(&Listing::Person { pubkey: other.hex }).is_empty());
}

#[tokio::test]
async fn one_answer_is_cut_at_32_megabytes() {
    let (flooder, filler) = (Author::default(), "x".repeat(1_000_000));
    let events = (0..40).map(|number| flooder.event(1, &number.to_string(), &[&["filler", &filler]]));
    let relay = Archive::of(events).await;
    let (user, listing) = (User::new(&[&relay.url], &[]).await, Listing::Person { pubkey: flooder.hex.clone() });
    user.profile.feed().fetch(&listing, None).await.unwrap();
    assert_eq!(user.cached(&listing).len(), 32);
}

#[tokio::test]
async fn the_window_and_two_commands_on_one_profile_send_nothing_twice() {
    let relay = Archive::with(Habits { delay: Duration::from_millis(300), ..Habits::default() }, []).await;
    let media = MediaServer::start(Quirk::Refusing(503, "not yet")).await;
    let cli = Cli::joined(&[&relay.url], &[&media.url]).await;
    for width in 10..14 {
        cli.json(&["post", cli.file("a.png", &pictures::png(width, 10))]).await.line(3);
    }
    media.set(Quirk::None);
    let mut config = Config::new(cli.profile());
    (config.passphrase, config.loopback_only) = (Some(PASSPHRASE.to_owned()), true);
    let app = App::new(config);

    let (_, one, two) = tokio::join!(app.start(), cli.json(&["outbox", "flush"]), cli.json(&["outbox", "flush"]));

    assert_eq!((one.status, two.status), (0, 0));
    assert_eq!((relay.of_kind(1).len(), relay.asked("\"kind\":1,"), media.uploads().len()), (4, 4, 4));
}

#[tokio::test]
async fn a_damaged_cache_is_rebuilt_and_costs_no_draft() {
    let friend = Author::default();
    let relay = Archive::of((0..40).map(|number| friend.note(&number.to_string().repeat(200)))).await;
    let (mut user, listing) = (User::new(&[&relay.url], &[]).await, Listing::Person { pubkey: friend.hex.clone() });
    user::draft(&user.profile, user::text("kept"), &[pictures::png(9, 9)]).await;
    // From the header on, and from the second page on, which only a later read finds.
    for sound in [0, 4096] {
        user.read(&listing).await;
        let elsewhere = User::new(&[], &[]).await;
        user.profile = elsewhere.profile.clone();
        let files: Vec<_> =
            fs::read_dir(user.config.folder.join("cache")).unwrap().flatten().map(|entry| entry.path()).collect();
        for path in files.iter().filter(|path| path.is_file()) {
            let mut bytes = fs::read(path).unwrap();
            bytes.iter_mut().skip(sound).for_each(|byte| *byte = 0x5A);
            fs::write(path, bytes).unwrap();
        }
        user.restart().await;
        assert!(user.cached(&listing).is_empty());
        assert_eq!(user.read(&listing).await.len(), 40);
    }
    assert_eq!(user.profile.drafts().list().unwrap()[0].pictures.len(), 1);
}

#[tokio::test]
async fn a_profile_that_has_no_room_to_open_says_so_and_loses_nothing() {
    let cli = Cli::joined(&[], &[&MediaServer::start(Quirk::None).await.url]).await;
    cli.json(&["post", "--text", "kept"]).await.line(3);
    // To SQLite, a limit on the size of files is a full disk.
    let mut cramped = tokio::process::Command::new("sh");
    cramped.args(["-c", "trap '' XFSZ; ulimit -f 8; exec \"$0\" --json outbox list"]).arg(program("matinee-cli"));
    let said = cramped.env("MATINEE_NETWORK", "loopback").env("MATINEE_PROFILE", cli.profile()).output().await.unwrap();

    assert_says(
        &serde_json::from_slice::<serde_json::Value>(&said.stdout).unwrap()["error"]["message"],
        "The disk is full",
    );
    assert_eq!(cli.json(&["outbox", "list"]).await.line(0)["text"], "kept");
}

#[tokio::test]
async fn every_file_of_a_profile_is_private() {
    fn check(path: &Path) -> usize {
        assert_eq!(fs::metadata(path).unwrap().permissions().mode() & 0o077, 0, "{}", path.display());
        1 + fs::read_dir(path).into_iter().flatten().flatten().map(|entry| check(&entry.path())).sum::<usize>()
    }
    let cli = Cli::joined(&[&Relay::start(Mood::Down).await.url], &[]).await;
    cli.json(&["post", cli.file("a.png", &pictures::png(9, 9))]).await.line(3);
    cli.json(&["init", "--another"]).await.line(0);
    cli.json(&["proxy", "127.0.0.1:1"]).await.line(0);
    cli.json(&["backup", "--out", "backup"]).await.line(0);
    assert!(check(&cli.profile()) + check(&cli.folder.path().join("backup")) > 12);
}
