//! The user's own lists, against relays that withhold them and apps that wipe them.

use matinee_core::{OwnDescription, Role, Source};
use matinee_tests::{
    archive::{Archive, Habits},
    author::{Author, now},
    cli::{Cli, Run, assert_says},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{assert_tags, values},
};
use nostr::Event;
use serde_json::{Value, json};

use crate::user::{self, User};

fn following(me: &Author, time: u64, people: &[Author]) -> Event {
    let tags: Vec<[&str; 2]> = people.iter().map(|person| ["p", &person.hex]).collect();
    me.event_at(time, 3, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>())
}

#[tokio::test]
async fn a_relay_that_will_not_give_the_list_gets_no_new_one() {
    let me = Author::default();
    let relay = Archive::with(Habits { refusal: Some("error: not now"), ..Habits::default() }, []).await;
    let (cli, key) = (Cli::default(), me.keys.secret_key().to_secret_hex());
    Run::of(cli.command().args(["--json", "init", "--key-stdin", "--relay", &relay.url]), key.as_bytes()).await.line(0);

    let receipt = cli.json(&["follow", &Author::default().hex]).await.line(3);

    assert_says(&receipt["problem"], "Your list of follows could not be read, so it is left as it is");
    assert_eq!((receipt["id"].is_null(), relay.asked("EVENT")), (true, 0));
}

#[tokio::test]
async fn a_list_that_was_seen_once_outlives_the_cache_and_a_relay_that_says_it_has_none() {
    let (me, [old, new]) = (Author::default(), std::array::from_fn(|_| Author::default()));
    let (first, forgetful) = (Archive::of([me.event(3, "", &[&["p", &old.hex]])]).await, Archive::of([]).await);
    let mut user = User::of(&me, &[&first.url]).await;
    user.home().await;
    user.profile.save_settings(&user::account(&[&forgetful.url], &[]).settings).unwrap();
    std::fs::remove_dir_all(user.config.folder.join("cache")).unwrap();
    user.restart().await;

    user.follow(&new.hex).await;

    assert_eq!(values(&forgetful.of_kind(3)[0], "p"), [&old.hex, &new.hex]);
}

#[tokio::test]
async fn the_window_asks_before_it_starts_a_list_for_an_account_from_elsewhere() {
    let (me, [old, new]) = (Author::default(), std::array::from_fn(|_| Author::default()));
    let (empty, holder) = (Archive::of([]).await, Archive::of([me.event(3, "", &[&["p", &old.hex]])]).await);
    let mut user = User::of(&me, &[&empty.url]).await;
    user.config.asks_before_new_list = true;
    user.restart().await;
    let (people, outbox) = (user.profile.people(), user.profile.outbox());
    let [_, mute] = [people.set_followed(&new.hex, true), people.set_muted(&old.hex, true)].map(Result::unwrap);

    assert!(outbox.flush().await.unwrap().iter().all(|receipt| receipt.id.is_none()));
    let asked: Vec<String> = outbox.list().unwrap().into_iter().filter_map(|item| item.new_list).collect();
    assert_eq!(asked, ["list of follows", "list of mutes"]);

    outbox.begin_list(&mute).unwrap();
    outbox.flush().await.unwrap();
    assert_eq!((empty.of_kind(10000).len(), empty.of_kind(3).len()), (1, 0));
    user.profile.save_settings(&user::account(&[&empty.url, &holder.url], &[]).settings).unwrap();
    outbox.flush().await.unwrap();
    assert_eq!(values(&empty.of_kind(3)[0], "p"), [&old.hex, &new.hex]);
}

