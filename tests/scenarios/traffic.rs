//! What an account with many follows costs its relays.

use std::{path::Path, time::Duration};

use matinee_core::{About, Film, Listing, Precision};
use matinee_tests::{
    archive::{Archive, Counting, Habits},
    author::{Author, now},
    cli::{Cli, Run},
    gate::Limits,
    large_account::{LargeAccount, REVIEWERS, film, list, review},
    until,
};
use serde_json::{Value, json};

use crate::user::{User, all_words};

pub async fn signed_in(user: &Author, relays: &[&str]) -> Cli {
    let (cli, relays) = (Cli::default(), relays.iter().flat_map(|url| ["--relay", url]));
    let key = user.keys.secret_key().to_secret_hex();
    Run::of(cli.command().args(["--json", "init", "--key-stdin"]).args(relays), key.as_bytes()).await.lines(0);
    cli
}

/// How many count in each of the three ratings.
async fn counts(cli: &Cli, number: usize) -> Value {
    let line = cli.json(&["reviews", "film", &film(number)]).await.line(0);
    json!([line["follows"]["count"], line["network"]["count"], line["everyone"]["count"]])
}

fn change_cache(profile: &Path, sql: &str) {
    rusqlite::Connection::open(profile.join("cache/events.db")).unwrap().execute_batch(sql).unwrap();
}

#[tokio::test]
async fn follow_lists_cross_the_wire_once_and_the_ratings_follow_each_change() {
    let (account, [near, further, strangers]) = (LargeAccount::of(120), REVIEWERS);
    let relay = Archive::with(Habits::from(Limits::khatru()), account.events.clone()).await;
    let cli = signed_in(&account.user, &[&relay.url]).await;

    let line = cli.json(&["reviews", "film", &film(0)]).await.line(0);
    let network = json!({ "mean": (30.0 * 5.0 + 15.0 * 3.0) / 45.0, "count": near + further });
    assert_eq!((&line["network"], &line["complete"]), (&network, &json!(true)));
    let first = relay.take_traffic();
    assert!(first.follow_list_bytes < account.list_bytes() * 21 / 20, "{first:?}");

    assert_eq!(counts(&cli, 1).await, json!([near, near + further, near + further + strangers]));
    let second = relay.take_traffic();
    assert!(second.follow_list_bytes == 0 && second.requests <= 16 && second.bytes() < 500_000, "{second:?}");

    // This follow was the only one to follow one of the reviewers, and now follows two newcomers instead.
    let newcomers = [Author::default(), Author::default()];
    relay.add(&list(&account.follows[0], now(), newcomers.iter().map(|one| &one.hex)));
    newcomers.iter().for_each(|one| relay.add(&review(one, 1_700_000_000, 1, "1")[0]));
    assert_eq!(counts(&cli, 1).await, json!([near, near + further + 1, near + further + strangers + 2]));
    let third = relay.take_traffic();
    assert!(third.follow_list_bytes < 1000 && first.refusals + second.refusals + third.refusals == 0, "{third:?}");

    cli.json(&["unfollow", &account.follows[0].hex]).await.line(0);
    assert_eq!(counts(&cli, 1).await, json!([near - 1, near + further - 2, near + further + strangers + 2]));
}

#[tokio::test]
async fn a_relay_that_reconciles_sends_only_the_lists_that_another_lacked() {
    let account = LargeAccount::of(120);
    let lists = || account.events.iter().filter(|event| event.kind.as_u16() == 3).cloned();
    let first = Archive::of(lists().filter(|list| list.pubkey != account.follows[0].keys.public_key())).await;
    let second = Archive::of(account.events.iter().filter(|event| event.kind.as_u16() != 1985).cloned()).await;
    let cli = signed_in(&account.user, &[&first.url]).await;
    counts(&cli, 0).await;

    cli.json(&["servers", "--relay", &first.url, "--relay", &second.url]).await.line(0);

    assert_eq!(counts(&cli, 0).await[1], REVIEWERS[0] + REVIEWERS[1]);
    assert!(second.traffic().follow_list_bytes < account.list_bytes() / 50, "{:?}", second.traffic());
}

#[tokio::test]
async fn of_a_much_reviewed_film_only_the_newest_are_fetched_again_until_all_is_gone_over() {
    let reviews: Vec<_> =
        (0..900).map(|age| review(&Author::default(), now() - 3600 - age, 0, "1")[0].clone()).collect();
    for (limits, days, most_bytes) in [(Limits::default(), 2, 100_000), (Limits::khatru(), 8, usize::MAX)] {
        let relay = Archive::with(Habits::from(limits), reviews.clone()).await;
        let cli = Cli::joined(&[&relay.url], &[]).await;
        counts(&cli, 0).await;
        let first = relay.take_traffic();

        // One is new, one has come a little late, and one was written long ago.
        for age in [0, 3700, 1_000_000] {
            relay.add(&review(&Author::default(), now() - age, 0, "1")[0]);
        }
        assert_eq!(counts(&cli, 0).await[2], 902);
        assert!(relay.take_traffic().bytes_down < first.bytes_down * 2 / 5);

        let earlier = now() - days * 24 * 3600;
        change_cache(&cli.profile(), &format!("UPDATE fetched SET json = json_set(json, '$.began_at', {earlier})"));
        assert_eq!(counts(&cli, 0).await[2], 903);
        assert!(relay.traffic().bytes_down < most_bytes, "{:?}", relay.traffic());
    }
}

