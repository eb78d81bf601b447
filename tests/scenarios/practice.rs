use matinee_core::{App, Code, Mode, Status};
use matinee_tests::{
    cli::{Cli, Run},
    eventually, pictures,
    relay::{Mood, Relay},
};

use crate::{feed::first_picture, user};

#[tokio::test]
async fn the_practice_servers_keep_their_data_across_restarts() {
    let cli = Cli::default();
    cli.json(&["--practice", "post", cli.file("a.png", &pictures::png(60, 40))]).await.line(0);
    // Without its caches, the profile can only get the post from the servers.
    std::fs::remove_dir_all(cli.profile().join("practice/cache")).unwrap();

    let profile = matinee_core::Profile::open_practice(&matinee_core::Config::new(cli.profile())).await.unwrap();
    profile.feed().refresh(None).await.unwrap();

    let card = profile.feed().home(9).unwrap().remove(0);
    pictures::assert_upright(&profile.feed().picture(&first_picture(&card).ticket, None).await.unwrap().0, (60, 40));
}

#[tokio::test]
async fn a_practice_review_does_not_reach_the_relay_it_is_about() {
    let (cli, reviewed) = (Cli::default(), Relay::start(Mood::Willing).await);
    let mut command = cli.command();
    command.env_remove("MATINEE_NETWORK").args([
        "--json",
        "--practice",
        "review",
        "relay",
        &reviewed.url,
        "--stars",
        "3",
    ]);
    assert_eq!(Run::of(&mut command, b"").await.line(0)["accepted"].as_array().unwrap().len(), 1);
    assert_eq!(reviewed.connections(), 0);
}

#[tokio::test]
async fn practice_and_nostr_stay_apart_and_the_user_can_switch_both_ways() {
    let (relay, folder) = (Relay::start(Mood::Willing).await, tempfile::tempdir().unwrap());
    let app = App::new(user::config(&folder));
    assert_eq!(app.start().await.unwrap(), Status::Welcome);
    let practising = app.switch_to(Mode::Practice).await.unwrap();
    assert_eq!(app.switch_to(Mode::Nostr).await.unwrap_err().code, Code::NoAccount);
    let practice = app.profile().await.unwrap();
    user::draft(&practice, user::text("a practice draft"), &[]).await;

    app.join(user::account(&[&relay.url], &[])).await.unwrap();
    let nostr = app.profile().await.unwrap();
    assert_ne!(nostr.account().unwrap(), practice.account().unwrap());
    assert!(nostr.drafts().list().unwrap().is_empty());

    assert_eq!(app.switch_to(Mode::Practice).await.unwrap(), practising);
    assert_eq!(app.start().await.unwrap(), practising);
    practice.drafts().post(&practice.drafts().list().unwrap()[0].id).unwrap();
    eventually("it is sent", async || practice.outbox().list().unwrap()[0].sent_at).await;
    assert_eq!(relay.connections(), 0);
}
