//! A book is one across its editions.

use matinee_core::{About, Medium, Scheme};
use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{
        Catalogue,
        open_library::{Book, classics},
    },
    gate::Limits,
    relay::values,
};
use serde_json::json;

use super::{DUNE, bookstr, work};
use crate::{film_ratings::texts, library::entries, traffic::signed_in, user::User};

const LATER_DUNE: &str = "9780441013593";
const EMMA: &str = "9780141439587";

async fn open_library(books: Vec<Book>) -> Catalogue {
    let catalogue = Catalogue::of(Vec::new()).await;
    catalogue.list_books(books);
    catalogue
}

/// A made-up edition's ISBN, in 13 digits and in 10.
fn isbns(number: u32) -> (String, String) {
    let start = format!("1{number:08}");
    let sum = |digits: &str, weight: fn(u32) -> u32| -> u32 {
        digits.chars().zip(0..).map(|(digit, place)| digit.to_digit(10).unwrap() * weight(place)).sum()
    };
    let long_check = (10 - sum(&format!("978{start}"), |place| 1 + place % 2 * 2) % 10) % 10;
    let short_check = char::from_digit(sum(&start, |place| place + 1) % 11, 10).unwrap_or('X');
    (format!("978{start}{long_check}"), format!("{start}{short_check}"))
}

#[tokio::test]
async fn all_of_900_editions_are_asked_for_in_small_requests_and_an_author_counts_once() {
    let editions: Vec<(String, String)> = (0..900).map(isbns).collect();
    let listed: Vec<&str> = editions.iter().map(|(long, _)| long.as_str()).collect();
    let catalogue = open_library(vec![Book::new("OL7W", "Salt", 1999, ("OL7A", "Anon"), &listed)]).await;
    let (by, twice) = (Author::default, Author::default());
    let reviews = [
        bookstr(&twice, &editions[3].0, "0.2", "outdated"),
        bookstr(&twice, &editions[400].1, "0.8", "a: read again"),
        bookstr(&by(), &editions[899].0, "0.8", "b: 13 digits"),
        bookstr(&by(), &editions[898].1, "0.8", "c: 10 digits"),
        by().event(31985, "d: no edition", &[&["d", "openlibrary:OL7W"], &["rating", "0.8"]]),
        bookstr(&by(), EMMA, "0.2", "another book"),
    ];
    let relay = Archive::with(Limits { frame_bytes: 16_384, ..Limits::khatru() }.into(), reviews).await;
    let cli = signed_in(&by(), &[&relay.url]).await;
    cli.json(&catalogue.command()).await.line(0);

    let line = cli.json(&["reviews", "book", &editions[0].1]).await.line(0);

    assert_eq!(texts(&line), ["a: read again", "b: 13 digits", "c: 10 digits", "d: no edition"]);
    assert_eq!((&line["everyone"], &line["complete"]), (&json!({ "mean": 4.0, "count": 4 }), &json!(true)));
    for (long, short) in editions.iter().step_by(29) {
        assert!([long, short].iter().all(|isbn| relay.asked(&format!("\"isbn:{isbn}\"")) > 0), "{long}");
    }
    assert_eq!(relay.traffic().refusals, 0);

    drop(catalogue);
    let offline = signed_in(&by(), &[&relay.url]).await;
    assert_eq!(texts(&offline.json(&["reviews", "book", &editions[899].0]).await.line(0)), ["b: 13 digits"]);
}

#[tokio::test]
async fn a_stranger_who_ties_two_books_together_moves_no_near_rating() {
    let [me, friend, other_friend] = std::array::from_fn(|_| Author::default());
    let tying = |by: &Author, isbn: &str, rating: &str| {
        let ties: &[&[&str]] = &[&["i", "openlibrary:OL66513W"], &["i", &format!("isbn:{EMMA}")]];
        by.event(31985, "", &[&[&["d", &format!("isbn:{isbn}")][..], &["rating", rating]], ties].concat())
    };
    let relay = Archive::of([
        me.event(3, "", &[&["p", &friend.hex], &["p", &other_friend.hex]]),
        bookstr(&friend, DUNE, "1", "of Dune"),
        tying(&other_friend, EMMA, "0.2"),
        tying(&Author::default(), DUNE, "0.2"),
    ])
    .await;
    let (catalogue, dune) = (open_library(classics()).await, work(Medium::Book, DUNE));
    for has_catalogue in [false, true] {
        let (user, about) = (User::of(&me, &[&relay.url]).await, About::Work(dune.clone()));
        if has_catalogue {
            catalogue.turn_on(&user.profile);
            user.profile.works().describe(&dune).await.unwrap();
        }
        user.profile.reviews().fetch(&about).await.unwrap();

        let page = user.profile.reviews().page(&about, 9).unwrap();
        let near = [page.ratings.follows, page.ratings.network].map(|score| (score.mean, score.count));
        assert_eq!(near, [(Some(5.0), 1); 2]);
        let on_open_library = page.work.unwrap().ids.remove(&Scheme::Openlibrary);
        assert_eq!(on_open_library.as_deref(), has_catalogue.then_some("OL893414W"));
    }
}

#[tokio::test]
async fn a_review_keeps_its_address_when_another_edition_is_opened() {
    let (me, catalogue) = (Author::default(), open_library(classics()).await);
    let relay = Archive::of([bookstr(&me, DUNE, "0.6", "Before.")]).await;
    let (user, later) = (User::of(&me, &[&relay.url]).await, work(Medium::Book, LATER_DUNE));
    user.home().await;
    user.profile.library().works(None).unwrap();
    catalogue.turn_on(&user.profile);
    let opened = user.profile.works().describe(&later).await.unwrap().work;

    let mut draft = user.profile.drafts().review_work(&opened).unwrap();
    assert_eq!((draft.is_edit, draft.writing.text.as_str()), (true, "Before."));
    assert_eq!(user.profile.drafts().review_work(&later).unwrap().id, draft.id);
    draft.writing.text = "After.".into();
    user.profile.drafts().save(&draft.id, draft.writing, &[]).unwrap();
    assert!(user.post(&draft.id).await.is_sent());

    let newest = relay.of_kind(31985).into_iter().max_by_key(|event| event.created_at).unwrap();
    assert_eq!((newest.content.as_str(), values(&newest, "d")), ("After.", vec!["isbn:9780441172719"]));
    assert!(relay.of_kind(5).is_empty());
    assert_eq!(entries(&user.profile.library().work(&opened).unwrap().unwrap()), [(None, 6, "After.")]);
}

#[tokio::test]
async fn a_review_of_another_edition_deletes_the_first_and_its_words_stay_private() {
    let (me, catalogue) = (Author::default(), open_library(classics()).await);
    let first = bookstr(&me, DUNE, "0.6", "First.");
    let relay = Archive::of([first.clone(), bookstr(&me, EMMA, "1", "Another book.")]).await;
    let cli = signed_in(&me, &[&relay.url]).await;
    cli.json(&catalogue.command()).await.line(0);
    cli.json(&["reviews", "book", DUNE]).await.line(0);

    cli.json(&["review", "book", "--isbn", LATER_DUNE, "--stars", "4", "--text", "Second."]).await.line(0);

    assert_eq!(values(&relay.of_kind(5)[0], "e"), [first.id.to_hex()]);
    assert_eq!(texts(&cli.json(&["reviews", "book", DUNE]).await.line(0)), ["Second."]);
    let library = json!(cli.json(&["library"]).await.lines(0)).to_string();
    assert!(library.contains("First.") && library.contains("Second."), "{library}");
}
