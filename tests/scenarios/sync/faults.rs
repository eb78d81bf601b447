//! Relays that lose, withhold, drop, refuse and limit, and computers that write at once or die.

use matinee_tests::{PASSPHRASE, author::now, relay::Mood};

use super::*;
use crate::user;

/// Two computers that have the same three or so shards.
async fn pair(me: &Author, relays: &[&str]) -> (User, User, u32) {
    let (first, second) = (computer(me, relays).await, computer(me, relays).await);
    import_films(&first, 20, |_| 3000);
    let (shards, _) = sync(&first).await;
    assert!(shards > 2 && sync(&second).await == (0, shards));
    (first, second, shards)
}

#[tokio::test]
async fn a_relay_that_has_lost_all_or_gone_back_is_sent_the_same_events_again() {
    for reconciles in [true, false] {
        let (me, relay) = (Author::default(), Relay::with(Limits { reconciles, ..Limits::default() }).await);
        let (first, second, shards) = pair(&me, &[&relay.url]).await;
        let old = relay.held(SHARD).await;
        log(&first.profile, "Film 3", "Later words.");
        assert_eq!((sync(&first).await, sync(&second).await), ((1, 0), (0, 1)));
        let (library, new) = (texts(&first.profile), relay.held(SHARD).await);

        for (left, lacking) in [(&old[..], 1), (&[], shards)] {
            relay.hold_only(left).await;
            assert_eq!(sync(&second).await, (lacking, 0));
            assert_eq!((texts(&second.profile), relay.held(SHARD).await), (library.clone(), new.clone()));
        }
    }
}

#[tokio::test]
async fn a_relay_that_accepts_and_drops_is_named_and_not_sent_everything_for_ever() {
    let (me, good, bad) = (Author::default(), quick_relay().await, quick_relay().await);
    bad.faults(|faults| faults.drops = true);
    let user = computer(&me, &[&good.url, &bad.url]).await;
    import_films(&user, 20, |_| 3000);
    let (shards, _) = sync(&user).await;
    let mut sent = Vec::new();
    for _ in 0..4 {
        sent.push(sync(&user).await.0);
    }
    assert_eq!(sent, [shards, shards, 0, 0]);
    assert_eq!(bad.faults(|faults| faults.offered), 3 * shards as usize + 2);
    assert!(problems(&user).contains(bad.url[5..].trim_end_matches('/')) && problems(&user).contains("does not keep"));

    bad.faults(|faults| faults.drops = false);
    assert_eq!((sync(&user).await, problems(&user)), ((shards, 0), String::new()));
}

#[tokio::test]
async fn every_relays_version_is_merged_though_its_writer_is_gone() {
    let (me, one, other) = (Author::default(), quick_relay().await, quick_relay().await);
    for (relay, text) in [(&one, "On the laptop."), (&other, "On the desktop.")] {
        let gone = computer(&me, &[&relay.url]).await;
        log(&gone.profile, "Ikiru", text);
        sync(&gone).await;
    }
    let new = computer(&me, &[&one.url, &other.url]).await;
    assert_eq!((sync(&new).await, texts(&new.profile).len(), sync(&new).await), ((1, 2), 2, (0, 0)));
    assert_eq!(one.held(SHARD).await, other.held(SHARD).await);
}

#[tokio::test]
async fn two_computers_that_write_one_shard_at_once_heal_and_come_to_rest() {
    let (me, relay) = (Author::default(), quick_relay().await);
    let (first, second, _) = pair(&me, &[&relay.url]).await;
    for turn in 0..4 {
        relay.faults(|faults| faults.delays = true);
        for (user, name) in [(&first, "first"), (&second, "second")] {
            log(&user.profile, "Film 3", &format!("{name} {turn}"));
            log(&user.profile, &format!("New {name} {turn}"), &noise(&mut fastrand::Rng::with_seed(turn), 6000));
            sync(user).await;
        }
        relay.faults(|faults| faults.delays = false);
        relay.release_delayed().await;
        come_to_rest(&first, &second).await;
    }
    let new = computer(&me, &[&relay.url]).await;
    assert_eq!((sync(&new).await.0, texts(&new.profile).len()), (0, 36));
}

