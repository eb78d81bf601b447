//! Other people's files: where they are fetched from, and what is refused.

use matinee_core::{Block, Code, Listing};
use matinee_tests::{
    archive::Archive,
    author::{Author, link},
    media_server::{MediaServer, Quirk},
    pictures, sha256,
};

use crate::{
    feed::first_picture,
    user::{self, User},
};

async fn ticket_of(user: &User, author: &Author) -> String {
    first_picture(&user.read(&Listing::Person { pubkey: author.hex.clone() }).await[0].card).ticket.clone()
}

#[tokio::test]
async fn a_picture_comes_from_a_fallback_or_its_authors_servers_and_a_mismatch_is_named() {
    let picture = pictures::png(30, 20);
    let hash = sha256(&picture);
    let [empty, lying, honest] = [Quirk::None, Quirk::Tampering, Quirk::None].map(MediaServer::start);
    let (empty, lying, honest) = (empty.await, lying.await, honest.await);
    let (gone, wrong, right) =
        (format!("{}/{hash}.png", empty.url), lying.host(&hash, &picture), honest.host(&hash, &picture));
    for (fields, servers, outcome) in [
        (vec![format!("x {hash}"), format!("fallback {wrong}"), format!("fallback {right}")], vec![], Ok(())),
        (vec![], vec![&lying.url, &honest.url], Ok(())),
        (vec![format!("x {hash}"), format!("fallback {wrong}")], vec![], Err("it is not the picture that was posted")),
        (vec![], vec![], Err("the server answered 404 Not Found")),
    ] {
        let (author, url) = (Author::default(), format!("url {gone}"));
        let imeta: Vec<&str> = ["imeta", &url].into_iter().chain(fields.iter().map(String::as_str)).collect();
        let servers: Vec<[&str; 2]> = servers.iter().map(|url| ["server", url]).collect();
        let list = author.event(10063, "", &servers.iter().map(|tag| &tag[..]).collect::<Vec<_>>());
        let relay = Archive::of([author.event(1, &gone, &[&imeta]), list]).await;
        let user = User::new(&[&relay.url], &[]).await;
        let fetched = user.profile.feed().picture_within(&ticket_of(&user, &author).await, 640).await;
        assert_eq!(
            fetched.map(|(bytes, _)| assert_eq!(bytes, picture)).map_err(|why| why.message),
            outcome.map_err(String::from)
        );
    }
}

#[tokio::test]
async fn a_feed_gets_a_small_copy_that_is_kept_and_saving_gets_the_file_itself() {
    let (author, site, picture) = (Author::default(), MediaServer::start(Quirk::None).await, pictures::png(1600, 1200));
    let url = site.host("Lake.exe", &picture);
    let relay = Archive::of([author.event(1, &url, &[&["imeta", &format!("url {url}"), "m image/png"]])]).await;
    let user = User::new(&[&relay.url], &[]).await;
    let (feed, ticket) = (user.profile.feed(), ticket_of(&user, &author).await);
    assert_eq!(site.downloads(), 0);

    let (small, again, larger) = tokio::join!(
        feed.picture_within(&ticket, 400),
        feed.picture_within(&ticket, 400),
        feed.picture_within(&ticket, 800)
    );
    pictures::assert_upright(&small.as_ref().unwrap().0, (400, 300));
    pictures::assert_upright(&larger.unwrap().0, (800, 600));
    assert_eq!(feed.picture_file(&ticket).await.unwrap(), (picture, "Lake.png".to_owned()));
    std::fs::remove_file(user.config.folder.join("cache/media").join(&ticket)).unwrap();
    assert!(feed.picture_within(&ticket, 400).await == again && site.downloads() == 1);
}

#[tokio::test]
async fn a_page_or_an_endless_file_is_no_picture_and_a_video_is_only_a_video() {
    let (author, site) = (Author::default(), MediaServer::start(Quirk::None).await);
    let (video, endless) = (b"\0\0\0\x18ftypmp42 and so on", [pictures::png(9, 9), vec![0; 64_000_000]].concat());
    let urls = [
        site.host("page.png", b"<svg onload='alert(1)'/>"),
        site.host("endless.png", &endless),
        site.host("clip.mp4", video),
    ];
    let relay = Archive::of([author.note(&format!("{}#t=1:05", urls.join(" ")))]).await;
    let user = User::new(&[&relay.url], &[]).await;
    let card = user.read(&Listing::Person { pubkey: author.hex.clone() }).await.remove(0).card;
    let [Block::Pictures { pictures }, Block::Video { video: clip, start: 65 }] = &card.blocks[..] else {
        panic!("{card:?}")
    };
    let feed = user.profile.feed();
    assert_eq!(feed.picture_within(&pictures[0].ticket, 640).await.unwrap_err().message, "it is not a picture");
    assert_eq!(
        feed.picture_within(&pictures[1].ticket, 640).await.unwrap_err().message,
        "its answer is larger than 64 MB"
    );
    assert_eq!(feed.video(&pictures[0].ticket).await.unwrap_err().message, "it is not a video");
    assert_eq!(feed.video(&clip.ticket).await.unwrap(), (video.to_vec(), "video/mp4"));
}

#[tokio::test]
async fn a_strangers_post_cannot_show_the_users_unposted_picture() {
    let (author, relay) = (Author::default(), Archive::of([]).await);
    let user = User::new(&[&relay.url], &[]).await;
    user::draft(&user.profile, user::text(""), &[pictures::png(9, 9)]).await;
    let own = user.profile.drafts().list().unwrap().remove(0).pictures.remove(0).picture.ticket;
    let hash = sha256(&user.profile.feed().picture(&own, None).await.unwrap().0);
    relay.add(&author.event(20, "", &[&["imeta", &format!("url https://draft.invalid/{hash}"), &format!("x {hash}")]]));
    assert_eq!(
        user.profile.feed().picture(&ticket_of(&user, &author).await, None).await.unwrap_err().code,
        Code::NotAllowed
    );
    assert!(user.profile.feed().picture(&own, None).await.is_ok());
}

#[tokio::test]
async fn with_loading_off_no_hinted_relay_is_asked_and_no_avatar_is_offered() {
    let author = Author::default();
    let quoted = author.note("far");
    let hinted = Archive::of([quoted.clone()]).await;
    let relay = Archive::of([
        author.event(0, r#"{"picture":"https://a.example/me.png"}"#, &[]),
        author.note(&link(&quoted, &[&hinted.url])),
    ])
    .await;
    let user = User::new(&[&relay.url], &[]).await;
    user.follow(&author.hex).await;
    for load_media in [false, true] {
        let mut preferences = user.profile.preferences().unwrap();
        preferences.load_media = load_media;
        user.profile.save_preferences(&preferences).unwrap();
        let entry = user.read(&Listing::Home).await.remove(0);
        assert_eq!([entry.loads_media, entry.author.picture.is_some(), hinted.asked("REQ") > 0], [load_media; 3]);
    }
}
