use super::{ListItem, PublishedList};
use crate::protocol::{
    Message, kind,
    work::{Medium, Scheme, Work},
};

fn item(medium: Medium, title: &str, ids: &[(Scheme, &str)], note: &str) -> ListItem {
    let ids = ids.iter().map(|(scheme, id)| (*scheme, (*id).to_owned())).collect();
    ListItem { work: Work { medium, title: Some(title.to_owned()), year: Some(1927), ids }, note: note.to_owned() }
}

fn mixed() -> PublishedList {
    let items = vec![
        item(Medium::Book, "A pamphlet", &[], "First, and without an id."),
        item(Medium::Film, "Metropolis", &[(Scheme::Imdb, "tt0017136")], &"Long.\n".repeat(400)),
        item(Medium::Series, "A serial", &[(Scheme::Imdb, "tt0000002")], ""),
        item(Medium::Series, "1984 - a home movie", &[], ""),
        item(Medium::Book, "Steppenwolf", &[(Scheme::Isbn, "9780345339683"), (Scheme::Openlibrary, "OL1W")], "Slow."),
        item(Medium::Film, "Sunrise", &[(Scheme::Tmdb, "631")], ""),
    ];
    let (identifier, title, description) = ("x".to_owned(), "1927".to_owned(), "A good year. ".repeat(200));
    PublishedList { identifier, title, description, is_ranked: true, items, total: None }
}

fn with_tags(tags: &[&[&str]]) -> Message {
    let mut message = Message::new(kind::WORK_LIST, "sealed");
    tags.iter().for_each(|tag| message.tag(tag));
    message
}

#[test]
fn a_list_reads_back_whole_or_in_part() {
    for list in [mixed(), mixed().first(4), PublishedList { items: Vec::new(), ..mixed() }] {
        assert_eq!(PublishedList::read(&list.message(None)), Some(list));
    }
    assert!(mixed().first(4).message(None).value("description").unwrap().ends_with("the first 4 of 6 works."));
}

#[test]
fn notes_stay_with_their_works_when_another_app_reorders_them() {
    let mut message = mixed().message(None);
    message.tags.reverse();
    let read = PublishedList::read(&message).unwrap().items;
    assert!(read != mixed().items && mixed().items.iter().all(|item| read.contains(item)));
}

#[test]
fn a_work_that_is_listed_twice_keeps_both_notes() {
    let twice = ["One.", "Two."].map(|note| item(Medium::Film, "M", &[(Scheme::Imdb, "tt0022100")], note));
    let message = PublishedList { items: twice.into(), ..mixed() }.message(None);
    let notes: Vec<String> = PublishedList::read(&message).unwrap().items.into_iter().map(|item| item.note).collect();
    assert_eq!((message.values("i").count(), notes), (1, vec!["One.".to_owned(), "Two.".to_owned()]));
}

#[test]
fn bookmarks_are_no_list_and_junk_is_no_work() {
    let bookmarks = [&["d", "x"][..], &["i", "https://example.org/"], &["i", "imdb:../x"], &["i"], &["t", "film"]];
    assert_eq!(PublishedList::read(&with_tags(&bookmarks)), None);
    let works = ["works", "", "0", "99999999999999999999999 - Far", "4000000000 x Late", "+1 - Signed", "3 1927 \n"];
    let read = PublishedList::read(&with_tags(&[&works, &["note"], &["total", "-1"]])).unwrap();
    assert_eq!(read.items.iter().map(|item| item.work.name()).collect::<Vec<_>>(), ["Late"]);
}

#[test]
fn an_edit_keeps_what_x2nostr_wrote_of_the_works_that_stay() {
    let staying: [&[&str]; 5] = [
        &["i", "omdb:tt0017136", "movie", "Metropolis"],
        &["omdb", "tt0017136"],
        &["i", "title:Notes:Someone", "book", "Notes"],
        &["i", "podcast:guid:1"],
        &["t", "movies"],
    ];
    let going: [&[&str]; 3] = [&["i", "openlibrary:OL1W", "book", "Dune"], &["isbn", "0441013597"], &["name", "Old"]];
    let earlier = with_tags(&[&staying[..], &going].concat());
    let mut list = PublishedList::read(&earlier).unwrap();
    assert_eq!((list.items.pop().unwrap().work.name(), &*list.title), ("Dune".to_owned(), "Old"));
    list.title = "New".to_owned();

    let message = list.message(Some(&earlier));

    let has = |wanted: &&[&str]| message.tags.iter().any(|tag| tag == wanted);
    assert!(staying.iter().all(has) && !going.iter().any(has), "{:?}", message.tags);
    assert_eq!((PublishedList::read(&message), &*message.content), (Some(list), "sealed"));
}
