use matinee_core::{Config, Listing, Profile};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, assert_says},
    media_server::{MediaServer, Quirk},
    pictures,
    proxy::Proxy,
    signer::Signer,
    until,
};

use crate::user::{self, User};

#[tokio::test]
async fn every_connection_and_name_goes_through_the_proxy() {
    let (proxy, signer, friend) = (Proxy::start().await, Signer::start().await, Author::default());
    let (media, site) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::None).await);
    let by_name = |url: &str| url.replace("127.0.0.1", "localhost");
    let (inbox, site_url) = (Archive::of([]).await, by_name(&site.url));
    let photo = by_name(&site.host("photo.png", &pictures::png(9, 9)));
    let relay = Archive::of([friend.event(10002, "", &[&["r", &by_name(&inbox.url)]]), friend.note(&photo)]).await;
    let (cli, relay_url, signers_own) = (Cli::default(), by_name(&relay.url), signer.relay.connections());

    cli.json(&["proxy", &proxy.address]).await.line(0);
    let bunker = by_name(&signer.bunker());
    cli.json(&["init", "--bunker", &bunker, "--relay", &relay_url, "--media-server", &media.url]).await.line(0);
    let mention = format!("nostr:{}", friend.npub());
    cli.json(&["post", cli.file("a.png", &pictures::png(20, 20)), &photo, "--text", &mention]).await.line(0);
    cli.json(&["relay-info", &relay_url]).await.line(0);
    cli.json(&["init", "--another", "--read-only", &format!("me@{}", &site_url[7..])]).await.line(1);
    let api = format!("{site_url}/api");
    cli.json(&["catalogues", "--wikidata", &api, "--wikidata-query", &api, "--cinemeta", &api]).await.line(0);
    let mut config = Config::new(cli.profile());
    config.loopback_only = true;
    let (profile, listing) = (Profile::open(&config).unwrap(), Listing::Person { pubkey: friend.hex.clone() });
    profile.feed().fetch(&listing, None).await.unwrap();
    let _ = profile.films().find("Metropolis").await;

    assert!(site.asked("GET /.well-known") > 0 && site.asked("GET /api") > 0 && inbox.of_kind(1).len() == 1);
    for (url, reached) in [
        (relay_url, relay.connections()),
        (by_name(&inbox.url), inbox.connections()),
        (by_name(&signer.relay.url), signer.relay.connections() - signers_own),
        (media.url.clone(), media.asked("")),
        (site_url, site.asked("")),
    ] {
        assert_eq!(proxy.requests(&url), reached, "{url}");
    }
}

#[tokio::test]
async fn without_its_proxy_nothing_is_contacted() {
    let (relay, media) = (Archive::of([]).await, MediaServer::start(Quirk::None).await);
    let (cli, gone) = (Cli::joined(&[&relay.url], &[&media.url]).await, Proxy::start().await.address.clone());
    assert_says(&cli.json(&["proxy", "tor.example:9050"]).await.line(1)["error"]["message"], "numbers");
    cli.json(&["proxy", &format!("socks5://{gone}")]).await.line(0);
    assert_says(&cli.json(&["post", "--text", "words"]).await.line(3)["problem"], "the proxy does not answer");
    assert_says(
        &cli.json(&["post", cli.file("a.png", &pictures::png(9, 9))]).await.line(3)["problem"],
        "the proxy does not answer",
    );

    std::fs::write(cli.profile().join("proxy.txt"), b"\0\0\0").unwrap();
    assert_says(&cli.json(&["outbox", "flush"]).await.lines(3)[0]["problem"], "proxy setting cannot be read");
    assert_eq!((relay.connections(), media.asked("")), (0, 0));

    assert!(cli.json(&["proxy", "--off"]).await.line(0)["proxy"].is_null());
    assert_eq!(cli.json(&["outbox", "flush"]).await.lines(0).len(), 2);
}

#[tokio::test]
async fn setting_a_proxy_moves_the_open_connections() {
    let (proxy, relay) = (Proxy::start().await, Archive::of([]).await);
    let user = User::new(&[&relay.url], &[]).await;
    let (app, _) = user.app().await;
    until("the app listens", async || relay.asked("#p") > 0).await;
    app.set_proxy(Some(&proxy.address)).await.unwrap();
    until("it listens through the proxy", async || proxy.requests(&relay.url) > 0).await;
}

#[tokio::test]
async fn a_proxy_that_another_process_sets_holds_for_the_next_query() {
    let (proxy, relay) = (Proxy::start().await, Archive::of([]).await);
    let user = User::new(&[&relay.url], &[]).await;
    user.profile.feed().refresh(None).await.unwrap();
    user.config.set_proxy(Some(&proxy.address)).unwrap();
    user.profile.feed().refresh(None).await.unwrap();
    assert_eq!(proxy.requests(&relay.url), 1);
}

#[tokio::test]
async fn a_long_wait_for_a_signer_moves_to_a_proxy_that_another_process_sets() {
    let (proxy, relay, mut signer) = (Proxy::start().await, Archive::of([]).await, Signer::start().await);
    let mut account = user::account(&[&relay.url], &[]);
    account.bunker = Some(signer.bunker());
    let user = User::with(account).await;
    signer.go_away();
    let (app, profile) = user.app().await;
    profile.drafts().post(&user::draft(&profile, user::text("later"), &[]).await).unwrap();
    until("the signer is asked", async || app.config().signer_wait().borrow().requests > 0).await;

    user.config.set_proxy(Some(&proxy.address)).unwrap();
    until("it is asked through the proxy", async || proxy.requests(&signer.relay.url) > 0).await;
}
