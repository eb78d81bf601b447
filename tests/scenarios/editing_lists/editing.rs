use matinee_core::{Code, ListDetails, Medium, TextSaved, Work, WorkStatus};

use super::{details_of, edit, item, list_of, read, shown};
use crate::{library::film, user::User};

fn with_id(title: &str, id: &str) -> Work {
    Work::from_typed(Medium::Film, title, "1927", [id]).unwrap()
}

#[tokio::test]
async fn a_list_of_any_media_is_made_reordered_and_annotated() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let (other, id) = (list_of(&library, &["Wings"]), list_of(&library, &["Sunrise", "Wings"]));
    let [book, series] = [(Medium::Book, "Emma"), (Medium::Series, "Lost")]
        .map(|(medium, title)| Work::from_typed(medium, title, "2004", []).unwrap());
    library.add_to_list(&id, &book, " Reread. ").unwrap();
    library.add_to_list(&id, &series, "").unwrap();
    library.move_in_list(&id, &item(&library, &id, "Emma"), 0).unwrap();
    library.move_in_list(&id, &item(&library, &id, "Sunrise"), 99).unwrap();
    library.set_list_note(&id, &item(&library, &id, "Wings"), "Loud").unwrap();
    edit(&library, &id, |list| (list.name, list.is_ranked, list.tags) = (" Best ".into(), true, vec!["a, b".into()]));
    assert_eq!(shown(&library, &id), "Emma(Reread.) Wings(Loud) Lost Sunrise");

    library.rate(&film("Wings", 1927), 8).unwrap();
    library.set_wanted(&book, true).unwrap();
    library.set_status(&series, Some(WorkStatus::InProgress)).unwrap();
    assert_eq!(read(&library, &id).seen, [false, true, false, false]);
    let [best, silent] = &library.list_summaries().unwrap()[..] else { panic!("two lists were made") };
    assert_eq!((&*best.name, best.is_ranked, best.length, best.medium, best.tags.len()), ("Best", true, 4, None, 2));
    assert_eq!((&best.covers[0], &silent.id, silent.medium), (&book, &other, Some(Medium::Film)));
    let holding = library.list_choices(&book).unwrap().into_iter().map(|choice| choice.item.is_some());
    assert_eq!(holding.collect::<Vec<_>>(), [true, false]);

    library.delete_list(&id).unwrap();
    assert_eq!(library.add_to_list(&id, &book, "").unwrap_err().code, Code::NotFound);
    assert_eq!((library.list(&id).unwrap(), library.works(None).unwrap().len()), (None, 3));
}

#[tokio::test]
async fn a_work_is_listed_once_under_any_of_its_names_and_a_namesake_is_another() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let id = list_of(&library, &["Sunrise"]);
    library.add_to_list(&id, &with_id("Wings", "tt0018578"), "").unwrap();
    library.rate(&with_id("Sunrise", "tt0018455"), 9).unwrap();
    for again in
        [film("SUNRISE", 1927), with_id("Aurore", "tt0018455"), with_id("Ailes", "tt0018578"), film("Wings", 1927)]
    {
        assert!(library.add_to_list(&id, &again, "").unwrap_err().message.contains("already"), "{again:?}");
    }
    let namesake = with_id("Sunrise", "tt0000002");
    library.add_to_list(&id, &namesake, "").unwrap();
    library.add_to_list(&id, &Work::from_typed(Medium::Book, "Wings", "1927", []).unwrap(), "").unwrap();
    library.remove_from_list(&id, &read(&library, &id).items[0]).unwrap();
    assert_eq!((shown(&library, &id), &read(&library, &id).items[1].work), ("Wings Sunrise Wings".into(), &namesake));
}

