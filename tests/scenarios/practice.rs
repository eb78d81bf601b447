use matinee_core::{App, Code, EntryForm, ListDetails, Listing, Medium, Mode, Profile, Status, Work};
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

/// Each title, with the words of its entries.
fn diary(profile: &Profile) -> Vec<(String, Vec<String>)> {
    let works = profile.library().works(None).unwrap().into_iter();
    let words = |entries: Vec<matinee_core::LibraryEntry>| entries.into_iter().map(|entry| entry.text).collect();
    let mut diary: Vec<_> = works.map(|own| (own.work.title.unwrap(), words(own.entries))).collect();
    diary.sort();
    diary
}

#[tokio::test]
async fn what_the_user_made_in_practice_comes_along_and_outlasts_the_samples() {
    let (relay, folder) = (Relay::start(Mood::Willing).await, tempfile::tempdir().unwrap());
    let practice = Profile::open_practice(&user::config(&folder)).await.unwrap();
    practice.add_samples().await.unwrap();
    let library = practice.library();
    let sample = library.works(None).unwrap().into_iter().find(|own| !own.entries.is_empty()).unwrap().work;
    let (own, mut form) =
        (Work::from_typed(Medium::Film, "A Film of My Own", "1998", []).unwrap(), EntryForm::default());
    (form.text, form.half_stars) = ("Mine.".into(), 7);
    library.log(&own, &form).unwrap();
    library.log(&sample, &form).unwrap();
    let details: ListDetails =
        serde_json::from_str(r#"{"name":"Mine","description":"","isRanked":false,"tags":[]}"#).unwrap();
    library.add_to_list(&library.create_list(&details).unwrap(), &own, "").unwrap();
    for writing in [user::text("My post"), user::film("A Reviewed Film", 8)] {
        practice.outbox().deliver(&practice.drafts().post_new(writing, Vec::new()).unwrap()).await.unwrap();
    }
    let expected =
        [("A Film of My Own", "Mine."), ("A Reviewed Film", "Seen twice."), (sample.title.as_ref().unwrap(), "Mine.")];
    let expected = expected.map(|(title, words)| (title.to_owned(), vec![words.to_owned()]));

    let joined = Profile::create(&user::config(&folder), user::account(&[&relay.url], &[])).await.unwrap();
    let offered = joined.practice_library().unwrap();
    assert_eq!((offered.works, offered.lists, diary(&joined).len()), (3, 1, 0));
    assert_eq!(joined.bring_practice_library().unwrap(), offered);

    assert_eq!((diary(&joined), joined.library().lists().unwrap().len()), (expected.to_vec(), 1));
    assert!(joined.outbox().flush().await.unwrap().is_empty() && relay.received(34259).is_empty());
    joined.library().forget(&own).unwrap();
    assert_eq!(joined.practice_library().unwrap().works, 0);

    practice.remove_samples().await.unwrap();

    assert_eq!(diary(&practice), expected);
    let everyone = Listing::Home;
    practice.feed().fetch(&everyone, None).await.unwrap();
    let home = practice.feed().page(&everyone, None, 50).unwrap();
    assert_eq!(
        (user::all_words(&home.entries), home.is_newcomer),
        (vec!["Seen twice.".into(), "My post".into()], true)
    );
    assert!(practice.drafts().list().unwrap().is_empty() && practice.people().truncated_lists().unwrap().is_empty());
    assert_eq!(std::fs::read_dir(folder.path().join("practice/servers/blobs")).unwrap().count(), 0);
    assert!(practice.lacks_samples().unwrap());
    practice.add_samples().await.unwrap();
    assert!(diary(&practice).len() > expected.len());
}
