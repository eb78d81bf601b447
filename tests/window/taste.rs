//! A taste match, and "For you" with enough to go on and with too little.

use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Listed, classics_and_more_by_lang},
    eventually,
    large_account::list,
    ratings::{TASTE, export, rating, ratings},
    relay::values,
};

use crate::{desktop::Desktop, window::Window, works::every_catalogue};

const NO_MEDIA_SERVER: &str = "http://127.0.0.1:1";

async fn fits(window: &Window<'_>) {
    let too_wide = "return [...document.querySelectorAll('.scroller:not([inert] *)')]
        .some((box) => box.scrollWidth > box.clientWidth + 1)";
    assert_eq!(window.script(too_wide).await, false);
}

#[tokio::test]
async fn for_you_gives_reasons_and_leads_to_a_match_and_a_follow() {
    let (mut desktop, catalogue) = (Desktop::start().await, every_catalogue().await);
    desktop.is_dark = true;
    let people: [Author; 5] = std::array::from_fn(|_| Author::default());
    let [ann, bo, cy, di, edda] = &people;
    let mut events = vec![list(ann, 1, [&di.hex, &edda.hex]), list(bo, 1, [&edda.hex])];
    for (place, (person, name)) in people.iter().zip(["Ann", "Bo", "Cy", "Di", "Edda"]).enumerate() {
        let mut stars = TASTE;
        stars.swap(0, if place == 0 { 1 } else { 2 * place });
        events.extend([ratings(person, 0, &stars), vec![person.named(name)]].concat());
        for Listed { imdb, title, year, .. } in &classics_and_more_by_lang()[2 * place..] {
            events.push(rating(person, imdb, title, &year.unwrap().to_string(), 9));
        }
    }
    let (relay, own) = (Archive::of(events).await, desktop.file("movielens-ratings.csv", &export(&TASTE)));
    let mut commands = vec![catalogue.command(), vec!["catalogues", "--on", "--language", "en"]];
    commands.push(vec!["import", "--no-match", own.to_str().unwrap()]);
    commands.extend([ann, bo, cy].map(|person| vec!["follow", &person.hex]));
    let window = Window::after(&desktop, &relay.url, NO_MEDIA_SERVER, commands).await;

    window.click("Library").await;
    window.pick("For you").await;
    window.sees("and 3 more who rate like you").await;
    window.sees("Edda").await;
    window.screenshot("for-you").await;
    window.click("Follow Edda").await;
    window.find("//button[@aria-label='Unfollow Edda']").await;
    let is_followed = |list: &nostr::Event| values(list, "p").len() == 4 && values(list, "p").contains(&&*edda.hex);
    eventually("the new list", async || relay.of_kind(3).pop().filter(is_followed)).await;
    window.screenshot("for-you-people").await;

    window.resize(800, 600).await;
    window.click("Ann").await;
    window.sees("From 12 works you have both rated").await;
    window.screenshot("taste-match").await;
    window.click("Compare").await;
    window.find("//*[@aria-label='Where you agree most']//*[@title='Film 6 (1999)']").await;
    let differing = "//*[@aria-label='Where you differ most']//li[.//*[@title='Film 0 (1999)']]";
    window
        .find(&format!("{differing}[.//*[@aria-label='5 stars out of 5']]//p/*[@aria-label='1 star out of 5']"))
        .await;
    window.script("document.querySelector('[aria-label=Taste]').scrollIntoView()").await;
    window.screenshot("taste-match-open").await;
    fits(&window).await;
    window.click("Back").await;
    window.pick("Series").await;
    window.sees("have loved few series").await;
    fits(&window).await;
    window.screenshot("for-you-small").await;
}

#[tokio::test]
async fn with_too_little_it_says_so_and_offers_more_by_a_favourite_director() {
    let (desktop, catalogue, relay) = (Desktop::start().await, every_catalogue().await, Archive::of([]).await);
    let log = vec!["log", "film", "--imdb", "tt0017136", "--title", "Metropolis", "--year", "1927", "--stars", "5"];
    let commands = vec![catalogue.command(), vec!["catalogues", "--language", "en"], log];
    let window = Window::after(&desktop, &relay.url, NO_MEDIA_SERVER, commands).await;
    window.resize(800, 600).await;

    window.click("Library").await;
    window.pick("For you").await;
    window.sees("Too little to go on yet").await;
    window.sees("With catalogues turned on").await;
    window.screenshot("for-you-too-little").await;
    window.click("Turn catalogues on").await;

    window.find("//section[@aria-label='More by Fritz Lang']//*[@title='The Big Heat (1953)']").await;
    window.sees("Too little to go on yet").await;
    fits(&window).await;
    window.screenshot("for-you-more-by").await;
}
