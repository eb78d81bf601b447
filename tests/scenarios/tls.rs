//! wss and https, under an authority that only the system's roots name.

use matinee_tests::{
    archive::{Archive, Habits},
    cli::{Cli, Run, assert_says},
    gate::Limits,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::imeta,
    tls::{Authority, Certificate},
};

async fn trusting(authority: &Authority, cli: &Cli, arguments: &[&str]) -> Run {
    Run::of(cli.command().env("SSL_CERT_FILE", authority.file()).arg("--json").args(arguments), b"").await
}

#[tokio::test]
async fn a_picture_and_a_review_go_over_tls_and_are_read_back() {
    let habits = Habits { limits: Limits::khatru(), ..Habits::default() };
    let (authority, relay, media) =
        (Authority::default(), Archive::with(habits, []).await, MediaServer::start(Quirk::None).await);
    let (wss, https) = (
        authority.secure(&relay.url, Certificate::Valid).await,
        authority.secure(&media.url, Certificate::Valid).await,
    );
    media.answer_as(&https.url);
    let cli = Cli::joined(&[&wss.url], &[&https.url]).await;
    let run = async |arguments: &[&str]| trusting(&authority, &cli, arguments).await.line(0);

    let receipt = run(&["post", "--text", "Dusk", cli.file("dusk.png", &pictures::png(64, 48))]).await;
    run(&["review", "film", "--imdb", "tt0017136", "--stars", "4", "--text", "Vast."]).await;

    assert_eq!(run(&["query", "--kind", "1"]).await["id"], receipt["id"]);
    assert!(imeta(&relay.of_kind(1)[0], "url")[0].starts_with(&https.url) && media.uploads().len() == 1);
    assert_eq!(run(&["reviews", "film", "tt0017136"]).await["reviews"][0]["text"], "Vast.");
    assert_eq!(run(&["relay-info", &wss.url]).await["document"]["supported_nips"][0], 1);
}

#[tokio::test]
async fn a_certificate_that_is_not_to_be_trusted_stops_both_and_says_why() {
    let (trusted, other) = (Authority::default(), Authority::default());
    for (authority, certificate, words) in [
        (&other, Certificate::Valid, "does not trust"),
        (&trusted, Certificate::Expired, "has expired"),
        (&trusted, Certificate::ForAnotherName, "for another name"),
    ] {
        let (relay, media) = (Archive::of([]).await, MediaServer::start(Quirk::None).await);
        let (wss, https) =
            (authority.secure(&relay.url, certificate).await, authority.secure(&media.url, certificate).await);
        let cli = Cli::joined(&[&wss.url], &[&https.url]).await;

        for post in [&["post", "--text", "Dusk"][..], &["post", cli.file("dusk.png", &pictures::png(64, 48))]] {
            assert_says(&trusting(&trusted, &cli, post).await.line(3)["problem"], words);
        }
        assert_eq!((relay.connections(), media.asked("")), (0, 0));
    }
}
