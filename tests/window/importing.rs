//! An import's questions, and the matching that follows it.

use matinee_tests::{
    archive::Archive,
    catalogue::{Catalogue, classics},
    eventually, folder_holds,
    relay::values,
    zip,
};

use crate::{desktop::Desktop, exports, window::Window};

const CANNOT_ADD: &str = "//button[@disabled][contains(., 'Add to my library')]";

#[tokio::test]
async fn matching_waits_for_consent_outlasts_a_restart_and_leaves_doubts_to_the_user() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    let ratings = "Date,Name,Year,Letterboxd URI,Rating\n02/01/2020,Amélie,2002,,4.5\n03/04/2020,Crash,2004,,2
05/06/2020,A Home Movie,,,3\n07/08/2020,Nosferatu,1921,,4\n";
    catalogue.be_busy(30);

    let export = desktop.file("letterboxd.zip", &zip(&[("export/ratings.csv", ratings.as_bytes())]));
    let _copied = desktop.copy("text/uri-list", format!("file://{}", export.display()).as_bytes()).await;
    window.press(&["ctrl+v"]);
    window.sees("Answer the question above first.").await;
    window.find(CANNOT_ADD).await;
    window.click("Day first").await;
    window.sees("Found 4 films").await;
    drop(window);
    std::fs::remove_file(export).unwrap();
    let window = Window::reopen(&desktop).await;
    window.click_on("//nav//button[contains(., 'Import')]").await;
    window.click_on("//label[contains(., 'Match 4 films on Wikidata')]/input").await;
    assert_eq!(catalogue.asked(""), 0);
    window.click("Add to my library").await;
    window.sees("4 films.").await;
    window.sees("Waiting for Wikidata").await;
    window.screenshot("matching").await;
    assert!(!folder_holds(&desktop.profile(), b"02/01/2020,"), "the export's copy is left");

    drop(window);
    let window = Window::reopen(&desktop).await;
    window.click("Library").await;
    window.pick("Diary").await;
    window.sees("3 titles need your choice.").await;
    window.click("Choose").await;
    window.screenshot("matching-doubts").await;
    window.click("Accept all 2 that differ by one year").await;
    window.sees("1 title needs your choice.").await;
    window.click_on("//button[contains(., 'Paul Haggis')]").await;
    window.stops_seeing("your choice").await;

    assert!(relay.of_kind(34259).is_empty());
    window.pick("List").await;
    window.click_on("//input[@aria-label='Choose Crash']").await;
    window.click_on("//button[contains(., '1 chosen')]").await;
    window.click("Publish").await;
    let review = eventually("the review", async || relay.of_kind(34259).pop()).await;
    assert_eq!([values(&review, "d"), values(&review, "published_at")], [["movie:tt0375679"], ["1585915200"]]);
    window.sees("Published").await;
    window.screenshot("diary").await;
    window.choose("Stars", "★★★").await;
    window.click_on("//button[contains(., 'Publish 1 review')]").await;
    window.click("Publish").await;
    window.sees("Queued 0 of 1 review.").await;
    window.choose("Stars", "★★★★").await;
    window.sees("Nosferatu").await;
    window.click_on("//button[contains(., 'Publish 1 review')]").await;
    window.click("Publish").await;
    let reviews =
        eventually("the second review", async || Some(relay.of_kind(34259)).filter(|all| all.len() == 2)).await;
    assert!(reviews.iter().any(|review| values(review, "d") == ["movie:tt0013442"]), "{reviews:?}");
}

#[tokio::test]
async fn a_cancelled_import_leaves_nothing_and_matching_can_be_agreed_to_later() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    window.click("Settings").await;
    window.fill("Your email or web address", "me@mail.example").await;
    window.press(&["Tab"]);
    window.screenshot("catalogue-settings").await;

    let ratings = "Date,Name,Year,Letterboxd URI,Rating\n2020-01-02,Crash,2004,,2\n";
    let export = [desktop.file("ratings.csv", ratings.as_bytes())];
    window.drop_files(&export).await;
    window.sees("Found 1 film").await;
    assert!(folder_holds(&desktop.profile(), ratings.as_bytes()));
    window.click("Cancel").await;
    window.sees("Your diary is empty").await;
    assert!(!folder_holds(&desktop.profile(), ratings.as_bytes()));

    window.drop_files(&export).await;
    window.click("Add to my library").await;
    window.click("Match on Wikidata…").await;
    assert_eq!(catalogue.asked(""), 0);
    window.click("Match").await;
    window.sees("1 title needs your choice.").await;
    assert_eq!((catalogue.asked(""), catalogue.asked("; me@mail.example)")), (1, 1));
}

