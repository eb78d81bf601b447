use matinee_tests::{
    cli::assert_says,
    converters::difference,
    exiftool,
    ffmpeg::{self, Codec},
    media_server::Quirk,
    pictures,
    relay::{assert_tags, imeta, values},
    sha256,
};

use super::CLIP;
use crate::posting::set_up;

#[tokio::test]
async fn a_note_describes_the_turned_video_and_its_still() {
    let (cli, relay, media) = set_up(Quirk::None).await;
    let upright = ffmpeg::make(&[&CLIP], "-i 0 -c copy -metadata:s:v rotate=90", "mov");

    cli.json(&["post", cli.file("at home.mov", &upright), "--text", "Look", "--alt", "Bars"]).await.line(0);

    let (note, [video, still]) = (relay.only(1), <[_; 2]>::try_from(media.uploads()).ok().unwrap());
    ffmpeg::assert_clean(&video.bytes);
    exiftool::assert_clean(&still.bytes);
    let frame = |second| pictures::decode(&ffmpeg::make(&[&upright], &format!("-ss {second} -i 0 -frames:v 1"), "png"));
    let (shown, frames) = (pictures::decode(&still.bytes), [0, 1].map(frame));
    // A JPEG blurs this pattern's hard edges of colour. So detail is compared in grey, and colour in a thumbnail.
    let [first, second] = frames.each_ref().map(|frame| difference(&shown.grayscale(), &frame.grayscale()));
    assert!(first < 4.0 && first < second / 2.0, "{first} and {second}");
    let apart = difference(&shown.thumbnail(18, 32), &frames[0].thumbnail(18, 32));
    assert!(apart < 6.0, "{apart}");
    assert_eq!([&video.headers["Content-Type"], &still.headers["Content-Type"]], ["video/mp4", "image/jpeg"]);
    let (hash, size) = (sha256(&video.bytes), video.bytes.len());
    let url = format!("{}/{hash}.mp4", media.url);
    assert_eq!(note.content, format!("Look\n{url}"));
    let [url, hash, size] = [format!("url {url}"), format!("x {hash}"), format!("size {size}")];
    let image = format!("image {}/{}.jpg", media.url, sha256(&still.bytes));
    let blurhash = format!("blurhash {}", imeta(&note, "blurhash")[0]);
    let described =
        ["imeta", &url, "m video/mp4", &hash, &size, "dim 90x160", "duration 3", &image, &blurhash, "alt Bars"];
    assert_tags(&note, &[&described]);
}

#[tokio::test]
async fn without_a_decoder_it_goes_without_a_still_and_a_blurhash() {
    let (cli, relay, media) = set_up(Quirk::None).await;

    cli.json(&["post", cli.file("a.mp4", &ffmpeg::clip(Codec::Vp9, 160, 90, 1))]).await.line(0);

    let fields = ["dim", "duration", "image", "blurhash"].map(|field| imeta(&relay.only(1), field).join(""));
    assert_eq!((fields, media.uploads().len()), (["160x90", "1", "", ""].map(String::from), 1));
}

#[tokio::test]
async fn a_video_post_has_a_title_and_can_be_deleted() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    let clip = cli.file("a.mp4", &CLIP);

    cli.json(&["post", clip, "--video-post", "--title", "Bars", "--text", "In #colour"]).await.line(0);
    let short = cli.json(&["post", clip, "--short-video", "--text", "First line\nSecond"]).await.line(0);
    cli.json(&["delete", short["id"].as_str().unwrap()]).await.line(0);

    let post = relay.only(21);
    assert_eq!([values(&post, "title"), values(&post, "t"), imeta(&post, "duration")], [["Bars"], ["colour"], ["3"]]);
    assert_eq!((post.content.as_str(), values(&relay.only(22), "title")), ("In #colour", vec!["First line"]));
    assert_eq!(values(&relay.only(5), "e"), [short["id"].as_str().unwrap()]);
}

#[tokio::test]
async fn a_form_that_readers_would_misread_is_refused_before_any_upload() {
    let (cli, _relay, media) = set_up(Quirk::None).await;
    let (clip, photo) = (cli.file("a.mp4", &CLIP), cli.file("a.png", &pictures::png(9, 9)));
    for (arguments, status, words) in [
        (&[clip, photo, "--video-post", "--title", "Two"][..], 1, "one video and no pictures"),
        (&[photo, "--short-video", "--title", "Still"], 1, "one video and no pictures"),
        (&[clip, "--video-post"], 1, "needs a title"),
        (&[clip, photo, "--picture-post"], 1, "cannot hold a video"),
        (&[clip, "--picture-post", "--video-post"], 2, "cannot be used with"),
    ] {
        assert_says(&cli.json(&[&["post"], arguments].concat()).await.line(status)["error"]["message"], words);
    }
    assert_eq!(media.asked(""), 0);
}
