//! With catalogues on, an import is matched and described without a further question.

use matinee_tests::{
    archive::Archive,
    catalogue::{Catalogue, open_library},
    until,
};

use crate::{desktop::Desktop, window::Window};

#[tokio::test]
async fn imported_books_are_matched_unasked_and_can_be_stopped_and_started() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(Vec::new()).await, Archive::of([]).await);
    catalogue.list_books(open_library::classics());
    let commands = vec![catalogue.command(), vec!["catalogues", "--on"]];
    let window = Window::after(&desktop, &relay.url, &catalogue.url, commands).await;
    let table = "Book Id,Title,Author,My Rating,Date Read,Exclusive Shelf
1,\"Dune (Dune, #1)\",Frank Herbert,4,2022/11/29,read\n2,Emma,Jane Austen,5,2023/01/05,read\n";
    window.drop_files(&[desktop.file("goodreads.csv", table.as_bytes())]).await;
    window.sees("Catalogues are on, so Matinee finds").await;
    window.screenshot("matching-import").await;
    catalogue.be_busy(12);
    window.click("Add to my library").await;
    window.sees("Matching with catalogues: 2 titles to go").await;
    window.screenshot("matching-books").await;

    window.click_on("//button[@aria-label='Stop matching']").await;
    window.sees("2 titles are not matched yet.").await;
    window.click("Match with catalogues…").await;
    window.sees("Open Library would learn the titles").await;
    window.screenshot("matching-dialog").await;
    window.click("Match").await;
    until("both covers are fetched", async || catalogue.asked("/covers/") >= 2).await;
    window.stops_seeing("to go").await;
    window.screenshot("matching-done").await;
}
