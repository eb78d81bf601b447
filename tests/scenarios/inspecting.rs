use std::{fs, process::Stdio};

use matinee_tests::cli::{Cli, Run, assert_says};
use serde_json::{Value, json};

const HASH: &str = "61be75a3e3e0cc88e7f0e625725d66923fdd777b3b691a1c7072ba494aef188d";

async fn run(input: &[u8]) -> Run {
    let cli = Cli::default();
    let file = fs::File::open(cli.folder.path().join(cli.file("events.jsonl", input))).unwrap();
    let output = cli.command().args(["--json", "inspect"]).stdin(Stdio::from(file)).output().await.unwrap();
    assert!(!cli.profile().exists());
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

async fn inspect(kind: u16, content: &str, tags: Value) -> Value {
    run(json!({ "id": "1", "kind": kind, "content": content, "tags": tags }).to_string().as_bytes()).await.line(0)
}

#[tokio::test]
async fn media_is_read_in_every_form_in_the_order_of_the_text() {
    let content = "https://a.example/1.JPG。https://a.example/2#m=image%2Fpng&dim=3x4&alt=A+b&aes-256-gcm=K \
                   (https://a.example/v.mp4#t=24&dim=16x9) https://a.example/page#Plot, #Dusk https://site.mov";
    let tags = json!([
        ["imeta", "url https://a.example/only-here.webp", "bh 00+abc", format!("sha256 {HASH}"), "dim 0x0"],
        ["imeta", "url https://a.example/2", "dim 30.0x40.0", "blurhash no"],
        ["imeta", "alt the size of a lake dim 5x6 url https://a.example/1.JPG m image/jpeg"],
        ["t", "Lake"],
    ]);
    let read = inspect(1, content, tags).await;
    let field =
        |name: &str| json!(read["media"].as_array().unwrap().iter().map(|media| &media[name]).collect::<Vec<_>>());
    let urls = ["1.JPG", "2", "v.mp4#t=24", "only-here.webp"].map(|name| format!("https://a.example/{name}"));
    assert_eq!(field("url"), json!(urls));
    assert_eq!(field("mime"), json!(["image/jpeg", "image/png", null, null]));
    assert_eq!(field("width"), json!([5, 30, 16, null]));
    assert_eq!(field("alt"), json!(["the size of a lake", "A b", null, null]));
    assert_eq!(
        (field("blurhash"), field("sha256")),
        (json!([null, null, null, "00+abc"]), json!([null, null, null, HASH]))
    );
    assert_eq!(read["links"], json!(["https://a.example/page#Plot", "https://site.mov"]));
    assert_eq!(
        (&read["hashtags"], &read["content_warning"], &read["review"]),
        (&json!(["dusk", "lake"]), &Value::Null, &Value::Null)
    );

    let file =
        inspect(1063, "A caption", json!([["url", "https://a.example/f"], ["m", "image/gif"], ["dim", "1x2"]])).await;
    assert_eq!((&file["media"][0]["height"], &file["media"][0]["alt"]), (&json!(2), &Value::Null));
    let untyped = inspect(20, "", json!([["imeta", format!("url https://a.example/{HASH}")]])).await;
    assert_eq!(untyped["media"].as_array().unwrap().len(), 1);
}

#[tokio::test]
async fn warnings_and_labels_are_read_wherever_they_stand() {
    for (content, tags, reason) in [
        ("", json!([["content-warning"]]), ""),
        ("", json!([["L", "content-warning"], ["l", "gore", "content-warning"]]), "gore"),
        ("", json!([["imeta", "url https://a.example/p.png", "content-warning nudity"]]), "nudity"),
        ("https://a.example/p#content-warning=bright+light", json!([]), "bright light"),
    ] {
        assert_eq!(inspect(1, content, tags).await["content_warning"], reason);
    }
    let tags = json!([
        ["L", "MeSH"],
        ["l", "MeSH>D019142", "{\"confidence\":0.25}"],
        ["l", "cat"],
        ["l", "nsfw", "bot", "{\"confidence\":1}"],
        ["t", "x"]
    ]);
    let read = inspect(1985, "", tags).await;
    let label = |namespace, value, confidence: Option<f64>| json!({ "namespace": namespace, "value": value, "confidence": confidence });
    assert_eq!(
        read["labels"],
        json!([label("MeSH", "MeSH>D019142", Some(0.25)), label("ugc", "cat", None), label("bot", "nsfw", Some(1.0))])
    );
    assert_eq!(read["hashtags"], json!([]));
}

#[tokio::test]
async fn reviews_are_read_in_every_form() {
    let film = |imdb: Option<&str>, tmdb: Option<u32>, stars: Option<f64>| json!({ "subject": "film", "imdb": imdb, "tmdb": tmdb, "isbn": null, "relay": null, "stars": stars });
    let relay = |stars: Option<f64>| json!({ "subject": "relay", "imdb": null, "tmdb": null, "isbn": null, "relay": "wss://relay.example/", "stars": stars });
    let schema = json!(["l", "org.schema.thing.creativework.movie.review", "org.schema", "{\"quality\":0.7}"]);
    let (r, imdb) = (json!(["r", "wss://Relay.example"]), Some("tt0112573"));
    for (kind, tags, review) in [
        (34259, json!([["d", "movie:tt0112573"], ["rating", "4"]]), film(imdb, None, Some(4.0))),
        (34259, json!([["d", "movie:tt0112573"], ["rating", "NaN"]]), film(imdb, None, None)),
        (1985, json!([schema, ["r", "197"]]), film(None, Some(197), Some(3.5))),
        (1985, json!([schema, ["r", "Braveheart 1995-05-24"]]), film(None, None, Some(3.5))),
        (1985, json!([schema, ["r", "{\"tmdb\":197,\"title\":\"Braveheart\"}"]]), film(None, Some(197), Some(3.5))),
        (1985, json!([["l", "tmdb.movie"], ["r", "197"], ["rating", "1"]]), film(None, Some(197), Some(5.0))),
        (
            1985,
            json!([["L", "review"], ["l", "movie"], ["r", "https://www.themoviedb.org/movies/197"]]),
            film(None, Some(197), None),
        ),
        (1985, json!([["L", "x"], ["l", "relay/review", "y", "{\"quality\":0.4}"], r]), relay(Some(2.0))),
        (1986, json!([["l", "review/relay"], r, ["rating", "0"]]), relay(Some(1.0))),
        (1986, json!([["l", "review/relay"], r, ["rating", "0.8"]]), relay(Some(5.0))),
        (31987, json!([["d", "wss://relay.example"], ["rating", "7"]]), relay(None)),
        (31987, json!([["d", "https://shop.example/item"]]), Value::Null),
        (1985, json!([["l", "movie", "genre"], ["r", "197"]]), Value::Null),
    ] {
        assert_eq!(inspect(kind, "", tags.clone()).await["review"], review, "{tags}");
    }
}

#[tokio::test]
async fn a_bad_line_costs_only_itself_however_the_file_was_saved() {
    let good = r##"{"id":"a","kind":1,"content":"#été","tags":[]}"##;
    let text = format!("\u{FEFF}{good}\r\n\r\n{{oops\r\n{{\"kind\":1}}\r\n{}\r\n{good}", "x".repeat(5_000_001));
    for bytes in [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        let lines = run(&bytes).await.lines(1);
        assert_eq!((lines.len(), &lines[0]["hashtags"], &lines[4]), (5, &json!(["été"]), &lines[0]));
        for (line, words) in
            lines[1..].iter().zip(["Line 3: It is not JSON", "Line 4: It is not an event", "past the limit"])
        {
            assert_says(&line["error"]["message"], words);
        }
    }
}

#[tokio::test]
#[ignore = "needs the corpus: events"]
async fn every_corpus_event_passes() {
    let folder = matinee_tests::corpus("events");
    let text = fs::read_to_string(folder.join("notes.jsonl")).unwrap();
    let (read, mut described) = (run(text.as_bytes()).await.lines(0), 0);
    assert_eq!(read.len(), text.lines().count());
    for (line, read) in text.lines().zip(&read) {
        let event: Value = serde_json::from_str(line).unwrap();
        let tags = event["tags"].as_array().unwrap();
        assert_eq!(read["id"], event["id"]);
        assert!(tags.iter().all(|tag| tag[0] != "content-warning") || read["content_warning"].is_string(), "{line}");
        let fields = tags.iter().filter(|tag| tag[0] == "imeta").flat_map(|tag| tag.as_array().unwrap());
        for url in fields.filter_map(|field| field.as_str()?.strip_prefix("url ")).filter(|url| url.ends_with(".jpg")) {
            assert!(read["media"].as_array().unwrap().iter().any(|media| media["url"] == url), "{line}");
            described += 1;
        }
    }
    assert!(described > 0);
    for url in fs::read_to_string(folder.join("inline-metadata-urls.txt")).unwrap().lines() {
        let media = inspect(1, url, json!([])).await["media"][0].clone();
        assert!(
            media["url"] == url.split('#').next().unwrap() && media["width"].is_u64() && media["blurhash"].is_string(),
            "{media}"
        );
    }
}
