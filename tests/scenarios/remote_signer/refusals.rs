//! A signer that has said no is left alone until the user says otherwise.

use matinee_core::{Listing, Profile};
use matinee_tests::{
    archive::Archive,
    author::Author,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::Relay,
    signer::ScriptedSigner,
    until,
};
use nostr::nips::nip44;

use super::habits::paired;
use crate::user::{self, all_words};

fn stopped(profile: &Profile) -> Vec<String> {
    let items = profile.outbox().list().unwrap().into_iter();
    items.filter(|item| item.sent_at.is_none() && item.retry_at.is_none()).map(|item| item.id).collect()
}

#[tokio::test]
async fn what_was_refused_waits_through_a_restart_and_new_settings_for_try_now() {
    let (signer, relay) = (ScriptedSigner::start().await, Archive::of([]).await);
    let media = [MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::None).await];
    let user = paired(&signer, &[&relay.url], &[&media[0].url, &media[1].url]).await;
    signer.change(|script| script.refused = &["sign_event"]);
    user.publish(user::text("words"), &[]).await;
    let upload = user.publish(user::text("a picture"), &[pictures::png(20, 20)]).await;
    assert_eq!(upload.problem.unwrap(), "Your signer refused: not now.");
    for follow in [(); 2].map(|()| user.profile.people().set_followed(&Author::default().hex, true).unwrap()) {
        user.profile.outbox().deliver(&follow).await.unwrap();
    }
    assert_eq!(signer.asked("sign_event").len(), 3);

    signer.change(|script| script.refused = &[]);
    let (app, profile) = user.app().await;
    profile.save_settings(&profile.settings().unwrap()).unwrap();
    profile.resume_sending().unwrap();
    app.set_proxy(None).await.unwrap();
    profile.drafts().post(&user::draft(&profile, user::text("a new post"), &[]).await).unwrap();
    until("the new post is sent", async || relay.of_kind(1).len() == 1).await;
    let waiting = stopped(&profile);
    assert_eq!((waiting.len(), signer.asked("sign_event").len()), (4, 4));

    profile.outbox().retry(Some(&waiting[0])).unwrap();
    until("that one is sent", async || relay.of_kind(1).len() == 2).await;
    profile.save_settings(&profile.settings().unwrap()).unwrap();
    assert_eq!(stopped(&profile), waiting[1..]);
    profile.outbox().retry(None).unwrap();
    until("all are sent", async || (relay.of_kind(1).len(), relay.of_kind(3).len()) == (3, 1)).await;
}

#[tokio::test]
async fn private_mutes_that_were_refused_stay_closed_until_try_now() {
    let (signer, loud) = (ScriptedSigner::start().await, Author::default());
    let (me, private) = (&signer.user, format!(r#"[["p","{}"]]"#, loud.hex));
    let sealed = nip44::encrypt(me.keys.secret_key(), &me.keys.public_key(), private, nip44::Version::V2).unwrap();
    let lists = [me.event(10000, &sealed, &[]), me.event(3, "", &[&["p", &loud.hex]])];
    let relay = Archive::of(lists.into_iter().chain([loud.note("loud")])).await;
    let user = paired(&signer, &[&relay.url], &[]).await;
    signer.change(|script| script.refused = &["nip44_decrypt"]);
    let (app, profile) = user.app().await;
    until("it is refused", async || profile.signer_refusal().unwrap().is_some()).await;
    drop(app);

    signer.change(|script| script.refused = &[]);
    let (_app, profile) = user.app().await;
    profile.people().set_muted(&Author::default().hex, true).unwrap();
    until("the mute stops", async || stopped(&profile).len() == 1).await;
    assert_eq!(all_words(&user.read(&Listing::Home).await), ["loud"]);
    assert_eq!(signer.asked("nip44_decrypt").len(), 1);

    profile.outbox().retry(None).unwrap();
    until("they are opened", async || user.cached(&Listing::Home).is_empty()).await;
    assert_eq!(profile.signer_refusal().unwrap(), None);
}

#[tokio::test]
async fn a_refused_sign_in_is_not_asked_for_again_until_a_flush() {
    let (signer, relay) = (ScriptedSigner::start().await, Relay::demanding_sign_in().await);
    let mut user = paired(&signer, &[&relay.url], &[]).await;
    signer.change(|script| script.refused = &["sign_event"]);
    for _ in 0..2 {
        assert!(user.profile.feed().fetch(&Listing::Activity, None).await.is_err());
        user.restart().await;
    }
    assert_eq!(signer.asked("sign_event").len(), 1);

    signer.change(|script| script.refused = &[]);
    user.profile.outbox().flush().await.unwrap();
    user.profile.feed().fetch(&Listing::Activity, None).await.unwrap();
}
