use matinee_core::{Block, Code, Destination, Listing, Precision};
use matinee_tests::{
    archive::{Archive, Counting, Habits},
    author::{Author, link, now},
    until,
};
use nostr::JsonUtil;

use crate::user::{self, User, all_words, words};

#[tokio::test]
async fn a_newcomer_sees_everyones_pictures_and_reviews_until_they_follow_someone() {
    let (painter, critic) = (Author::default(), Author::default());
    let first = Archive::of([
        painter.named("Painter"),
        painter.note("only words"),
        painter.note("a lake https://a.example/p.jpg"),
    ])
    .await;
    let second = Archive::of([
        critic.event(30300, "Metropolis", &[&["d", "movie:tt0017136"], &["year", "1927"]]),
        critic.event(34259, "grand", &[&["d", "movie:tt0017136"], &["rating", "0.8"]]),
        critic.event(34259, "not a film", &[&["d", "hashtag:cats"]]),
        critic.event_at(now() + 86_400, 1, "pinned by its date https://a.example/q.jpg", &[]),
    ])
    .await;
    let mut user = User::new(&[&first.url, &second.url], &[]).await;

    let home = user.read(&Listing::Home).await;
    assert_eq!(all_words(&home), ["grand", "a lake"]);
    assert_eq!(
        (home[0].card.review.as_ref().unwrap().subject.name.as_str(), home[1].author.name.as_str()),
        ("Metropolis", "Painter")
    );
    assert!(!home[1].loads_media);

    user.follow(&painter.hex).await;
    let home = user.read(&Listing::Home).await;
    assert!(all_words(&home) == ["a lake", "only words"] && home[0].loads_media);
    assert_eq!(all_words(&user.cached(&Listing::Pictures { everyone: false })), ["a lake"]);

    drop((first, second));
    user.restart().await;
    assert_eq!(user.profile.feed().fetch(&Listing::Home, None).await.unwrap_err().code, Code::Network);
    assert_eq!(all_words(&user.cached(&Listing::Home)), ["a lake", "only words"]);
}

#[tokio::test]
async fn older_posts_come_without_a_gap_from_relays_that_cut_their_answers_differently() {
    let author = Author::default();
    let notes: Vec<_> =
        (0..150).map(|number| author.event_at(1000 + number / 3, 1, &number.to_string(), &[])).collect();
    let share = |remainder| {
        notes.iter().enumerate().filter(move |(place, _)| place % 2 == remainder).map(|(_, note)| note.clone())
    };
    let (short, long) =
        (Archive::with(Habits { cut: 11, ..Habits::default() }, share(0)).await, Archive::of(share(1)).await);
    let user = User::new(&[&short.url, &long.url], &[]).await;
    let (feed, listing) = (user.profile.feed(), Listing::Person { pubkey: author.hex.clone() });

    let mut until = feed.fetch(&listing, None).await.unwrap();
    while until.is_some() {
        until = feed.fetch(&listing, until).await.unwrap();
    }
    let (mut read, mut page) = (Vec::new(), feed.page(&listing, None, 7).unwrap());
    while !page.entries.is_empty() {
        read.extend(page.entries.iter().map(|entry| (entry.card.created_at, words(entry))));
        page = feed.page(&listing, Some(&page.entries.last().unwrap().cursor), 7).unwrap();
    }
    assert!(read.is_sorted_by(|newer, older| newer.0 >= older.0));
    read.sort();
    read.dedup();
    assert_eq!(read.len(), 150);
}

#[tokio::test]
async fn a_watched_feed_takes_new_posts_new_follows_and_what_came_while_the_line_was_down() {
    let (first, second) = (Author::default(), Author::default());
    let relay = Archive::of([second.note("earlier")]).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.follow(&first.hex).await;
    let shows = async |text: &str| {
        until(text, async || all_words(&user.cached(&Listing::Home)).contains(&text.to_owned())).await
    };
    let story = async {
        until("it listens", async || relay.asked("34259") > 0).await;
        let live = first.note("live");
        relay.add(&live);
        shows("live").await;
        user.follow(&second.hex).await;
        shows("earlier").await;
        relay.hang_up();
        relay.add(&first.note("missed"));
        relay.add(&first.event(5, "", &[&["e", &live.id.to_hex()]]));
        until("it catches up", async || all_words(&user.cached(&Listing::Home)) == ["missed", "earlier"]).await;
    };
    let feed = user.profile.feed();
    tokio::select! { () = feed.watch(&Listing::Home) => panic!("it stopped watching"), () = story => {} }
}

#[tokio::test]
async fn references_become_names_and_quotes_and_a_forged_repost_shows_nothing() {
    let (friend, stranger) = (Author::default(), Author::default());
    let (far, copied, mut forged) = (stranger.note("from afar"), stranger.note("copied"), stranger.note("signed"));
    forged.content = "forged".into();
    let hinted = Archive::of([far.clone()]).await;
    let repost = |post: &nostr::Event| friend.event(6, &post.as_json(), &[&["e", &post.id.to_hex()]]);
    let quoting =
        friend.note(&format!("Ask nostr:{}: {}#alt=A%20note thanks", stranger.npub(), link(&far, &[&hinted.url])));
    let relay =
        Archive::of([stranger.named("Far\u{202E}\naway"), quoting, repost(&forged), repost(&copied), repost(&copied)])
            .await;
    let user = User::new(&[&relay.url], &[]).await;
    user.follow(&friend.hex).await;

    let home = user.read(&Listing::Home).await;
    assert_eq!(all_words(&home), ["copied", "", "Ask @Far away:|thanks"]);
    assert_eq!((&home[0].author.pubkey, &home[0].lead.as_ref().unwrap().by.pubkey), (&stranger.hex, &friend.hex));
    assert!(
        matches!(&home[2].card.blocks[1], Block::Quote { entry: Some(quoted), .. } if words(quoted) == "from afar")
    );
}