#[tokio::test]
async fn a_rate_limit_is_waited_out_and_a_refusal_is_named() {
    let (me, slow) = (Author::default(), quick_relay().await);
    let (closed, small) =
        (Relay::start(Mood::Refusing("no app data")).await, Limits { event_bytes: 9000, ..Limits::default() });
    let small = Relay::with(small).await;
    slow.faults(|faults| faults.between_events = Duration::from_millis(700));
    let user = computer(&me, &[&slow.url, &closed.url, &small.url]).await;
    import_films(&user, 20, |_| 3000);
    let (shards, _) = sync(&user).await;

    assert_eq!(slow.held(SHARD).await.len(), shards as usize);
    assert!(slow.faults(|faults| faults.offered) <= shards as usize + 1, "it keeps to the pace once it is told");
    let said = user.profile.library_sync().status().unwrap().problems;
    assert!(said.len() == 2 && said[0].contains("no app data") && said[1].contains("too large"), "{said:?}");
    assert_eq!(user.profile.library_sync().waiting_changes().unwrap(), 0);
}

#[tokio::test]
async fn a_round_that_is_broken_off_at_any_event_is_finished_by_the_next() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let mut user = computer(&me, &[&relay.url]).await;
    import_films(&user, 30, |_| 3000);
    log(&user.profile, "Shoah", &noise(&mut fastrand::Rng::with_seed(5), 40_000));
    for events in 1..=3 {
        let reached = async {
            while relay.faults(|faults| faults.offered) < events {
                tokio::task::yield_now().await;
            }
        };
        let sync = user.profile.library_sync();
        tokio::select! { biased; () = reached => {}, _ = sync.sync() => panic!("it was not broken off") }
        user.restart().await;
    }
    let new = computer(&me, &[&relay.url]).await;
    come_to_rest(&user, &new).await;
    assert_eq!((texts(&new.profile).len(), problems(&new)), (31, String::new()));
}

#[tokio::test]
async fn dates_rise_above_a_clock_that_is_ahead_and_stay_within_what_relays_take() {
    let (me, relay) = (Author::default(), quick_relay().await);
    let user = computer(&me, &[&relay.url]).await;
    log(&user.profile, "Ikiru", "First.");
    sync(&user).await;
    for (ahead, shards) in [(600, 1), (86_400, 2)] {
        let shard = relay.held(SHARD).await.remove(0);
        relay.publish(&replacing(&me, &shard, now() + ahead, &envelope(&me, &shard))).await;
        log(&user.profile, "Ikiru", &format!("After {ahead}."));
        assert_eq!((sync(&user).await, problems(&user)), ((1, 1), String::new()));
        assert_eq!(relay.held(SHARD).await.len(), shards);
    }
    let new = computer(&me, &[&relay.url]).await;
    assert_eq!((sync(&new).await.0, texts(&new.profile).len()), (0, 3));
}

#[tokio::test]
async fn a_backup_that_is_restored_elsewhere_syncs_as_another_computer() {
    let (me, relay, folder) = (Author::default(), quick_relay().await, tempfile::tempdir().unwrap());
    let user = computer(&me, &[&relay.url]).await;
    let deleted = log(&user.profile, "Ikiru", "To be deleted.");
    sync(&user).await;
    let (backup, elsewhere) = (folder.path().join("backup"), tempfile::tempdir().unwrap());
    user.profile.back_up(backup.clone(), PASSPHRASE.into()).await.unwrap();
    log(&user.profile, "Ikiru", "After the backup.");
    user.profile.library().delete_entry(&work("Ikiru"), &deleted).unwrap();
    sync(&user).await;

    let restored = Profile::restore(&user::config(&elsewhere), backup, PASSPHRASE.into()).await.unwrap();
    restored.unlock(None).await.unwrap();
    log(&restored, "Ikiru", "After restoring.");
    restored.library_sync().sync().await.unwrap();
    assert_eq!(sync(&user).await, (0, 1));
    let expected = ["After restoring.", "After the backup."].map(|text| ("Ikiru".to_owned(), text.to_owned()));
    assert_eq!((texts(&user.profile), texts(&restored)), (expected.clone().into(), expected.into()));
}
