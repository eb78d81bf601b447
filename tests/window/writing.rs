//! Mentions, hashtags and emoji, by keyboard alone.

use std::fs;

use image::Rgb;
use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::Author,
    eventually,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{tags, values},
    repository, until,
};
use nostr::Event;
use serde_json::json;

use crate::{desktop::Desktop, keyboard::choose, window::Window};

/// A user who follows one of two namesakes, and has a custom emoji.
struct Scene {
    desktop: Desktop,
    relay: Archive,
    friend: Author,
    emoji_url: String,
    _media: MediaServer,
}

impl Scene {
    async fn new(is_dark: bool) -> Self {
        let (mut desktop, media) = (Desktop::start().await, MediaServer::start(Quirk::None).await);
        let [user, friend, namesake] = [(); 3].map(|()| Author::default());
        let [emoji_url, avatar] = ["reel.png", "face.png"].map(|name| media.host(name, &pictures::png(64, 64)));
        let relay = Archive::of([
            friend.event(0, &json!({ "name": "Coast pictures", "picture": avatar }).to_string(), &[]),
            namesake.named("Coast pictures"),
            friend.event(1, "Low tide #seascape", &[&["t", "seascape"]]),
            namesake.event(9, "Anyone here?", &[]),
            user.event(3, "", &[&["p", &friend.hex]]),
            user.event(10030, "", &[&["emoji", "reel", &emoji_url]]),
        ])
        .await;
        let init = ["init", "--key-stdin", "--relay", &relay.url, "--media-server", &media.url];
        desktop.run_cli(&init, user.keys.secret_key().to_secret_hex().as_bytes()).await;
        desktop.is_dark = is_dark;
        Self { desktop, relay, friend, emoji_url, _media: media }
    }

    async fn open(&self, showing: &str) -> Window<'_> {
        let window = Window::reopen(&self.desktop).await;
        window.resize(800, 600).await;
        window.sees(showing).await;
        let has_emoji = "return __TAURI_INTERNALS__.invoke('own_emoji').then((all) => all.length > 0)";
        until("the custom emoji is fetched", async || window.script(has_emoji).await == true).await;
        window
    }

    fn write(&self, words: &str) {
        self.desktop.xdotool(&["type", words]);
    }

    async fn published(&self, kind: u16) -> Event {
        eventually("the user's event", async || self.relay.of_kind(kind).get(1).cloned()).await
    }
}

async fn highlights(window: &Window<'_>, words: &str) {
    let is_active = "@aria-selected='true' and @id=//@aria-activedescendant";
    window.find(&format!("//*[@role='option'][{is_active}][contains(., '{words}') or @aria-label='{words}']")).await;
}

async fn holds(window: &Window<'_>, label: &str, text: &str) {
    until(&format!("{label} holds {text:?}"), async || window.value(label).await == text).await;
}

