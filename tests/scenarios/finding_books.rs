//! Finding books on Open Library, and what it tells of them.

use std::fs;

use matinee_core::{ContributorPage, Medium, Scheme, Work, WorkView};
use matinee_tests::{
    catalogue::{
        Catalogue, Quirk,
        open_library::{Book, classics},
    },
    corpus,
};
use serde_json::{Value, json};

use crate::user::User;

pub async fn reader_of(books: Vec<Book>) -> (User, Catalogue) {
    let (catalogue, user) = (Catalogue::of(matinee_tests::catalogue::classics()).await, User::new(&[], &[]).await);
    catalogue.list_books(books);
    catalogue.turn_on(&user.profile);
    (user, catalogue)
}

pub fn book(reference: &str) -> Work {
    Work::from_typed(Medium::Book, "", "", [reference]).unwrap()
}

pub async fn find(user: &User, typed: &str) -> Vec<WorkView> {
    user.profile.works().find(Medium::Book, typed).await.unwrap().unwrap()
}

/// Its title, ISBN and Open Library id.
pub fn named(work: &Work) -> String {
    let ids = [Scheme::Isbn, Scheme::Openlibrary].into_iter().filter_map(|scheme| work.ids.get(&scheme));
    work.title.iter().chain(ids).cloned().collect::<Vec<_>>().join(" ")
}

/// As many as are asked for, each with one edition.
pub fn numbered(count: u32) -> Vec<Book> {
    let book = |number: u32| {
        let start = format!("9781{number:08}");
        let sum: u32 = start.bytes().zip([1, 3].iter().cycle()).map(|(digit, by)| u32::from(digit - b'0') * by).sum();
        let isbn = format!("{start}{}", (10 - sum % 10) % 10);
        Book::new(&format!("OL{number}W"), &format!("Volume {number}"), 1990, ("OL1A", "Anonymous"), &[&isbn])
    };
    (1..=count).map(book).collect()
}

async fn found(user: &User, typed: &str) -> Vec<String> {
    find(user, typed).await.iter().map(|view| named(&view.work)).collect()
}

fn recorded(name: &str) -> Value {
    serde_json::from_slice(&fs::read(corpus("catalog").join("openlibrary").join(name)).unwrap()).unwrap()
}

async fn page_of(user: &User, author: &str) -> matinee_core::Result<ContributorPage> {
    let id = serde_json::from_value(json!({ "catalogue": "open_library", "id": author })).unwrap();
    user.profile.works().look_up_contributor(&id).await?;
    Ok(user.profile.library().contributor_page(&id)?.unwrap())
}

const DUNE: &str = "Dune 9780340960196 OL893414W";

#[tokio::test]
async fn a_book_is_found_by_title_author_or_both_and_again_offline() {
    let mut books = classics();
    books.push(Book::new("OL9W", "It", 1986, ("OL9A", "Stephen King"), &[]));
    let (user, catalogue) = reader_of(books).await;
    let both = [DUNE, "Children of Dune 9780441104024 OL893516W"];
    assert_eq!(found(&user, "dune").await, both);
    assert_eq!(found(&user, "Frank Herbert").await, both);
    assert_eq!(found(&user, "Children: \"Dune\" by Herbert").await, both[1..]);
    assert_eq!(found(&user, "It").await, ["It OL9W"]);
    assert_eq!((found(&user, "Dune").await.len(), catalogue.asked("")), (2, 4));

    catalogue.set(Quirk::Moved(302, "gopher://nowhere".into()));
    assert_eq!(found(&user, "herbert child").await, both[1..]);
    assert_eq!(found(&user, "0-441-17271-7").await, ["Dune 9780441172719 OL893414W"]);
    assert_eq!(user.profile.library().find_offline(Medium::Book, "dun").unwrap().len(), 2);
    let failure = user.profile.works().find(Medium::Book, "emma").await.unwrap_err();
    assert!(failure.message.starts_with("Open Library could not be asked"), "{failure}");
}

