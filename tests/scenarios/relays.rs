use std::time::Duration;

use matinee_core::{Listing, Role};
use matinee_tests::{
    archive::{Archive, Counting, Habits, Searching},
    author::{Author, now},
    cli::{Cli, assert_says},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Limits, Mood, Relay, assert_tags, values},
};
use serde_json::{Value, json};

use crate::user::{self, User, all_words};

pub const DOCUMENT: &str = r#"{"name":"The Reading Room","description":"For people who like films.","contact":7,"software":"git+https://a.example/code/quiet-relay.git",
    "version":"1.2","supported_nips":[1,"45",50,null],"pubkey":"nobody","limitation":{"max_limit":500,"max_content_length":"70000","max_filters":-1},
    "fees":{"subscription":[{"amount":3000000,"unit":"msats","period":2592000}],"admission":"free"},"posting_policy":"javascript:alert(1)","privacy_policy":"https://a.example/privacy"}"#;

async fn measured(habits: Habits, options: &[&str]) -> (Value, Archive) {
    let author = Author::default();
    let relay = Archive::with(habits, [author.note("Lanterns over water"), author.note("Another evening")]).await;
    let line =
        Cli::joined(&[&relay.url], &[]).await.json(&[&["relay-info", &relay.url], options].concat()).await.line(0);
    (line, relay)
}

#[tokio::test]
async fn a_relay_is_tried_and_written_to_only_when_asked() {
    let (line, relay) =
        measured(Habits { document: DOCUMENT, searching: Searching::Works, ..Habits::default() }, &[]).await;
    let found = &line["measurements"];
    assert_eq!([&found["count"], &found["search"], &line["document"]["name"]], ["works", "works", "The Reading Room"]);
    assert_eq!(["connect_tries_ms", "read_tries_ms"].map(|times| found[times].as_array().unwrap().len()), [3, 3]);
    assert_eq!(
        (&found["auth_required"], &found["payment_required"], relay.asked("\"EVENT\"")),
        (&json!(false), &json!(true), 0)
    );

    let limits = Limits { has_document: false, ..Limits::default() };
    let (line, relay) = measured(Habits { limits, ..Habits::default() }, &["--write-test"]).await;
    assert_eq!(
        (&line["measurements"]["write"]["accepted"], &line["document"], relay.of_kind(20_666).len()),
        (&json!(true), &Value::Null, 1)
    );
}

#[tokio::test]
async fn what_a_relay_advertises_and_lacks_is_found_out() {
    for (counting, searching, expected) in [
        (Counting::Never, Searching::Ignored, ["missing", "wrong"]),
        (Counting::Guess(40), Searching::Refused, ["wrong", "missing"]),
    ] {
        let (line, _) = measured(Habits { counting, searching, document: DOCUMENT, ..Habits::default() }, &[]).await;
        assert_eq!([&line["measurements"]["count"], &line["measurements"]["search"]], expected);
    }
}

#[tokio::test]
async fn slow_silent_closed_and_dead_relays_each_get_their_answer() {
    let slow = measured(Habits { delay: Duration::from_millis(300), ..Habits::default() }, &[]);
    let mute = measured(Habits { delay: Duration::from_secs(600), ..Habits::default() }, &[]);
    let closed =
        measured(Habits { refusal: Some("auth-required: members only"), ..Habits::default() }, &["--write-test"]);
    let paid = measured(Habits { refusal: Some("restricted: pay first"), ..Habits::default() }, &[]);
    let (slow, mute, closed, paid) = tokio::join!(slow, mute, closed, paid);
    let [slow, mute, closed, paid] = [slow, mute, closed, paid].map(|(line, _)| line["measurements"].clone());
    assert!(slow["read_ms"].as_u64() >= Some(300));
    assert_eq!(
        (&mute["reachable"], &mute["read_ms"], &mute["count"]),
        (&json!(true), &Value::Null, &json!("untested"))
    );
    assert_says(&mute["problem"], "did not answer in time");
    assert_eq!(
        [&closed["auth_required"], &closed["write"]["accepted"], &paid["payment_required"]],
        [true, false, true]
    );
    for (mood, words) in [(Mood::Silent, "did not answer in time"), (Mood::Down, "Could not be read")] {
        let relay = Relay::start(mood).await;
        assert_says(
            &Cli::joined(&[&relay.url], &[]).await.json(&["relay-info", &relay.url]).await.line(1)["error"]["message"],
            words,
        );
    }
}