#[tokio::test]
async fn undoing_a_removal_brings_back_the_place_and_the_note() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let id = list_of(&library, &["A", "B", "C"]);
    library.set_list_note(&id, &item(&library, &id, "B"), "mine").unwrap();
    let removed = library.remove_from_list(&id, &item(&library, &id, "B")).unwrap();
    assert_eq!(shown(&library, &id), "A C");
    (0..2).for_each(|_| library.restore_to_list(&id, &removed).unwrap());
    assert_eq!(shown(&library, &id), "A B(mine) C");

    let removed = library.remove_from_list(&id, &item(&library, &id, "B")).unwrap();
    library.add_to_list(&id, &film("B", 1927), "").unwrap();
    library.restore_to_list(&id, &removed).unwrap();
    assert_eq!(shown(&library, &id), "A C B(mine)");
}

#[tokio::test]
async fn a_stale_page_touches_no_other_item_and_overwrites_no_newer_words() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let id = list_of(&library, &["A", "B", "C", "D"]);
    let stale = read(&library, &id);
    let [a, b, c, d] = &stale.items[..] else { panic!("four were added") };
    library.remove_from_list(&id, a).unwrap();
    library.set_list_note(&id, b, "newer").unwrap();
    edit(&library, &id, |list| {
        (list.description, list.is_ranked, list.tags) = ("There.".into(), true, vec!["x".into()])
    });

    assert_eq!(library.remove_from_list(&id, a).unwrap_err().code, Code::NotFound);
    assert_eq!(library.move_in_list(&id, a, 2).unwrap_err().code, Code::NotFound);
    assert_eq!(library.set_list_note(&id, a, "late").unwrap_err().code, Code::NotFound);
    assert!(library.remove_from_list(&id, b).unwrap_err().message.contains("changed elsewhere"));
    library.remove_from_list(&id, c).unwrap();
    library.move_in_list(&id, d, 0).unwrap();
    assert_eq!(library.set_list_note(&id, b, "older").unwrap(), TextSaved::KeptBoth);
    assert_eq!(shown(&library, &id), "D B(newer\n\nolder)");

    let (before, mut after) = (details_of(&stale), details_of(&stale));
    (after.name, after.description, after.tags) = ("Mute".into(), "Here.".into(), vec!["y".into()]);
    assert_eq!(library.edit_list(&id, &before, &after).unwrap(), TextSaved::KeptBoth);
    let list = read(&library, &id);
    assert_eq!((&*list.name, &*list.description, list.is_ranked), ("Mute", "There.\n\nHere.", true));
    assert_eq!(list.tags, ["x", "y"]);
}

#[tokio::test]
async fn what_is_past_a_limit_is_refused_by_name() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let (id, long) = (list_of(&library, &["A"]), "é".repeat(20_001));
    let mut wordy = ListDetails::named("Wordy");
    wordy.description.clone_from(&long);
    for (details, cause) in [
        (ListDetails::named(" \n"), "Give the list a name"),
        (ListDetails::named(&long[..402]), "name is past the limit of 200"),
        (wordy, "description is past the limit of 20000"),
    ] {
        assert!(library.create_list(&details).unwrap_err().message.contains(cause), "{cause}");
    }
    let first = item(&library, &id, "A");
    assert!(library.set_list_note(&id, &first, &long).unwrap_err().message.contains("note is past the limit"));
    library.set_list_note(&id, &first, &long[2..]).unwrap();
    assert_eq!(library.lists().unwrap().len(), 1);
}

#[tokio::test]
async fn there_is_one_list_of_four_favourites() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let id = library.favourites_list().unwrap();
    ["A", "B", "C", "D"].iter().for_each(|title| library.add_to_list(&id, &film(title, 1927), "").unwrap());
    assert!(library.add_to_list(&id, &film("E", 1927), "").unwrap_err().message.contains("4 favourites already"));
    let removed = library.remove_from_list(&id, &item(&library, &id, "A")).unwrap();
    library.add_to_list(&id, &film("E", 1927), "").unwrap();
    assert!(library.restore_to_list(&id, &removed).is_err());
    edit(&library, &id, |list| list.name = "Desert island".into());
    assert_eq!((library.favourites_list().unwrap(), shown(&library, &id)), (id, "B C D E".into()));
}
