//! The user's own entries, marks and lists.

use matinee_tests::{
    archive::Archive,
    catalogue::{Catalogue, classics},
    eventually,
    relay::values,
    until,
};
use serde_json::json;

use crate::{desktop::Desktop, exports, window::Window};

async fn sees_titles(window: &Window<'_>, expected: &[&str]) {
    let script =
        "return [...document.querySelectorAll('main .line button[title]:not([inert] *)')].map((tile) => tile.title)";
    until(&format!("the wall shows {expected:?}"), async || window.script(script).await == json!(expected)).await;
}

fn entry(words: &str) -> String {
    format!("//ul[@aria-label='Your entries']/li[contains(., '{words}')]")
}

async fn text_of(window: &Window<'_>, xpath: &str) -> String {
    window.find(xpath).await.prop("innerText").await.unwrap().unwrap()
}

#[tokio::test]
async fn a_letterboxd_export_is_found_whole_and_no_title_goes_to_a_catalogue() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    window.drop_files(&[exports::letterboxd(&desktop)]).await;
    window.sees("Found 4 films, 3 dated entries, 2 reviews, 3 ratings, 1 like, 3 tagged entries, 1 on the watchlist and 1 list.").await;
    assert!(text_of(&window, "//ul[@aria-label='Left behind']").await.contains("deleted"));
    assert!(!window.field("on Wikidata afterwards").await.is_selected().await.unwrap());
    window.screenshot("import").await;
    window.click("Add to my library").await;

    sees_titles(&window, &["Metropolis (1927)", "Amélie (2001)", "Nosferatu (1922)"]).await;
    window.sees("They learn your IP address").await;
    window.sees("4 films are known only by title and year.").await;
    window.screenshot("diary-wall").await;
    window.click("No, thanks").await;
    window.stops_seeing("known only by title and year").await;
    window.click("Liked").await;
    sees_titles(&window, &["Amélie (2001)"]).await;
    window.find("//*[contains(@class, 'caption')]/*[@aria-label='Liked']").await;
    window.choose("Tag", "with Mum").await;
    window.click("Clear the filters").await;
    for (filter, choice, any, titles) in [
        ("Tag", "home", "Any tag", &["Metropolis (1927)", "Amélie (2001)"][..]),
        ("Diary year", "2020", "Any year", &["Metropolis (1927)"]),
        ("Stars", "★★", "Any stars", &["Nosferatu (1922)"]),
        ("Show", "Rewatched", "All films", &["Metropolis (1927)"]),
    ] {
        window.choose(filter, choice).await;
        sees_titles(&window, titles).await;
        window.choose(filter, any).await;
    }
    window.pick("List").await;
    let day_of = async |title: &str| {
        text_of(&window, &format!("//div[button[contains(., '{title}')]]/span[contains(@class, 'day')]")).await
    };
    assert_eq!(day_of("Nosferatu").await, "", "a rating is no viewing");
    assert!(day_of("Amélie").await.contains("2021"));
    window.pick("Watchlist").await;
    sees_titles(&window, &["Ikiru (1952)"]).await;

    window.pick("Lists").await;
    window.sees("2 films · winter · silent").await;
    window.click("Long nights").await;
    let first = text_of(&window, "(//div[contains(@class, 'item')])[1]").await;
    assert!(first.contains("Nosferatu") && first.contains("Begin with this one."), "{first}");
    window.sees("For the dark half of the year.").await;
    window.screenshot("list").await;
    assert_eq!(catalogue.asked(""), 0);

    window.click("Metropolis").await;
    let earlier = text_of(&window, &entry("Too long by an hour.")).await;
    assert!(earlier.contains("2020") && earlier.contains("cinema") && earlier.contains("with Mum"), "{earlier}");
    window.find(&format!("{}//*[@aria-label='3 stars out of 5']", entry("Too long"))).await;
    window
        .find(&format!("{}[contains(., 'Rewatched')]//*[@aria-label='4.5 stars out of 5']", entry("I was wrong")))
        .await;
    window.screenshot("film-entries").await;
    window.click("Back").await;
    window.click("Delete list").await;
    window.click("Delete").await;
    window.sees("No lists yet").await;
    assert!(relay.of_kind(34259).is_empty());
}

