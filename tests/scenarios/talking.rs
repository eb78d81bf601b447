//! Several users on two relays: replies, quotes, likes, reposts and Activity.

use matinee_core::{Block, Gesture, Intent, Listing, Precision};
use matinee_tests::{
    archive::Archive,
    author::{Author, link},
    relay::{Mood, Relay, assert_tags, values},
};

use crate::user::{self, User, all_words, words};

fn reply(post: &str) -> Intent {
    Intent::Reply { post: post.to_owned() }
}

async fn tree(user: &User, link: &str) -> Vec<String> {
    user.profile.feed().fetch(&Listing::Thread { link: link.to_owned() }, None).await.unwrap();
    let thread = user.profile.feed().thread(link, 50).unwrap();
    let above = thread.above.iter().map(|entry| format!("above {}", words(entry)));
    above.chain(thread.replies.iter().map(|(depth, entry)| format!("{depth} {}", words(entry)))).collect()
}

#[tokio::test]
async fn three_people_on_two_relays_hold_a_conversation() {
    let (left, right) = (Relay::start(Mood::Willing).await, Relay::start(Mood::Willing).await);
    // Not a new key, whose published relays would get every answer.
    let host = User::of(&Author::default(), &[&left.url, &right.url]).await;
    let (first, second) = (User::new(&[&left.url], &[]).await, User::new(&[&right.url], &[]).await);
    let root = host.publish(user::text("root"), &[]).await.id.unwrap();

    tree(&first, &root).await;
    let one = first.answer(reply(&root), "one").await;
    assert_eq!(tree(&host, &root).await, ["0 one"]);
    let two = host.answer(reply(&one), "two").await;
    // The second has no relay with "one", so "two" hangs from the root.
    assert_eq!(tree(&second, &root).await, ["0 two"]);
    second.answer(reply(&two), "three").await;
    second.send(&second.profile.respond().set(Gesture::Like, &root, true).unwrap().unwrap()).await;

    assert_tags(&left.received(1)[1], &[&["e", &root, &left.url, "root", &host.key()], &["p", &host.key()]]);
    let answer = right.received(1).remove(1);
    assert_tags(
        &answer,
        &[
            &["e", &root, &left.url, "root"],
            &["e", &one, &left.url, "reply", &first.key()],
            &["p", &first.key()],
            &["p", &host.key()],
        ],
    );
    assert_eq!(tree(&host, &root).await, ["0 one", "1 two", "2 three"]);
    assert_eq!(tree(&host, &two).await, ["above root", "above one", "0 three"]);
    let counts = host.read(&Listing::Home).await[0].counts;
    assert_eq!((counts.replies.count, counts.likes.count, counts.replies.precision), (3, 1, Precision::Exact));

    let mut activity = all_words(&host.read(&Listing::Activity).await);
    activity.sort();
    assert_eq!(activity, ["one", "root", "three"]);
    assert_eq!(host.profile.feed().unseen_activity().unwrap().count, 3);
    host.profile.feed().mark_activity_seen().unwrap();
    assert_eq!(host.profile.feed().unseen_activity().unwrap().count, 0);
}

#[tokio::test]
async fn comments_on_a_review_outlast_its_edit() {
    let relay = Relay::start(Mood::Willing).await;
    let (critic, reader) = (User::new(&[&relay.url], &[]).await, User::new(&[&relay.url], &[]).await);
    let id = critic.publish(user::film("Metropolis", 8), &[]).await.id.unwrap();
    let link = reader.read(&Listing::Home).await.remove(0).link;
    let first = reader.answer(reply(&link), "Agreed").await;
    reader.answer(reply(&first), "Mostly").await;
    critic.publish(user::film("Metropolis", 10), &[]).await;

    let (address, by, url) =
        (format!("34259:{}:film:title:metropolis:1927", critic.key()), critic.key(), relay.url.as_str());
    let root: [&[&str]; 4] = [&["A", &address, url], &["E", &id, url, &by], &["K", "34259"], &["P", &by]];
    let comments = relay.received(1111);
    assert_tags(
        &comments[0],
        &[&root[..], &[&["a", &address, url], &["e", &id, url, &by], &["k", "34259"], &["p", &by]]].concat(),
    );
    assert_tags(
        &comments[1],
        &[&root[..], &[&["e", &first, url, &reader.key()], &["k", "1111"], &["p", &reader.key()]]].concat(),
    );
    assert!(link.starts_with("nostr:naddr1"));
    assert_eq!(tree(&critic, &link).await, ["0 Agreed", "1 Mostly"]);
}

