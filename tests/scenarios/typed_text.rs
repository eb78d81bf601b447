//! What people really type into a post, a search or an option.

use matinee_core::{Criteria, EntryForm, Listing, Medium, Standing, Work};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, assert_says, store_setting},
    eventually,
    relay::{Mood, Relay, tags, values},
};
use nostr::ToBech32;
use serde_json::json;

use crate::user::{User, all_words};

#[tokio::test]
async fn codes_go_out_as_links_and_a_quote_tells_its_author() {
    let (relay, friend, quoted) = (Relay::start(Mood::Willing).await, Author::default(), Author::default());
    let (cli, note) = (Cli::joined(&[&relay.url], &[]).await, quoted.note("Worth quoting."));
    relay.hold_only(std::slice::from_ref(&note)).await;
    let (npub, code, host) = (friend.npub(), note.id.to_bech32().unwrap(), Author::default().npub());
    let rest = format!("{host}.blossom.example/a.png #Sci-Fi ＃映画");

    cli.json(&["post", "--text", &format!("hi @{npub}, {npub}: {code} {rest}")]).await.line(0);

    let sent = relay.received(1).pop().unwrap();
    assert_eq!(sent.content, format!("hi nostr:{npub}, nostr:{npub}: nostr:{code} {rest}"));
    assert_eq!((values(&sent, "p"), values(&sent, "t")), (vec![&*friend.hex, &*quoted.hex], vec!["sci-fi", "映画"]));
    assert!(tags(&sent).contains(&vec!["q", &note.id.to_hex(), &relay.url, &quoted.hex]), "{sent:?}");
}

#[tokio::test]
async fn a_note_that_nobody_has_is_quoted_all_the_same() {
    let (relay, note) = (Relay::start(Mood::Willing).await, Author::default().note("Lost."));
    let cli = Cli::joined(&[&relay.url], &[]).await;
    cli.json(&["post", "--text", &note.id.to_bech32().unwrap()]).await.line(0);
    assert_eq!((values(&relay.only(1), "q"), values(&relay.only(1), "p")), (vec![&*note.id.to_hex()], vec![]));
}

#[tokio::test]
async fn a_hashtag_is_found_in_any_case_with_or_without_its_sign() {
    let author = Author::default();
    let notes = [("lower", "lake"), ("as typed", "Lake"), ("other", "sea")];
    let relay = Archive::of(notes.map(|(text, tag)| author.event(1, text, &[&["t", tag]]))).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    for typed in ["Lake", "#lake", "＃ＬＡＫＥ"] {
        let found = cli.json(&["query", "--tag", &format!("t={typed}")]).await.lines(0);
        assert_eq!(found.iter().map(|event| &event["content"]).collect::<Vec<_>>(), ["as typed", "lower"], "{typed}");
        let mut criteria = Criteria::default();
        criteria.hashtag = typed.to_owned();
        let found = User::new(&[&relay.url], &[]).await.read(&Listing::Search { alternatives: vec![criteria] }).await;
        assert_eq!(all_words(&found), ["as typed", "lower"], "{typed}");
    }
}

#[tokio::test]
async fn a_title_may_hold_its_year_and_stars_may_be_a_fraction() {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    for (title, year, stars, address, rating) in [
        ("Paper Kites (1998)", "1998", "4/5", "film:title:paper-kites:1998", "0.800"),
        ("Tin Orchard (1974)", "", "7/10", "film:title:tin-orchard:1974", "0.700"),
        ("Summer (1993)", "2017", "★★★★½", "film:title:summer-1993:2017", "0.900"),
    ] {
        cli.json(&["review", "film", "--title", title, "--year", year, "--stars", stars]).await.line(0);
        let review = relay.received(34259).pop().unwrap();
        assert_eq!([values(&review, "d"), values(&review, "rating")], [[address], [rating]]);
    }
}

#[tokio::test]
async fn a_mistyped_relay_is_mended_or_refused() {
    let relay = Relay::start(Mood::Willing).await;
    let (cli, bare) = (Cli::joined(&[&relay.url], &[]).await, relay.url.trim_start_matches("ws://"));
    for typed in [format!("ws:/{bare}"), format!("ws//{bare}"), format!("ws://{bare},")] {
        assert_eq!(cli.json(&["servers", "--relay", &typed]).await.line(0)["relays"], json!([relay.url]), "{typed}");
    }
    let refused = cli.json(&["servers", "--relay", &format!("wx//{bare}")]).await.line(1);
    assert_says(&refused["error"]["message"], "is not a relay’s address");

    // As an earlier release saved those slips.
    let relays = [format!("wss://ws/{bare}"), format!("ws://{bare},")];
    let stored = json!({
        "relays": relays, "mediaServers": [], "usePublishedServers": true, "pictureSize": "standard", "reviewLabels": true,
    });
    store_setting(&cli.profile(), "settings", &stored);
    assert_eq!(cli.json(&["servers"]).await.line(0)["relays"], json!([relay.url]));
}

#[tokio::test]
async fn an_entry_with_a_typed_mention_stays_one_entry_once_it_is_published() {
    let (relay, friend) = (Relay::start(Mood::Willing).await, Author::default());
    let (user, film) =
        (User::new(&[&relay.url], &[]).await, Work::from_typed(Medium::Film, "Sunrise", "1927", []).unwrap());
    let (library, mut form) = (user.profile.library(), EntryForm::default());
    (form.half_stars, form.text) = (9, format!("Seen with @{}", friend.npub()));
    let entry = library.log(&film, &form).unwrap().entries.remove(0);

    library.publish_entry(&film, &entry.id).unwrap();
    let _running = user.app().await;

    assert_eq!(relay.next(34259, 0).await.content, format!("Seen with nostr:{}", friend.npub()));
    let published = async || library.work(&film).unwrap().filter(|own| own.standing == Some(Standing::Published));
    assert_eq!(eventually("it is published", published).await.entries.len(), 1);
}
