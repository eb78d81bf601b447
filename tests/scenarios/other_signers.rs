//! Pairing and posting with the signers of other projects.

use matinee_core::{Invitation, Listing};
use matinee_tests::{
    archive::Archive,
    author::{Author, link, now},
    cli::Cli,
    media_server::{MediaServer, Quirk},
    peers::NpmSigner,
    pictures,
    relay::{Mood, Relay, tags, values},
    until,
};

use crate::user::{self, User, all_words};

async fn paired(signer: &NpmSigner, relay: &str, media_server: &str) -> Cli {
    let cli = Cli::default();
    cli.json(&["init", "--bunker", &signer.bunker, "--relay", relay, "--media-server", media_server]).await.line(0);
    cli
}

#[tokio::test]
async fn what_ndk_adds_to_a_post_is_accepted_and_its_id_is_used() {
    let (me, friend, [old, new]) =
        (Author::default(), Author::default(), [Archive::of([]).await, Archive::of([]).await]);
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let signer = NpmSigner::start("ndk", &me, &[&old, &new], None).await;
    let cli = paired(&signer, &relay.url, &media.url).await;
    let before_the_switch = old.of_kind(24133).len();

    let receipt = cli.json(&["post", "--text", "Dusk #Lake"]).await.line(0);

    let note = relay.only(1);
    assert_eq!((receipt["id"].as_str(), &*note.content), (Some(&*note.id.to_hex()), "Dusk #Lake"));
    assert_eq!((values(&note, "t"), values(&note, "client")), (vec!["lake", "Lake"], vec!["a bunker"]));

    let quoted = link(&friend.note("quotable"), &[]);
    let text = format!("With @{} {quoted}", friend.npub());
    cli.json(&["post", "--text", &text, cli.file("a.png", &pictures::png(20, 20))]).await.line(0);
    assert!(relay.received(1)[1].content.starts_with(&format!("With nostr:{} {quoted}", friend.npub())));
    assert_eq!(old.of_kind(24133).len(), before_the_switch);
    signer.assert_stayed_on_its_relays();
}

#[tokio::test]
async fn reviews_lists_and_sign_ins_go_through_ndk() {
    let [me, known, friend] = std::array::from_fn(|_| Author::default());
    let (line, relay) = (Archive::of([]).await, Relay::demanding_sign_in().await);
    let follows: &[&[&str]] = &[&["p", &known.hex], &["client", "another app"], &["p", &known.hex, &line.url]];
    let lists = Archive::of([me.event_at(now() - 60, 3, "", follows)]).await;
    let signer = NpmSigner::start("ndk", &me, &[&line], None).await;
    let mut account = user::account(&[&relay.url, &lists.url], &[]);
    account.bunker = Some(signer.bunker.clone());
    let user = User::with(account).await;

    user.follow(&friend.hex).await;
    assert_eq!(tags(&relay.only(3)), [vec!["p", &known.hex, &line.url], vec!["p", &friend.hex]]);

    for half_stars in [6, 8] {
        let mut review = user::film("Metropolis", half_stars);
        review.text = "A #Classic".into();
        assert!(user.publish(review, &[]).await.is_sent());
    }
    let first_label = relay.received(1985)[0].id.to_hex();
    assert_eq!(values(&relay.only(5), "e"), [first_label]);

    let cli = paired(&signer, &lists.url, "http://127.0.0.1:1").await;
    cli.json(&["review", "relay", &lists.url, "--stars", "4", "--aspect", "speed=4"]).await.line(0);
    let review = matinee_core::inspect(&serde_json::json!(lists.of_kind(31987)[0])).unwrap();
    assert_eq!((&review["review"]["stars"], values(&lists.of_kind(31987)[0], "rating").len()), (&4.0.into(), 2));
    signer.assert_stayed_on_its_relays();
}

#[tokio::test]
async fn applesauce_signs_each_permitted_kind_switches_relays_and_hears_of_the_sign_out() {
    let (me, [old, new]) = (Author::default(), [Archive::of([]).await, Archive::of([]).await]);
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let signer = NpmSigner::start("applesauce", &me, &[&old, &new], None).await;
    let cli = paired(&signer, &relay.url, &media.url).await;
    let before_the_switch = old.of_kind(24133).len();

    cli.json(&["post", "--text", "Dusk #Lake", cli.file("a.png", &pictures::png(20, 20))]).await.line(0);
    let film = ["--imdb", "tt0017136", "--title", "Metropolis", "--year", "1927"];
    cli.json(&[&["review", "film", "--stars", "4"], &film[..]].concat()).await.line(0);
    cli.json(&["follow", &Author::default().npub()]).await.line(0);

    for kind in [1, 34259, 1985, 30300, 3] {
        assert_eq!(relay.only(kind).pubkey.to_hex(), me.hex);
    }
    cli.json(&["sign-out", "--key-is-backed-up"]).await.line(0);
    until("it hears of the sign-out", async || signer.asked("logout") == 1).await;
    assert_eq!(old.of_kind(24133).len(), before_the_switch);
    signer.assert_stayed_on_its_relays();
}

#[tokio::test]
async fn applesauce_takes_up_a_code_whose_first_relay_is_down() {
    let (me, down, line) = (Author::default(), Relay::start(Mood::Down).await, Archive::of([]).await);
    let invitation = Invitation::on_relays(&[down.url.clone(), line.url.clone()]).unwrap();
    let mut account = user::account(&[&line.url], &[]);
    account.invitation = Some(invitation.clone());
    let relays = [&line];

    let (user, signer) =
        tokio::join!(User::with(account), NpmSigner::start("applesauce", &me, &relays, Some(&invitation.uri)));

    assert!(user.publish(user::text("Scanned"), &[]).await.is_sent());
    assert_eq!((user.key(), all_words(&user.cached(&Listing::Home))), (me.hex.clone(), vec!["Scanned".into()]));
    signer.assert_stayed_on_its_relays();
}