#[tokio::test]
async fn a_list_that_another_app_wiped_comes_back_with_what_was_added_since() {
    let (me, people) = (Author::default(), std::array::from_fn::<_, 9, _>(|_| Author::default()));
    let relay = Archive::of([following(&me, now() - 100, &people[..8])]).await;
    let mut user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    assert!(user.profile.shrunken_lists().unwrap().is_empty());

    relay.add(&following(&me, now() - 50, &people[8..]));
    user.home().await;
    user.restart().await;
    let offer = user.profile.shrunken_lists().unwrap().remove(0);
    assert_eq!((offer.name.as_str(), offer.before, offer.after), ("list of follows", 8, 1));
    user.send(&user.profile.settle_shrunken(&offer.id, true).unwrap().unwrap()).await;

    let everyone: Vec<&str> = people.iter().map(|person| person.hex.as_str()).collect();
    assert_eq!(values(&relay.of_kind(3).pop().unwrap(), "p"), everyone);
    // The user's own unfollows are no news to them, however many.
    for person in &people[1..] {
        user.profile.people().set_followed(&person.hex, false).unwrap();
    }
    user.profile.outbox().flush().await.unwrap();
    assert_eq!((relay.of_kind(3).pop().unwrap().tags.len(), user.profile.shrunken_lists().unwrap()), (1, Vec::new()));
}

#[tokio::test]
async fn editing_the_profile_changes_only_what_was_typed_and_uploads_the_avatar() {
    let (me, media) = (Author::default(), MediaServer::start(Quirk::None).await);
    let relay = Archive::of([me.event(0, r#"{"name":"ada","about":"Old","website":"https://a.example"}"#, &[])]).await;
    let mut account = user::account(&[&relay.url], &[&media.url]);
    account.secret_key = Some(me.keys.secret_key().to_secret_hex());
    let user = User::with(account).await;
    user.home().await;
    let people = user.profile.people();
    let shown = people.own_description().unwrap();
    // Another app saves while the editor is open.
    let meanwhile = json!({ "name": "ada", "about": "Newer", "website": "https://a.example", "lud16": "a@b.example", "bot": false });
    relay.add(&me.event(0, &meanwhile.to_string(), &[&["i", "github:ada", "proof"]]));

    let mut typed: OwnDescription = shown.clone();
    (typed.name, typed.website) = ("Ada L.".to_owned(), String::new());
    let avatar = user.profile.drafts().take_in(Source::Pasted(pictures::jpeg(40, 30)), None).await.unwrap();
    people.describe_self(&shown, &typed, Some(&avatar)).await.unwrap();
    user.profile.outbox().flush().await.unwrap();

    let published = relay.of_kind(0);
    let picture = format!("{}/{}.jpg", media.url, matinee_tests::sha256(&media.uploads()[0].bytes));
    assert_eq!(
        (published.len(), serde_json::from_str::<Value>(&published[2].content).unwrap()),
        (
            3,
            json!({ "name": "ada", "display_name": "Ada L.", "about": "Newer", "lud16": "a@b.example", "bot": false, "picture": picture })
        )
    );
    assert_tags(&published[2], &[&["i", "github:ada", "proof"]]);
    typed.about = matinee_core::new_secret_key();
    assert!(people.describe_self(&shown, &typed, None).await.unwrap_err().message.contains("secret key"));
}

#[tokio::test]
async fn lists_of_relays_and_media_servers_keep_what_matinee_does_not_know() {
    let (me, added) = (Author::default(), Archive::of([]).await);
    let relay = Archive::of([]).await;
    relay.add(&me.event(10002, "note", &[&["r", &relay.url], &["r", "not a relay", "odd"], &["alt", "mine"]]));
    relay.add(&me.event(10063, "", &[&["server", "http://127.0.0.1:1/", "extra"], &["client", "other"]]));
    let user = User::of(&me, &[&relay.url]).await;

    user.send(&user.profile.relays().set_role(&added.url, Some(Role::Read)).unwrap()).await;
    user.send(&user.profile.relays().set_media_server("http://127.0.0.1:2", true).unwrap()).await;

    let (relays, servers) = (relay.of_kind(10002).pop().unwrap(), relay.of_kind(10063).pop().unwrap());
    assert_tags(
        &relays,
        &[&["r", &relay.url], &["r", "not a relay", "odd"], &["alt", "mine"], &["r", &added.url, "read"]],
    );
    assert_tags(
        &servers,
        &[&["server", "http://127.0.0.1:1/", "extra"], &["client", "other"], &["server", "http://127.0.0.1:2"]],
    );
    assert_eq!(relays.content, "note");
}
