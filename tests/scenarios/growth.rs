//! Deleting from the command line, and what the profile keeps of what was sent or deleted.

use std::path::Path;

use matinee_core::{Intent, Profile};
use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::{Author, link, now},
    cli::{Cli, assert_says},
    folder_holds, holds,
    relay::{Mood, Relay, values},
    until,
};
use rusqlite::Connection;

use crate::user::{self, User};

pub fn database(folder: &Path) -> Connection {
    Connection::open(folder.join("profile.db")).unwrap()
}

pub fn number(folder: &Path, sql: &str) -> u32 {
    database(folder).query_row(sql, [], |row| row.get(0)).unwrap()
}

/// Read by another process: closing the file in this one would release SQLite's locks on it.
pub fn profile_holds(folder: &Path, words: &str) -> bool {
    let files = [folder.join("profile.db"), folder.join("profile.db-wal")];
    holds(&std::process::Command::new("cat").args(files).output().unwrap().stdout, words.as_bytes())
}

#[tokio::test]
async fn delete_takes_a_post_or_a_review_that_only_relays_know() {
    let relay = Archive::of([]).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    cli.json(&["post", "--text", "regretted"]).await.line(0);
    cli.json(&["review", "film", "--imdb", "tt0017136", "--stars", "2"]).await.line(0);
    std::fs::remove_dir_all(cli.profile().join("cache")).unwrap();
    database(&cli.profile())
        .execute_batch(
            "DELETE FROM outbox; DELETE FROM review_version; DELETE FROM own_event_name; DELETE FROM own_event",
        )
        .unwrap();
    let [post, review, label] = [1, 34259, 1985].map(|kind| relay.of_kind(kind).remove(0));

    let receipt = cli.json(&["delete", &link(&post, &[])]).await.line(0);
    cli.json(&["delete", &review.id.to_hex()]).await.line(0);

    let deletions = relay.of_kind(5);
    assert_eq!(
        (&receipt["id"], values(&deletions[0], "e")),
        (&deletions[0].id.to_hex().into(), vec![&*post.id.to_hex()])
    );
    assert!([review.id, label.id].iter().all(|id| values(&deletions[1], "e").contains(&&*id.to_hex())));
    assert_eq!(values(&deletions[1], "a"), [format!("34259:{}:movie:tt0017136", review.pubkey)]);
    assert_says(&cli.json(&["delete", &post.id.to_hex()]).await.line(1)["error"]["message"], "deleted already");
}

#[tokio::test]
async fn delete_refuses_what_is_not_a_published_post_of_ones_own() {
    let (relay, theirs) = (Relay::start(Mood::Willing).await, Author::default().note("theirs"));
    relay.publish(&theirs).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    let list = cli.json(&["follow", &theirs.pubkey.to_hex()]).await.line(0)["id"].clone();
    let (unknown, refusal) = ("0".repeat(64), async |id: &str, status| {
        cli.json(&["delete", id]).await.line(status)["error"]["message"].clone()
    });

    assert_says(&refusal(&theirs.id.to_hex(), 1).await, "someone else’s");
    assert_says(&refusal(list.as_str().unwrap(), 1).await, "not a post or a review");
    assert_says(&refusal(&unknown, 1).await, "no such post");
    assert_says(&refusal("last", 2).await, "does not name a post");
    relay.set(Mood::Down);
    assert_says(&refusal(&unknown, 1).await, "could not be looked up");
    let unsent = cli.json(&["post", "--text", "waiting"]).await.line(3)["id"].clone();
    assert_says(&refusal(unsent.as_str().unwrap(), 1).await, "Cancel it in the outbox");
    assert_eq!((relay.received(5).len(), cli.json(&["outbox", "list"]).await.lines(0).len()), (0, 1));
}

#[tokio::test]
async fn a_deleted_posts_words_are_gone_from_the_profile_and_its_backups() {
    let (relay, missed) = (Archive::of([]).await, Relay::start(Mood::Down).await);
    let user = User::new(&[&relay.url, &missed.url], &[]).await;
    let (mut post, mut review) = (user::text("zebrafish #zebrafish"), user::film("Wings", 4));
    (post.warning, review.text) = (Some("zebrafish".to_owned()), "zebrafish ".repeat(700));
    let ids = [user.publish(post, &[]).await.id.unwrap(), user.publish(review, &[]).await.id.unwrap()];
    user.answer(Intent::Reply { post: ids[0].clone() }, "an afterthought").await;
    assert!(profile_holds(&user.config.folder, "zebrafish"));

    let (_app, profile) = user.app().await;
    for id in &ids {
        profile.outbox().delete(id).unwrap();
    }

    until("the words are gone", async || !profile_holds(&user.config.folder, "zebrafish")).await;
    let titles: Vec<String> = profile.outbox().list().unwrap().into_iter().map(|item| item.title).collect();
    assert_eq!(titles, ["Reply", "Deletion of a post", "Deletion of your review of Wings"]);
    let (elsewhere, backup) = (tempfile::tempdir().unwrap(), user.config.folder.join("backup"));
    profile.back_up(backup.clone(), PASSPHRASE.to_owned()).await.unwrap();
    drop(Profile::restore(&user::config(&elsewhere), backup, PASSPHRASE.to_owned()).await.unwrap());
    assert!(profile_holds(elsewhere.path(), "an afterthought") && !profile_holds(elsewhere.path(), "zebrafish"));
    missed.set(Mood::Willing);
    profile.outbox().flush().await.unwrap();
    assert_eq!(missed.only(1).content, "an afterthought");
}

