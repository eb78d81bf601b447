//! Turning sync off, with and without deleting the shards.

use matinee_tests::{archive::Archive, relay::Mood};

use super::*;

#[tokio::test]
async fn deleting_empties_the_relays_and_turns_the_other_computers_off_with_their_libraries_whole() {
    let (me, relay, hoarder) = (Author::default(), quick_relay().await, quick_relay().await);
    let relays = [&*relay.url, &hoarder.url];
    let (first, second, away) =
        (computer(&me, &relays).await, computer(&me, &relays).await, computer(&me, &relays).await);
    import_films(&first, 20, |_| 3000);
    for user in [&first, &second, &away] {
        sync(user).await;
    }
    hoarder.set(Mood::Refusing("read only"));
    let why = first.profile.library_sync().delete_from_relays().await.unwrap_err().message;
    assert!(why.contains("a copy may remain") && why.contains(hoarder.url[5..].trim_end_matches('/')), "{why}");
    assert!(first.profile.library_sync().status().unwrap().has_copy && relay.held(SHARD).await.is_empty());
    hoarder.set(Mood::Willing);
    assert_eq!(first.profile.library_sync().delete_from_relays().await.unwrap(), 1);
    assert!(hoarder.held(SHARD).await.is_empty() && !first.profile.library_sync().status().unwrap().has_copy);

    log(&second.profile, "Ikiru", "Unsent.");
    assert_eq!(sync(&second).await, (0, 0));
    let status = second.profile.library_sync().status().unwrap();
    assert!(!status.is_on && status.was_deleted_elsewhere && relay.held(SHARD).await.is_empty());
    assert_eq!((texts(&first.profile).len(), texts(&second.profile).len()), (20, 21));
    let new = User::of(&me, &relays).await;
    assert!(!new.profile.library_sync().look_for_copy().await.unwrap());

    second.profile.library_sync().turn_on().unwrap();
    let (shards, _) = sync(&second).await;
    assert!(new.profile.library_sync().look_for_copy().await.unwrap());
    new.profile.library_sync().turn_on().unwrap();
    for user in [&new, &away] {
        assert_eq!((sync(user).await, problems(user)), ((0, shards), String::new()));
        assert_eq!(texts(&user.profile), texts(&second.profile));
    }
}

#[tokio::test]
async fn a_relay_that_ignores_deletions_is_sent_empty_versions() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let (first, second) = (computer(&me, &[&relay.url]).await, computer(&me, &[&relay.url]).await);
    log(&first.profile, "Ikiru", "The swing.");
    assert_eq!((sync(&first).await, sync(&second).await), ((1, 0), (0, 1)));

    // This one keeps even what has been replaced.
    assert!(first.profile.library_sync().delete_from_relays().await.unwrap_err().message.contains("keeps it"));
    let [shard, empty] = &relay.of_kind(SHARD)[..] else { panic!("{:?}", relay.of_kind(SHARD)) };
    assert!(empty.content.is_empty() && empty.tags == shard.tags && relay.of_kind(5).len() == 1);

    let without_deletions = Archive::of([empty.clone()]).await;
    let mut settings = second.profile.settings().unwrap();
    settings.relays = vec![without_deletions.url.clone()];
    second.profile.save_settings(&settings).unwrap();
    assert_eq!(sync(&second).await, (0, 0));
    assert!(second.profile.library_sync().status().unwrap().was_deleted_elsewhere);
}
