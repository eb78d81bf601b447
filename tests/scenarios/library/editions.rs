//! One record for a book in all its editions, and none shared by two books.

use matinee_core::{Import, LibraryWork, Medium, Profile, Scheme, WorkStatus};
use matinee_tests::{
    author::Author,
    catalogue::open_library::{Book, classics},
    relay::{Mood, Relay, values},
    until,
};

use super::{entries, export_of, form, own};
use crate::{
    finding_books::{book, find, named, reader_of},
    user::User,
};

const GOODREADS: &str = "Book Id,Title,Author,ISBN13,My Rating,Original Publication Year,Date Read,Date Added,Exclusive Shelf,My Review,Private Notes,Bookshelves\n";
const STORYGRAPH: &str = "Title,Authors,ISBN/UID,Read Status,Date Added,Last Date Read,Star Rating\n";

pub fn goodreads(rows: &str) -> Import {
    export_of(&[("goodreads.csv", GOODREADS, rows)])
}

/// Once there are that many, of which that many have Open Library's id.
pub async fn until_books(profile: &Profile, all: usize, identified: usize) -> Vec<LibraryWork> {
    let books = || profile.library().works(Some(Medium::Book)).unwrap();
    let with_ids = || books().iter().filter(|own| own.work.ids.contains_key(&Scheme::Openlibrary)).count();
    until("the books have their ids", async || (books().len(), with_ids()) == (all, identified)).await;
    books()
}

#[tokio::test]
async fn editions_become_one_record_that_loses_nothing_and_outlasts_the_same_import() {
    let (user, _catalogue) = reader_of(classics()).await;
    let import = goodreads(
        "1,\"Dune (Dune, #1)\",Frank Herbert,9780441172719,3,1965,2012/03/04,2012/01/01,read,Dry.,Lent out,sand
2,Dune,Frank Herbert,9788466353779,5,1965,2022/11/29,2020/01/01,read,Mejor.,Un regalo,sand
3,Dune,Frank Herbert,,0,1965,,2023/01/01,to-read,,,
4,Emma,Jane Austen,9780141439587,2,1815,,2015/01/01,read,,,
5,Emma,Jane Austen,9780199535521,4,1815,,2016/01/01,read,,,\n",
    );
    let library = user.profile.library();
    library.add_import(&import, false).unwrap();
    for (isbn, day, text) in
        [("9780441172719", "2012-03-04", "Dry, I said."), ("9788466353779", "2022-11-29", "¡Mejor!")]
    {
        let before = own(&user, &book(isbn));
        library.edit_entry(&before.work, &before.entries[0].id, &form(Some(day), before.half_stars, text)).unwrap();
    }
    let (_app, profile) = user.app().await;
    let joined = until_books(&profile, 2, 2).await;

    let dune = own(&user, &find(&user, "dune").await[0].work);
    assert_eq!(entries(&dune), [(Some("2012-03-04"), 6, "Dry, I said."), (Some("2022-11-29"), 10, "¡Mejor!")]);
    assert_eq!((dune.half_stars, dune.status, dune.is_wanted), (10, Some(WorkStatus::Done), true));
    assert!(dune.note.contains("Lent out") && dune.note.contains("Un regalo"), "{}", dune.note);
    assert!(["9780441172719", "9788466353779"].contains(&dune.work.ids[&Scheme::Isbn].as_str()), "{:?}", dune.work);
    assert_eq!([own(&user, &book("9780441172719")).id, own(&user, &book("9788466353779")).id], [dune.id.as_str(); 2]);
    let emma = own(&user, &book("OL66513W"));
    let mut stars: Vec<u8> = emma.entries.iter().map(|entry| entry.half_stars).chain([emma.half_stars]).collect();
    stars.sort_unstable();
    stars.dedup();
    assert_eq!(stars, [4, 8]);

    let again = profile.library().add_import(&import, false).unwrap();
    assert_eq!((again.new, again.changed, again.changed_lists), (0, 0, 0));
    assert_eq!(profile.library().works(None).unwrap(), joined);
}

#[tokio::test]
async fn books_are_matched_by_title_and_author_and_a_doubt_is_left_to_the_user() {
    let mut books = classics();
    let author = ("OL3A", "Ursula K. Le Guin");
    books.extend([
        Book::new("OL31W", "The Dispossessed", 1974, author, &[]),
        Book::new("OL32W", "Stories", 1975, author, &[]),
        Book::new("OL33W", "Stories", 2012, author, &[]),
        Book::new("OL34W", "Earthsea", 1968, author, &[]),
        Book { subtitle: Some("A Novel".into()), ..Book::new("OL35W", "Lavinia", 2008, author, &[]) },
    ]);
    let (user, catalogue) = reader_of(books).await;
    let rows = [
        "Poems,John Keats",
        "Poems,Emily Dickinson",
        "Poems,Walt Whitman",
        "\"Dispossessed (Hainish Cycle, #6)\",Ursula Le Guin",
        "Stories,Ursula K. Le Guin",
        "Earthsea: The Farthest Shore,Ursula K. Le Guin",
        "Lavinia: A Novel,Ursula K. Le Guin",
        "Emma,",
    ];
    let rows: String = rows.iter().map(|row| format!("{row},,read,2020/01/01,2021/02/03,4.0\n")).collect();
    let import = export_of(&[("storygraph.csv", STORYGRAPH, &rows)]);
    user.profile.library().add_import(&import, false).unwrap();
    catalogue.be_busy(1);
    let (_app, profile) = user.app().await;
    let books = until_books(&profile, 8, 4).await;

    let ids =
        books.iter().filter_map(|own| Some((own.work.ids.get(&Scheme::Openlibrary)?.as_str(), &*own.creators[0])));
    let mut ids: Vec<_> = ids.collect();
    ids.sort_unstable();
    let le_guin = [("OL31W", "Ursula Le Guin"), ("OL35W", "Ursula K. Le Guin")];
    assert_eq!(ids, [[("OL1001W", "Emily Dickinson"), ("OL1002W", "John Keats")], le_guin].concat());
    let progress = profile.library().matching().unwrap();
    assert_eq!((progress.ambiguous, progress.likely, progress.not_found), (2, 0, 2));
    assert_eq!((catalogue.asked("search.json"), catalogue.refusals(), catalogue.asked("emma")), (2, 1, 0));

    let stories = progress.ambiguities.iter().find(|doubt| doubt.candidates.len() == 2).unwrap();
    profile.library().choose_match(&stories.key, Some(stories.candidates[1].work.clone())).unwrap();
    assert_eq!(own(&user, &book("OL33W")).half_stars, 8);
    let again = profile.library().add_import(&import, false).unwrap();
    assert_eq!((again.new, again.changed), (0, 0));
}

