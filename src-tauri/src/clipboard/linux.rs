//! WebKitGTK gives a page no clipboard pictures, and would paste a copied file's path into the post as text.
//! So the window looks at the clipboard first, on a real key press.

use gtk::{
    gdk::{self, Atom, EventKey, ModifierType, keys::constants as key},
    glib::{self, Propagation},
    prelude::*,
};
use matinee_core::Source;
use tauri::{Manager, WebviewWindow};

use crate::{dropping, handover::Handed};

/// A video comes first, since a frame of it may be offered too.
const FILE_TYPES: [&str; 8] =
    ["video/mp4", "video/quicktime", "image/png", "image/jpeg", "image/webp", "image/gif", "image/tiff", "image/bmp"];
/// The V key's place on a keyboard, for layouts without Latin letters.
const V_KEY_CODE: u16 = 55;

pub fn take_pastes(window: &WebviewWindow) -> tauri::Result<()> {
    let host = window.app_handle().clone();
    window.gtk_window()?.connect_key_press_event(move |_, press| {
        let handed = if is_paste(press) { pictures() } else { Vec::new() };
        let propagation = if handed.is_empty() { Propagation::Proceed } else { Propagation::Stop };
        dropping::receive(&host, handed);
        propagation
    });
    Ok(())
}

fn is_paste(press: &EventKey) -> bool {
    let pressed = press.keyval().to_lower();
    let is_latin = pressed.to_unicode().is_some_and(|letter| letter.is_ascii());
    let is_v = pressed == key::v || (!is_latin && press.hardware_keycode() == V_KEY_CODE);
    (press.state().contains(ModifierType::CONTROL_MASK) && is_v)
        || (press.state().contains(ModifierType::SHIFT_MASK) && pressed == key::Insert)
}

fn pictures() -> Vec<Handed> {
    let clipboard = gtk::Clipboard::get(&gdk::SELECTION_CLIPBOARD);
    let offered = clipboard.wait_for_targets().unwrap_or_default();
    let offers = |name: &str| offered.contains(&Atom::intern(name));
    if offers("text/uri-list") {
        let files = clipboard.wait_for_uris().into_iter().filter_map(|uri| glib::filename_from_uri(&uri).ok());
        let files: Vec<Handed> = files.map(|(path, _)| Handed::Picture(Source::File(path))).collect();
        if !files.is_empty() {
            return files;
        }
    }
    // Spreadsheets and word processors offer a picture of the copied text as well.
    if offers("UTF8_STRING") || offers("text/plain;charset=utf-8") {
        return Vec::new();
    }
    let picture = FILE_TYPES.into_iter().find(|name| offers(name));
    let contents = picture.and_then(|name| clipboard.wait_for_contents(&Atom::intern(name)));
    contents.map(|contents| Handed::Picture(Source::Pasted(contents.data()))).into_iter().collect()
}