#[tokio::test]
async fn a_document_is_put_in_plain_words_and_a_bad_field_costs_only_itself() {
    let relay = Archive::with(Habits { document: DOCUMENT, ..Habits::default() }, []).await;
    let document = User::new(&[], &[]).await.profile.relays().measure(&relay.url).await.unwrap().0.document.unwrap();
    assert_eq!(
        (document.software.as_deref(), document.contact, document.operator, document.nips),
        (Some("quiet-relay 1.2"), None, None, vec![1, 45, 50])
    );
    assert_eq!(
        [document.fees, document.limits].concat(),
        ["3,000 sats every 30 days", "Posts of up to 70,000 characters", "Up to 500 posts in one answer"]
    );
    assert_eq!(document.policies, [("Privacy policy".to_owned(), "https://a.example/privacy".to_owned())]);
}

#[tokio::test]
async fn every_format_is_read_from_both_places_under_every_spelling() {
    let (own, reviewed, silent, by) =
        (Archive::of([]).await, Archive::of([]).await, Relay::start(Mood::Silent).await, Author::default);
    let (url, bare, loud) = (reviewed.url.as_str(), reviewed.url.trim_end_matches('/'), reviewed.url.to_uppercase());
    let both = by();
    for (relay, event) in [
        (&own, both.event(31987, "addressable", &[&["d", url], &["rating", "0.2", "speed"], &["rating", "0.8"]])),
        (&own, both.event(1985, "its label", &[&["l", "review/relay", "review"], &["r", url], &["rating", "0.2"]])),
        (&reviewed, by().event(31987, "no slash", &[&["d", bare], &["rating", "0.8"]])),
        (&reviewed, by().event(31987, "capitals", &[&["d", &loud], &["rating", "0.8"]])),
        (
            &own,
            by().event(1985, "quality", &[&["L", "x"], &["l", "relay/review", "y", "{\"quality\":0.8}"], &["r", bare]]),
        ),
        (&reviewed, by().event(1986, "from one star", &[&["l", "review/relay"], &["r", url], &["rating", "0.6"]])),
        (&own, by().event(31987, "unrated", &[&["d", url], &["rating", "great"]])),
        (&own, by().event(31987, "another app's", &[&["d", "settings"], &["rating", "0"]])),
        (&own, by().event(1986, "another app's", &[&["r", url], &["rating", "0"]])),
        (&own, by().event(1985, "a plain label", &[&["l", "fast"], &["r", url]])),
        (&own, by().event(31987, "another relay's", &[&["d", &format!("{url}inbox")], &["rating", "0"]])),
    ] {
        relay.add(&event);
    }
    let cli = Cli::joined(&[&own.url, &silent.url], &[]).await;
    cli.json(&["follow", &both.hex]).await.line(0);
    for (place, typed) in [url.to_owned(), format!("  {loud} "), bare.replace("ws://", ""), url.replace("ws:", "http:")]
        .iter()
        .enumerate()
    {
        let line = cli.json(&["reviews", "relay", typed]).await.line(0);
        assert_eq!(
            (line["reviews"].as_array().unwrap().len(), &line["reviews"][0]["text"]),
            (6, &json!("addressable")),
            "{typed}"
        );
        assert_eq!((&line["everyone"], &line["follows"]["count"]), (&json!({ "mean": 4.0, "count": 5 }), &json!(1)));
        assert_eq!(line["complete"], place > 0);
        cli.json(&["servers", "--relay", &own.url]).await.line(0);
    }
}

#[tokio::test]
async fn the_directory_lists_what_the_network_uses_and_contacts_none_of_it() {
    let ([me, friend, further, monitor], used) = (std::array::from_fn(|_| Author::default()), Archive::of([]).await);
    let own = Archive::of([
        me.event(3, "", &[&["p", &friend.hex]]),
        friend.event(3, "", &[&["p", &further.hex]]),
        friend.event(10002, "", &[&["r", used.url.trim_end_matches('/')], &["r", "not a relay"]]),
        further.event(10002, "", &[&["r", &used.url, "read"]]),
        Author::default().event(10002, "", &[&["r", "wss://strangers.example"]]),
        Author::default().event(
            31987,
            "",
            &[&["d", "wss://reviewed.example"], &["rating", "1"], &["rating", "0.4", "Speed"]],
        ),
        monitor.event_at(
            now(),
            30166,
            "",
            &[&["d", &used.url], &["rtt-open", "120"], &["rtt-read", "x"], &["N", "50"], &["R", "payment"]],
        ),
    ])
    .await;
    let user = User::of(&me, &[&own.url]).await;
    let relays = user.profile.relays();
    relays.refresh().await.unwrap();

    let [mine, theirs, reviewed] = &relays.directory().unwrap()[..] else { panic!("{:?}", relays.directory()) };
    assert_eq!((mine.role, &theirs.url, theirs.users), (Some(Role::Both), &used.url, 2));
    assert_eq!((theirs.connect_time, theirs.is_paid, &theirs.nips[..]), (Some(120), Some(true), &[50][..]));
    assert_eq!(reviewed.ratings.everyone.aspects, [("speed".to_owned(), 2.0, 1)]);
    let page = relays.page(&used.url).unwrap();
    assert_eq!(
        (&page.followed_users[0].pubkey, page.monitors[0].open, page.monitors[0].read, used.connections()),
        (&friend.hex, Some(120), None, 0)
    );

    used.add(&further.note("held there https://a.example/p.png"));
    own.add(&further.note("held here https://a.example/q.png"));
    user.read(&Listing::Home).await;
    assert_eq!(all_words(&user.read(&Listing::RelayPictures { url: used.url.clone() }).await), ["held there"]);
}

