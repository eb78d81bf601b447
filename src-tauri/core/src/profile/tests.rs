//! The rule for addresses that strangers name. `MATINEE_NETWORK=loopback` lifts it, so scenario tests cannot see it.

use std::net::TcpListener;

use axum::{Router, response::Redirect, routing::get};
use nostr::Keys;

use super::*;
use crate::{
    Code,
    account::NewAccount,
    compose::Intent,
    draft::Writing,
    feed::Listing,
    network::policy::{NamedBy, Reach},
    protocol::{Message, conversation::Room, kind, reference},
    view::Block,
};

#[tokio::test]
async fn an_address_in_someone_elses_event_reaches_this_computer_only_on_the_users_own_server() {
    let (own, bystander) =
        (tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap(), TcpListener::bind("127.0.0.1:0").unwrap());
    let (own_site, other) = (format!("http://{}", own.local_addr().unwrap()), bystander.local_addr().unwrap());
    let picture = matinee_picture::png_from_rgba(1, 1, vec![0; 4]).unwrap();
    let routes = Router::new().route("/own.png", get(async move || picture.clone()));
    let routes = routes.route("/away.png", get(async move || Redirect::temporary(&format!("http://{other}/p.png"))));
    tokio::spawn(async { axum::serve(own, routes).await });

    let folder = tempfile::tempdir().unwrap();
    let config = Config { passphrase: Some("open sesame".into()), loopback_only: true, ..Config::new(folder.path()) };
    let mut account = NewAccount::default();
    (account.settings.relays, account.settings.media_servers) = (Vec::new(), vec![own_site.clone()]);
    Profile::create(&config, account).await.unwrap();
    let mut gateway = Gateway::of(&config);
    gateway.reach = Reach::GuardedLoopback;
    let profile = Profile::assemble(&config, gateway, None).unwrap();
    profile.unlock(None).await.unwrap();

    let (stranger, relay, feed) = (Keys::generate(), format!("ws://{other}/"), profile.feed());
    let quote = reference::link(&Message::new(kind::NOTE, "far").sign(&stranger, 1).unwrap(), Some(&relay));
    let text = format!("{own_site}/own.png {own_site}/away.png http://{other}/p.png {quote}");
    let post = Message::new(kind::NOTE, text).sign(&stranger, 2).unwrap();
    profile.session.cache_events(std::slice::from_ref(&post), None).unwrap();

    let entry = feed.thread(&post.id.to_hex(), 0).unwrap().post.unwrap();
    let Block::Pictures { pictures } = &entry.card.blocks[0] else { panic!("no pictures") };
    for (place, refusal) in [None, Some(Code::NotAllowed), Some(Code::NotAllowed)].into_iter().enumerate() {
        assert_eq!(feed.picture_within(&pictures[place].ticket, 64).await.err().map(|why| why.code), refusal);
    }
    assert!(feed.fetch(&Listing::Thread { link: quote }, None).await.is_err());
    let room = Room::relay(&relay).unwrap();
    assert!(
        feed.fetch(&Listing::Chat { room: room.clone() }, None).await.unwrap_err().message.contains("private network")
    );
    let draft = profile.drafts().begin(&Intent::Chat { room }).unwrap().id;
    profile.drafts().save(&draft, Writing { text: "hello".into(), ..Writing::default() }, &[]).unwrap();
    assert!(!profile.outbox().deliver(&profile.drafts().post(&draft).unwrap()).await.unwrap().is_sent());
    assert!(Reach::GuardedLoopback.resolve("localhost", other.port(), NamedBy::Stranger).await.is_err());

    bystander.set_nonblocking(true).unwrap();
    assert_eq!(bystander.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}