#[tokio::test]
async fn a_review_and_a_picture_each_show_once_beside_the_events_that_accompany_them() {
    let (relay, media) =
        (Archive::of([]).await, matinee_tests::media_server::MediaServer::start(Default::default()).await);
    let (writer, reader) = (User::new(&[&relay.url], &[&media.url]).await, User::new(&[&relay.url], &[]).await);
    let mut with_file = user::text("A picture");
    with_file.file_metadata = true;
    writer.publish(with_file, &[matinee_tests::pictures::png(9, 9)]).await;
    writer.publish(user::film("Metropolis", 8), &[]).await;
    relay.add(&Author::default().event(
        1986,
        "Only a label",
        &[&["l", "review/relay"], &["r", "wss://a.example"], &["rating", "0.8"]],
    ));
    assert_eq!((relay.of_kind(1063).len(), relay.of_kind(1985).len()), (1, 1));
    let mut shown = all_words(&reader.read(&Listing::Home).await);
    shown.sort();
    assert_eq!(shown, ["A picture", "Only a label", "Seen twice."]);
}

#[tokio::test]
async fn a_popular_posts_likes_are_counted_by_the_relay_or_shown_as_a_lower_bound() {
    let (author, fan) = (Author::default(), Author::default());
    let (quiet, popular) = (author.note("quiet"), author.note("popular"));
    let like = |post: &nostr::Event| fan.event(7, "+", &[&["e", &post.id.to_hex()]]);
    let mut events =
        vec![like(&quiet), fan.event(3, "", &[&["p", &author.hex]]), fan.event(3, "newer", &[&["p", &author.hex]])];
    events.extend((0..1100).map(|_| like(&popular)).chain([quiet, popular.clone()]));
    for (counting, precision) in [(Counting::Union, Precision::Exact), (Counting::Never, Precision::AtLeast)] {
        let relay = Archive::with(Habits { counting, ..Habits::default() }, events.clone()).await;
        let user = User::new(&[&relay.url], &[]).await;
        let posts = user.read(&Listing::Person { pubkey: author.hex.clone() }).await;
        let (many, one) = (posts[0].counts.likes, posts[1].counts.likes);
        assert_eq!((many.precision, one.count, one.precision), (precision, 1, Precision::Exact));
        assert!(if precision == Precision::Exact { many.count == 1100 } else { (500..1100).contains(&many.count) });
        if counting == Counting::Never {
            assert_eq!(user.profile.people().followers(&author.hex).await.unwrap().count, 1);
        }
    }
}

#[tokio::test]
async fn pasted_codes_and_addresses_open_what_they_name() {
    let (author, impostor) = (Author::default(), Author::default());
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = format!("painter@{}", listener.local_addr().unwrap());
    let names = serde_json::json!({ "names": { "painter": author.hex } });
    let site = axum::Router::new()
        .route("/.well-known/nostr.json", axum::routing::get(async move || axum::Json(names.clone())));
    tokio::spawn(async { axum::serve(listener, site).await });
    let (note, claim) = (author.note("found"), serde_json::json!({ "nip05": address }).to_string());
    let (relay, hinted) = (
        Archive::of([author.event(0, &claim, &[]), impostor.event(0, &claim, &[])]).await,
        Archive::of([note.clone()]).await,
    );
    let user = User::new(&[&relay.url], &[]).await;
    let people = user.profile.people();

    for typed in [
        author.npub(),
        format!(" NOSTR:{} ", author.npub().to_uppercase()),
        format!("https://app.example/p/{}", author.npub()),
        address.clone(),
    ] {
        assert_eq!(
            people.locate(&typed).await.unwrap(),
            Some(Destination::Person { pubkey: author.hex.clone() }),
            "{typed}"
        );
    }
    let Some(Destination::Post { link }) = people.locate(&link(&note, &[&hinted.url])).await.unwrap() else {
        panic!("no post")
    };
    user.profile.feed().fetch(&Listing::Thread { link: link.clone() }, None).await.unwrap();
    assert_eq!(words(&user.profile.feed().thread(&link, 9).unwrap().post.unwrap()), "found");
    assert_eq!(people.locate("plain words").await.unwrap(), None);
    assert_eq!(people.locate(&address.replace("painter", "nobody")).await.unwrap_err().code, Code::NotFound);
    assert!(people.locate(&author.npub()[..60]).await.unwrap_err().message.contains("mistyped"));
    for (person, confirmed) in [(&author, Some(address)), (&impostor, None)] {
        people.followers(&person.hex).await.unwrap();
        assert_eq!(people.confirmed_address(&person.hex).await.unwrap(), confirmed);
    }
}
