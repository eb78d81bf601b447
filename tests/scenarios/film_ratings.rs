use matinee_core::{About, Film, Tier};
use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, classics},
    cli::Cli,
    gate::Limits,
};
use nostr::Event;
use serde_json::{Value, json};

use crate::user::{User, words};

const SCHEMA: &str = "org.schema.thing.creativework.movie.review";

pub fn review(by: &Author, d: &str, rating: &str, text: &str, more: &[&[&str]]) -> Event {
    by.event(34259, text, &[&[&["d", d][..], &["rating", rating]], more].concat())
}

fn label(by: &Author, text: &str, r: &str) -> Event {
    by.event(1985, text, &[&["l", SCHEMA, "org.schema", "{\"quality\":0.6}"], &["r", r]])
}

pub fn texts(line: &Value) -> Vec<&str> {
    let mut texts: Vec<&str> =
        line["reviews"].as_array().unwrap().iter().map(|review| review["text"].as_str().unwrap()).collect();
    texts.sort_unstable();
    texts
}

#[tokio::test]
async fn every_format_and_every_way_to_name_the_film_lands_on_one_page() {
    let by = Author::default;
    let named: &[&[&str]] = &[&["title", "Metropolis"], &["year", "1927"]];
    let events = [
        review(&by(), "movie:tt0017136", "0.6", "a: imdb", &[named, &[&["i", "tmdb:movie:19"]]].concat()),
        review(&by(), "movie:tt0017136", "3", "b: in stars", &[]),
        review(&by(), "movie:tt0017136", "0.1", "c: whole stars", &[&["s", "3"]]),
        review(&by(), "film:tmdb:19", "0.6", "d: tmdb", &[]),
        review(&by(), "film:title:metropolis:1927", "0.6", "e: title", &[]),
        review(&by(), "movie:tt0017136", "many", "f: unrated", &[]),
        label(&by(), "g: imdb link", "https://www.imdb.com/title/tt0017136/"),
        label(&by(), "h: bare id", "19"),
        label(&by(), "i: slug", "https://www.themoviedb.org/movie/19-metropolis-de"),
        label(&by(), "j: dated", "Metropolis 1927-01-10"),
        label(&by(), "k: json", r#"{"tmdb":19,"title":"Metropolis","release_date":"1927-01-10"}"#),
        by().event(1985, "l: tmdb label", &[&["l", "org.themoviedb"], &["r", "19"], &["rating", "0.6"]]),
        by().event(
            1985,
            "m: movie label",
            &[
                &["L", "review"],
                &["l", "movie", "review"],
                &["r", "https://www.themoviedb.org/movies/19"],
                &["rating", "0.6"],
            ],
        ),
    ];
    let others = [
        review(&by(), "movie:tt0293416", "1", "the remake", &[&["title", "Metropolis"], &["year", "2001"]]),
        label(&by(), "another", "190"),
    ];
    let (relay, catalogue) = (Archive::of(events.iter().cloned().chain(others)).await, Catalogue::of(classics()).await);
    for has_catalogue in [false, true] {
        let cli = Cli::joined(&[&relay.url], &[]).await;
        if has_catalogue {
            cli.json(&catalogue.command()).await.line(0);
        }
        let line = cli.json(&["reviews", "film", "tt0017136"]).await.line(0);
        assert_eq!(texts(&line), events.iter().map(|event| &event.content).collect::<Vec<_>>());
        assert_eq!(
            (&line["everyone"], &line["follows"]),
            (&json!({ "mean": 3.0, "count": 12 }), &json!({ "mean": null, "count": 0 }))
        );
    }
}

#[tokio::test]
async fn namesakes_stay_apart_and_an_author_counts_once() {
    let [twice, deleter] = std::array::from_fn(|_| Author::default());
    let named: &[&[&str]] = &[&["title", "Crash"], &["year", "2004"]];
    let deleted = review(&deleter, "movie:tt0375679", "1", "deleted", &[]);
    let relay = Archive::of([
        label(&twice, "long ago", "https://www.imdb.com/title/tt0375679/"),
        review(&twice, "movie:tt0375679", "0.4", "the review", named),
        label(&twice, "its label", "https://www.imdb.com/title/tt0375679/"),
        review(&Author::default(), "movie:tt0115964", "1", "the other", named),
        review(&Author::default(), "film:title:crash:2004", "0.2", "either", named),
        deleter.event(5, "", &[&["e", &deleted.id.to_hex()]]),
        deleted,
    ])
    .await;
    let (cli, catalogue) = (Cli::joined(&[&relay.url], &[]).await, Catalogue::of(classics()).await);
    cli.json(&catalogue.command()).await.line(0);
    assert_eq!(texts(&cli.json(&["reviews", "film", "tt0375679"]).await.line(0)), ["the review"]);
    assert_eq!(texts(&cli.json(&["reviews", "film", "tt0115964"]).await.line(0)), ["the other"]);
}

#[tokio::test]
async fn ten_thousand_new_keys_move_neither_of_the_near_ratings_and_crowd_nobody_out() {
    let [me, friend, other_friend, further, muted, muteds_friend] = std::array::from_fn(|_| Author::default());
    let film = "movie:tt0017136";
    let honest = vec![
        me.event(3, "", &[&["p", &friend.hex], &["p", &other_friend.hex], &["p", &muted.hex]]),
        me.event(10000, "", &[&["p", &muted.hex]]),
        friend.event(3, "", &[&["p", &further.hex], &["p", &me.hex]]),
        muted.event(3, "", &[&["p", &muteds_friend.hex]]),
        review(&me, film, "0.6", "mine", &[]),
        review(&friend, film, "0.8", "friend", &[]),
        label(&other_friend, "other friend", "https://www.imdb.com/title/tt0017136/"),
        review(&further, film, "0.2", "further", &[]),
        review(&muted, film, "0.1", "muted", &[]),
        review(&muteds_friend, film, "1", "a stranger", &[]),
        review(&friend, "film:tmdb:666", "0.1", "of another film", &[]),
    ];
    // The flood also says that this film is that other one, to pull the friend's low rating in.
    let flood = |second: fn(u64) -> u64| {
        (0..10_000).map(move |number| {
            Author::default().event_at(
                second(number),
                34259,
                "",
                &[&["d", film], &["rating", "1"], &["i", "tmdb:movie:666"]],
            )
        })
    };
    let about = About::Film(Film::parse("tt0017136").unwrap());
    for (second, is_reachable) in
        [((|number| 1_790_000_000 + number / 7) as fn(u64) -> u64, true), (|_| 1_790_000_000, false)]
    {
        // NIP-77 would reach past the second that paging cannot.
        let limits = Limits { reconciles: false, ..Limits::default() };
        let relay = Archive::with(limits.into(), honest.iter().cloned().chain(flood(second))).await;
        let user = User::of(&me, &[&relay.url]).await;
        assert_eq!(user.profile.reviews().fetch(&about).await.unwrap(), is_reachable);
        let page = user.profile.reviews().page(&about, 3).unwrap();
        let (follows, network) = (&page.ratings.follows, &page.ratings.network);
        assert_eq!((follows.mean, follows.count, page.ratings.headline), (Some(3.5), 2, Some(Tier::Follows)));
        assert_eq!((network.mean, network.count), (Some((3.0 + 4.0 + 3.0 + 0.25) / 3.25), 4));
        assert_eq!(page.ratings.everyone.count, if is_reachable { 10_005 } else { 505 });
        assert_eq!(
            page.entries.iter().map(|(_, entry)| words(entry)).collect::<Vec<_>>(),
            ["other friend", "friend", "further"]
        );
        assert_eq!(words(&page.own.unwrap()), "mine");
    }
}

#[tokio::test]
async fn the_shelves_hold_what_the_network_reviewed_and_loved_leaves_out_what_was_seen() {
    let [me, friend, other_friend, further] = std::array::from_fn(|_| Author::default());
    let rate = |by: &Author, title: &str, rating| review(by, &format!("film:title:{title}:1927"), rating, "", &[]);
    let relay = Archive::of([
        me.event(3, "", &[&["p", &friend.hex], &["p", &other_friend.hex]]),
        friend.event(3, "", &[&["p", &further.hex]]),
        rate(&me, "seen", "0.6"),
        rate(&friend, "seen", "1"),
        rate(&friend, "shared", "0.8"),
        rate(&other_friend, "shared", "0.9"),
        rate(&friend, "poor", "0.2"),
        rate(&further, "far", "1"),
        rate(&Author::default(), "bought", "1"),
    ])
    .await;
    let user = User::of(&me, &[&relay.url]).await;
    user.profile.films().refresh().await.unwrap();
    let shelves = user.profile.films().shelves().unwrap();
    let [new, popular, loved] = [shelves.new, shelves.popular, shelves.loved]
        .map(|shelf| shelf.into_iter().map(|one| one.film.title.unwrap()).collect::<Vec<_>>().join(" "));
    assert_eq!([new, popular, loved], ["poor shared seen", "shared poor seen far", "shared"]);
}