#[tokio::test]
async fn volumes_that_the_catalogue_takes_for_editions_stay_apart() {
    let (user, _catalogue) = reader_of(classics()).await;
    let rows = "1,\"Dune, Vol. 1\",Frank Herbert,9780441172719,3,1965,,,read,,,\n2,\"Dune, Vol. 2\",Frank Herbert,9788466353779,5,1965,,,read,,,\n";
    user.profile.library().add_import(&goodreads(rows), false).unwrap();
    let (_app, profile) = user.app().await;
    until_books(&profile, 2, 2).await;
    assert_eq!(["9780441172719", "9788466353779"].map(|isbn| own(&user, &book(isbn)).half_stars), [6, 10]);
}

#[tokio::test]
async fn a_published_review_keeps_its_address_when_ids_are_learnt_and_editions_joined() {
    let (relay, (_, catalogue)) = (Relay::start(Mood::Willing).await, reader_of(classics()).await);
    let user = User::of(&Author::default(), &[&relay.url]).await;
    catalogue.serve(&user.profile, "");
    let film = matinee_core::Work::from_typed(Medium::Film, "Metropolis", "1927", ["tmdb:movie:19"]).unwrap();
    let (_app, profile) = user.app().await;
    let library = profile.library();
    for work in [book("9788466353779"), film.clone()] {
        library.publish(&[library.log(&work, &form(None, 8, "Vast.")).unwrap().id]).unwrap();
        until("it is published", async || own(&user, &work).is_published).await;
    }
    library.log(&book("9780441172719"), &form(Some("2020-02-02"), 0, "")).unwrap();

    catalogue.turn_on(&profile);
    let [dune] = &until_books(&profile, 1, 1).await[..] else { unreachable!() };
    assert_eq!(
        (named(&dune.work).as_str(), &dune.creators[..]),
        ("Dune 9788466353779 OL893414W", &["Frank Herbert".to_owned()][..])
    );
    until("the film has a further id", async || own(&user, &film).work.ids.contains_key(&Scheme::Wikidata)).await;
    let by_imdb = matinee_core::Work::from_typed(Medium::Film, "", "", ["tt0017136"]).unwrap();
    let metropolis = own(&user, &by_imdb);
    library
        .publish_entry(
            &film,
            &library.edit_entry(&film, &metropolis.entries[0].id, &form(None, 9, "Vaster.")).unwrap().entries[0].id,
        )
        .unwrap();
    until("the edit is sent", async || relay.received(34259).len() == 2).await;
    assert!(relay.received(34259).iter().all(|review| values(review, "d") == ["film:tmdb:19"]));
}

#[tokio::test]
async fn a_book_is_the_users_own_by_any_edition_before_the_background_has_run() {
    let (user, _catalogue) = reader_of(classics()).await;
    let rows =
        "1,\"Dune (Dune, #1)\",Frank Herbert,9780441172719,3,1965,,,read,,,\n2,Emma,Jane Austen,,4,2003,,,read,,,
3,Poems,John Keats,,5,1890,,,read,,,\n";
    let (library, import) = (user.profile.library(), goodreads(rows));
    library.add_import(&import, false).unwrap();
    let first = async |typed| find(&user, typed).await.swap_remove(0).work;

    assert_eq!(own(&user, &first("dune").await).half_stars, 6);
    let dune = library.log(&book("9788466353779"), &form(Some("2024-01-01"), 0, "")).unwrap();
    assert_eq!((named(&dune.work).as_str(), dune.half_stars), ("Dune (Dune, #1) 9780441172719 OL893414W", 6));
    assert_eq!(library.log(&first("emma").await, &form(None, 0, "Again.")).unwrap().half_stars, 8);
    let by_dickinson = first("poems dickinson").await;
    assert_eq!(library.work(&by_dickinson).unwrap(), None);
    assert_eq!(library.rate(&by_dickinson, 7).unwrap().creators, ["Emily Dickinson"]);
    assert_eq!((library.add_import(&import, false).unwrap().new, library.works(None).unwrap().len()), (0, 4));
}
