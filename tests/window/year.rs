//! Your year, and its picture.

use std::{fmt::Write, fs};

use matinee_tests::{
    build_folder,
    catalogue::{Catalogue, classics_and_more_by_lang},
    pictures,
    relay::imeta,
    until,
};
use serde_json::{Value, json};

use crate::{desktop::Desktop, journey::set_up, window::Window};

/// With their years and stars.
const FILMS: [(&str, u16, f32); 12] = [
    ("Metropolis", 1927, 5.0),
    ("Dr. Strangelove or: How I Learned to Stop Worrying and Love the Bomb", 1964, 5.0),
    ("Amélie", 2001, 4.5),
    ("Иди и смотри", 1985, 4.5),
    ("باب الحديد", 1958, 4.5),
    ("Nosferatu", 1922, 4.0),
    ("Contempt", 1963, 2.0),
    ("Ænigma", 1987, 1.5),
    ("Sallie Gardner at a Gallop", 1878, 3.0),
    ("Roundhay Garden Scene", 1888, 3.5),
    ("M", 1931, 4.0),
    ("The Big Heat", 1953, 4.0),
];

/// Each film is seen in 2024, and the first three in 2021 too.
fn diary() -> String {
    let mut diary = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Tags,Watched Date\n".to_owned();
    for (year, films) in [(2021, &FILMS[..3]), (2024, &FILMS)] {
        for (index, (title, released, stars)) in films.iter().enumerate() {
            let day = format!("{year}-{:02}-10", 1 + index * index / 3 % 12);
            writeln!(diary, "{day},{title},{released},,{stars},,,{day}").unwrap();
        }
    }
    diary
}

async fn open_year<'a>(desktop: &'a Desktop, relay: &str, media_server: &str, commands: Vec<Vec<&str>>) -> Window<'a> {
    let window = Window::after(desktop, relay, media_server, commands).await;
    window.click("Library").await;
    window.pick("Your year").await;
    window.sees("Your year in film").await;
    window
}

async fn totals(window: &Window<'_>) -> Value {
    let words = "(total) => total.textContent.trim().replace(/\\s+/g, ' ')";
    window.script(&format!("return [...document.querySelectorAll('[aria-label=Totals] li')].map({words})")).await
}

async fn screenshots_down_the_page(window: &Window<'_>, name: &str) {
    let scroll = "const page = document.querySelector('[data-scroller]:not([inert] *)'), before = page.scrollTop;
        page.scrollTop += page.clientHeight - 40;
        return page.scrollTop > before || void (page.scrollTop = 0)";
    for screen in 1.. {
        window.screenshot(&format!("{name}-{screen}")).await;
        if window.script(scroll).await != true {
            break;
        }
    }
}

#[tokio::test]
async fn a_year_and_all_time_are_shown_and_the_picture_is_saved_and_posted() {
    let ((mut desktop, relay, media), catalogue) = (set_up().await, Catalogue::of(classics_and_more_by_lang()).await);
    desktop.is_dark = true;
    let file = desktop.file("diary.csv", diary().as_bytes());
    let commands = vec![catalogue.command(), vec!["catalogues", "--on"], vec!["import", file.to_str().unwrap()]];
    let window = open_year(&desktop, &relay.url, &media.url, commands).await;
    window.sees("known for 6 of 12 films").await;
    assert_eq!(totals(&window).await[1], "11 hours known for 6 of 12 films");
    window.find("//section[@aria-label='Countries']//li[1][contains(., 'Germany')][contains(., '4 films')]").await;
    screenshots_down_the_page(&window, "year").await;

    window.click("Share as a picture").await;
    window.click("Save picture…").await;
    let saved = build_folder().join("screenshots").join("year-picture.png");
    let path = file.with_file_name("saved.png");
    desktop.choose_file("Save picture", &path).await;
    window.sees("The picture is saved").await;
    window.screenshot("year-sharing").await;
    fs::copy(&path, saved).unwrap();
    let picture = pictures::decode(&fs::read(path).unwrap()).to_rgb8();
    let letters = picture.pixels().filter(|pixel| pixel.0 == [0xf1, 0xea, 0xdf]).count();
    assert!(picture.dimensions() == (1080, 1350) && letters > 10_000, "{letters}");

    window.click("Put in a post").await;
    let alt = window.value("Description of Pasted picture").await;
    assert!(alt.starts_with("My year in film: 2024. 12 films") && alt.contains("rated: Metropolis, 5 stars;"), "{alt}");
    window.screenshot("year-composer").await;
    assert!(media.is_empty() && relay.received(1).is_empty());
    window.click("Post").await;
    until("the note is sent", async || !relay.received(1).is_empty()).await;
    let note = relay.only(1);
    assert_eq!((imeta(&note, "alt"), imeta(&note, "dim")), (vec![alt.as_str()], vec!["1080x1350"]));
    assert!(note.content.starts_with("My 2024 in film: 12 films"), "{}", note.content);
    assert_eq!(pictures::decode(&media.blob(imeta(&note, "x")[0])).width(), 1080);

    window.click("Library").await;
    window.pick("Your year").await;
    window.choose("Year", "All time").await;
    window.sees("Viewings by year").await;
    screenshots_down_the_page(&window, "all-time").await;
    assert_eq!(totals(&window).await[1], "15 hours known for 6 of 12 films");
    window.click("Fritz Lang").await;
    window.find("//h1[contains(., 'Fritz Lang')]").await;
}

#[tokio::test]
async fn without_catalogues_a_small_window_shows_what_there_is_and_takes_no_other_picture() {
    let (desktop, relay, media) = set_up().await;
    let file = desktop.file("diary.csv", diary().as_bytes());
    let window =
        open_year(&desktop, &relay.url, &media.url, vec![vec!["import", "--no-match", file.to_str().unwrap()]]).await;
    window.resize(800, 600).await;
    window.sees("Catalogues are off. They would add the hours, genres, countries and directors").await;
    assert_eq!(totals(&window).await, json!(["12 films", "3.8 stars on average", "3 rewatches"]));
    assert!(!window.text().await.contains("Genres"));
    screenshots_down_the_page(&window, "year-small").await;
    window.choose("Year", "All time").await;
    window.sees("Your life in film").await;
    assert_eq!(totals(&window).await[3], "15 viewings");
    window.click("Share as a picture").await;
    window.find("//*[@role='img'][starts-with(@aria-label, 'My life in film')]").await;
    window.screenshot("year-small-sharing").await;

    let cut_off = &pictures::png(1080, 1350)[..40];
    for (png, reason) in [
        (json!(b"#!/bin/sh").to_string(), "is not a PNG of 1080×1350"),
        (json!(pictures::png(8, 8)).to_string(), "is not a PNG of 1080×1350"),
        (json!(cut_off).to_string(), "damaged"),
        ("Array(2000001).fill(0)".to_owned(), "larger than 2 MB"),
    ] {
        for command in ["save_year_picture", "draft_year_picture"] {
            let call = format!("invoke({command:?}, {{ medium: 'film', year: 0, png: {png} }})");
            let said = window.script(&format!("return __TAURI_INTERNALS__.{call}.catch((why) => why.message)")).await;
            assert!(said.as_str().is_some_and(|said| said.contains(reason)), "{command}: {said}");
        }
    }
}
