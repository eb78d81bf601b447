//! `MATINEE_KILLS` and `MATINEE_SEED` set how many kills, and which.

use std::{
    collections::BTreeMap,
    env,
    time::{Duration, Instant},
};

use matinee_core::{Config, OutboxItem, Profile};
use matinee_tests::{
    archive::{Archive, Habits},
    cli::Cli,
    download,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::imeta,
    sha256,
};
use tokio::{process::Child, time::sleep};

/// Each is the moment after which the process is killed.
const STAGES: [&str; 7] = ["started", "queued", "uploading", "uploaded", "copying", "signed", "offered"];

pub fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// False if the process ended first.
pub async fn kill_when(mut process: Child, delay: Duration, has_come: impl Fn() -> bool) -> bool {
    while !has_come() && process.try_wait().unwrap().is_none() {
        sleep(Duration::from_micros(300)).await;
    }
    sleep(delay).await;
    let _ = process.start_kill();
    process.wait().await.unwrap().code().is_none()
}

#[tokio::test]
async fn whatever_reached_the_outbox_survives_any_kill_and_is_sent_once() {
    // The delay leaves time to die between an event's arrival and its OK.
    let habits = Habits { delay: Duration::from_millis(25), ..Habits::default() };
    let relays = [Archive::with(habits, []).await, Archive::with(habits, []).await];
    let (first, second) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::None).await);
    let cli = Cli::joined(&[&relays[0].url, &relays[1].url], &[&first.url, &second.url]).await;
    let start = Instant::now();
    cli.json(&["post", "--text", "0", cli.file("a.png", &pictures::png(8, 8))]).await.line(0);
    let whole_run = start.elapsed();
    let onlooker = Profile::open(&Config::new(cli.profile())).unwrap();
    let item = |text: &str| onlooker.outbox().list().unwrap().into_iter().find(|item| item.excerpt == text);

    let (mut random, wanted) = (fastrand::Rng::with_seed(setting("MATINEE_SEED", 1)), setting("MATINEE_KILLS", 21));
    let (mut accepted, mut kills) = (vec![0], BTreeMap::<&str, u64>::new());
    for number in 1.. {
        let done = kills.values().sum::<u64>();
        if done >= wanted {
            break;
        }
        let (text, stage) = (number.to_string(), STAGES[done as usize % STAGES.len()]);
        let progress = || [first.attempts(), first.uploads().len(), second.asked("PUT"), relays[0].of_kind(1).len()];
        let (before, file) = (progress(), cli.file("a.png", &pictures::png(8 + number, 8)));
        let seems_come = || match stage {
            "started" => true,
            "queued" => item(&text).is_some(),
            "uploading" => progress()[0] > before[0],
            "uploaded" => progress()[1] > before[1],
            "copying" => progress()[2] > before[2],
            "signed" => item(&text).is_some_and(|item: OutboxItem| item.event_id.is_some()),
            _ => progress()[3] > before[3],
        };
        // What a server gets now may be the last words of the process that was killed before.
        let has_come = || seems_come() && (stage == "started" || item(&text).is_some());
        let delay = if stage == "started" { whole_run } else { Duration::from_millis(6) }.mul_f64(random.f64());
        let posting = cli.command().args(["post", "--text", &text, file]).spawn().unwrap();
        *kills.entry(stage).or_default() += u64::from(kill_when(posting, delay, has_come).await);
        // Past the first stage it is known to have been accepted, whatever the profile says now.
        accepted.extend((stage != "started" || item(&text).is_some()).then_some(number));
        if random.u8(..4) == 0 {
            let (offers, recovering) =
                (relays[1].asked("EVENT"), cli.command().args(["outbox", "flush"]).spawn().unwrap());
            let killed = kill_when(recovering, Duration::ZERO, || relays[1].asked("EVENT") > offers).await;
            *kills.entry("recovering").or_default() += u64::from(killed);
        }
    }

    cli.json(&["outbox", "flush"]).await.lines(0);
    assert!(cli.json(&["outbox", "list"]).await.lines(0).is_empty());
    println!("{} posts accepted; kills: {kills:?}", accepted.len());
    for relay in &relays {
        let mut posted = Vec::new();
        for note in relay.of_kind(1) {
            let number: u32 = note.content.split_whitespace().next().unwrap().parse().unwrap();
            let picture = download(imeta(&note, "url")[0]).await;
            assert_eq!(imeta(&note, "x"), [sha256(&picture)]);
            assert_eq!(image::load_from_memory(&picture).unwrap().width(), 8 + number);
            posted.push(number);
        }
        posted.sort_unstable();
        assert_eq!(posted, accepted);
    }
}