#[tokio::test]
async fn entries_and_marks_stay_private_until_one_entry_is_chosen() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command()]).await;
    let has_rating =
        async |stars: &str| window.find(&format!("//*[@aria-label='Your rating'][@aria-valuenow='{stars}']")).await;
    let is_on = async |mark: &str| window.find(&format!("//button[@aria-pressed='true'][contains(., '{mark}')]")).await;
    window.click("Library").await;
    window.fill("Find a film", "nosfer").await;
    window.click_on("//*[@role='option'][contains(., 'Murnau')]").await;

    window.click("Watchlist").await;
    is_on("Watchlist").await;
    window.click_on("//*[@aria-label='Your rating']/*[5]").await;
    is_on("Watched").await;
    window.click("Remove rating").await;
    has_rating("0").await;
    window.script("document.querySelector('[aria-label=\"Your rating\"]').focus()").await;
    window.press(&["End", "Left", "Left", "Left"]);
    has_rating("3.5").await;
    window.click("Like").await;

    window.click("Log an entry").await;
    window.fill("Your words", "The shadow on the stairs.").await;
    window.fill("Add tags", "secret club, midnight").await;
    window.press(&["Escape"]);
    window.click("Keep it").await;
    window.stops_seeing("Discard what you wrote?").await;
    assert_eq!(window.value("Your words").await, "The shadow on the stairs.");
    window.screenshot("log-entry").await;
    window.click("Save").await;
    window.find(&format!("{}[contains(., 'secret club')][contains(., 'midnight')]", entry("The shadow"))).await;
    for words in ["Slower than I remembered.", "A mistake."] {
        window.click("Log an entry").await;
        window.click_on("//label[contains(., 'Watched on')]/input").await;
        window.fill("Your words", words).await;
        window.click("Add the tag midnight").await;
        window.click("Save").await;
        window.find(&format!("{}[contains(., 'Written')][contains(., 'midnight')]", entry(words))).await;
    }
    window.click_on(&format!("{}//button[@aria-label='Delete this entry']", entry("A mistake."))).await;
    window.click("Delete").await;
    window.stops_seeing("A mistake.").await;
    window.click_on(&format!("{}//button[@aria-label='Edit this entry']", entry("The shadow"))).await;
    window.fill("Your words", " Still.").await;
    window.press(&["ctrl+Return"]);
    window.stops_seeing("Has spoilers").await;
    window.click("More about this film").await;
    window.click("Add a private note…").await;
    window.fill("Note", "Lent to a neighbour.").await;
    window.click("Save").await;
    window.sees("Lent to a neighbour.").await;

    window.click_on(&format!("{}//button[contains(., 'Publish this entry')]", entry("stairs. Still."))).await;
    window.sees("The day you watched it and your tags never do.").await;
    window.screenshot("publish-entry").await;
    assert!(relay.of_kind(34259).is_empty());
    window.click("Publish").await;
    let review = eventually("the review", async || relay.of_kind(34259).pop()).await;
    assert_eq!((review.content.as_str(), values(&review, "rating")[0]), ("The shadow on the stairs. Still.", "0.700"));
    assert!(!format!("{review:?}").contains("midnight"));
    let public = entry("Your public review");
    window.find(&format!("{public}[contains(., 'The shadow')]")).await;

    window.click_on(&format!("{public}//button[@aria-label='Edit this entry']")).await;
    window.fill("Your words", " Always.").await;
    window.click("Save").await;
    window
        .find(&format!("{}//button[contains(., 'Publish the changes')]", entry("Changed since you published it")))
        .await;
    window.screenshot("changed-entry").await;
    window.click_on(&format!("{}//button[contains(., 'Publish this entry')]", entry("Slower"))).await;
    window.sees("This replaces the review that you have published.").await;
    window.click("Publish").await;
    window.find(&format!("{public}[contains(., 'Slower')]")).await;
    window.find(&entry("Still. Always.")).await;
    let latest = relay.of_kind(34259).pop().unwrap();
    assert_eq!((latest.content.as_str(), values(&latest, "d")), ("Slower than I remembered.", values(&review, "d")));

    drop(window);
    let window = Window::reopen(&desktop).await;
    window.click("Library").await;
    window.pick("Diary").await;
    window.find("//*[contains(@class, 'caption')][*[@aria-label='Liked']]/*[@aria-label='3.5 stars out of 5']").await;
    window.click("Nosferatu (1922)").await;
    window.find(&entry("Slower than I remembered.")).await;
}

