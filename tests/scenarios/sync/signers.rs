//! How often a remote signer's user is asked.

use matinee_core::Code;
use matinee_tests::{
    eventually,
    signer::{Manner, ScriptedSigner, Signer},
};

use super::*;
use crate::user;

async fn paired(bunker: String, relay: &Relay) -> User {
    let mut account = user::account(&[&relay.url], &[]);
    account.bunker = Some(bunker);
    User::with(account).await
}

#[tokio::test]
async fn a_signer_is_asked_twice_for_a_shard_written_and_once_for_a_shard_read() {
    let (signer, relay) = (Signer::start().await, quick_relay().await);
    relay.publish(&signer.user.event(SHARD, "another app’s secret", &[&["d", "another app"]])).await;
    let local = computer(&signer.user, &[&relay.url]).await;
    import_films(&local, 20, |_| 3000);
    let (shards, _) = sync(&local).await;
    let remote = paired(signer.bunker(), &relay).await;
    let mut counted = signer.prompts();
    let mut prompts = || signer.prompts() - std::mem::replace(&mut counted, signer.prompts());

    assert!(remote.profile.library_sync().look_for_copy().await.unwrap());
    assert!(remote.profile.library_sync().status().unwrap().is_offered);
    assert_eq!((sync(&remote).await, prompts()), ((0, 0), 0));
    remote.profile.library_sync().turn_on().unwrap();
    assert_eq!((sync(&remote).await, prompts()), ((0, shards), shards as usize));

    // Until its shard is as full as one can be, and then past that: the request must still pass the signer's relay.
    let mut largest = 0;
    for turn in 0..5 {
        log(&remote.profile, "Film 3", &noise(&mut fastrand::Rng::with_seed(turn), 1100));
        let (sent, _) = sync(&remote).await;
        assert!(sent <= 2 && prompts() == 2 * sent as usize);
        largest = relay.held(SHARD).await.iter().map(|shard| shard.content.len()).fold(largest, usize::max);
    }
    assert_eq!(largest, 38_320, "the padding of 28,672 bytes");
    relay.hold_only(&[]).await;
    assert!(sync(&remote).await.0 >= shards);
    assert_eq!((sync(&remote).await, prompts()), ((0, 0), 0));

    signer.set(Manner::Refusing);
    import_films(&remote, 40, |_| 3000);
    assert_eq!(remote.profile.library_sync().sync().await.unwrap_err().code, Code::Signer);
    assert_eq!(prompts(), 1);
}

#[tokio::test]
async fn after_a_refusal_the_signer_is_left_alone_until_the_user_syncs() {
    let (signer, relay) = (ScriptedSigner::start().await, quick_relay().await);
    let user = paired(signer.bunker(), &relay).await;
    let permissions = signer.asked("connect")[0][2].to_string();
    assert!(permissions.contains("sign_event:30078") && permissions.contains("sign_event:30003"));
    import_films(&user, 20, |_| 3000);
    user.profile.library_sync().turn_on().unwrap();

    signer.change(|script| script.refused = &["sign_event"]);
    assert_eq!(user.profile.library_sync().sync().await.unwrap_err().code, Code::Signer);
    let asked = || (signer.asked("nip44_encrypt").len(), signer.asked("sign_event").len());
    assert_eq!(asked(), (1, 1));

    signer.change(|script| script.refused = &[]);
    let (_app, profile) = user.app().await;
    // Past the round that the app runs at its start.
    tokio::time::sleep(Duration::from_secs(3)).await;
    assert!(asked() == (1, 1) && profile.library_sync().status().unwrap().is_paused);
    let sent = profile.library_sync().sync().await.unwrap().sent as usize;
    assert!(asked() == (1 + sent, 1 + sent) && !profile.library_sync().status().unwrap().is_paused);
}

#[tokio::test]
async fn a_signer_that_falls_silent_is_asked_once_and_nothing_is_lost() {
    let (signer, relay) = (ScriptedSigner::start().await, quick_relay().await);
    let local = computer(&signer.user, &[&relay.url]).await;
    import_films(&local, 20, |_| 3000);
    let (shards, _) = sync(&local).await;
    let remote = paired(signer.bunker(), &relay).await;
    log(&remote.profile, "Ikiru", "The swing.");
    remote.profile.library_sync().turn_on().unwrap();
    let before = relay.held(SHARD).await;

    signer.change(|script| script.ignored = &["nip44_decrypt", "ping"]);
    assert_eq!(remote.profile.library_sync().sync().await.unwrap_err().code, Code::Signer);
    assert!(remote.profile.library_sync().status().unwrap().is_paused);
    assert_eq!((signer.asked("nip44_decrypt").len(), signer.asked("nip44_encrypt").len()), (1, 0));
    assert_eq!(relay.held(SHARD).await, before);

    signer.change(|script| script.ignored = &[]);
    // For a few seconds after a silence, the signer is not asked at all.
    let synced =
        eventually("the signer is asked again", async || remote.profile.library_sync().sync().await.ok()).await;
    assert_eq!(synced.received, shards);
    come_to_rest(&local, &remote).await;
    assert_eq!(texts(&local.profile).len(), 21);
}