#[tokio::test]
async fn every_isbn_and_link_leads_to_the_work_and_keeps_its_edition() {
    let (user, _catalogue) = reader_of(classics()).await;
    for typed in [
        "ISBN-13: 978‑0‑441‑01359‑3",
        "0-441-01359-7",
        "https://openlibrary.org/isbn/0441013597",
        "https://openlibrary.org/books/OL101359M/Dune",
    ] {
        assert_eq!(found(&user, typed).await, ["Dune 9780441013593 OL893414W"], "{typed}");
    }
    for typed in ["openlibrary.org/works/OL893414W/Dune", "https://openlibrary.org/works/OL893415W"] {
        assert_eq!(found(&user, typed).await, [DUNE], "{typed}");
    }
    assert_eq!(found(&user, "9780306406157").await, ["9780306406157"]);
}

#[tokio::test]
async fn a_mistyped_isbn_is_called_that_and_goes_nowhere() {
    let (user, catalogue) = reader_of(classics()).await;
    for (typed, why) in [
        ("978-0-441-01359-4", "check digit is wrong"),
        ("044101359X", "check digit is wrong"),
        ("https://openlibrary.org/isbn/0441013598", "check digit is wrong"),
        ("978-0-441-0135-3", "it has 12 digits"),
        ("4006381333931", "starts with 978 or 979"),
        ("https://openlibrary.org/authors/OL79034A", "not a book’s Open Library link"),
    ] {
        let failure = user.profile.works().find(Medium::Book, typed).await.unwrap_err();
        assert!(failure.message.contains(why), "{typed}: {failure}");
    }
    assert_eq!(catalogue.asked(""), 0);
}

#[tokio::test]
async fn a_page_has_plain_words_each_author_once_and_a_cover_through_redirects_and_a_refusal() {
    let (user, catalogue) = reader_of(classics()).await;
    catalogue.set(Quirk::Moved(301, "/new".into()));
    catalogue.be_busy(1);
    let page = user.profile.works().describe(&book("0441172717")).await.unwrap();
    assert_eq!((named(&page.work).as_str(), page.work.year), ("Dune 9780441172719 OL893414W", Some(1965)));
    assert_eq!(
        page.synopsis.as_deref().unwrap(),
        "On the desert planet Arrakis, the only source of the spice, the heir of a betrayed house finds refuge among the \
         Fremen.\nHe becomes the leader that they have waited for."
    );
    let [author] = &page.creators[..] else { panic!("{:?}", page.creators) };
    assert_eq!((author.name.as_str(), author.id.as_ref().unwrap().id.as_str()), ("Frank Herbert", "OL79034A"));
    assert_eq!(
        (page.pages, &page.genres[..], catalogue.refusals()),
        (Some(605), &["Science fiction".to_owned()][..], 1)
    );
    assert_eq!(page.attributions[0].link.as_deref(), Some("https://openlibrary.org/works/OL893414W"));
    assert!(page.poster.is_some());

    let asked = catalogue.asked("");
    assert_eq!(user.profile.works().describe(&book("9780441013593")).await.unwrap().synopsis, page.synopsis);
    assert_eq!(catalogue.asked(""), asked);
}

#[tokio::test]
async fn a_book_that_lacks_facts_or_that_the_search_lacks_still_has_a_page() {
    let mut books = classics();
    books[2].is_unindexed = true;
    let (user, _catalogue) = reader_of(books).await;
    let bare = user.profile.works().describe(&book("OL1002W")).await.unwrap();
    assert_eq!(
        (named(&bare.work).as_str(), bare.poster, bare.synopsis, bare.pages),
        ("Poems OL1002W", None, None, None)
    );
    let fox = user.profile.works().describe(&book("9780142418222")).await.unwrap();
    assert_eq!(named(&fox.work), "Fantastic Mr Fox 9780142418222 OL45804W");
    assert!(fox.synopsis.unwrap().starts_with("Three farmers") && fox.poster.is_some());
}

