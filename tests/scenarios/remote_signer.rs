mod habits;
mod refusals;

use std::time::Duration;

use matinee_core::{Invitation, Listing, Profile, Stage};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, assert_says},
    eventually, folder_holds,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta},
    signer::{Manner, Signer},
    until,
};
use nostr::nips::nip44;

use crate::user::{self, User, all_words};

async fn paired(signer: &Signer, relay: &str) -> User {
    let mut account = user::account(&[relay], &[]);
    account.bunker = Some(signer.bunker());
    User::with(account).await
}

#[tokio::test]
async fn a_slow_signer_signs_and_one_that_is_gone_loses_nothing() {
    let (mut signer, cli) = (Signer::start().await, Cli::default());
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let init = ["init", "--bunker", &signer.bunker(), "--relay", &relay.url, "--media-server", &media.url];
    assert_eq!(cli.json(&init).await.line(0)["pubkey"], signer.user.hex);
    assert!(!folder_holds(&cli.profile(), b"once-only"));

    signer.set(Manner::Slow(Duration::from_secs(2)));
    cli.json(&["post", cli.file("a.png", &pictures::png(20, 20))]).await.line(0);
    assert_eq!((relay.only(1).pubkey.to_hex(), imeta(&relay.only(1), "dim")), (signer.user.hex.clone(), vec!["20x20"]));

    signer.go_away();
    let waiting = cli.json(&["post", "--text", "later"]).await.line(3);
    assert!(waiting["id"].is_null());
    assert_says(&waiting["problem"], "Your signer has not answered");
    assert_eq!(cli.json(&["query", "--kind", "1"]).await.lines(0).len(), 1);

    signer.set(Manner::Refusing);
    signer.come_back().await;
    assert_says(&cli.json(&["outbox", "flush"]).await.line(3)["problem"], "Your signer refused");
    signer.set(Manner::Prompt);
    cli.json(&["outbox", "flush"]).await.line(0);
    assert_eq!(relay.received(1).iter().filter(|note| note.content == "later").count(), 1);
}

#[tokio::test]
async fn the_app_starts_reads_and_drafts_without_its_signer_and_sends_when_it_is_back() {
    let (mut signer, friend) = (Signer::start().await, Author::default());
    let relay = Archive::of([signer.user.event(3, "", &[&["p", &friend.hex]]), friend.note("still readable")]).await;
    let user = paired(&signer, &relay.url).await;
    signer.go_away();

    let (_app, profile) = user.app().await;
    profile.feed().refresh(None).await.unwrap();
    assert_eq!(all_words(&user.read(&Listing::Home).await), ["still readable"]);
    let before = signer.relay.of_kind(24133).len();
    profile.drafts().post(&user::draft(&profile, user::text("patient"), &[]).await).unwrap();
    until("it asks, and then pings", async || signer.relay.of_kind(24133).len() >= before + 2).await;
    assert_eq!(profile.outbox().list().unwrap()[0].progress.unwrap().stage, Stage::Signing);

    // It listens from the present second on.
    tokio::time::sleep(Duration::from_millis(1100)).await;
    signer.come_back().await;
    until("the post is sent", async || relay.of_kind(1).len() == 2).await;
    assert_eq!((signer.asked(), profile.outbox().list().unwrap()[0].attempts <= 1), (1, true));
}

#[tokio::test]
async fn an_approval_on_a_web_page_is_shown_and_awaited_past_the_usual_patience() {
    let (signer, relay) = (Signer::start().await, Archive::of([]).await);
    let user = paired(&signer, &relay.url).await;
    let waits = user.config.signer_wait();
    signer.set(Manner::Undecided);
    let approve = async {
        until("the signer is asked", async || signer.asked() == 1).await;
        signer.send_user_to("http://127.0.0.1:1/approve");
        assert_eq!(
            eventually("the page", async || waits.borrow().approve_at.clone()).await,
            "http://127.0.0.1:1/approve"
        );
        tokio::time::sleep(Duration::from_secs(16)).await;
        signer.set(Manner::Prompt);
    };
    let (receipt, ()) = tokio::join!(user.publish(user::text("approved"), &[]), approve);
    assert!(receipt.is_sent(), "{receipt:?}");
    assert_eq!((signer.asked(), waits.borrow().clone()), (1, Default::default()));
}

#[tokio::test]
async fn a_scanned_invitation_pairs_and_private_mutes_go_through_the_signer() {
    let (mut signer, [hidden, kept]) = (Signer::start().await, std::array::from_fn(|_| Author::default()));
    let (own, secret) = (signer.user.keys.public_key(), signer.user.keys.secret_key().clone());
    let private = format!(r#"[["p","{}"],["p","{}"]]"#, hidden.hex, kept.hex);
    let sealed = nip44::encrypt(&secret, &own, private, nip44::Version::V2).unwrap();
    let relay = Archive::of([signer.user.event(10000, &sealed, &[])]).await;
    let (mut account, invitation) = (user::account(&[&relay.url], &[]), Invitation::new(&signer.relay.url).unwrap());
    account.invitation = Some(invitation.clone());
    let (mut user, ()) = tokio::join!(User::with(account), signer.take_up(&invitation.uri));
    user.restart().await;

    user.send(&user.profile.people().set_muted(&hidden.hex, false).unwrap()).await;

    let list = relay.of_kind(10000).pop().unwrap();
    assert_eq!(nip44::decrypt(&secret, &own, &list.content).unwrap(), format!(r#"[["p","{}"]]"#, kept.hex));
}

#[tokio::test]
async fn a_wrong_or_refused_pairing_makes_no_account_and_repeats_no_secret() {
    let (signer, cli) = (Signer::start().await, Cli::default());
    let unreachable = signer.bunker().replace(&signer.relay.url, &Relay::start(Mood::Down).await.url);
    for (address, words) in [
        (signer.bunker().replace("once-only", "once-only-not"), "Secret not match"),
        (signer.bunker().replace("relay=", "rely="), "not a signer’s address"),
        (unreachable, "relay does not answer"),
    ] {
        let run = cli.json(&["init", "--bunker", &address]).await;
        assert_says(&run.line(1)["error"]["message"], words);
        assert!(!format!("{run:?}").contains("once-only"));
    }
    assert!(!Profile::exists(&matinee_core::Config::new(cli.profile())).unwrap());
}