#[tokio::test]
async fn the_second_degree_is_asked_for_by_author_only_in_a_flood_and_once_for_it() {
    let [me, friend, further] = std::array::from_fn(|_| Author::default());
    let crowd = |number, second: fn(u64) -> u64| {
        (0..600).map(move |nth| review(&Author::default(), second(nth), number, "1")[0].clone())
    };
    let network = [list(&me, 1, [&friend.hex]), list(&friend, 1, [&further.hex])];
    let crowds = crowd(0, |nth| 1_790_000_000 + nth).chain(crowd(1, |_| 1_790_000_000));
    // Inside the flood's second, where no page reaches it.
    let buried = [0, 1].map(|number| review(&further, 1_790_000_000, number, "0.2")[0].clone());
    let relay = Archive::with(Limits::khatru().into(), network.into_iter().chain(buried).chain(crowds)).await;
    let cli = signed_in(&me, &[&relay.url]).await;
    let by_author = || relay.asked(&format!("\"authors\":[\"{}\"]", further.hex));

    assert_eq!((counts(&cli, 0).await, by_author()), (json!([0, 1, 601]), 0));
    assert_eq!(counts(&cli, 1).await, json!([0, 1, 501]));
    let asked = by_author();
    assert_eq!((counts(&cli, 1).await, by_author()), (json!([0, 1, 501]), asked));
}

#[tokio::test]
async fn no_screen_of_the_app_waits_for_the_follow_lists() {
    let account = LargeAccount::of(120);
    // Half a minute in all, and never a silence that the app would take for a failure.
    let habits = Habits { list_delay: Duration::from_millis(250), ..Habits::default() };
    let relay = Archive::with(habits, account.events.clone()).await;
    let user = User::of(&account.user, &[&relay.url]).await;
    let ((_app, profile), about) = (user.app().await, About::Film(Film::parse(&film(0)).unwrap()));
    let ratings = || profile.reviews().page(&about, 1).unwrap().ratings;

    let (reviews, films) = (profile.reviews(), profile.films());
    tokio::try_join!(reviews.fetch(&about), films.refresh()).unwrap();

    assert!(relay.traffic().follow_list_bytes < account.list_bytes());
    assert_eq!(ratings().follows.count as usize, REVIEWERS[0]);
    assert!(!films.shelves().unwrap().new.is_empty());
    relay.hurry();
    until("the network counts", async || ratings().network.count as usize == REVIEWERS[0] + REVIEWERS[1]).await;
}

#[tokio::test]
async fn everyone_of_two_thousand_follows_is_heard_live_within_ten_subscriptions() {
    let (me, mut follows) = (Author::default(), (0..2000).map(|_| Author::default()).collect::<Vec<_>>());
    follows.sort_by_key(|one| one.hex.clone());
    let relay = Archive::of([list(&me, 1, follows.iter().map(|one| &one.hex))]).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    let (_app, profile) = user.app().await;
    let (feed, pictures) = (profile.feed(), Listing::Pictures { everyone: false });

    let live = async {
        feed.fetch(&Listing::Home, None).await.unwrap();
        follows.iter().step_by(111).for_each(|one| relay.add(&one.note("hello")));
        until("each is heard", async || all_words(&user.cached(&Listing::Home)).len() == 19).await;
    };
    let watching = async { tokio::join!(feed.watch(&Listing::Home), feed.watch(&pictures)) };
    tokio::select! { _ = watching => unreachable!(), () = live => {} }

    let traffic = relay.traffic();
    assert!(traffic.most_subscriptions <= 10 && traffic.refusals == 0, "{traffic:?}");
}

#[tokio::test]
async fn the_start_asks_for_each_kind_of_review_once_for_all_media() {
    let (me, friend) = (Author::default(), Author::default());
    let relay = Archive::of([list(&me, 1, [&friend.hex])]).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    let _app = user.app().await;

    let asked = |kind: u16| relay.asked(&format!("\"kinds\":[{kind}]"));
    until("books are asked for", async || asked(31985) >= 2).await;
    until("each as often as the other", async || asked(34259) == asked(31985)).await;
    assert_eq!(relay.asked("[]"), 0, "some relays take an empty list for no condition");
}

#[tokio::test]
async fn a_new_route_leaves_the_other_subscriptions_open() {
    let (me, friend) = (Author::default(), Author::default());
    let (own, written) = (Archive::of([list(&me, 1, [&friend.hex])]).await, Archive::of([friend.note("afar")]).await);
    let user = User::of(&me, &[&own.url]).await;
    user.home().await;
    let (feed, opened) = (user.profile.feed(), || own.asked("\"kinds\":[1,6,"));

    let rerouted = async {
        until("it listens", async || opened() == 1).await;
        own.add(&friend.event(10002, "", &[&["r", &written.url]]));
        user.profile.people().followers(&friend.hex).await.unwrap();
        until("the post", async || all_words(&user.cached(&Listing::Home)) == ["afar"]).await;
    };
    tokio::select! { () = feed.watch(&Listing::Home) => unreachable!(), () = rerouted => {} }

    assert_eq!(opened(), 1);
}

#[tokio::test]
async fn counting_followers_reads_few_of_their_lists() {
    let star = Author::default();
    let lists = (0..300).map(|time| list(&Author::default(), time, [&star.hex])).collect::<Vec<_>>();
    let relay = Archive::with(Habits { counting: Counting::Refused, ..Habits::default() }, lists).await;

    let followers = User::new(&[&relay.url], &[]).await.profile.people().followers(&star.hex).await.unwrap();

    assert_eq!((followers.count, followers.precision), (51, Precision::AtLeast));
}
