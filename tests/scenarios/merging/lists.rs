use matinee_core::{Library, ListDetails, ListStanding, Medium, Work, WorkList};
use matinee_tests::{
    catalogue::{Catalogue, classics},
    until,
};

use super::{Pair, assert_has_both};
use crate::{library::film, sync::computer};

fn only(library: &Library) -> WorkList {
    let mut lists = library.lists().unwrap();
    assert_eq!(lists.len(), 1, "{lists:?}");
    lists.remove(0)
}

fn titles(list: &WorkList) -> String {
    list.items.iter().filter_map(|item| item.work.title.as_deref()).collect()
}

fn list_of(library: &Library, name: &str, titles: &str) -> String {
    let id = library.create_list(&ListDetails::named(name)).unwrap();
    titles.chars().for_each(|title| library.add_to_list(&id, &film(&title.to_string(), 1927), "").unwrap());
    id
}

#[tokio::test]
async fn moves_additions_removals_and_notes_add_up() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    let id = list_of(&laptop, "Silents", "ABCDEF");
    pair.sync().await;
    let items = only(&desktop).items;

    laptop.move_in_list(&id, &items[5], 0).unwrap();
    laptop.remove_from_list(&id, &items[1]).unwrap();
    laptop.set_list_note(&id, &items[2], "Here.").unwrap();
    laptop.add_to_list(&id, &film("G", 1927), "").unwrap();
    desktop.move_in_list(&id, &items[0], 3).unwrap();
    desktop.set_list_note(&id, &items[2], "There.").unwrap();
    desktop.add_to_list(&id, &Work::from_typed(Medium::Film, "G", "1927", ["tt0017136"]).unwrap(), "Seen.").unwrap();
    pair.sync().await;

    let list = only(&laptop);
    assert_eq!(titles(&list), "FCDAEG");
    assert_has_both(&list.items[1].note, ["Here.", "There."]);
    assert_eq!((list.items[5].work.ids.len(), list.items[5].note.as_str()), (1, "Seen."));
    assert_eq!(desktop.kept_both().unwrap()[0].list_id, Some(id));
}

#[tokio::test]
async fn a_deleted_list_goes_everywhere_unless_it_has_been_edited_and_lists_keep_their_order() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    let ids = ["One", "Two", "Three", "Four", "Five"].map(|name| list_of(&laptop, name, &name[..2]));
    pair.sync().await;
    ids[..2].iter().for_each(|id| laptop.delete_list(id).unwrap());
    desktop.add_to_list(&ids[1], &film("Z", 1927), "").unwrap();
    pair.sync().await;
    assert_eq!(desktop.lists().unwrap().iter().map(titles).collect::<Vec<_>>(), ["TwZ", "Th", "Fo", "Fi"]);
}

#[tokio::test]
async fn matching_in_the_background_brings_back_no_deleted_list_and_no_removed_work() {
    for desktop_is_first in [true, false] {
        let (pair, catalogue) = (Pair::new().await, Catalogue::of(classics()).await);
        let (laptop, desktop) = pair.libraries();
        let [deleted, shortened, annotated, noted] = ["Deleted", "Shortened", "Annotated", "Noted"].map(|name| {
            let id = list_of(&laptop, name, "Z");
            laptop.add_to_list(&id, &film("Amélie", 2001), "").unwrap();
            id
        });
        pair.sync().await;
        let items = desktop.lists().unwrap().remove(0).items;

        laptop.delete_list(&deleted).unwrap();
        laptop.delete_list(&annotated).unwrap();
        laptop.remove_from_list(&shortened, &items[1]).unwrap();
        laptop.remove_from_list(&noted, &items[1]).unwrap();
        desktop.set_list_note(&annotated, &items[0], "Keep this.").unwrap();
        desktop.set_list_note(&noted, &items[1], "And this.").unwrap();
        catalogue.serve(&pair.desktop.profile, "");
        catalogue.turn_on(&pair.desktop.profile);
        let app = pair.desktop.app().await;
        let is_matched = |list: &WorkList| !list.items[1].work.ids.is_empty();
        until("the film is matched", async || desktop.lists().unwrap().iter().all(is_matched)).await;
        drop(app);
        if desktop_is_first {
            pair.desktop.profile.library_sync().sync().await.unwrap();
        }
        pair.sync().await;

        let left: Vec<_> =
            laptop.lists().unwrap().iter().map(|list| format!("{}: {}", list.name, titles(list))).collect();
        assert_eq!(left, ["Shortened: Z", "Annotated: ZAmélie", "Noted: ZAmélie"]);
    }
}

#[tokio::test]
async fn favourites_chosen_on_both_are_one_list() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    for (library, title) in [(&laptop, "A"), (&desktop, "B")] {
        library.add_to_list(&library.favourites_list().unwrap(), &film(title, 1927), "").unwrap();
    }
    pair.sync().await;
    assert_eq!(titles(&only(&desktop)), "AB");
    assert!(desktop.kept_both().unwrap().is_empty());
}

#[tokio::test]
async fn a_published_list_is_there_once_with_its_private_changes() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    let id = list_of(&laptop, "Silents", "ABC");
    pair.laptop.send(&laptop.publish_list(&id, None).await.unwrap()).await;
    pair.desktop.profile.library_sync().sync().await.unwrap();
    assert_eq!(titles(&only(&desktop)), "ABC", "it has the published list before the library");
    pair.sync().await;
    assert_eq!((titles(&only(&desktop)).as_str(), only(&desktop).standing), ("ABC", ListStanding::Published));

    laptop.remove_from_list(&id, &only(&laptop).items[1]).unwrap();
    pair.sync().await;
    let new = computer(&pair.author, &[&pair.relay.url]).await;
    new.profile.library().refresh_shelves(Medium::Film).await.unwrap();
    assert_eq!(titles(&only(&new.profile.library())), "ABC");
    assert_eq!(new.profile.library_sync().sync().await.unwrap().sent, 0);
    let list = only(&new.profile.library());
    assert_eq!((titles(&list).as_str(), list.standing), ("AC", ListStanding::Changed));
}
