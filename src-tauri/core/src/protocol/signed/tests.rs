use nostr::Keys;

use super::*;
use crate::protocol::reference::npub;

fn message(kind: u16, content: &str, tags: &[&[&str]]) -> Message {
    let mut message = Message::new(kind, content);
    tags.iter().for_each(|tag| message.tag(tag));
    message
}

#[test]
fn only_tags_that_repeat_the_text_may_be_added() {
    let [friend, stranger] = [(); 2].map(|()| Keys::generate().public_key());
    let (text, friend, stranger) = (format!("#Lake with @{}", npub(&friend)), friend.to_hex(), stranger.to_hex());
    let cases: [(u16, &[&str], bool); 15] = [
        (kind::NOTE, &["t", "Lake"], true),
        (kind::NOTE, &["p", &friend], true),
        (kind::NOTE, &["client", "a signer"], true),
        (kind::NOTE, &["t", "sale"], false),
        (kind::NOTE, &["p", &stranger], false),
        (kind::NOTE, &["e", &stranger], false),
        (kind::NOTE, &["expiration", "1"], false),
        (kind::NOTE, &["content-warning"], false),
        (kind::PROFILE, &["t", "Lake"], true),
        (kind::FOLLOWS, &["client", "a signer"], true),
        (kind::FOLLOWS, &["p", &friend], false),
        (kind::MUTES, &["t", "Lake"], false),
        (kind::REPORT, &["p", &friend], false),
        (kind::LABEL, &["t", "Lake"], false),
        (kind::BLOSSOM_TOKEN, &["t", "Lake"], false),
    ];
    for (kind, tag, is_kept) in cases {
        assert_eq!(keeps(&message(kind, &text, &[]), &message(kind, &text, &[tag])), is_kept, "{kind} {tag:?}");
    }
}

#[test]
fn the_text_may_gain_prefixes_outside_links_and_nothing_else() {
    let code = npub(&Keys::generate().public_key());
    for (written, signed, is_kept) in [
        ("Hi @CODE", "Hi nostr:CODE", true),
        ("Hi CODE", "Hi nostr:CODE", true),
        ("Hi nostr:CODE", "Hi CODE", false),
        ("Hi CODE", "Hi CODE!", false),
        ("https://a.example/@CODE", "https://a.example/nostr:CODE", false),
    ] {
        let note = |text: &str| Message::new(kind::NOTE, text.replace("CODE", &code));
        assert_eq!(keeps(&note(written), &note(signed)), is_kept, "{signed}");
    }
}

#[test]
fn a_tag_may_go_only_if_another_says_the_same() {
    let (bare, hinted, other): (&[&str], &[&str], &[&str]) = (&["p", "a"], &["p", "a", "wss://r/", "Ann"], &["p", "b"]);
    let follows = |tags: &[&[&str]]| message(kind::FOLLOWS, "", tags);
    let written = follows(&[bare, other, hinted, other, &["client", "an app"]]);
    assert!(keeps(&written, &follows(&[hinted, other])));
    assert!(!keeps(&written, &follows(&[hinted])));
    assert!(!keeps(&written, &follows(&[bare, other])));

    let (overall, aspect): (&[&str], &[&str]) = (&["rating", "1"], &["rating", "1", "speed"]);
    let review = |tags: &[&[&str]]| message(kind::RELAY_REVIEW, "", tags);
    assert!(!keeps(&review(&[overall, aspect]), &review(&[aspect])));
    assert!(!keeps(&review(&[overall, aspect]), &review(&[aspect, overall])));
    assert_eq!(with_ratings_apart(&review(&[overall, aspect])), review(&[overall, &["rating", "1.0", "speed"]]));
}
