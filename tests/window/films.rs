use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, classics},
    eventually, folder_holds,
    relay::values,
    zip,
};

use crate::{desktop::Desktop, window::Window};

#[tokio::test]
async fn a_film_is_found_reviewed_edited_and_shared() {
    let (desktop, catalogue, [friend, stranger]) =
        (Desktop::start().await, Catalogue::of(classics()).await, std::array::from_fn(|_| Author::default()));
    let relay = Archive::of([
        friend.named("Neighbour"),
        friend.event(34259, "The city is the star.", &[&["d", "film:tmdb:19"], &["rating", "0.8"]]),
        stranger.event(
            34259,
            "The robot did it.",
            &[&["d", "movie:tt0017136"], &["rating", "0.2"], &["content-warning", "spoilers"]],
        ),
    ])
    .await;
    let window =
        Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command(), vec!["follow", &friend.hex]])
            .await;
    let own = async |nth: usize| eventually("a review", async || relay.of_kind(34259).get(2 + nth).cloned()).await;

    window.click("Films").await;
    window.sees("NEW FROM PEOPLE YOU FOLLOW").await;
    window.fill("Find a film", "metro").await;
    window.sees("2001 · Rintaro").await;
    window.screenshot("film-search").await;
    window.click_on("//*[@role='option'][contains(., 'Fritz Lang')]").await;
    window.sees("from people you follow").await;
    window.sees("Contains spoilers").await;
    assert_eq!(window.find("//*[@aria-label='Ratings']//strong").await.text().await.unwrap(), "4.0");
    assert!(!window.text().await.contains("The robot did it."));

    window.click("Get posters from Cinemeta").await;
    window.find("//*[contains(@class, 'top')]//img[contains(@class, 'loaded')]").await;
    window.click("Log a viewing").await;
    window.click("Log it").await;
    window.find("//*[@aria-label='Your viewings']").await;
    window.click("Review it").await;
    window.focuses("[role=combobox]").await;
    window.script("document.querySelector('[role=slider]').focus()").await;
    window.press(&["End"]);
    window.sees("5 stars out of 5").await;
    window.fill("Text", "Still ahead of us.").await;
    window.click("Post").await;
    window.sees("YOUR REVIEW").await;
    assert_eq!(values(&own(0).await, "i"), ["imdb:tt0017136", "tmdb:movie:19"]);
    window.screenshot("film").await;

    window.click("Edit your review").await;
    window.fill("Text", " Twice.").await;
    window.click("Post").await;
    window.find("//article[contains(., 'Still ahead of us. Twice.')]").await;
    assert_eq!(values(&own(1).await, "d"), ["movie:tt0017136"]);

    window.click_on("//div[not(ancestor::*[@inert])]/article[contains(., 'Twice.')]//button[@aria-label='More']").await;
    window.click("Share as a note").await;
    window.sees("Quote yourself").await;
    window.click("Post").await;
    let note = eventually("the note", async || relay.of_kind(1).pop()).await;
    assert!(
        note.content.starts_with("Metropolis (1927) ★★★★★\n\nStill ahead of us. Twice.")
            && note.content.contains("nostr:naddr1"),
        "{note:?}"
    );
}

#[tokio::test]
async fn a_dropped_zip_is_previewed_settled_imported_and_published_in_part() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    let ratings = "Date,Name,Year,Letterboxd URI,Rating\n02/01/2020,Amélie,2001,x,4.5\n03/04/2020,Crash,2004,x,2\n05/06/2020,A Home Movie,2018,x,3\n";
    catalogue.be_busy(30);

    let export = desktop.file("letterboxd.zip", &zip(&[("export/ratings.csv", ratings.as_bytes())]));
    window.drop_files(std::slice::from_ref(&export)).await;
    window.click("Day first").await;
    window.sees("Waiting for Wikidata").await;
    window.stops_seeing("Day first").await;
    window.screenshot("import-waiting").await;
    drop(window);
    std::fs::remove_file(export).unwrap();
    let window = Window::reopen(&desktop).await;
    window.click_on("//nav//button[contains(., 'Import')]").await;
    window.sees("David Cronenberg").await;
    assert_eq!(catalogue.asked("sparql"), 2);
    window.screenshot("import").await;
    window.click_on("//button[contains(., 'Paul Haggis')]").await;
    window.stops_seeing("David Cronenberg").await;
    window.click("Unmatched").await;
    assert_eq!(window.find("//ul[@aria-label='Unmatched']").await.text().await.unwrap(), "A Home Movie (2018)");
    window.click("Add to my diary").await;

    window.sees("3 films.").await;
    assert!(relay.of_kind(34259).is_empty());
    window.click_on("//button[@role='radio'][contains(., 'List')]").await;
    window.click_on("//input[@aria-label='Choose Crash']").await;
    window.click_on("//button[contains(., '1 chosen')]").await;
    window.click("Publish").await;
    window.sees("Published").await;
    window.screenshot("diary").await;
    let [review] = &relay.of_kind(34259)[..] else { panic!("not one review") };
    assert_eq!([values(review, "d"), values(review, "published_at")], [["movie:tt0375679"], ["1585915200"]]);
    window.click_on("//button[@role='radio'][contains(., 'Your year')]").await;
    window.find("//li[@aria-label='April: 1 viewing']").await;
    assert!(!folder_holds(&desktop.profile(), b"02/01/2020,"), "the export's copy is left");
}

#[tokio::test]
async fn a_contact_from_settings_goes_to_wikidata_and_a_cancelled_import_leaves_nothing() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    window.click("Settings").await;
    window.fill("Your email or web address", "me@mail.example").await;
    window.press(&["Tab"]);
    window.screenshot("catalogue-settings").await;

    let ratings = "Date,Name,Year,Letterboxd URI,Rating\n2020-01-02,Crash,2004,x,2\n";
    window.drop_files(&[desktop.file("ratings.csv", ratings.as_bytes())]).await;
    window.sees("David Cronenberg").await;
    assert_eq!((catalogue.asked(""), catalogue.asked("; me@mail.example)")), (1, 1));
    assert!(folder_holds(&desktop.profile(), ratings.as_bytes()));
    window.click("Cancel").await;
    window.stops_seeing("David Cronenberg").await;
    assert!(!folder_holds(&desktop.profile(), ratings.as_bytes()));
}
