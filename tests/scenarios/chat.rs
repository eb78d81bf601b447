use matinee_core::{Block, Listing, Room};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, assert_says},
    relay::assert_tags,
};
use nostr::{FromBech32, ToBech32, nips::nip19::Nip19Event};

use crate::user::{User, all_words};

#[tokio::test]
async fn a_relays_chat_is_what_that_relay_holds_and_a_films_is_its_own() {
    let author = Author::default();
    let own = Archive::of([author.event(9, "on the other relay", &[])]).await;
    let room = Archive::of([
        author.event(9, "hello", &[]),
        author.event(9, "in a group", &[&["h", "x"]]),
        author.note("a note"),
    ])
    .await;
    let cli = Cli::joined(&[&own.url], &[]).await;

    let receipt = cli.json(&["chat", "--relay", room.url.trim_end_matches('/'), "to the room"]).await.line(0);
    assert_eq!(receipt["accepted"], serde_json::json!([room.url]));
    cli.json(&["chat", "--film", "https://www.imdb.com/title/tt0017136/", "about the film"]).await.line(0);

    assert_tags(&room.of_kind(9).pop().unwrap(), &[]);
    assert_tags(&own.of_kind(9)[1], &[&["i", "imdb:tt0017136"]]);
    let reader = User::new(&[&own.url], &[]).await;
    for (room, expected) in [
        (Room::relay(&own.url), &["on the other relay"][..]),
        (Room::relay(&room.url), &["to the room", "hello"]),
        (Room::film("tt0017136"), &["about the film"]),
    ] {
        assert_eq!(all_words(&reader.read(&Listing::Chat { room: room.unwrap() }).await), expected);
    }
}

#[tokio::test]
async fn a_reply_refers_to_its_parent_once_and_shows_it_as_a_quote() {
    let author = Author::default();
    let (parent, note) = (author.event(9, "the question", &[]), author.note("no chat"));
    let (own, room, id) =
        (Archive::of([]).await, Archive::of([parent.clone(), note.clone()]).await, parent.id.to_hex());
    let cli = Cli::joined(&[&own.url], &[]).await;
    let reply = async |to: &str, text: &str| cli.json(&["chat", "--relay", &room.url, "--reply-to", to, text]).await;

    reply(&id, "the answer").await.line(0);
    let already = format!("As you say (nostr:{}), yes", parent.id.to_bech32().unwrap());
    reply(&id, &already).await.line(0);
    room.add(&author.event(9, "only tagged", &[&["q", &id]]));

    let sent = room.of_kind(9).split_off(2);
    let (reference, text) = sent[0].content.split_once('\n').unwrap();
    let code = Nip19Event::from_bech32(reference.strip_prefix("nostr:").unwrap()).unwrap();
    assert_eq!(
        (code.event_id, code.author, code.kind, text),
        (parent.id, Some(parent.pubkey), Some(parent.kind), "the answer")
    );
    assert_eq!((code.relays[0].as_str(), &sent[1].content), (room.url.as_str(), &already));
    sent.iter().for_each(|message| assert_tags(message, &[&["q", &id, &room.url, &author.hex]]));

    let messages =
        User::new(&[&own.url], &[]).await.read(&Listing::Chat { room: Room::relay(&room.url).unwrap() }).await;
    assert_eq!(all_words(&messages), ["As you say (|), yes", "the answer", "only tagged", "the question"]);
    for message in &messages[..3] {
        let is_parent =
            |block: &&Block| matches!(block, Block::Quote { entry: Some(quoted), .. } if quoted.card.id == id);
        assert_eq!(message.card.blocks.iter().filter(is_parent).count(), 1);
    }
    assert_eq!(reply(&"0".repeat(64), "lost").await.line(1)["error"]["code"], "not_found");
    assert_says(&reply(&note.id.to_hex(), "astray").await.line(1)["error"]["message"], "not a chat message");
    assert_says(&reply(&id, " ").await.line(1)["error"]["message"], "Write something");
}
