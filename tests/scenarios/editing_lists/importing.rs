use matinee_core::{ExportFormat, Import, Library};

use super::{edit, item, list_of, read, shown};
use crate::{
    library::{export_of, film},
    user::User,
};

/// A Letterboxd list of films that are written as [`shown`] gives them. Gives how many lists it changed.
fn import(library: &Library, description: &str, films: &str) -> u32 {
    let head = format!(
        "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2020-01-01,Theirs,old,https://boxd.it/l1,{description}\n\n\
         Position,Name,Year,URL,Description\n"
    );
    let row = |(film, position): (&str, u32)| {
        let (title, note) = film.trim_end_matches(')').split_once('(').unwrap_or((film, ""));
        format!("{position},{title},1927,https://boxd.it/f{title},{note}\n")
    };
    let rows: String = films.split(' ').zip(1..).map(row).collect();
    library.add_import(&export_of(&[("lists/theirs.csv", &head, &rows)]), false).unwrap().changed_lists
}

fn only_list(library: &Library) -> String {
    let [list] = &library.list_summaries().unwrap()[..] else { panic!("there should be one list") };
    list.id.clone()
}

/// An imported list after every sort of edit.
fn edited(library: &Library) -> String {
    import(library, "First.", "A(one) B(two) C D");
    let id = only_list(library);
    library.remove_from_list(&id, &item(library, &id, "C")).unwrap();
    library.add_to_list(&id, &film("Mine", 1927), "").unwrap();
    library.move_in_list(&id, &item(library, &id, "D"), 0).unwrap();
    library.set_list_note(&id, &item(library, &id, "A"), "here").unwrap();
    edit(library, &id, |list| {
        (list.name, list.description, list.is_ranked, list.tags) = ("Ours".into(), "Here.".into(), true, Vec::new());
    });
    id
}

#[tokio::test]
async fn a_second_import_undoes_no_edit_and_a_later_one_adds_its_changes() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let id = edited(&library);
    let before = read(&library, &id);
    assert_eq!((import(&library, "First.", "A(one) B(two) C D"), &read(&library, &id)), (0, &before));

    assert_eq!([1, 0].map(|_| import(&library, "There.", "A(there) New B(second) C End")), [1, 0]);
    assert_eq!(shown(&library, &id), "A(here\n\nthere) New B(second) Mine End");
    let list = read(&library, &only_list(&library));
    assert_eq!(
        (&*list.name, &*list.description, list.is_ranked, list.tags.len()),
        ("Ours", "Here.\n\nThere.", true, 0)
    );

    import(&library, "There.", "End New C");
    assert_eq!(shown(&library, &id), "A(here\n\nthere) End New Mine", "an item that the user wrote on stays");
}

#[tokio::test]
async fn an_unedited_list_follows_its_service_and_the_users_own_order_wins() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    for films in ["A B C", "New A Mid C(note) End", "End C A(x) A(y) B", "B A(y)", "P Q R"] {
        import(&library, films, films);
        let id = only_list(&library);
        assert_eq!([shown(&library, &id), read(&library, &id).description], [films; 2]);
    }
    let id = only_list(&library);
    library.move_in_list(&id, &item(&library, &id, "R"), 0).unwrap();
    import(&library, "", "Q P R");
    assert_eq!(shown(&library, &id), "R P Q");
}

#[tokio::test]
async fn matinees_own_export_does_not_make_edits_look_like_the_services() {
    let user = User::new(&[], &[]).await;
    let (library, path) = (user.profile.library(), user.config.folder.join("all.json"));
    let id = edited(&library);
    library.export(ExportFormat::Matinee, &path).await.unwrap();
    let restore = || library.add_import(&Import::read(std::slice::from_ref(&path)).unwrap(), false).unwrap();
    assert_eq!(restore().changed_lists, 0);
    library.add_to_list(&id, &film("Later", 1927), "").unwrap();
    restore();
    import(&library, "First.", "A(one) B(two) C D");
    assert_eq!(shown(&library, &only_list(&library)), "D A(here) B(two) Mine Later");
}

#[tokio::test]
async fn a_table_finds_its_list_under_a_new_name_and_takes_nothing_from_the_users_own() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    let id = list_of(&library, &["Mine"]);
    let table = [("Silent.csv", "Position,Name,Year,URL,Description\n", "1,A,1927,https://boxd.it/a,\n")];
    library.add_import(&export_of(&table), false).unwrap();
    edit(&library, &id, |list| list.name = "Mute".into());
    assert_eq!(library.add_import(&export_of(&table), false).unwrap().changed_lists, 0);
    assert_eq!(shown(&library, &only_list(&library)), "Mine A");
}

#[tokio::test]
async fn letterboxds_favourites_are_the_favourites_unless_some_were_chosen_here() {
    let export = [
        ("profile.csv", "Date Joined,Username,Favorite Films\n", "2020-01-01,someone,https://boxd.it/a\n"),
        ("watched.csv", "Date,Name,Year,Letterboxd URI\n", "2020-01-01,A,1927,https://boxd.it/a\n"),
    ];
    for (chosen, favourites, lists) in [(None, "A", 1), (Some("Mine"), "Mine", 2)] {
        let user = User::new(&[], &[]).await;
        let library = user.profile.library();
        chosen
            .inspect(|title| library.add_to_list(&library.favourites_list().unwrap(), &film(title, 1927), "").unwrap());
        (0..2).for_each(|_| drop(library.add_import(&export_of(&export), false).unwrap()));
        assert_eq!(shown(&library, &library.favourites_list().unwrap()), favourites);
        assert_eq!(library.lists().unwrap().len(), lists);
    }
}

#[tokio::test]
async fn an_imported_list_past_the_limits_stays_whole_and_editable() {
    let user = User::new(&[], &[]).await;
    let (library, long) = (user.profile.library(), "x".repeat(25_000));
    let films: Vec<String> = (0..10_000).map(|number| format!("T{number}")).collect();
    import(&library, &long, &format!("A({long}) {}", films.join(" ")));
    let id = only_list(&library);
    let list = read(&library, &id);
    assert!(library.add_to_list(&id, &film("More", 1927), "").unwrap_err().message.contains("up to 10000"));
    library.restore_to_list(&id, &library.remove_from_list(&id, &list.items[0]).unwrap()).unwrap();
    library.set_list_note(&id, &list.items[0], &long.replacen('x', "y", 1)).unwrap();
    library.move_in_list(&id, &list.items[10_000], 0).unwrap();
    edit(&library, &id, |list| list.name = "Long".into());
    let after = read(&library, &id);
    assert_eq!((after.items.len(), &after.items[0], &after.description), (10_001, &list.items[10_000], &long));
    assert!(after.items[1].note.starts_with("yx") && after.items[1].note.len() == long.len());
}