#[tokio::test]
async fn books_and_series_have_a_diary_and_a_page_before_any_catalogue_is_asked() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let watch = "log series --title Decalogue --year 1989 --episode S01E01 --episode S01E02".split(' ').collect();
    let window = Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command(), watch]).await;
    window.drop_files(&[exports::goodreads(&desktop)]).await;
    window.click("Add to my library").await;
    sees_titles(&window, &["Dune (1965)", "Emma (1815)"]).await;
    window.click("Dune (1965)").await;
    window.sees("Frank Herbert").await;
    window.find(&entry("Dry and good.")).await;
    window.click("More about this book").await;
    window.click("Did not finish").await;
    window.click("Back").await;
    window.pick("List").await;
    window.sees("Did not finish · Frank Herbert").await;
    window.choose("Show", "Did not finish").await;
    window.sees("1 book.").await;
    window.pick("Films").await;
    window.sees("Your diary is empty").await;
    window.pick("Series").await;
    window.click("Decalogue (1989)").await;
    window.sees("2 episodes watched").await;
    window.screenshot("series").await;
    assert_eq!(catalogue.asked(""), 0);
    assert!(relay.of_kind(31985).is_empty() && relay.of_kind(34259).is_empty());
}

#[tokio::test]
async fn an_export_says_what_it_wrote_and_our_own_can_be_dropped_again() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let exports = [exports::letterboxd(&desktop), exports::goodreads(&desktop)];
    let imports = exports.iter().map(|path| vec!["import", path.to_str().unwrap(), "--no-match"]).collect();
    let window = Window::after(&desktop, &relay.url, "http://127.0.0.1:1", imports).await;
    let export = async |item: &str, name: &str| {
        let path = exports[0].with_file_name(name);
        window.click("Import and export").await;
        window.click(item).await;
        desktop.activate("Export your library").await;
        desktop.xdotool(&["sleep", "0.5", "key", "ctrl+a", "type", path.to_str().unwrap()]);
        desktop.xdotool(&["key", "Return"]);
        path
    };
    window.click("Library").await;
    export("Export for Letterboxd…", "out.csv").await;
    window.sees("Exported 3 films, a watchlist of 1 film and 1 list. They are in 3 files").await;
    window.sees("it lacks 2 series and books.").await;
    let everything = export("Export everything (Matinee JSON)…", "out.json").await;
    window.sees("Exported 6 works and 1 list.").await;
    window.drop_files(&[everything]).await;
    window.click("Add to my library").await;
    window.sees("Your library had all of it already.").await;
}

#[tokio::test]
async fn a_long_diary_scrolls_to_its_end_and_keeps_its_place_through_a_change() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let window = Window::joined(&desktop, &relay.url, "http://127.0.0.1:1").await;
    let rows: String = (0..2000).map(|number| format!("2020-01-02,Film {number:04},1999,,3\n")).collect();
    let table = format!("Date,Name,Year,Letterboxd URI,Rating\n{rows}");
    window.drop_files(&[desktop.file("ratings.csv", table.as_bytes())]).await;
    window.click("Add to my library").await;
    window.choose("Order", "Title").await;
    let last = "//button[@title='Film 1999 (1999)']";
    let scroll = "document.querySelector('[data-scroller]:not([inert] *)').scrollTop = 1e7;
        return document.body.innerText.includes('Film 1999')";
    until("the last film is in sight", async || window.script(scroll).await == true).await;
    assert!(!window.text().await.contains("Film 1800"));

    window.click_on(last).await;
    window.click("Like").await;
    window.click("Back").await;
    window.find(&format!("{last}/following-sibling::*/*[@aria-label='Liked']")).await;
}
