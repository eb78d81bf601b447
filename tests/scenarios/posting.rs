use image::ImageFormat;
use matinee_tests::{
    cli::{Cli, assert_says},
    exiftool,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, assert_tags, imeta, tags, values},
    sha256,
};
use serde_json::json;

pub async fn set_up(quirk: Quirk) -> (Cli, Relay, MediaServer) {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(quirk).await);
    (Cli::joined(&[&relay.url], &[&media.url]).await, relay, media)
}

#[tokio::test]
async fn a_note_describes_exactly_the_bytes_that_were_uploaded() {
    let (cli, relay, media) = set_up(Quirk::None).await;
    let photo = cli.file("at home.jpg", &pictures::from_phone(pictures::quarters(320, 400), 6, ImageFormat::Jpeg));
    let text = "Dusk #Été, <b>not bold</b> https://a.example/page#Plot";

    let arguments = ["post", photo, "--text", text, "--alt", "Four colours", "--content-warning", "bright"];
    let receipt = cli.json(&arguments).await.line(0);

    let (note, upload) = (relay.only(1), media.uploads().remove(0));
    assert_eq!(receipt["id"], note.id.to_hex());
    assert_eq!((&receipt["accepted"], &receipt["refused"]), (&json!([relay.url]), &json!([])));
    exiftool::assert_clean(&upload.bytes);
    pictures::assert_upright(&upload.bytes, (320, 400));
    let (hash, size) = (sha256(&upload.bytes), upload.bytes.len());
    assert_eq!([&upload.headers["X-SHA-256"], &upload.headers["Content-Type"]], [&hash, "image/jpeg"]);
    assert_eq!(upload.headers["Content-Length"], size.to_string());
    assert!(!format!("{:?} {note:?}", upload.headers).contains("at home"));
    let url = format!("{}/{hash}.jpg", media.url);
    assert_eq!(note.content, format!("{text}\n{url}"));
    let [url, hash, size] = [format!("url {url}"), format!("x {hash}"), format!("size {size}")];
    let blurhash = format!("blurhash {}", imeta(&note, "blurhash")[0]);
    assert_tags(
        &note,
        &[
            &["imeta", &url, "m image/jpeg", &hash, &size, "dim 320x400", &blurhash, "alt Four colours"],
            &["t", "été"],
            &["content-warning", "bright"],
            &["L", "content-warning"],
            &["l", "bright", "content-warning"],
        ],
    );
}

#[tokio::test]
async fn a_picture_post_has_its_urls_only_in_imeta() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    let files = [cli.file("a.png", &pictures::png(40, 30)), cli.file("b.jpg", &pictures::jpeg(30, 40))];

    cli.json(&["post", files[0], files[1], "--picture-post", "--text", "Two views\nof it"]).await.line(0);

    let post = relay.only(20);
    assert_eq!((post.content.as_str(), values(&post, "title")), ("Two views\nof it", vec!["Two views"]));
    assert_eq!(imeta(&post, "dim"), ["40x30", "30x40"]);
    assert_eq!((values(&post, "m"), values(&post, "x")), (imeta(&post, "m"), imeta(&post, "x")));
}

#[tokio::test]
async fn inline_metadata_is_written_only_when_asked_for() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    let file = cli.file("a.png", &pictures::png(40, 30));

    cli.json(&["post", file, "--inline-metadata", "--alt", "1 + 1 & more"]).await.line(0);

    let note = relay.only(1);
    assert_eq!(imeta(&note, "url"), [&note.content]);
    let pairs: Vec<&str> = note.content.split_once('#').unwrap().1.split('&').collect();
    for pair in ["m=image%2Fpng", "dim=40x30", "alt=1%20%2B%201%20%26%20more"] {
        assert!(pairs.contains(&pair), "{pairs:?}");
    }
    assert_eq!(tags(&note).len(), 1);
}

#[tokio::test]
async fn imeta_describes_what_a_rewriting_server_serves() {
    let (cli, relay, media) = set_up(Quirk::Rewriting).await;
    cli.json(&["post", cli.file("a.jpg", &pictures::jpeg(64, 64))]).await.line(0);

    let note = relay.only(1);
    let served = media.blob(imeta(&note, "x")[0]);
    assert_eq!([imeta(&note, "dim"), imeta(&note, "m")], [["300x200"], ["image/png"]]);
    assert_eq!(imeta(&note, "size"), [served.len().to_string()]);
    assert_eq!(imeta(&note, "ox"), [sha256(&media.uploads()[0].bytes)]);
}

#[tokio::test]
async fn a_url_always_ends_in_an_extension() {
    let (cli, relay, _media) = set_up(Quirk::BareUrls).await;
    cli.json(&["post", cli.file("a", &pictures::png(8, 8))]).await.line(0);
    assert!(relay.only(1).content.ends_with(".png"));
}

#[tokio::test]
async fn a_post_that_cannot_go_whole_sends_nothing() {
    let (cli, relay, media) = set_up(Quirk::None).await;
    let (good, bad) = (cli.file("good.png", &pictures::png(8, 8)), cli.file("bad.png", b"junk"));
    let (long, key) = ("é".repeat(25_001), matinee_core::new_secret_key());
    for (arguments, status, cause) in [
        (vec!["post", good, bad], 1, "bad.png"),
        (vec!["post", "--text", " "], 1, "Write something"),
        (vec!["post", "--text", &long], 1, "limit of 50000"),
        (vec!["post", good, "--alt", &key], 1, "secret key"),
        (vec!["post", "--text", "no picture", "--picture-post"], 1, "needs a picture"),
        (vec!["post", good, "--alt", "one", "--alt", "two"], 2, "more --alt"),
    ] {
        assert_says(&cli.json(&arguments).await.line(status)["error"]["message"], cause);
    }
    assert_eq!((relay.connections(), media.attempts()), (0, 0));
    assert!(cli.json(&["outbox", "list"]).await.lines(0).is_empty());
}
