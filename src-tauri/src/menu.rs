//! The native menus. The page carries out all but Quit.

use serde::Serialize;
use specta::Type;
use tauri::{
    AppHandle,
    menu::{Menu, MenuEvent, MenuItem, SubmenuBuilder},
};
use tauri_specta::Event;

use crate::{events::tell, quitting};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Type, Event)]
#[serde(rename_all = "snake_case")]
pub enum MenuChoice {
    NewPost,
    ReviewFilm,
    ReviewSeries,
    ReviewBook,
    ReviewRelay,
    AddPictures,
    Import,
    Settings,
    Quit,
    Home,
    Pictures,
    Library,
    Relays,
    Activity,
    Chat,
    Drafts,
    Outbox,
    Search,
    GoTo,
    About,
}

/// Its choice, its name and its shortcut.
type Item = (MenuChoice, &'static str, Option<&'static str>);

/// Each menu is a list of groups.
const MENUS: [(&str, &[&[Item]]); 3] = {
    use MenuChoice::*;
    [
        (
            "&File",
            &[
                &[
                    (NewPost, "&New Post", Some("N")),
                    (ReviewFilm, "Review a &Film", None),
                    (ReviewSeries, "Review a S&eries", None),
                    (ReviewBook, "Review a &Book", None),
                    (ReviewRelay, "Review a &Relay", None),
                ],
                &[(AddPictures, "&Add Pictures…", Some("O")), (Import, "&Import Your History…", None)],
                &[(Settings, "&Settings", Some(",")), (Quit, "&Quit", Some("Q"))],
            ],
        ),
        (
            "&Go",
            &[
                &[
                    (Home, "&Home", Some("1")),
                    (Pictures, "&Pictures", Some("2")),
                    (Library, "&Library", Some("3")),
                    (Relays, "&Relays", Some("4")),
                    (Activity, "&Activity", Some("5")),
                    (Chat, "&Chat", Some("6")),
                    (Drafts, "&Drafts", Some("7")),
                    (Outbox, "&Outbox", Some("8")),
                ],
                &[(Search, "&Search", Some("F")), (GoTo, "&Anywhere…", Some("K"))],
            ],
        ),
        ("&Help", &[&[(About, "&About Matinee", None)]]),
    ]
};

pub fn build(host: &AppHandle) -> tauri::Result<Menu<tauri::Wry>> {
    let bar = Menu::new(host)?;
    for (title, groups) in MENUS {
        let mut menu = SubmenuBuilder::new(host, title);
        for (place, group) in groups.iter().enumerate() {
            menu = if place > 0 { menu.separator() } else { menu };
            for (_, name, key) in *group {
                menu =
                    menu.item(&MenuItem::with_id(host, name, name, true, key.map(|key| format!("CmdOrCtrl+{key}")))?);
            }
        }
        bar.append(&menu.build()?)?;
    }
    // There the first menu is the app's own, and text fields get their shortcuts from the Edit menu.
    if cfg!(target_os = "macos") {
        let edit = SubmenuBuilder::new(host, "Edit").undo().redo().separator().cut().copy().paste().select_all();
        bar.insert(&edit.build()?, 1)?;
        bar.prepend(&SubmenuBuilder::new(host, "Matinee").services().hide().hide_others().build()?)?;
    }
    Ok(bar)
}

pub fn choose(host: &AppHandle, event: MenuEvent) {
    let mut items = MENUS.iter().flat_map(|(_, groups)| groups.iter().copied().flatten());
    match items.find(|(_, name, _)| event.id() == name) {
        Some((MenuChoice::Quit, ..)) => quitting::ask(host),
        Some((choice, ..)) => tell(host, *choice),
        None => {}
    }
}
