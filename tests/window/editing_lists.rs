//! Making a list, filling it, and putting it in order.

use matinee_tests::{
    archive::Archive,
    catalogue::{Catalogue, classics, open_library},
    until,
};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

const ROWS: &str = "[...document.querySelectorAll('[data-position]:not([inert] *)')]";

async fn sees_order(window: &Window<'_>, expected: &[&str]) {
    let script = format!("return {ROWS}.map((row) => row.querySelector('button.title').innerText)");
    until(&format!("the list is {expected:?}"), async || window.script(&script).await == json!(expected)).await;
}

/// Waits until the title's handle has the keyboard and shows it, in sight and at this position.
async fn handles(window: &Window<'_>, title: &str, position: u32) {
    let handle = format!("[data-position='{position}'] [aria-label='Move {title}']");
    let script = "const { top, bottom } = document.activeElement.getBoundingClientRect();
        return top >= 0 && bottom <= innerHeight";
    window.focuses(&handle).await;
    until(&format!("{title} is in sight"), async || window.script(script).await == true).await;
    // Scrolling draws the rows anew.
    window.focuses(&handle).await;
    assert_eq!(window.script("return getComputedStyle(document.activeElement).outlineStyle").await, "solid");
}

async fn open_lists(window: &Window<'_>) {
    window.click("Library").await;
    window.pick("Lists").await;
}

async fn tick(window: &Window<'_>, list: &str) {
    window.click_on(&format!("//*[@aria-label='Your lists']//label[contains(., '{list}')]/input")).await;
}

#[tokio::test]
async fn a_list_is_made_filled_annotated_and_reordered() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    catalogue.list_books(open_library::classics());
    let seen = "log film --imdb tt0211915 --title Amélie --year 2001".split(' ').collect();
    let commands = vec![catalogue.command(), vec!["catalogues", "--on"], seen];
    let window = Window::after(&desktop, &relay.url, &catalogue.url, commands).await;
    open_lists(&window).await;
    window.click("New list").await;
    window.fill("Description", "For the dark half of the year.").await;
    window.click("Create").await;
    window.sees("Give the list a name.").await;
    window.fill("Name", "Long nights").await;
    window.click("Ranked").await;
    window.screenshot("lists-new").await;
    window.click("Create").await;
    window.sees("Nothing on it yet").await;
    for (typed, option) in
        [("Amélie", "2001"), ("Dune", "Book"), ("https://www.imdb.com/title/tt0017136/", "Metropolis")]
    {
        window.fill("Add to this list", typed).await;
        window.click_on(&format!("//*[@role='option'][contains(., '{option}')]")).await;
        until("the field is empty", async || window.value("Add to this list").await.is_empty()).await;
    }
    sees_order(&window, &["Amélie", "Dune", "Metropolis"]).await;

    open_lists(&window).await;
    window.fill("Find a film", "nosfer").await;
    window.click_on("//*[@role='option'][contains(., 'Murnau')]").await;
    // Its facts push the buttons down when they come.
    window.sees("Count Orlok").await;
    window.sees("Max Schreck").await;
    window.click("Add to list").await;
    tick(&window, "Long nights").await;
    tick(&window, "Favourites").await;
    window.sees("On 2 lists").await;
    window.screenshot("lists-adding").await;
    window.click("New list…").await;
    window.fill("Name", "Vampires").await;
    window.click("Create").await;
    window.click("On 3 lists").await;
    tick(&window, "Vampires").await;
    window.sees("On 2 lists").await;
    window.press(&["Escape"]);
    window.stops_seeing("New list…").await;
    window.click("Back").await;
    window.sees("1 of 4 chosen").await;
    window.sees("4 titles, ranked").await;
    window.screenshot("lists-tab").await;
    window.click("Long nights").await;
    window.sees("1 of 4 seen").await;

    window.click("Add a note on Dune").await;
    window.fill("Note", "The book, not the films.").await;
    window.script("location.reload()").await;
    window.stops_seeing("Note on Dune").await;
    open_lists(&window).await;
    window.click("Long nights").await;
    assert_eq!(window.value("Note").await, "The book, not the films.");
    window.click("Save").await;
    window.sees("The book, not the films.").await;
    window.stops_seeing("Note on Dune").await;

    window.drag_over("//button[@aria-label='Move Metropolis']", (0.5, 0.5), (4.0, -3.0)).await;
    sees_order(&window, &["Metropolis", "Amélie", "Dune", "Nosferatu"]).await;
    handles(&window, "Metropolis", 0).await;
    window.press(&["Down", "alt+Down", "Down", "Down", "Up"]);
    sees_order(&window, &["Amélie", "Dune", "Metropolis", "Nosferatu"]).await;
    handles(&window, "Metropolis", 2).await;
    window.find("//*[@aria-live][.='Metropolis is at position 3 of 4.']").await;
    window.press(&["Home"]);
    window.click("Remove Dune").await;
    sees_order(&window, &["Metropolis", "Amélie", "Nosferatu"]).await;
    window.click("Undo").await;
    sees_order(&window, &["Metropolis", "Amélie", "Dune", "Nosferatu"]).await;
    window.screenshot("lists-page").await;

    window.click("Edit details").await;
    window.fill("Name", " in").await;
    window.click("Ranked").await;
    window.click("Save").await;
    window.sees("Long nights in").await;
    assert_eq!(window.script("return document.querySelectorAll('.rank').length").await, 0);
    window.sees("The book, not the films.").await;
    assert!(relay.of_kind(30003).is_empty());
}

