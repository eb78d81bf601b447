//! `count` and `query`, against relays of every habit.

use matinee_tests::{
    archive::{Archive, Counting, Habits},
    author::Author,
    cli::{Cli, assert_says},
    relay::{Mood, Relay},
};
use nostr::Event;
use serde_json::{Value, json};

fn tagged(author: &Author, topics: &[&str], how_many: usize) -> Vec<Event> {
    let tags: Vec<[&str; 2]> = topics.iter().map(|topic| ["t", *topic]).collect();
    (0..how_many).map(|_| author.event(1, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>())).collect()
}

async fn count(cli: &Cli, options: &[&str]) -> (Value, Value) {
    let line = cli.json(&[&["count"], options].concat()).await.line(0);
    assert_eq!(line["approximate"], line["precision"] != "exact");
    (line["count"].clone(), line["precision"].clone())
}

async fn contents(cli: &Cli, options: &[&str]) -> Vec<Value> {
    cli.json(&[&["query"], options].concat()).await.lines(0).iter().map(|event| event["content"].clone()).collect()
}

const A_OR_B: [&str; 4] = ["--filter", r##"{"#t":["a"]}"##, "--filter", r##"{"#t":["b"],"limit":1}"##];

#[tokio::test]
async fn several_filters_count_as_their_union_whatever_the_relay_does_with_count() {
    let author = Author::default();
    let events = [
        tagged(&author, &["a"], 30),
        tagged(&author, &["a", "b"], 7),
        tagged(&author, &["b"], 12),
        tagged(&author, &["c"], 3),
    ]
    .concat();
    for counting in [Counting::Union, Counting::FirstFilter, Counting::Never, Counting::Refused, Counting::Guess(40)] {
        let relay = Archive::with(Habits { counting, cut: 8, ..Habits::default() }, events.clone()).await;
        assert_eq!(
            count(&Cli::joined(&[&relay.url], &[]).await, &A_OR_B).await,
            (json!(49), json!("exact")),
            "{counting:?}"
        );
    }
}

#[tokio::test]
async fn what_two_relays_share_counts_once_and_a_silent_one_makes_a_lower_bound() {
    let events = tagged(&Author::default(), &["a"], 9);
    let (library, other) = (Relay::start(Mood::Willing).await, Archive::of(events[3..].to_vec()).await);
    for event in &events[..5] {
        library.publish(event).await;
    }
    let cli = Cli::joined(&[&library.url, &other.url], &[]).await;
    assert_eq!(count(&cli, &["--tag", "t=a"]).await, (json!(9), json!("exact")));
    library.set(Mood::Down);
    assert_eq!(count(&cli, &["--tag", "t=a"]).await, (json!(6), json!("at_least")));
    drop(other);
    assert_eq!(cli.json(&["count", "--kind", "1"]).await.line(1)["error"]["code"], "network");
}

#[tokio::test]
async fn a_relays_own_count_is_used_without_downloading_and_an_estimate_stays_one() {
    for (counting, expected) in
        [(Counting::Union, (json!(4), json!("exact"))), (Counting::Guess(1234), (json!(1234), json!("about")))]
    {
        let relay =
            Archive::with(Habits { counting, ..Habits::default() }, tagged(&Author::default(), &["a"], 4)).await;
        assert_eq!(count(&Cli::joined(&[&relay.url], &[]).await, &["--kind", "1"]).await, expected);
        assert_eq!(relay.asked("\"REQ\""), 0);
    }
}

#[tokio::test]
async fn more_events_in_one_second_than_a_relay_will_send_are_a_lower_bound() {
    let author = Author::default();
    let crowd = || (0..20).map(|number| author.event_at(500, 1, &number.to_string(), &[]));
    for (cut, expected) in [(8, (json!(9), json!("at_least"))), (100, (json!(21), json!("exact")))] {
        let habits = Habits { counting: Counting::Refused, cut, ..Habits::default() };
        let relay = Archive::with(habits, crowd().chain([author.event_at(400, 1, "earlier", &[])])).await;
        assert_eq!(count(&Cli::joined(&[&relay.url], &[]).await, &["--kind", "1"]).await, expected);
    }
}

#[tokio::test]
async fn tags_match_by_any_name_and_other_tags_spoil_nothing() {
    let (author, other) = (Author::default(), Author::default());
    let root = author.event(1, "root", &[&["delegation", "other"], &["delegation", "key", "more"]]);
    let id = root.id.to_hex();
    let mut events = vec![root, other.event(1, "reply", &[&["e", &"0".repeat(64)], &["e", &id], &["p", &author.hex]])];
    events.extend([other.event(7, "+", &[&["e", &id]]), other.event(1, "a=b", &[&["client", "a=b"]])]);
    events.extend(tagged(&other, &["filler"], 25));
    let relay = Archive::with(Habits { cut: 10, ..Habits::default() }, events).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;

    assert_eq!(contents(&cli, &["--tag", "delegation=key", "--limit", "1"]).await, ["root"]);
    assert_eq!(count(&cli, &["--filter", r##"{"#delegation":["key"]}"##]).await, (json!(1), json!("exact")));
    assert_eq!(contents(&cli, &["--tag", "client=a=b"]).await, ["a=b"]);
    assert_eq!(contents(&cli, &["--replies-to", &id]).await, ["reply"]);
    assert_eq!(contents(&cli, &["--replies-to", &id, "--kind", "7", "--kind", "1"]).await, ["+", "reply"]);
    assert_eq!(contents(&cli, &["--mentions", &author.npub(), "--author", &other.hex]).await, ["reply"]);
    assert_eq!(contents(&cli, &["--limit", "12"]).await.len(), 12);
    assert!(contents(&cli, &["--filter", r#"{"authors":[]}"#]).await.is_empty());
}

#[tokio::test]
async fn a_query_leaves_out_forgeries_old_versions_and_what_its_author_deleted() {
    let (author, stranger) = (Author::default(), Author::default());
    let (deleted, kept, mut forged) = (author.note("deleted"), author.note("kept"), author.note("signed"));
    forged.content = "forged".into();
    let stale = Archive::of([deleted.clone(), kept.clone(), forged, author.event(30023, "old", &[&["d", "x"]])]).await;
    let deletions =
        [(&author, &deleted), (&stranger, &kept)].map(|(by, post)| by.event(5, "", &[&["e", &post.id.to_hex()]]));
    let fresh = Archive::of(deletions.into_iter().chain([author.event(30023, "new", &[&["d", "x"]])])).await;
    let cli = Cli::joined(&[&stale.url, &fresh.url], &[]).await;
    assert_eq!(contents(&cli, &["--kind", "1", "--kind", "30023"]).await, ["new", "kept"]);
}

#[tokio::test]
async fn a_bad_filter_is_refused_by_name() {
    let cli = Cli::default();
    for (options, words) in [
        (&["--filter", r#"{"kind":[1]}"#][..], "no “kind”"),
        (&["--filter", r#"{"kinds":"1"}"#], "list of numbers"),
        (&["--filter", "{"], "not JSON"),
        (&["--author", "alice"], "not a public key"),
        (&["--tag", "t"], "NAME=VALUE"),
        (&["--filter", "{}", "--kind", "1"], "cannot be used with"),
    ] {
        assert_says(&cli.json(&[&["query"], options].concat()).await.line(2)["error"]["message"], words);
    }
}