#[tokio::test]
async fn a_relays_role_is_kept_to_here_and_published_beside_what_other_apps_listed() {
    let (me, reading, posting) = (Author::default(), Archive::of([]).await, Archive::of([]).await);
    let elsewhere = Archive::of([]).await;
    let spelled = elsewhere.url.to_uppercase();
    let own = Archive::of([me.event(10002, "", &[&["r", &spelled, "read"], &["alt", "Relays"]])]).await;
    let user = User::of(&me, &[&own.url]).await;
    let relays = user.profile.relays();
    for (relay, role) in [(&reading, Role::Both), (&reading, Role::Read), (&posting, Role::Write)] {
        user.send(&relays.set_role(relay.url.trim_end_matches('/'), Some(role)).unwrap()).await;
    }
    let kept: [&[&str]; 3] = [&["r", &spelled, "read"], &["alt", "Relays"], &["r", &posting.url, "write"]];
    assert_tags(&posting.of_kind(10002).pop().unwrap(), &[&kept[..], &[&["r", &reading.url, "read"]]].concat());

    let mut accepted = user.publish(user::text("Hello"), &[]).await.accepted;
    accepted.retain(|url| *url != own.url);
    assert_eq!(accepted, std::slice::from_ref(&posting.url));
    user.read(&Listing::Activity).await;
    assert_eq!((reading.asked("1111") > 0, posting.asked("1111")), (true, 0));

    user.send(&relays.set_role(&reading.url, None).unwrap()).await;
    assert_tags(&own.of_kind(10002).pop().unwrap(), &kept);
    relays.set_role(&elsewhere.url, None).unwrap();
    assert!(relays.set_role(&own.url, None).unwrap_err().message.contains("no relay to read from"));
}

#[tokio::test]
async fn a_first_list_holds_all_the_users_servers_and_each_is_checked() {
    let (relay, first, second) =
        (Archive::of([]).await, MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&first.url]).await;
    let relays = user.profile.relays();
    user.publish(user::text(""), &[pictures::png(9, 9)]).await;
    user.send(&relays.set_media_server(&second.url, true).unwrap()).await;
    assert_eq!(values(&relay.of_kind(10063).pop().unwrap(), "server"), [&first.url, &second.url]);

    let problems =
        async || relays.media_health().await.unwrap().into_iter().map(|health| health.problem).collect::<Vec<_>>();
    assert_eq!(problems().await, [None, None]);
    first.lose_everything();
    assert_eq!(problems().await, [Some("it has lost your latest picture".to_owned()), None]);
    relays.set_media_server(&first.url, false).unwrap();
    assert_eq!(user.profile.uploads().servers().unwrap().in_use, std::slice::from_ref(&second.url));
}

#[tokio::test]
async fn what_each_post_met_at_a_relay_is_kept() {
    let relay = Relay::start(Mood::Willing).await;
    let mut user = User::new(&[&relay.url], &[]).await;
    for mood in [Mood::Willing, Mood::Refusing("members only"), Mood::Down] {
        relay.set(mood);
        user.publish(user::text(&format!("{mood:?}")), &[]).await;
    }
    assert!(user.profile.relays().status(&relay.url).await.unwrap().problem.is_some());
    user.restart().await;
    let history = user.profile.relays().page(&relay.url).unwrap().deliveries;
    let outcomes: Vec<_> = history
        .iter()
        .map(|one| (one.accepted, one.reason.contains("members only"), one.milliseconds.is_some()))
        .collect();
    assert_eq!(outcomes, [(true, false, true), (false, true, true), (false, false, false)]);
}