#[tokio::test]
async fn a_list_of_five_thousand_is_reordered_by_mouse_and_by_keyboard() {
    let (mut desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    desktop.is_dark = true;
    let rows: String =
        (1..=5000).map(|place| format!("{place},Film {place},1950,https://boxd.it/f{place},\n")).collect();
    let table = desktop.file("Everything.csv", format!("Position,Name,Year,URL,Description\n{rows}").as_bytes());
    let import = vec!["import", "--no-match", table.to_str().unwrap()];
    let window = Window::after(&desktop, &relay.url, "http://127.0.0.1:1", vec![import]).await;
    window.resize(800, 600).await;
    open_lists(&window).await;
    window.sees("5,000 films").await;
    window.screenshot("lists-tab-dark").await;
    window.click("Everything").await;
    window.click("Move Film 2").await;
    window.focuses("[type=number]").await;
    window.press(&["2", "5", "0", "0", "Return"]);
    handles(&window, "Film 2", 2499).await;
    window.press(&["Down", "Down", "Down", "Down", "Down", "Down", "Down", "Down"]);
    handles(&window, "Film 2", 2507).await;
    window.press(&["End"]);
    handles(&window, "Film 2", 4999).await;
    assert!(window.script(&format!("return {ROWS}.length")).await.as_u64().unwrap() < 40);

    // Held at the top edge, it scrolls past many screens.
    window.drag_over("//button[@aria-label='Move Film 2']", (0.5, 0.5), (0.5, 0.5)).await;
    window.click("Cancel").await;
    window.stops_seeing("Position, from").await;
    let rise = window
        .script("return Math.round(document.querySelector('[aria-label=\"Move Film 2\"]').getBoundingClientRect().top)")
        .await;
    desktop.xdotool(&["mousedown", "1", "mousemove_relative", "--", "40", &format!("-{rise}")]);
    let has_scrolled = format!("return {ROWS}[0].dataset.position < 4950");
    until("the list scrolls", async || window.script(&has_scrolled).await == true).await;
    desktop.xdotool(&["mousemove_relative", "0", "250"]);
    window.screenshot("lists-dragging").await;
    desktop.xdotool(&["mouseup", "1"]);
    window.focuses("[aria-label='Move Film 2']:not([data-position='4999'] *)").await;
    let position =
        window.script("return Number(document.activeElement.closest('[data-position]').dataset.position)").await;
    let position = position.as_u64().unwrap() as usize;
    assert!(position < 4970, "{position}");
    let is_saved = async || {
        let lists = desktop.output(matinee_tests::program("matinee-cli").to_str().unwrap(), &["--json", "lists"]);
        serde_json::from_str::<serde_json::Value>(&lists.unwrap()).unwrap()["items"][position]["title"] == "Film 2"
    };
    until("the order is saved", is_saved).await;
}
