use matinee_core::{About, Film, Intent, Listing};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, assert_says},
    relay::{Relay, values},
    until,
};

use crate::user::{self, User, all_words};

#[tokio::test]
async fn signing_in_finds_the_accounts_own_relays_and_the_lists_on_them() {
    let [me, old, new] = std::array::from_fn(|_| Author::default());
    let (home, inbox) = (Archive::of([me.event(3, "", &[&["p", &old.hex]])]).await, Archive::of([]).await);
    let start = Archive::of([me.event(10002, "", &[&["r", &home.url, "write"], &["r", &inbox.url, "read"]])]).await;
    let user = User::of(&me, &[&start.url]).await;

    user.follow(&new.hex).await;
    user.publish(user::text("hello"), &[]).await;

    assert_eq!(values(&home.of_kind(3).pop().unwrap(), "p"), [&old.hex, &new.hex]);
    assert_eq!([&home, &start, &inbox].map(|relay| relay.of_kind(1).len()), [1, 1, 0]);
}

#[tokio::test]
async fn people_are_read_where_they_write_and_answered_where_they_read() {
    let [me, friend, mentioned] = std::array::from_fn(|_| Author::default());
    let review = friend.event(34259, "Vast.", &[&["d", "movie:tt0017136"], &["rating", "0.8"]]);
    let written = Archive::of([friend.named("Far Friend"), friend.note("from afar")]).await;
    let (read, other_inbox) = (Archive::of([]).await, Archive::of([]).await);
    let own = Archive::of([
        me.event(3, "", &[&["p", &friend.hex]]),
        friend.event(10002, "", &[&["r", &written.url, "write"], &["r", &read.url, "read"]]),
        mentioned.event(10002, "", &[&["r", &other_inbox.url]]),
    ])
    .await;
    let user = User::of(&me, &[&own.url]).await;
    user.home().await;

    let entry = user.read(&Listing::Home).await.remove(0);
    assert_eq!((user::words(&entry).as_str(), entry.author.name.as_str()), ("from afar", "Far Friend"));
    user.answer(Intent::Reply { post: entry.link }, &format!("See this, nostr:{}", mentioned.npub())).await;
    assert_eq!([&own, &read, &other_inbox, &written].map(|relay| relay.asked("\"EVENT\"")), [1, 1, 1, 0]);

    written.add(&review);
    let film = About::Film(Film::parse("tt0017136").unwrap());
    user.profile.reviews().fetch(&film).await.unwrap();
    assert_eq!(user.profile.reviews().all(&film).unwrap().0[0].text, "Vast.");

    let feed = user.profile.feed();
    let live = async {
        written.add(&friend.note("just now"));
        until("the new post", async || all_words(&user.cached(&Listing::Home)).contains(&"just now".to_owned())).await;
    };
    tokio::select! { () = feed.watch(&Listing::Home) => unreachable!(), () = live => {} }
}

#[tokio::test]
async fn a_crowd_is_read_over_ten_relays_and_none_if_the_user_says_so() {
    let (me, shared, mut relays) = (Author::default(), Archive::of([]).await, Vec::new());
    let (people, own) = (std::array::from_fn::<_, 30, _>(|_| Author::default()), Archive::of([]).await);
    for (number, person) in people.iter().enumerate() {
        let (note, theirs) = (person.note("hello"), Archive::of([]).await);
        let mut tags: Vec<&[&str]> = Vec::new();
        let (alone, together) = (["r", &theirs.url], ["r", &shared.url]);
        tags.push(&alone);
        if number >= 9 {
            tags.push(&together);
            shared.add(&note);
        }
        own.add(&person.event(10002, "", &tags));
        theirs.add(&note);
        relays.push(theirs);
    }
    let follows: Vec<[&str; 2]> = people.iter().map(|person| ["p", &person.hex]).collect();
    own.add(&me.event(3, "", &follows.iter().map(|tag| &tag[..]).collect::<Vec<_>>()));
    let user = User::of(&me, &[&own.url]).await;
    user.home().await;
    let contacted = || relays.iter().chain([&shared]).map(Archive::connections).sum::<usize>();

    let mut preferences = user.profile.preferences().unwrap();
    for (use_others_relays, load_media, posts, connections) in
        [(false, true, 0, 0), (true, false, 0, 0), (true, true, 30, 10)]
    {
        (preferences.use_others_relays, preferences.load_media) = (use_others_relays, load_media);
        user.profile.save_preferences(&preferences).unwrap();
        user.profile.feed().fetch(&Listing::Home, None).await.unwrap();
        assert_eq!((user.cached(&Listing::Home).len(), contacted()), (posts, connections));
    }
}

#[tokio::test]
async fn the_users_own_relay_gets_a_sign_in_and_the_post_again() {
    let relay = Relay::demanding_sign_in().await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    let id = cli.json(&["post", "--text", "members"]).await.line(0)["id"].clone();
    assert_eq!(cli.json(&["query", "--kind", "1"]).await.line(0)["id"], id);
}

#[tokio::test]
async fn another_relay_learns_who_the_user_is_only_with_their_leave() {
    let (own, other) = (Archive::of([]).await, Relay::demanding_sign_in().await);
    let cli = Cli::joined(&[&own.url], &[]).await;

    assert_says(&cli.json(&["chat", "--relay", &other.url, "hello"]).await.line(3)["problem"], "who you are");
    cli.json(&["identify", &other.url, "no"]).await.line(0);
    cli.json(&["outbox", "flush"]).await.line(3);
    assert!(other.received(9).is_empty());

    cli.json(&["identify", &other.url, "yes"]).await.line(0);
    cli.json(&["outbox", "flush"]).await.line(0);
    assert_eq!(other.only(9).content, "hello");
}

#[tokio::test]
async fn people_whom_the_users_relays_do_not_know_are_found_through_an_indexer() {
    let [me, friend, stranger] = std::array::from_fn(|_| Author::default());
    let written = Archive::of([friend.named("Far Friend"), friend.note("from afar")]).await;
    let own =
        Archive::of([me.event(3, "", &[&["p", &friend.hex]]), stranger.event(1, "hello", &[&["p", &me.hex]])]).await;
    let indexer = Archive::of([friend.event(10002, "", &[&["r", &written.url]]), stranger.named("Passer-by")]).await;
    let mut account = user::account(&[&own.url], &[]);
    (account.secret_key, account.settings.indexers) =
        (Some(me.keys.secret_key().to_secret_hex()), vec![indexer.url.clone()]);
    let user = User::with(account).await;
    user.home().await;

    let names =
        [user.read(&Listing::Home).await, user.read(&Listing::Activity).await].map(|read| read[0].author.name.clone());

    assert_eq!(names, ["Far Friend", "Passer-by"]);
    assert_eq!(indexer.asked("\"REQ\""), indexer.asked("\"kinds\":[0]") + indexer.asked("\"kinds\":[10002]"));
}