#[tokio::test]
async fn the_command_leaves_the_text_in_no_file_and_does_not_send_the_post_again() {
    let relay = Archive::of([]).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    let id = cli.json(&["post", "--text", &"zebrafish ".repeat(600)]).await.line(0)["id"].clone();

    cli.json(&["delete", id.as_str().unwrap()]).await.line(0);

    // The cache's search index may still have the word, but not the text.
    assert!(!profile_holds(&cli.profile(), "zebrafish") && !folder_holds(&cli.profile(), b"zebrafish zebrafish"));
    assert_says(&cli.json(&["outbox", "send", id.as_str().unwrap()]).await.line(1)["error"]["message"], "deleted");
}

#[tokio::test]
async fn the_same_words_posted_again_at_once_are_not_the_deleted_post() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    for _ in 0..4 {
        let id = user.publish(user::text("again"), &[]).await.id.unwrap();
        user.send(&user.profile.outbox().delete(&id).unwrap()).await;
    }
    assert_eq!(relay.of_kind(1).len(), 4);
}

#[tokio::test]
async fn of_many_follows_and_edits_only_what_is_still_needed_is_kept() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    relay.add(&me.event_at(now() - 60, 3, "", &[]));
    let user = User::of(&me, &[&relay.url]).await;
    let folder = &user.config.folder;
    for half_stars in 1..=8 {
        user.follow(&Author::default().hex).await;
        user.publish(user::film("Wings", half_stars), &[]).await;
    }
    assert_eq!(number(folder, "SELECT count(*) FROM outbox WHERE events LIKE '%\"kind\":3,%'"), 1);
    assert_eq!(number(folder, "SELECT count(*) FROM review_version"), 5 + 1);

    database(folder).execute("UPDATE outbox SET sent_at = sent_at - 2 * 3600", []).unwrap();
    user.profile.outbox().flush().await.unwrap();
    assert_eq!(number(folder, "SELECT count(*) FROM outbox"), 1);
    database(folder).execute("UPDATE outbox SET sent_at = sent_at - 7 * 24 * 3600", []).unwrap();
    user.profile.outbox().flush().await.unwrap();
    assert_eq!(number(folder, "SELECT (SELECT count(*) FROM outbox) + (SELECT count(*) FROM answer)"), 0);

    user.publish(user::film("Wings", 10), &[]).await;
    assert_eq!(values(&relay.of_kind(5).pop().unwrap(), "e"), [relay.of_kind(1985)[7].id.to_hex()]);
    assert!(user.profile.shrunken_lists().unwrap().is_empty());
}

#[tokio::test]
async fn a_profile_that_kept_everything_forgets_what_was_sent_long_ago_when_it_is_opened() {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    cli.json(&["post", "--text", "zebrafish"]).await.line(0);
    relay.set(Mood::Down);
    cli.json(&["post", "--text", "still waiting"]).await.line(3);
    let aged = "UPDATE outbox SET sent_at = sent_at - 1e7, queued_at = queued_at - 1e7;
                DELETE FROM setting WHERE name = 'holds_deleted_words'";
    database(&cli.profile()).execute_batch(aged).unwrap();

    assert_eq!(cli.json(&["outbox", "list"]).await.line(0)["text"], "still waiting");
    assert_eq!(number(&cli.profile(), "SELECT count(*) FROM outbox WHERE sent_at IS NOT NULL"), 0);
}

#[tokio::test]
async fn the_list_reads_only_the_last_fifty_sent_posts_and_an_earlier_one_can_still_be_sent_again() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    let post = |number: u32| user.profile.drafts().post_new(user::text(&number.to_string()), Vec::new()).unwrap();
    let items: Vec<String> = (0..52).map(post).collect();
    let receipts = user.profile.outbox().flush().await.unwrap();
    database(&user.config.folder).execute("UPDATE outbox SET task = 'unreadable' WHERE id = ?", [&items[1]]).unwrap();

    let listed: Vec<String> = user.profile.outbox().list().unwrap().into_iter().map(|item| item.id).collect();

    assert_eq!(listed, items[2..]);
    assert_eq!(user.profile.outbox().find(receipts[0].id.as_ref().unwrap()).unwrap().as_ref(), items.first());
}