#[tokio::test]
async fn a_wall_of_sixty_books_costs_two_requests_and_then_none() {
    let books = numbered(60);
    let mut wall: Vec<Work> = books.iter().map(|listed| book(&listed.isbns[0])).collect();
    wall.push(book("9780306406157"));
    let (user, catalogue) = reader_of(books).await;
    for _ in 0..2 {
        user.profile.works().look_up(&wall).await.unwrap();
        assert_eq!(catalogue.asked(""), 2);
    }
    assert_eq!(wall.iter().filter(|work| user.profile.works().view(work).unwrap().poster.is_some()).count(), 60);
}

#[tokio::test]
async fn a_failure_of_the_search_is_not_kept_as_an_unknown_book() {
    let (user, failing) = reader_of(Vec::new()).await;
    failing.replay("search.json", json!({ "error": "timed out" }));
    assert!(user.profile.works().look_up(&[book("0441172717")]).await.is_err());
    let catalogue = Catalogue::of(Vec::new()).await;
    catalogue.list_books(classics());
    catalogue.turn_on(&user.profile);
    assert_eq!(user.profile.works().describe(&book("0441172717")).await.unwrap().pages, Some(605));
}

#[tokio::test]
async fn an_author_has_a_page_of_their_works_for_two_requests() {
    let mut books = classics();
    books.push(Book::new("OL8W", "DUNE", 1984, ("OL79034A", "Frank Herbert"), &[]));
    let (user, catalogue) = reader_of(books).await;
    user.profile.library().rate(&find(&user, "9780441172719").await[0].work, 9).unwrap();
    page_of(&user, "OL79034A").await.unwrap();
    let page = page_of(&user, "OL79034A").await.unwrap();
    assert_eq!((page.biography.as_deref(), page.is_complete), (Some("Frank Herbert wrote books."), true));
    let works: Vec<_> = page.parts[0].1.iter().map(|one| (one.work.year.unwrap(), one.half_stars)).collect();
    assert_eq!(works, [(1976, 0), (1965, 9)]);
    assert!(page_of(&user, "../works/OL8W").await.unwrap_err().message.contains("not an author’s id"));
    assert_eq!(catalogue.asked(""), 3);
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn the_corpus_of_open_librarys_answers_is_read() {
    let (user, catalogue) = reader_of(Vec::new()).await;
    catalogue.replay("q=dune", recorded("search-dune.json"));
    catalogue.replay("books/OL7353617M", recorded("edition-OL7353617M.json"));
    catalogue.replay("works/OL45804W.json", recorded("work-OL45804W.json"));

    let dune = &find(&user, "dune").await[0];
    assert_eq!((named(&dune.work).as_str(), dune.pages), ("Dune 9780425043769 OL893414W", Some(605)));
    assert_eq!((dune.directors.join("|"), dune.genres.join("|")), ("Frank Herbert".into(), "Science fiction".into()));
    assert_eq!(user.profile.works().view(&book("8466353771")).unwrap().name, "Dune");

    let edition = &find(&user, "https://openlibrary.org/books/OL7353617M/Fantastic_Mr._Fox").await[0];
    let fox = user.profile.works().describe(&edition.work).await.unwrap();
    assert_eq!(
        (named(&fox.work).as_str(), fox.genres.join("|")),
        ("Fantastic Mr Fox 9780140328721 OL45804W", "Children’s".into())
    );
    assert_eq!(fox.synopsis.unwrap().lines().count(), 3);
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn the_corpus_of_an_author_and_their_works_is_read() {
    let (user, catalogue) = reader_of(Vec::new()).await;
    catalogue.replay("authors/OL34184A", recorded("author-OL34184A.json"));
    catalogue.replay("author_key%3AOL34184A", recorded("search-dune.json"));
    let page = page_of(&user, "OL34184A").await.unwrap();
    assert!(page.biography.unwrap().ends_with("often very dark humour."));
    assert!(page.portrait.is_some());
    assert_eq!((page.name.as_str(), page.parts[0].1.len(), page.is_complete), ("Roald Dahl", 3, false));
}
