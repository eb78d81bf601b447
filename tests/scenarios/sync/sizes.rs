//! How little is sent for a change, however large the library or the work.

use nostr::JsonUtil;

use super::*;

/// Counted at the relay.
async fn events_for(relay: &Relay, user: &User, title: &str, text: &str) -> usize {
    let before = relay.faults(|faults| faults.offered);
    log(&user.profile, title, text);
    let (sent, _) = sync(user).await;
    let offered = relay.faults(|faults| faults.offered) - before;
    assert!((1..=2).contains(&offered) && offered == sent as usize, "{offered} events for an entry on {title}");
    offered
}

#[tokio::test(flavor = "multi_thread")]
async fn one_new_entry_in_a_library_of_5000_works_sends_at_most_two_events() {
    let (me, relay, random) = (Author::default(), quick_relay().await, &mut fastrand::Rng::with_seed(2));
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    import_films(&first, 5000, |number| if number % 10 == 0 { 600 } else { 10 });
    let (shards, _) = sync(&first).await;
    assert_eq!(sync(&second).await, (0, shards));
    let before = relay.traffic();
    assert_eq!((sync(&first).await, sync(&second).await), ((0, 0), (0, 0)));
    let idle_bytes = (relay.traffic().bytes() - before.bytes()) / 2;
    assert!(idle_bytes < 25_000, "{idle_bytes} bytes for a round with nothing new");

    let mut counts = Vec::new();
    for turn in 0..16 {
        // The same works again and again, so that their shards overflow, and then so that they outgrow a shard.
        let title = [format!("Film {}", random.usize(..5000)), "Film 7".into(), format!("New {turn}")];
        let (user, length) = (if turn % 2 == 0 { &second } else { &first }, random.usize(2000..9000));
        counts.push(events_for(&relay, user, &title[turn % 3], &noise(random, length)).await);
    }
    assert_eq!((sync(&second).await.0, sync(&first).await), (0, (0, 0)));
    assert!(counts.contains(&1) && counts.contains(&2) && relay.held(SHARD).await.len() > shards as usize);
    assert!(texts(&first.profile) == texts(&second.profile) && texts(&first.profile).len() == 5016);
    assert!(relay.received(SHARD).iter().all(|shard| shard.as_json().len() < 40_000));
    println!("{shards} shards, {idle_bytes} bytes for an idle round, events for each entry: {counts:?}");
}

#[tokio::test]
async fn a_work_that_is_larger_than_a_shard_travels_in_pieces_and_deleted_words_leave() {
    let (me, relay, random) = (Author::default(), quick_relay().await, &mut fastrand::Rng::with_seed(3));
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    let essay = noise(random, 200_000);
    let essay_id = log(&first.profile, "Shoah", &essay);
    for _ in 0..40 {
        log(&first.profile, "Shoah", &noise(random, 300));
    }
    assert!(sync(&first).await.0 > 8);
    for turn in 0..10 {
        let (user, length) = (if turn % 2 == 0 { &second } else { &first }, random.usize(100..3000));
        sync(user).await;
        events_for(&relay, user, "Shoah", &noise(random, length)).await;
    }
    sync(&second).await;
    assert!(texts(&first.profile) == texts(&second.profile) && texts(&second.profile).len() == 51);

    let stretches_held = async || {
        let all: String = relay.held(SHARD).await.iter().map(|shard| inside(&me, shard)).collect();
        (0..200).filter(|place| all.contains(&essay[place * 1000..][..12])).count()
    };
    assert!(stretches_held().await > 190);
    second.profile.library().delete_entry(&work("Shoah"), &essay_id).unwrap();
    sync(&second).await;
    assert_eq!((stretches_held().await, sync(&first).await.0), (0, 0));
    assert!(texts(&first.profile) == texts(&second.profile) && texts(&first.profile).len() == 50);
}

#[tokio::test]
async fn two_computers_that_cut_one_work_differently_leave_no_piece_of_it_behind() {
    let (me, relay, random) = (Author::default(), quick_relay().await, &mut fastrand::Rng::with_seed(6));
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    for turn in 0..2 {
        relay.faults(|faults| faults.delays = true);
        for user in [&first, &second] {
            log(&user.profile, "Shoah", &format!("{turn}{}", noise(random, 30_000)));
            sync(user).await;
        }
        relay.faults(|faults| faults.delays = false);
        relay.release_delayed().await;
        come_to_rest(&first, &second).await;
    }
    assert_eq!(texts(&first.profile).len(), 4);
    first.profile.library().forget(&work("Shoah")).unwrap();
    come_to_rest(&first, &second).await;
    assert!(relay.held(SHARD).await.iter().all(|shard| !inside(&me, shard).contains("piece")));
}

#[tokio::test]
async fn an_incomplete_work_waits_and_its_pieces_are_kept() {
    let (me, relay, random) = (Author::default(), quick_relay().await, &mut fastrand::Rng::with_seed(4));
    let first = computer(&me, &[&relay.url]).await;
    log(&first.profile, "Shoah", &noise(random, 60_000));
    sync(&first).await;
    for (turn, has_outline) in [true, false].into_iter().enumerate() {
        let shards = relay.held(SHARD).await;
        let withheld = shards.iter().find(|shard| inside(&me, shard).contains("outline") == has_outline).unwrap();
        relay.faults(|faults| faults.withheld = vec![withheld.tags.identifier().unwrap().to_owned()]);
        let other = computer(&me, &[&relay.url]).await;
        log(&other.profile, &format!("Short {turn}"), "Brief.");
        sync(&other).await;
        assert!(problems(&other).contains("lack part of your library"));
        assert!(texts(&other.profile).iter().all(|(title, _)| title != "Shoah"));
        assert!(relay.held(SHARD).await.contains(withheld), "a missing number is not taken");

        relay.faults(|faults| faults.withheld.clear());
        assert_eq!((sync(&other).await, problems(&other)), ((0, 1), String::new()));
        assert!(texts(&other.profile).is_superset(&texts(&first.profile)));
    }
}

#[tokio::test]
async fn a_list_of_5000_works_arrives_in_its_order() {
    let (me, relay, folder) = (Author::default(), quick_relay().await, tempfile::tempdir().unwrap());
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    let rows: String =
        (1..=5000).map(|place| format!("{place},Film {},1950,,Note {place}\n", place * 7 % 5003)).collect();
    let head = "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2021-09-01,All,,,\n\n";
    let path = folder.path().join("all.csv");
    fs::write(&path, format!("{head}Position,Name,Year,URL,Description\n{rows}")).unwrap();
    first.profile.library().add_import(&Import::read(&[path]).unwrap(), false).unwrap();
    let (shards, _) = sync(&first).await;
    assert_eq!(sync(&second).await, (0, shards));

    let list = second.profile.library().lists().unwrap().remove(0);
    second.profile.library().move_in_list(&list.id, &list.items[4000], 2).unwrap();
    let (sent, _) = sync(&second).await;
    assert!(sent <= 3 && sync(&first).await == (0, sent), "{sent} of {shards} for one move");
    let items = |user: &User| user.profile.library().lists().unwrap().remove(0).items;
    assert!(items(&first).len() == 5000 && items(&first) == items(&second) && items(&first) != list.items);
}