#[tokio::test]
async fn a_home_made_sheet_is_mapped_and_corrected() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let window = Window::joined(&desktop, &relay.url, "http://127.0.0.1:1").await;
    window.drop_files(&[exports::home_made_sheet(&desktop)]).await;
    window.find("//tr[contains(., 'Gedanken')]/td[contains(., 'Rot und gelb.')]").await;
    window.find(CANNOT_ADD).await;
    window.choose("What Streifen holds", "Leave behind").await;
    window.click("Use these columns").await;
    window.sees("holds the title, or an id").await;
    for (column, role) in
        [("Streifen", "Title"), ("Anno", "Year of release"), ("Urteil", "Your rating"), ("Gedanken", "Leave behind")]
    {
        window.choose(&format!("What {column} holds"), role).await;
    }
    window.screenshot("import-columns").await;
    window.click("Use these columns").await;
    window.click("Out of 10").await;
    window.find("//ul[@aria-label='Left behind']/li[contains(., 'Gedanken')]").await;

    window.click("Change: Columns of filme.csv").await;
    window.choose("What Gedanken holds", "Review").await;
    window.click("Use these columns").await;
    window.sees("Found 2 films, 2 reviews and 2 ratings.").await;
    window.screenshot("import-sheet").await;
    window.click("Add to my library").await;
    window.find("//button[@title='Ran (1985)']/following-sibling::*/*[@aria-label='2.5 stars out of 5']").await;
}

#[tokio::test]
async fn an_encoding_a_purpose_and_a_title_type_are_asked_about() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let window = Window::joined(&desktop, &relay.url, "http://127.0.0.1:1").await;
    let in_gbk = desktop.file("titles.csv", b"Title,Year\n\xbb\xee\xd7\xc5,1994\n");
    let in_finnish = "Const,Your Rating,Date Rated,Title,Title Type,Year\ntt0113277,8,2020-01-31,Heat,Outo laji,1995\n";
    window.drop_files(&[in_gbk, desktop.file("ratings.csv", in_finnish.as_bytes())]).await;
    window.sees("Which looks right?").await;
    window.screenshot("import-questions").await;
    window.click_on("//button[contains(., '活着')]").await;
    window.click("Use these columns").await;
    window.click("My watchlist").await;
    window.sees("Found 1 film and 1 on the watchlist.").await;
    window.click("A film").await;
    window.sees("Found 2 films").await;
    window.click("Add to my library").await;
    window.find("//button[@title='Heat (1995)']").await;
    window.pick("Watchlist").await;
    window.find("//button[@title='活着 (1994)']").await;
}

#[tokio::test]
async fn the_end_of_an_import_leaves_what_the_user_has_opened_meanwhile() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let window = Window::joined(&desktop, &relay.url, "http://127.0.0.1:1").await;
    window.drop_files(&[exports::letterboxd(&desktop)]).await;
    window.find("//button[not(@disabled)][contains(., 'Add to my library')]").await;

    // In one script, so that no import is quick enough to end between the two.
    let add_and_go_to = "document.querySelector('footer .primary').click();
        dispatchEvent(new KeyboardEvent('keydown', { key: 'k', ctrlKey: true }))";
    window.script(add_and_go_to).await;
    window.find("//h1[.='Library']").await;

    window.focuses("[placeholder^='Go to']").await;
    desktop.xdotool(&["type", "outb"]);
    window.stops_seeing("About Matinee").await;
    window.press(&["Return"]);
    window.find("//h1[.='Outbox']").await;
}
