//! Films, series and books share one way from a search to a review.

use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, classics_and_more_by_lang, numbered, open_library, tvmaze},
    eventually,
    relay::values,
    until,
};

use crate::{desktop::Desktop, window::Window};

const POSTER: &str = "//*[contains(@class, 'top')][not(ancestor::*[@inert])]//img[contains(@class, 'loaded')]";

pub async fn every_catalogue() -> Catalogue {
    let catalogue = Catalogue::of(classics_and_more_by_lang()).await;
    catalogue.list_series(tvmaze::classics());
    catalogue.list_books(open_library::classics());
    catalogue
}

pub async fn with_catalogues<'a>(desktop: &'a Desktop, relay: &Archive, catalogue: &Catalogue) -> Window<'a> {
    let commands = vec![catalogue.command(), vec!["catalogues", "--on", "--language", "en"]];
    Window::after(desktop, &relay.url, "http://127.0.0.1:1", commands).await
}

/// By Ctrl+K. The result has the words `found`.
pub async fn go_to(window: &Window<'_>, typed: &str, found: &str) {
    window.press(&["ctrl+k"]);
    window.focuses("[placeholder^='Go to']").await;
    window.find("//input[starts-with(@placeholder, 'Go to')]").await.send_keys(typed).await.unwrap();
    window.click_on(&format!("//*[@data-command-item][contains(., '{found}')]")).await;
}

pub async fn log_and_review(window: &Window<'_>, text: &str) {
    window.click("Log an entry").await;
    window.click("Save").await;
    window.find("//*[@aria-label='Your entries']").await;
    window.click("Review it").await;
    window.focuses("[role=combobox]").await;
    window.script("document.querySelector('[role=slider]:not([inert] *)').focus()").await;
    window.press(&["End"]);
    window.sees("5 stars out of 5").await;
    window.fill("Text", text).await;
    window.click("Post").await;
    window.click("Send now").await;
    window.sees("YOUR REVIEW").await;
}

#[tokio::test]
async fn a_series_is_found_logged_and_reviewed() {
    let (desktop, catalogue, relay) = (Desktop::start().await, every_catalogue().await, Archive::of([]).await);
    let window = with_catalogues(&desktop, &relay, &catalogue).await;
    window.click("Library").await;
    window.pick("Series").await;
    window.fill("Find a series", "cherno").await;
    window.click_on("//*[@role='option'][contains(., '2019')]").await;
    for words in ["A reactor explodes", "1 h 5 min an episode", "Craig Mazin", "Emily Watson", "Vichnaya Pamyat"] {
        window.sees(words).await;
    }
    window.find(POSTER).await;
    window.find("//*[@aria-label='Sources']//*[@title='https://www.tvmaze.com/shows/30770']").await;

    log_and_review(&window, "The cost of lies.").await;
    let review = eventually("the review", async || relay.of_kind(34259).pop()).await;
    assert_eq!([values(&review, "d"), values(&review, "m")], [["tv:tt7366338"], ["tv"]]);
    window.screenshot("series-page").await;
    window.click("Back").await;
    window.pick("Diary").await;
    window.find("//button[@title='Chernobyl (2019)']//img[contains(@class, 'loaded')]").await;
}

#[tokio::test]
async fn a_book_is_found_logged_and_reviewed_beside_the_reviews_of_other_editions() {
    let (desktop, catalogue) = (Desktop::start().await, every_catalogue().await);
    let tags: [&[&str]; 3] = [&["d", "isbn:0441172717"], &["k", "isbn"], &["rating", "0.6"]];
    let relay = Archive::of([Author::default().event(31985, "Too much sand.", &tags)]).await;
    let window = with_catalogues(&desktop, &relay, &catalogue).await;
    window.click("Library").await;
    window.pick("Books").await;
    window.fill("Find a book", "978-0-340-96019-6").await;
    window.click_on("//*[@role='option'][contains(., 'Frank Herbert')]").await;
    for words in ["On the desert planet Arrakis", "605 pages", "Too much sand."] {
        window.sees(words).await;
    }
    window.find(POSTER).await;
    window.click("Reading").await;
    window.click("More about this book").await;
    window.click("Did not finish").await;
    window.find("//button[@aria-pressed='true'][contains(., 'Did not finish')]").await;

    log_and_review(&window, "Worth the thirst.").await;
    let review = eventually("the review", async || relay.of_kind(31985).get(1).cloned()).await;
    assert_eq!([values(&review, "d"), values(&review, "k")], [["isbn:9780340960196"], ["isbn"]]);
    window.screenshot("book-page").await;
    window.click("Frank Herbert").await;
    window.sees("1 of 2 read").await;
    window.click("Dune (1965)").await;
    window.sees("Edit your review").await;
}

