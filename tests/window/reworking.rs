use matinee_tests::{
    converters::convert,
    exiftool,
    media_server::{MediaServer, Quirk},
    pictures::{self, QUARTERS},
    relay::{imeta, values},
    until,
};

use crate::{journey::set_up, window::Window};

const FRAME: &str = "//*[@role='dialog']//img/..";

#[tokio::test]
async fn a_heic_from_a_folder_is_turned_cropped_covered_and_posted_as_a_picture_post() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let heic = convert(&pictures::png(1200, 800), "in.png", "heif-enc -q 90 in.png -o out.heic");
    desktop.file("Trip/IMG_9.HEIC", &exiftool::with_secrets(&heic, 1));
    desktop.file("Trip/IMG_10.jpg", &pictures::jpeg(2400, 1200));
    let folder = desktop.file("Trip/notes.txt", b"text").parent().unwrap().to_owned();

    window.drop_files(&[folder]).await;
    window.sees("“notes.txt” in “Trip” is not a picture or an MP4 or MOV video").await;
    window.find("//*[@aria-label='Size of IMG_10.jpg']/button[2]").await.click().await.unwrap();
    window.click("Crop or cover IMG_9.HEIC").await;
    window.drag_over(FRAME, (0.25, 0.25), (0.75, 0.75)).await;
    window.click("Turn right").await;
    window.find("//*[@role='radio'][.='Cover']").await.click().await.unwrap();
    window.drag_over(FRAME, (0.1, 0.5), (0.5, 0.9)).await;
    window.screenshot("editor").await;
    window.click("Apply").await;
    window.stops_seeing("Turn right").await;
    window.find("//summary").await.click().await.unwrap();
    window.click("Picture post").await;
    window.fill("Title", "Two views").await;
    window.click("Post").await;

    window.sees("Sent to 1 relay").await;
    let post = relay.only(20);
    assert_eq!((values(&post, "title"), imeta(&post, "dim")[1]), (vec!["Two views"], "2400x1200"));
    let served = media.blob(imeta(&post, "x")[0]);
    exiftool::assert_clean(&served);
    let (edited, [red, green, blue, _]) = (pictures::decode(&served), QUARTERS);
    assert!(edited.width().abs_diff(400) < 8 && edited.height().abs_diff(600) < 8, "{:?}", imeta(&post, "dim"));
    pictures::assert_near(&pictures::quarter_colours(&edited), [blue, red, [0; 3], green].as_flattened(), 10);
}

#[tokio::test]
async fn a_dragged_link_and_a_pasted_one_are_described_in_the_post() {
    let ((desktop, relay, media), site) = (set_up().await, MediaServer::start(Quirk::None).await);
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let dragged = format!("{}?name=a%20b%26c", site.host("dragged", &pictures::png(40, 30)));
    let (pasted, page) = (site.host("pasted", &pictures::jpeg(30, 40)), site.host("page", b"<html>"));

    window.drop_files(&[dragged.clone().into()]).await;
    window.sees("Linked as it is").await;
    window.field("Text").await.click().await.unwrap();
    for link in [&pasted, &page] {
        let _clipboard = desktop.copy("UTF8_STRING", link.as_bytes()).await;
        window.press(&["ctrl+v"]);
        until("the link is pasted", async || window.value("Text").await.contains(link)).await;
        window.press(&["space"]);
    }
    until("the page is looked at", async || site.asked("GET /page") == 1).await;
    window.click("Post").await;

    let note = relay.next(1, 0).await;
    assert_eq!(note.content, format!("{pasted} {page}\n{dragged}"));
    assert_eq!([imeta(&note, "url"), imeta(&note, "dim")], [[dragged.as_str(), &pasted], ["40x30", "30x40"]]);
    assert_eq!(media.attempts(), 0);
}

#[tokio::test]
async fn an_upload_is_restored_linked_reused_and_deleted() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    window.drop_files(&[desktop.file("lake.png", &pictures::png(400, 300))]).await;
    window.fill("Description of lake.png", "A lake").await;
    window.click("Post").await;
    window.sees("Sent to 1 relay").await;
    let url = relay.only(1).content;
    media.lose_everything();

    window.click("My uploads").await;
    window.click("lake.png").await;
    window.sees("does not have it").await;
    window.click("Restore missing copies").await;
    window.click("Copy link with metadata").await;
    window.sees("The link is copied").await;
    window.screenshot("upload").await;
    let link = desktop.output("xclip", &["-selection", "clipboard", "-out"]).unwrap();
    assert!(link.starts_with(&format!("{url}#m=image%2Fpng&")) && link.ends_with("&alt=A%20lake"), "{link}");

    window.click("Use in a new post").await;
    assert_eq!(window.value("Description of lake.png").await, "A lake");
    window.fill("Text", "Again").await;
    window.click("Post").await;
    window.sees("Sent to 1 relay").await;
    assert_eq!((relay.next(1, 1).await.content, media.attempts()), (format!("Again\n{url}"), 2));

    window.click("My uploads").await;
    window.click("lake.png").await;
    window.click("Delete from servers").await;
    window.click("Delete").await;
    window.sees("No uploads yet").await;
    assert!(media.is_empty());
}
