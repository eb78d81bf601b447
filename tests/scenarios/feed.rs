use matinee_core::{Block, Card, Code, PictureView};
use matinee_tests::{
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay},
};

use crate::user::{self, User};

pub fn first_picture(card: &Card) -> &PictureView {
    let mut galleries = card.blocks.iter().filter_map(|block| match block {
        Block::Pictures { pictures } => pictures.first(),
        _ => None,
    });
    galleries.next().unwrap()
}

#[tokio::test]
async fn home_shows_what_a_relay_gave_back_and_keeps_it_offline() {
    let (relay, media) = (Relay::start(Mood::Refusing("no")).await, MediaServer::start(Quirk::None).await);
    let mut user = User::new(&[&relay.url], &[&media.url]).await;
    let mut writing = user::text("Look");
    writing.warning = Some("bright".into());
    user.publish(writing, &[pictures::png(60, 40)]).await;
    assert!(user.home().await.is_empty());

    relay.set(Mood::Willing);
    user.profile.outbox().flush().await.unwrap();
    let card = user.home().await.remove(0);
    assert_eq!((card.warning.as_deref(), first_picture(&card).dimensions), (Some("bright"), Some((60, 40))));
    user.profile.feed().picture(&first_picture(&card).ticket, None).await.unwrap();

    relay.set(Mood::Down);
    user.restart().await;
    assert_eq!(user.profile.feed().refresh(None).await.unwrap_err().code, Code::Network);
    assert_eq!(user.profile.feed().home(9).unwrap(), std::slice::from_ref(&card));
    pictures::assert_upright(
        &user.profile.feed().picture(&first_picture(&card).ticket, None).await.unwrap().0,
        (60, 40),
    );
    assert_eq!(media.downloads(), 1);
}

#[tokio::test]
async fn a_picture_that_is_not_the_posted_one_is_not_shown() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::Tampering).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    user.publish(user::text(""), &[pictures::png(60, 40)]).await;
    let failure = user.profile.feed().picture(&first_picture(&user.home().await[0]).ticket, None).await.unwrap_err();
    assert!(failure.message.contains("not the picture that was posted"), "{failure}");
}

#[tokio::test]
async fn only_a_ticket_gets_a_picture() {
    let user = User::new(&[], &[]).await;
    let picture = pictures::png(10, 10);
    let path = user.config.folder.join("private.png");
    std::fs::write(&path, &picture).unwrap();
    for name in [path.to_str().unwrap(), "../private.png", &matinee_tests::sha256(&picture)] {
        assert_eq!(user.profile.feed().picture(name, None).await.unwrap_err().code, Code::NotFound);
    }
}