#[tokio::test]
async fn replies_in_the_older_form_are_told_from_quotes() {
    let author = Author::default();
    let root = author.note("root");
    let id = root.id.to_hex();
    let first = author.event(1, "first", &[&["e", &id]]);
    let relay = Archive::of([
        author.event(1, "second", &[&["e", &id], &["e", &first.id.to_hex()]]),
        author.event(1, "a mention", &[&["e", &id, "", "mention"]]),
        author.event(1, &format!("a quote {}", link(&root, &[])), &[&["e", &id]]),
        first,
        root,
    ])
    .await;
    assert_eq!(tree(&User::new(&[&relay.url], &[]).await, &id).await, ["0 first", "1 second"]);
}

#[tokio::test]
async fn a_quote_and_a_mention_tell_their_authors_and_a_reply_draft_survives_a_restart() {
    let (author, friend) = (Author::default(), Author::default());
    let post = author.note("quotable");
    let (relay, id) = (Archive::of([post.clone()]).await, post.id.to_hex());
    let mut user = User::new(&[&relay.url], &[]).await;
    tree(&user, &id).await;
    user.answer(Intent::Quote { post: id.clone() }, &format!("Look, nostr:{}", friend.npub())).await;
    assert_tags(
        &relay.of_kind(1)[1],
        &[&["q", &id, &relay.url, &author.hex], &["p", &author.hex], &["p", &friend.hex]],
    );
    assert!(
        matches!(&user.cached(&Listing::Home)[0].card.blocks[1], Block::Quote { entry: Some(quoted), .. } if quoted.card.id == id)
    );

    let draft = user.profile.drafts().begin(&reply(&id)).unwrap().id;
    user.profile.drafts().save(&draft, user::text("half a thought"), &[]).unwrap();
    user.restart().await;
    let again = user.profile.drafts().begin(&reply(&id)).unwrap();
    assert_eq!((again.id, words(&again.answering.unwrap().post.unwrap())), (draft, "quotable".to_owned()));
}

#[tokio::test]
async fn likes_and_reposts_count_at_once_and_can_be_taken_back() {
    let (author, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let post = author.note("likeable");
    relay.publish(&post).await;
    let (user, id) = (User::new(&[&relay.url], &[]).await, post.id.to_hex());
    let listing = Listing::Person { pubkey: author.hex.clone() };
    user.read(&listing).await;
    let set = |gesture, made| user.profile.respond().set(gesture, &id, made).unwrap();
    let state =
        || user.cached(&listing).first().map(|entry| (entry.liked, entry.reposted, entry.counts.likes.count)).unwrap();

    set(Gesture::Like, true);
    assert!(state().0);
    assert_eq!((set(Gesture::Like, false), state()), (None, (false, false, 0)));

    for (gesture, made) in
        [(Gesture::Like, true), (Gesture::Like, false), (Gesture::Like, true), (Gesture::Repost, true)]
    {
        user.send(&set(gesture, made).unwrap()).await;
    }
    assert_eq!(state(), (true, true, 1));
    let likes = relay.received(7);
    assert_tags(&likes[1], &[&["e", &id, &relay.url], &["p", &author.hex], &["k", "1"]]);
    assert_eq!(values(&relay.only(5), "e"), [likes[0].id.to_hex()]);
    assert_eq!(serde_json::from_str::<nostr::Event>(&relay.only(6).content).unwrap(), post);
    assert!(user.profile.outbox().list().unwrap().is_empty());
}

#[tokio::test]
async fn a_mention_is_no_reply_in_a_query_a_count_or_activity() {
    let (me, other) = (Author::default(), Author::default());
    let post = me.note("root");
    let id = post.id.to_hex();
    let mention: [&[&str]; 2] = [&["e", &id, "", "mention"], &["p", &me.hex]];
    let relay = Archive::of([
        post,
        other.event(1, "a reply", &[&["e", &id, "", "root"], mention[0], mention[1]]),
        other.event(1, "a note", &mention),
        other.event(1111, "a comment", &mention),
    ])
    .await;
    let cli = matinee_tests::cli::Cli::joined(&[&relay.url], &[]).await;
    assert_eq!(cli.json(&["query", "--replies-to", &id, "--limit", "1"]).await.line(0)["content"], "a reply");
    assert_eq!(cli.json(&["count", "--replies-to", &id]).await.line(0)["count"], 1);
    assert_eq!(cli.json(&["count", "--tag", &format!("e={id}")]).await.line(0)["count"], 3);

    let user = User::of(&me, &[&relay.url]).await;
    let activity = user.read(&Listing::Activity).await;
    assert_eq!(activity.iter().map(|entry| entry.is_reply).collect::<Vec<_>>(), [false, false, true]);
    assert_eq!(tree(&user, &id).await, ["0 a reply"]);
    // With so many likes, the relay is asked to count.
    (0..520).for_each(|_| relay.add(&other.event(7, "+", &[&["e", &id]])));
    assert_eq!(user.read(&Listing::Home).await[0].counts.replies.count, 1);
}
