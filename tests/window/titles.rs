//! Titles, captions and years are whole wherever the library shows them, in the smallest window.

use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, Listed},
};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

const LONG: &str = "The Persecution and Assassination of Jean-Paul Marat as Performed by the Inmates of the Asylum";
const TITLES: [&str; 7] =
    ["Anger Management", "Ænigma", "WWWWWWWWWW", "Koyaanisqatsi-Powaqqatsi", "The Unterwasserbootsbauer", "M", LONG];
/// Each typographic poster's lines, with a mark on any that wraps or leaves its poster's margins.
const POSTERS: &str = "return [...document.querySelectorAll('.poster .title')].map((title) => {
    const poster = title.parentElement.getBoundingClientRect();
    return [...title.children].map((line) => {
        const { width, height } = line.getBoundingClientRect();
        const fits = width <= poster.width * 0.88 && height < 1.5 * parseFloat(getComputedStyle(line).fontSize);
        return line.textContent + (fits ? '' : '!');
    }).join(' ').replace('- ', '-');
}).sort()";

async fn cut_short(window: &Window<'_>, selector: &str) -> serde_json::Value {
    let is_cut = "part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 2";
    let parts = format!("[...document.querySelectorAll({selector:?})]");
    let script = format!("return {parts}.length && {parts}.filter((part) => {is_cut}).map((part) => part.textContent)");
    window.script(&script).await
}

#[tokio::test]
async fn shelves_break_no_word_cut_no_caption_and_show_no_key() {
    let (desktop, people) = (Desktop::start().await, Vec::from_iter((0..12).map(|_| Author::default())));
    let review = |by: &Author, (number, title): (usize, &str)| {
        let d = format!("film:title:{number}:1999");
        by.event(34259, "", &[&["d", &d], &["title", title], &["year", "1999"], &["rating", "0.7"]])
    };
    let reviews = people.iter().flat_map(|by| TITLES.into_iter().enumerate().map(|title| review(by, title)));
    let relay = Archive::of(reviews.collect::<Vec<_>>()).await;
    let keys: Vec<&str> = people.iter().map(|one| one.hex.as_str()).collect();
    let window = Window::following(&desktop, &relay.url, "http://127.0.0.1:1", &keys).await;
    window.resize(800, 600).await;
    window.click("Library").await;
    window.sees("12 reviews").await;
    window.sees("Someone you follow").await;
    window.click_on("//section[@aria-label='Popular in your network']//button[normalize-space()='More']").await;
    window.script("document.querySelector('[aria-label^=Popular]').scrollIntoView()").await;
    window.screenshot("shelves-small").await;

    let mut posters: Vec<String> = serde_json::from_value(window.script(POSTERS).await).unwrap();
    posters.dedup();
    let mut whole = TITLES;
    whole.sort_unstable();
    assert_eq!(posters, whole);
    assert_eq!(cut_short(&window, "main .words").await, json!([]));
    assert_eq!(window.script("return document.querySelector('main').innerText.includes('npub')").await, false);
}

#[tokio::test]
async fn a_question_about_a_long_title_shows_all_of_it_with_its_year() {
    let listed = |(imdb, director): (&str, &str)| Listed {
        title: LONG.into(),
        year: Some(1967),
        imdb: imdb.into(),
        director: director.into(),
        ..Listed::default()
    };
    let namesakes = [("tt0060668", "Peter Brook"), ("tt0060669", "Another Director")].map(listed);
    let (desktop, catalogue, relay) =
        (Desktop::start().await, Catalogue::of(namesakes.into()).await, Archive::of([]).await);
    let watched =
        desktop.file("watched.csv", format!("Date,Name,Year,Letterboxd URI\n2020-01-02,{LONG},1967,\n").as_bytes());
    let commands = vec![catalogue.command(), vec!["catalogues", "--on"], vec!["import", watched.to_str().unwrap()]];
    let window = Window::after(&desktop, &relay.url, &catalogue.url, commands).await;
    window.resize(800, 600).await;
    window.click("Library").await;
    window.pick("Diary").await;
    window.pick("List").await;
    window.find("//*[contains(@class, 'naming')][contains(., '1967')]").await;
    assert_eq!(cut_short(&window, ".naming, .naming .row").await, json!([]));
    window.click("Choose").await;
    window.find("//button[contains(., '1967')][contains(., 'Another Director')]").await;
    window.screenshot("long-title-in-doubt").await;
    let parts = "[aria-label='Titles in doubt'] :is(ul, strong, .candidate, .candidate > *)";
    assert_eq!(cut_short(&window, parts).await, json!([]));
}
