use std::fs;

use matinee_core::{Block, Listing, Meter, PictureView, VideoCodec, inspect};
use matinee_tests::{
    archive::Archive,
    author::Author,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta},
    sha256,
};
use serde_json::{Value, json};

use super::CLIP;
use crate::user::{self, User};

fn media_of(kind: u16, content: &str, tags: Value) -> Value {
    inspect(&json!({ "kind": kind, "content": content, "tags": tags })).unwrap()["media"].take()
}

fn video_in(blocks: &[Block]) -> &PictureView {
    let videos =
        blocks.iter().filter_map(|block| if let Block::Video { video, .. } = block { Some(video) } else { None });
    let [video] = videos.collect::<Vec<_>>()[..] else { panic!("not one video: {blocks:?}") };
    video
}

#[test]
fn the_sizes_of_a_video_post_are_one_video() {
    let size = |name: &str, dim: &str| json!(["imeta", format!("url https://a.test/{name}"), format!("dim {dim}")]);
    let tags = json!([
        size("4k.mp4", "3840x2160"),
        ["imeta", "url https://a.test/720.mp4", "m video/mp4", "dim 1280x720", "duration 29.223", "alt Waves"],
        size("all.m3u8", "1920x1080"),
        ["imeta", "url https://a.test/sound.m4a", "m audio/mp4"],
        size("1080", "1920x1080"),
    ]);
    for (kind, content) in [(21, "A clip"), (22, "https://a.test/720.mp4 or https://a.test/4k.mp4")] {
        let media = media_of(kind, content, tags.clone());
        let [video] = &media.as_array().unwrap()[..] else { panic!("{media}") };
        let fields = ["url", "width", "duration", "alt"].map(|field| &video[field]);
        assert_eq!(json!(fields), json!(["https://a.test/1080", 1920, 29.223, "Waves"]));
    }
    assert_eq!(media_of(1, "", tags).as_array().unwrap().len(), 2, "in a note each is a video of its own");
}

#[test]
fn an_early_video_post_has_its_file_in_plain_tags() {
    let media = media_of(21, "", json!([["url", "https://a.test/a.webm"], ["duration", "6"], ["dim", "9x16"]]));
    assert_eq!(
        json!([media[0]["url"], media[0]["duration"], media[0]["height"]]),
        json!(["https://a.test/a.webm", 6.0, 16])
    );
}

#[tokio::test]
async fn home_shows_video_posts_with_their_still_and_other_sizes() {
    let (author, site) = (Author::default(), MediaServer::start(Quirk::None).await);
    let (small, still) = (site.host("small.mp4", &CLIP), site.host("still.png", &pictures::png(16, 9)));
    let [gone, small, still] = [format!("url {}/gone.mp4", site.url), format!("url {small}"), format!("image {still}")];
    let sizes: [&[&str]; 3] =
        [&["title", "Bars"], &["imeta", &gone, "dim 1280x720"], &["imeta", &small, "dim 160x90", "duration 3", &still]];
    let stream = ["imeta", "url https://a.test/live.m3u8", "m application/x-mpegURL"];
    let relay = Archive::of([author.event(22, "", &[&stream]), author.event(21, "In colour", &sizes)]).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.follow(&author.hex).await;

    let home = user.read(&Listing::Home).await;

    assert_eq!(
        (user::all_words(&home), home[0].card.title.as_deref()),
        (vec!["In colour".into(), "a.test/live.m3u8".into()], Some("Bars"))
    );
    let (feed, meter, best) = (user.profile.feed(), Meter::default(), video_in(&home[0].card.blocks));
    let video = best.video.as_ref().unwrap();
    assert_eq!((video.duration_ms, site.downloads()), (Some(3000), 0));
    assert_eq!(feed.picture(video.still.as_ref().unwrap(), None).await.unwrap().0, pictures::png(16, 9));
    assert!(feed.video_file(&best.ticket, &meter).await.unwrap_err().message.contains("404"));
    for _ in 0..2 {
        let file = feed.video_file(&video.other_sizes[0], &meter).await.unwrap();
        assert_eq!((fs::read(file.path).unwrap(), file.codec), (CLIP.clone(), Some(VideoCodec::H264)));
    }
    assert_eq!((meter.percent(), site.asked("GET /small")), (100, 1));
}

#[tokio::test]
async fn a_video_that_is_not_the_one_posted_is_neither_played_nor_kept() {
    let (author, site) = (Author::default(), MediaServer::start(Quirk::None).await);
    let url = site.host("clip.mp4", &CLIP);
    let post = author.event(1, &url, &[&["imeta", &format!("url {url}"), &format!("x {}", sha256(b"another"))]]);
    let relay = Archive::of([post]).await;
    let user = User::new(&[&relay.url], &[]).await;
    let card = user.read(&Listing::Person { pubkey: author.hex }).await.remove(0).card;

    let refusal = user.profile.feed().video_file(&video_in(&card.blocks).ticket, &Meter::default()).await.unwrap_err();

    assert_eq!(refusal.message, "it is not the video that was posted");
    assert_eq!(fs::read_dir(user.config.folder.join("cache/videos")).unwrap().count(), 0);
}

#[tokio::test]
async fn the_users_own_video_plays_from_the_profile_and_only_in_their_own_post() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (user, stranger) = (User::new(&[&relay.url], &[&media.url]).await, Author::default());
    user.publish(user::text(""), std::slice::from_ref(&CLIP)).await;
    let claim = ["imeta", &format!("url {}/x.mp4", media.url), &format!("x {}", imeta(&relay.only(1), "x")[0])];
    relay.publish(&stranger.event(1, "", &[&claim])).await;
    media.lose_everything();

    let mut plays = Vec::new();
    for pubkey in [user.key(), stranger.hex] {
        let card = user.read(&Listing::Person { pubkey }).await.remove(0).card;
        plays.push(user.profile.feed().video_file(&video_in(&card.blocks).ticket, &Meter::default()).await.is_ok());
    }

    assert_eq!(plays, [true, false]);
}
