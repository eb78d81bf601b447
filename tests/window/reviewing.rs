use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, open_library},
    eventually,
    relay::values,
};

use crate::{desktop::Desktop, window::Window};

#[tokio::test]
async fn the_composer_takes_a_series_and_a_book_and_home_shows_other_apps_reviews() {
    let (desktop, friend) = (Desktop::start().await, Author::default());
    let rating: &[&str] = &["rating", "0.8"];
    let relay = Archive::of([
        friend.named("Neighbour"),
        friend.event(
            31985,
            "From x2nostr.",
            &[&["d", "omdb:tt0052520"], &["k", "tv"], &["title", "The Twilight Zone"], rating],
        ),
        friend.event(31985, "From Bookstr.", &[&["d", "isbn:0441172717"], &["k", "isbn"], rating]),
    ])
    .await;
    let catalogue = Catalogue::of(Vec::new()).await;
    catalogue.list_books(open_library::classics());
    let commands = vec![catalogue.command(), vec!["catalogues", "--on"], vec!["follow", &friend.hex]];
    let window = Window::after(&desktop, &relay.url, &catalogue.url, commands).await;
    window.resize(800, 600).await;
    window.find("//article[contains(., 'From Bookstr.')]//button/bdi[.='Dune']").await;
    window.sees("From x2nostr.").await;
    window.screenshot("other-apps-reviews").await;

    window.press(&["ctrl+n"]);
    window.pick("Series").await;
    window.fill("IMDb, TMDB or TVmaze link", "https://www.tvmaze.com/shows/787").await;
    window.screenshot("composer-series").await;
    window.pick("Book").await;
    window.fill("ISBN or Open Library link", "https://openlibrary.org/works/OL66513W").await;
    window.sees("Without an ISBN, Bookstr and Ditto will not show this review.").await;
    window.screenshot("composer-book").await;
    window.fill("ISBN or Open Library link", " 978-0-14-143958-7").await;
    window.stops_seeing("Without an ISBN").await;
    window.script("document.querySelector('[role=slider]:not([inert] *)').focus()").await;
    window.press(&["End"]);
    window.sees("5 stars out of 5").await;
    window.press(&["ctrl+Return"]);

    let review = eventually("the review", async || relay.of_kind(31985).get(2).cloned()).await;
    assert_eq!(values(&review, "i"), ["isbn:9780141439587", "openlibrary:OL66513W"]);
}
