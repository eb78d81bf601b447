//! What the samples say. Nobody wrote these as their opinion, and each says that it is a sample.

use super::landscape::Landscape;
use crate::protocol::{work::Medium, work_list::FAVOURITES};

pub const ACCOUNTS: [&str; 5] =
    ["Sample: Coasts", "Sample: Hills", "Sample: Silent films", "Sample: A stranger", "Sample: Like-minded"];
/// Removing the samples knows each of them by these words, so they must not change.
pub const ABOUT: &str = "A sample account that Matinee made. Nobody is behind it.";
pub const DRAFT: &str = "A sample draft. It is saved as you type.";
pub const DIARY_ENTRY: &str = "A sample diary entry, with made-up stars.";
pub const OWN_POST: &str = "A sample post of your own. Activity shows who answered it.";
/// The first so many films are on the watchlist, and the rest in the diary.
pub const WANTED: usize = 2;
/// The user follows the first so many.
pub const FOLLOWED: usize = 3;
/// It rates as the user does, and those whom the user follows follow it, so it is suggested.
pub const LIKE_MINDED: usize = 4;

const WIDE: (u32, u32) = (1200, 800);
const TALL: (u32, u32) = (720, 960);

const fn view(alt: &'static str, size: (u32, u32), colours: [u32; 3], has_water: bool) -> Landscape {
    Landscape { alt, size, colours, has_water }
}

pub const OWN_PICTURE: Landscape = view("Violet hills over a lake", WIDE, [0x4B3F8C, 0xF7C6A3, 0x241B3F], true);
pub const DRAFT_PICTURE: Landscape = view("Grey hills in mist", WIDE, [0x8FA3AD, 0xEEF0E8, 0x2F3E40], false);

/// Its account, its words, its pictures and its warning. Oldest first.
pub const POSTS: [(usize, &str, &[Landscape], Option<&str>); 7] = [
    (
        3,
        "You do not follow this account, so its pictures wait for a click.",
        &[view("Dunes at noon", WIDE, [0x6FA8D6, 0xFBE7C0, 0x9A5526], false)],
        None,
    ),
    (
        1,
        "A picture under a warning is not even fetched until you ask.",
        &[view("A red sky", WIDE, [0x7A1420, 0xFF9B42, 0x1C0608], false)],
        Some("a very red sky"),
    ),
    (
        0,
        "Click a picture to see it large, and step on with the arrow keys.",
        &[
            view("A blue fjord at night", TALL, [0x0B1638, 0x6F8FC9, 0x040814], true),
            view("A green bay in the morning", WIDE, [0x5FB0B7, 0xF4F1D0, 0x0F3B3A], true),
        ],
        None,
    ),
    (2, "The Library gathers the reviews of the people you follow, and keeps your own diary private.", &[], None),
    (
        1,
        "Three ridges, three hours. Each picture has a description for screen readers.",
        &[
            view("Pink ridges at dawn", TALL, [0xB47BB0, 0xFFDCC2, 0x3C2450], false),
            view("Green ridges at noon", TALL, [0x7DB8E0, 0xF0F5DA, 0x1E4428], false),
            view("Amber ridges at dusk", TALL, [0xC8612F, 0xFFD98A, 0x38160F], false),
        ],
        None,
    ),
    (1, "Snow light.", &[view("Pale blue mountains", (1400, 700), [0x7C9FD0, 0xFDF6F0, 0x2B4570], false)], None),
    (
        0,
        "The last of the sun. Matinee painted every picture here itself.",
        &[view("A sunset over still water", WIDE, [0x2C4A7C, 0xFFB870, 0x141A33], true)],
        None,
    ),
];

/// Its title, year and IMDb id, and each account's half stars; 0 for no review.
pub const FILMS: [(&str, u16, &str, [u8; ACCOUNTS.len()]); 8] = [
    ("The Cabinet of Dr. Caligari", 1920, "tt0010323", [0, 7, 8, 6, 9]),
    ("Nosferatu", 1922, "tt0013442", [7, 0, 8, 9, 0]),
    ("Sherlock Jr.", 1924, "tt0015324", [10, 0, 9, 0, 9]),
    ("The General", 1926, "tt0017925", [0, 9, 10, 7, 10]),
    ("Sunrise", 1927, "tt0018455", [9, 0, 10, 0, 10]),
    ("The Passion of Joan of Arc", 1928, "tt0019254", [0, 0, 10, 8, 10]),
    ("Man with a Movie Camera", 1929, "tt0019760", [0, 8, 7, 0, 7]),
    ("Metropolis", 1927, "tt0017136", [8, 9, 9, 5, 9]),
];

/// As a film, after its medium. A book's id is its ISBN.
pub const OTHER_WORKS: [(Medium, &str, &str, &str, [u8; ACCOUNTS.len()]); 2] = [
    (Medium::Series, "The Twilight Zone", "1959", "tt0052520", [0, 9, 10, 0, 0]),
    (Medium::Book, "Frankenstein", "1818", "9780141439471", [8, 0, 9, 0, 0]),
];

/// By account.
pub const REVIEWS: [&str; ACCOUNTS.len()] = [
    "A sample review, with made-up stars. Its subject’s page sets it beside the others.",
    "A sample review, with made-up stars. Yours can have pictures and a spoiler warning.",
    "A sample review, with made-up stars. It counts under “People you follow”.",
    "A sample review, with made-up stars. A stranger’s counts only under “Everyone”.",
    "A sample review, with made-up stars. It counts under “Your network”.",
];

pub struct List {
    pub account: usize,
    pub identifier: &'static str,
    pub title: &'static str,
    pub description: &'static str,
    pub is_ranked: bool,
    /// The titles of sample works, each with its note.
    pub items: &'static [(&'static str, &'static str)],
}

const fn favourites(account: usize, items: &'static [(&'static str, &'static str)]) -> List {
    let description = "Sample favourites. A person’s page shows theirs.";
    List { account, identifier: FAVOURITES, title: "Favourites", description, is_ranked: false, items }
}

/// Oldest first.
pub const LISTS: [List; 4] = [
    favourites(0, &[("Sherlock Jr.", ""), ("Sunrise", ""), ("Metropolis", ""), ("Frankenstein", "")]),
    favourites(
        2,
        &[("The General", ""), ("Sunrise", ""), ("The Passion of Joan of Arc", ""), ("The Twilight Zone", "")],
    ),
    List {
        account: 1,
        identifier: "after-dark",
        title: "For after dark",
        description: "A sample list. Films, series and books can share one.",
        is_ranked: false,
        items: &[
            ("Nosferatu", ""),
            ("Frankenstein", ""),
            ("The Twilight Zone", ""),
            ("The Cabinet of Dr. Caligari", ""),
        ],
    },
    List {
        account: 2,
        identifier: "silent-films",
        title: "A way into silent film",
        description: "A sample list, in a made-up order. Copy it to make it your own.",
        is_ranked: true,
        items: &[
            ("Sherlock Jr.", "A sample note. Each title can have one."),
            ("Metropolis", ""),
            ("Nosferatu", ""),
            ("The General", "What you have seen is marked, and counted on this computer."),
            ("Sunrise", ""),
            ("The Cabinet of Dr. Caligari", ""),
            ("Man with a Movie Camera", ""),
            ("The Passion of Joan of Arc", ""),
        ],
    },
];

/// Each answers the one before.
pub const CHAT: [(usize, &str); 3] = [
    (0, "This is a sample chat. Every relay has a room, and so has every film."),
    (1, "A sample reply, which quotes the message that it answers."),
    (2, "Try it: what you type here stays on this computer."),
];
