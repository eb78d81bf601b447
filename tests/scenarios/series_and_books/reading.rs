use matinee_core::{Criteria, Listing, Medium, PostType};
use matinee_tests::{archive::Archive, author::Author, cli::Cli};
use serde_json::json;

use super::{DUNE, DUNE_IN_10_DIGITS, TWILIGHT_ZONE, amethyst, bookstr, x2nostr};
use crate::{
    film_ratings::{review, texts},
    user::{User, all_words},
};

#[tokio::test]
async fn each_apps_form_lands_on_its_own_page_with_its_own_scale() {
    let by = Author::default;
    let films = vec![
        x2nostr(&by(), "movie", "tt0017136", "a: x2nostr"),
        amethyst(&by(), "movies", "movies:tt0017136", "b: marked"),
        amethyst(&by(), "movies", "movies:imdb:tt0017136", "c: marked, with its scheme"),
        amethyst(&by(), "movies", "tt0017136", "d: no prefix"),
    ];
    let series = vec![
        x2nostr(&by(), "tv", TWILIGHT_ZONE, "a: x2nostr"),
        review(&by(), "tv:tt0052520", "0.6", "b: ours", &[&["i", "tvmaze:787"]]),
        review(&by(), "tv:tvmaze:787", "0.6", "c: by another id", &[]),
    ];
    let books = vec![
        bookstr(&by(), DUNE, "0.60", "a: 13 digits"),
        bookstr(&by(), DUNE_IN_10_DIGITS, "0.6", "b: 10 digits"),
        bookstr(&by(), "978-0-441-17271-9", "0.6", "c: hyphens"),
        bookstr(&by(), DUNE, "3", "d: in stars"),
        amethyst(&by(), "books", "books:isbn:9780441172719", "e: marked"),
        amethyst(&by(), "books", "0-441-17271-7", "f: no prefix"),
    ];
    let others = vec![
        x2nostr(&by(), "podcast", "tt0017136", "another sort"),
        bookstr(&by(), "9780141439587", "1", "another book"),
        amethyst(&by(), "books", &format!("books:30040:{}:dune", by().hex), "a publication on Nostr"),
        amethyst(&by(), "hashtag", "tt0017136", "another mark"),
    ];
    let relay = Archive::of([&films[..], &series, &books, &others].concat()).await;

    for (medium, id, events) in [("film", "tt0017136", films), ("series", TWILIGHT_ZONE, series), ("book", DUNE, books)]
    {
        let line = Cli::joined(&[&relay.url], &[]).await.json(&["reviews", medium, id]).await.line(0);
        assert_eq!(texts(&line), events.iter().map(|event| &event.content).collect::<Vec<_>>());
        assert_eq!(line["everyone"], json!({ "mean": 3.0, "count": events.len() }));
    }
    assert_eq!(relay.asked("[]"), 0, "some relays take an empty list for no condition");
}

#[tokio::test]
async fn home_the_search_and_the_shelves_tell_the_media_apart() {
    let (me, friend) = (Author::default(), Author::default());
    let relay = Archive::of([
        me.event(3, "", &[&["p", &friend.hex]]),
        x2nostr(&friend, "movie", "tt0017136", "film"),
        x2nostr(&friend, "tv", TWILIGHT_ZONE, "series"),
        bookstr(&friend, DUNE, "1", "book"),
    ])
    .await;
    let user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    assert_eq!(all_words(&user.read(&Listing::Home).await), ["book", "series", "film"]);
    for medium in [Medium::Film, Medium::Series, Medium::Book] {
        let shelved = user.profile.library().shelves(medium).unwrap().new;
        assert_eq!(shelved.iter().map(|one| one.work.medium).collect::<Vec<_>>(), [medium]);
    }

    for (post_type, found) in
        [(PostType::FilmReviews, "film"), (PostType::SeriesReviews, "series"), (PostType::BookReviews, "book")]
    {
        let (stranger, mut criteria) = (User::new(&[&relay.url], &[]).await, Criteria::default());
        criteria.post_type = post_type;
        assert_eq!(all_words(&stranger.read(&Listing::Search { alternatives: vec![criteria] }).await), [found]);
    }
}