#[tokio::test]
async fn a_title_or_a_link_opens_a_work_from_anywhere_and_its_director_has_a_page() {
    let (desktop, catalogue, relay) = (Desktop::start().await, every_catalogue().await, Archive::of([]).await);
    let window = with_catalogues(&desktop, &relay, &catalogue).await;
    go_to(&window, "metropolis", "Film · 1927").await;
    for words in ["German silent film of 1927", "2 h 33 min · Germany", "Science fiction", "Brigitte Helm", "CC BY-SA"]
    {
        window.sees(words).await;
    }
    window.find(POSTER).await;
    window.click_on("//*[@aria-label='Your rating']/*[5]").await;
    window.screenshot("film-page").await;

    window.click("Fritz Lang").await;
    window.sees("1 of 5 seen").await;
    window.find("//button[@title='M (1931)']//img[contains(@class, 'loaded')]").await;
    window.screenshot("director").await;
    window.pick("Actor").await;
    window.sees("0 of 1 seen").await;

    let _clipboard = desktop.copy("UTF8_STRING", b"https://www.imdb.com/title/tt1475582/").await;
    window.press(&["ctrl+v"]);
    window.sees("A Study in Pink").await;

    drop((window, catalogue));
    let window = Window::reopen(&desktop).await;
    window.sees("Home").await;
    go_to(&window, "metropolis", "Film · 1927").await;
    window.sees("German silent film of 1927").await;
    window.find(POSTER).await;
    window.click("Fritz Lang").await;
    window.sees("1 of 5 seen").await;
}

#[tokio::test]
async fn a_wall_of_sixty_new_films_costs_six_requests_at_most_and_then_none() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let films: Vec<_> = (0..60).map(numbered).collect();
    let rows: String = films.iter().map(|film| format!("{},{},2000,8\n", film.imdb, film.title)).collect();
    let table = desktop.file("ratings.csv", format!("Const,Title,Year,Your Rating\n{rows}").as_bytes());
    let catalogue = Catalogue::of(films).await;
    let commands = vec![catalogue.command(), vec!["import", table.to_str().unwrap(), "--no-match", "--scale", "10"]];
    let window = Window::after(&desktop, &relay.url, "http://127.0.0.1:1", commands).await;
    let see_wall = async |window: &Window<'_>, has_posters: bool| {
        let posters = "return [...document.querySelectorAll('main .poster:not([inert] *)')].map((poster) => !!poster.querySelector('.loaded'))";
        let all = serde_json::json!(vec![has_posters; 60]);
        until("every film is in sight", async || window.script(posters).await == all).await;
    };
    let open_wall = async |window: &Window<'_>| {
        window.resize(1400, 1080).await;
        window.click("Library").await;
        window.pick("Diary").await;
        window.script("document.documentElement.style.zoom = 0.5").await;
    };
    let requests = || catalogue.asked("sparql") + catalogue.asked("api.php");
    open_wall(&window).await;
    see_wall(&window, false).await;
    assert_eq!(catalogue.asked(""), 0);
    // WebDriver's own clicks miss in a zoomed page.
    window.script("document.querySelector('[aria-label=Catalogues] button').click()").await;
    see_wall(&window, true).await;
    assert!(requests() <= 6, "{}", requests());

    drop(window);
    let (before, window) = (catalogue.asked(""), Window::reopen(&desktop).await);
    open_wall(&window).await;
    see_wall(&window, true).await;
    assert_eq!(catalogue.asked(""), before);
}

#[tokio::test]
async fn practice_reaches_catalogues_only_by_the_users_choice_and_then_says_so() {
    let (desktop, catalogue) = (Desktop::start().await, every_catalogue().await);
    desktop.run_cli(&[&["--practice"], &catalogue.command()[..]].concat(), b"").await;
    let window = Window::open(&desktop).await;
    window.click("Practise on this computer").await;
    window.sees("They learn your IP address").await;
    window.click("Leave them off").await;
    window.sees("You are practising. Nothing leaves this computer.").await;
    window.click("Library").await;
    window.fill("Find a film", "Nosferatu").await;
    window.sees("Type the title and year").await;
    window.fill("Find a film", " 1922").await;
    window.click_on("//*[@role='option'][contains(., '1922')]").await;
    window.click("Watchlist").await;
    window.screenshot("film-page-bare").await;
    assert_eq!(catalogue.asked(""), 0);

    window.click("Settings").await;
    window.click("Get posters and facts from catalogues").await;
    window.sees("You are practising. Catalogues learn what you look up.").await;
    window.click("Library").await;
    window.pick("Watchlist").await;
    window.find("//button[@title='Nosferatu (1922)']//img[contains(@class, 'loaded')]").await;
}
