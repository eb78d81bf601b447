//! Relays that say no, or not so fast, in each of the ways that real ones do.

use std::time::Duration;

use matinee_core::{Criteria, Listing};
use matinee_tests::{
    archive::{Archive, Habits, Searching},
    author::{Author, now},
    cli::{Cli, assert_says},
    gate::Limits,
    large_account::{film, review},
    until,
};

use crate::user::{self, User, all_words};

fn search(words: &str) -> Listing {
    let mut criteria = Criteria::default();
    criteria.words = words.to_owned();
    Listing::Search { alternatives: vec![criteria] }
}

#[tokio::test]
async fn a_relay_that_says_to_slow_down_is_waited_for_and_not_pressed() {
    for refuses_by_notice in [false, true] {
        let limits = Limits { burst: 4, refill: Duration::from_secs(3), refuses_by_notice, ..Limits::default() };
        let relay = Archive::with(Habits::from(limits), review(&Author::default(), now(), 0, "1")).await;
        let cli = Cli::joined(&[&relay.url], &[]).await;

        let line = cli.json(&["reviews", "film", &film(0)]).await.line(0);

        assert_eq!((&line["everyone"]["count"], &line["complete"]), (&1.into(), &true.into()));
        assert!((1..40).contains(&relay.traffic().refusals), "{:?}", relay.traffic());
    }
}

#[tokio::test]
async fn a_feed_goes_on_without_a_relay_that_says_to_slow_down() {
    let author = Author::default();
    let busy = Archive::with(Limits { burst: 0, ..Limits::default() }.into(), []).await;
    let willing = Archive::of([author.note("hello")]).await;
    let user = User::new(&[&busy.url, &willing.url], &[]).await;

    assert_eq!(all_words(&user.read(&Listing::Person { pubkey: author.hex }).await), ["hello"]);

    // Waiting it out would have taken eight rounds of three.
    assert!((1..20).contains(&busy.traffic().refusals), "{:?}", busy.traffic());
}

#[tokio::test]
async fn a_refused_post_is_understood_after_strfrys_prefix_and_in_a_notice() {
    for refuses_by_notice in [false, true] {
        let limits = Limits { tags: 1, refuses_by_notice, has_document: false, ..Limits::default() };
        let relay = Archive::with(Habits::from(limits), []).await;
        let user = User::new(&[&relay.url], &[]).await;

        let receipt = user.publish(user::text("#one #two"), &[]).await;

        assert_eq!(receipt.refused[0].reason, "too large for it (invalid: too many tags: 2)");
        assert_eq!(user.profile.outbox().list().unwrap()[0].retry_at, None);
    }
}

#[tokio::test]
async fn a_refused_query_says_why_after_strfrys_prefix_and_in_a_notice() {
    let closing = Habits { refusal: Some("ERROR: restricted: members only"), ..Habits::default() };
    let noticing = Habits::from(Limits { filters: 0, ..Limits::default() });
    for (habits, words) in [(closing, ": restricted: members only"), (noticing, ": bad req: arr too big")] {
        let relay = Archive::with(habits, []).await;
        let failure = &Cli::joined(&[&relay.url], &[]).await.json(&["query", "--kind", "1"]).await.line(1)["error"];
        assert_says(&failure["message"], words);
        assert!(!failure.to_string().contains("ERROR"), "{failure}");
    }
}

#[tokio::test]
async fn a_subscription_that_finds_no_room_is_tried_again() {
    let (me, other) = (Author::default(), Author::default());
    let relay = Archive::with(Habits::from(Limits { subscriptions: 1, ..Limits::default() }), []).await;
    let user = User::of(&me, &[&relay.url]).await;
    let (feed, person) = (user.profile.feed(), Listing::Person { pubkey: other.hex.clone() });
    let occupying = async {
        let refused = until("there is no room", async || relay.traffic().refusals > 0);
        tokio::select! { () = feed.watch(&Listing::Activity) => unreachable!(), () = refused => {} }
        relay.add(&other.note("late"));
        until("the post", async || all_words(&user.cached(&person)) == ["late"]).await;
    };
    let watching = async {
        until("the first listens", async || relay.asked("REQ") > 0).await;
        feed.watch(&person).await;
    };
    tokio::select! { () = watching => unreachable!(), () = occupying => {} }
}

#[tokio::test]
async fn words_go_to_the_search_relays_and_a_relay_that_refuses_them_is_asked_without() {
    let author = Author::default();
    for searching in [Searching::Noticed, Searching::Refused] {
        let notes = |place: &str| [author.note(&format!("heron {place}")), author.note("a stork")];
        let own = Archive::with(Habits { searching, ..Habits::default() }, notes("here")).await;
        let searcher = Archive::with(Habits { searching: Searching::Works, ..Habits::default() }, notes("there")).await;
        let mut account = user::account(&[&own.url], &[]);
        account.settings.search_relays = vec![searcher.url.clone()];
        let user = User::with(account).await;
        user.read(&Listing::Home).await;
        assert_eq!(searcher.connections(), 0);

        assert_eq!(all_words(&user.read(&search("heron")).await), ["heron there", "heron here"]);
        assert_eq!(searcher.asked("\"REQ\""), searcher.asked("\"search\":\"heron\""));

        let cli = Cli::default();
        cli.json(&["init", "--relay", &own.url, "--search-relay", &searcher.url]).await.line(0);
        assert_eq!(cli.json(&["query", "--search", "heron"]).await.lines(0).len(), 2);
        assert_eq!(cli.json(&["count", "--search", "heron"]).await.line(0)["count"], 2);
    }
}

#[tokio::test]
async fn a_request_too_long_for_one_message_goes_in_parts() {
    let authors: Vec<Author> = (0..2500).map(|_| Author::default()).collect();
    let relay = Archive::of(authors.iter().step_by(100).map(|author| author.note("hello"))).await;
    let user = User::new(&[&relay.url], &[]).await;
    let keys: Vec<&String> = authors.iter().map(|author| &author.hex).collect();
    let filters = [matinee_core::Filter::from_json(&serde_json::json!({ "authors": keys })).unwrap()];

    assert_eq!(user.profile.lookup().query(&filters).await.unwrap().events.len(), 25);
    assert_eq!((user.profile.lookup().count(&filters).await.unwrap().count, relay.connections()), (25, 1));
}
