//! WebKitGTK checks no spelling until it is told in which languages.

use std::sync::Once;

use gtk::{glib, prelude::WidgetExt};
use tauri::WebviewWindow;
use webkit2gtk::{WebContextExt, WebView, WebViewExt};

/// At the first key, since a dictionary takes memory and time that a start for reading does not need.
pub fn turn_on(window: &WebviewWindow) -> tauri::Result<()> {
    window.with_webview(|webview| {
        let once = Once::new();
        webview.inner().connect_key_press_event(move |webview, _| {
            once.call_once(|| load_dictionaries(webview));
            glib::Propagation::Proceed
        });
    })
}

fn load_dictionaries(webview: &WebView) {
    let Some(context) = webview.context() else { return };
    let locales = glib::language_names();
    context.set_spell_checking_languages(&dictionaries(locales.iter().map(|name| name.as_str())));
    context.set_spell_checking_enabled(true);
}

/// Of names such as `en_GB.UTF-8`, `en_GB`, `en` and `C`. A word passes if any dictionary has it, so a language is
/// left out where one of its countries is named. With none, WebKit chooses.
fn dictionaries<'a>(locales: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut names: Vec<&str> = Vec::new();
    for name in locales.filter(|name| !name.contains(['.', '@']) && !matches!(*name, "C" | "POSIX")) {
        if names.iter().all(|known| known.split('_').next() != name.split('_').next()) {
            names.push(name);
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_of_the_users_languages_has_one_dictionary() {
        let locales = ["de_CH.UTF-8", "de_CH", "de.UTF-8", "de", "fr", "C.UTF-8", "C"];
        assert_eq!(dictionaries(locales.into_iter()), ["de_CH", "fr"]);
    }
}
