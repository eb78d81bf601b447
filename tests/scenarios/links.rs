use image::ImageFormat;
use matinee_core::{Code, Edit, Size, picture_links};
use matinee_tests::{
    cli::assert_says,
    exiftool,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{imeta, values},
    sha256,
};

use crate::{media_servers::user_of, posting::set_up, user};

#[tokio::test]
async fn a_link_without_an_extension_is_measured_and_nothing_is_uploaded() {
    let ((cli, relay, media), site) = (set_up(Quirk::None).await, MediaServer::start(Quirk::None).await);
    let photo = pictures::from_phone(pictures::quarters(60, 80), 6, ImageFormat::Jpeg);
    site.host("view", &photo);
    let link = format!("{}/moved/view?id=1%262", site.url);

    cli.json(&["post", &link, "--alt", "Far away"]).await.line(0);

    let note = relay.only(1);
    let fields = ["url", "m", "dim", "x", "alt"].map(|field| imeta(&note, field)[0]);
    assert_eq!(fields, [link.as_str(), "image/jpeg", "60x80", &sha256(&photo), "Far away"]);
    assert_eq!((&note.content, imeta(&note, "blurhash").len(), media.asked("")), (&link, 1, 0));
    for (link, cause) in
        [(site.host("page.jpg", b"<html>"), "not a picture"), (format!("{}/gone.png", site.url), "404")]
    {
        assert_says(&cli.json(&["post", &link]).await.line(1)["error"]["message"], cause);
    }
}

#[tokio::test]
async fn a_pasted_link_keeps_its_place_and_all_that_its_fragment_holds() {
    let site = MediaServer::start(Quirk::None).await;
    let (user, relay) = user_of(&[]).await;
    let fragment =
        "dim=1x1&alt=A+coast%2C+1%2B1&content-warning=storm&fallback=http%3A%2F%2F127.0.0.1%3A1%2Fb.png&own=kept";
    let link = format!("{}#{fragment}", site.host("a.png", &pictures::png(40, 30)));
    let mut writing = user::text(&format!("See {link} for it"));
    writing.inline_metadata = true;
    let draft = user::draft(&user.profile, writing.clone(), &[]).await;
    let picture = user.profile.drafts().attach(&draft, user.profile.drafts().take_link(&link).await.unwrap()).unwrap();

    user.post(&draft).await;

    let note = relay.only(1);
    assert_eq!((&note.content, values(&note, "content-warning")), (&writing.text, vec!["storm"]));
    let fields = ["url", "dim", "alt", "fallback"].map(|field| imeta(&note, field));
    assert_eq!(fields, [[link.as_str()], ["40x30"], ["A coast, 1+1"], ["http://127.0.0.1:1/b.png"]]);
    assert!(picture.picture.link.unwrap().contains("#own=kept&m=image%2Fpng&"));
    assert_eq!((site.asked("GET /a.png"), site.asked("")), (1, 1));
}

#[tokio::test]
async fn a_link_that_gives_away_a_location_is_flagged_and_can_become_a_cleaned_copy() {
    let (site, media) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::None).await);
    let (user, relay) = user_of(&[&media]).await;
    let link = site.host("home.jpg", &pictures::from_phone(pictures::quarters(64, 48), 1, ImageFormat::Jpeg));
    let (draft, drafts) =
        (user::draft(&user.profile, user::text(&format!("Mine {link}")), &[]).await, user.profile.drafts());
    let linked = drafts.attach(&draft, drafts.take_link(&link).await.unwrap()).unwrap();
    assert!(linked.exposed);

    assert!(!drafts.rework(&draft, &linked.id, Size::Standard, Edit::default()).await.unwrap().exposed);
    user.post(&draft).await;

    assert!(!format!("{:?}", relay.only(1)).contains("home.jpg"));
    exiftool::assert_clean(&media.uploads()[0].bytes);
    assert_eq!(drafts.take_link("file:///a.png").await.err().unwrap().code, Code::NotAllowed);
}

#[test]
fn only_links_that_may_be_pictures_are_fetched_from_pasted_text() {
    let found = |text| picture_links(text).into_iter().map(|(link, _)| link).collect::<Vec<_>>();
    assert_eq!(found(" https://a.example/view?id=1\n"), ["https://a.example/view?id=1"]);
    let text = "Read https://a.example/page, see (https://a.example/p.JPG) and https://a.example/q#m=image%2Fpng.";
    assert_eq!(found(text), ["https://a.example/p.JPG", "https://a.example/q#m=image%2Fpng"]);
}