async fn assert_accessible(window: &Window<'_>, screenshot: &str) {
    window.screenshot(screenshot).await;
    window.script(&fs::read_to_string(repository().join("ui/node_modules/axe-core/axe.min.js")).unwrap()).await;
    let faults = "return axe.run('.writing-field, [role=dialog]', { resultTypes: ['violations'] })
        .then(({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))";
    assert_eq!(window.script(faults).await, json!([]));
}

#[tokio::test]
async fn a_mention_a_hashtag_and_emoji_survive_undo_and_a_restart() {
    let scene = Scene::new(false).await;
    let window = scene.open("Coast pictures").await;
    window.press(&["ctrl+n"]);
    window.focuses("[aria-label=Text]").await;

    scene.write("With @coast p");
    highlights(&window, "Following").await;
    assert_accessible(&window, "writing-people").await;
    window.press(&["Return"]);
    holds(&window, "Text", "With @Coast pictures ").await;
    window.press(&["ctrl+z"]);
    holds(&window, "Text", "With @coast p").await;
    window.press(&["ctrl+shift+z"]);
    scene.write("#sea");
    window.find("//*[@role='option'][.='#seascape']").await;
    window.press(&["Tab"]);
    scene.write(":popc");
    highlights(&window, "popcorn").await;
    window.press(&["Return"]);
    window.find("//*[@aria-label='Preview'][contains(., '🍿')]").await;
    drop(window);

    let window = scene.open("New post").await;
    holds(&window, "Text", "With @Coast pictures #seascape 🍿 ").await;
    window.press(&["Tab", "Return"]);
    window.focuses("[aria-label='Search emoji']").await;
    highlights(&window, "reel").await;
    assert_accessible(&window, "writing-picker").await;
    window.press(&["Down", "Down", "Right"]);
    highlights(&window, "grinning face with big eyes").await;
    window.press(&["Up", "Up", "Return"]);
    window.focuses("[aria-label=Text]").await;
    window.press(&["ctrl+Return"]);

    let post = scene.published(1).await;
    assert_eq!(post.content, format!("With nostr:{} #seascape 🍿 :reel:", scene.friend.npub()));
    assert_eq!((values(&post, "p"), values(&post, "t")), (vec![scene.friend.hex.as_str()], vec!["seascape"]));
    assert!(tags(&post).contains(&vec!["emoji", "reel", &scene.emoji_url]), "{post:?}");
}

#[tokio::test]
async fn in_chat_enter_sends_only_when_it_neither_chooses_nor_ends_a_composition() {
    let scene = Scene::new(true).await;
    let window = scene.open("Coast pictures").await;
    window.press(&["ctrl+6"]);
    window.sees("Anyone here?").await;
    window.focuses("[aria-label=Message]").await;

    scene.write("@co");
    highlights(&window, "Following").await;
    window.press(&["Return"]);
    // GTK's own input method takes a letter by its number, and Enter ends it.
    window.press(&["ctrl+shift+u", "6", "d", "7", "7", "Return"]);
    scene.write(" :ree");
    highlights(&window, ":reel:").await;
    assert_accessible(&window, "writing-chat").await;
    window.press(&["Return"]);
    scene.write("#sea");
    window.find("//*[@role='option'][.='#seascape']").await;
    window.press(&["Return"]);

    let message = scene.published(9).await;
    assert_eq!(message.content, format!("nostr:{} 海 :reel: #sea", scene.friend.npub()));
    assert_eq!((values(&message, "p"), values(&message, "emoji")), (vec![scene.friend.hex.as_str()], vec!["reel"]));
    holds(&window, "Message", "").await;
}

#[tokio::test]
async fn a_reply_is_checked_in_the_systems_language_and_can_mention_someone() {
    let scene = Scene::new(false).await;
    scene.desktop.file("enchant/hunspell/de_DE.aff", b"SET UTF-8\n");
    let dictionary = scene.desktop.file("enchant/hunspell/de_DE.dic", b"2\nKino\nheute\n");
    let enchant = dictionary.ancestors().nth(2).unwrap().to_str().unwrap();
    let german = [("LANGUAGE", "de_DE"), ("ENCHANT_CONFIG_DIR", enchant), ("MATINEE_PASSPHRASE", PASSPHRASE)];
    let window = Window::launch(&scene.desktop, &german).await;
    window.sees("Coast pictures").await;
    choose(&window, "Reply").await;
    window.focuses("[aria-label=Text]").await;
    let is_underlined = async || {
        let screen = image::open(window.screenshot("writing-spelling").await).unwrap().into_rgb8();
        // From the bottom, since the menu bar is above the page.
        let above_bottom = "return Math.round(innerHeight - document.activeElement.getBoundingClientRect().top)";
        let top = screen.height() as usize - window.script(above_bottom).await.as_u64().unwrap() as usize;
        let first_line = screen.rows().skip(top).take(40).flatten();
        first_line.filter(|Rgb([red, green, blue])| red.saturating_sub(*green) > 60 && green == blue).count() > 10
    };

    scene.write("Kino heute ");
    holds(&window, "Text", "Kino heute ").await;
    assert!(!is_underlined().await);
    scene.write("cinema ");
    until("the English word is underlined", &is_underlined).await;

    scene.write("@coast");
    highlights(&window, "Following").await;
    window.press(&["Tab"]);
    holds(&window, "Text", "Kino heute cinema @Coast pictures ").await;
    window.press(&["ctrl+Return"]);
    assert_eq!(scene.published(1).await.content, format!("Kino heute cinema nostr:{}", scene.friend.npub()));
}
