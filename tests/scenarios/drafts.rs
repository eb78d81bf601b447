use matinee_core::{Caption, Code, Source};
use matinee_tests::{
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta},
};

use crate::user::{self, User};

#[tokio::test]
async fn a_draft_is_back_after_a_restart_and_nothing_leaves_before_post() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let mut user = User::new(&[&relay.url], &[&media.url]).await;
    let sources = [pictures::png(10, 10), pictures::png(20, 20), pictures::png(30, 30)];
    let id = user::draft(&user.profile, user::text("three"), &sources).await;
    let drafts = user.profile.drafts();
    let ids: Vec<String> = drafts.list().unwrap()[0].pictures.iter().map(|picture| picture.id.clone()).collect();
    let caption = |place: usize, alt: &str| Caption { id: ids[place].clone(), alt: alt.into() };
    drafts.detach(&id, &ids[1]).unwrap();
    drafts.save(&id, user::text("two"), &[caption(2, "large"), caption(0, "small")]).unwrap();
    drafts.set_open(Some(&id)).unwrap();

    user.restart().await;

    let draft = user.profile.drafts().left_open().unwrap().unwrap();
    assert_eq!(draft.writing.text, "two");
    let (shown, _) = user.profile.feed().picture(&draft.pictures[0].picture.ticket, None).await.unwrap();
    pictures::assert_upright(&shown, (30, 30));
    assert_eq!(user.profile.drafts().preview(&id).unwrap().card.blocks.len(), 2);
    assert_eq!((relay.connections(), media.attempts()), (0, 0));

    user.post(&id).await;
    let note = relay.only(1);
    assert_eq!([imeta(&note, "dim"), imeta(&note, "alt")], [["30x30", "10x10"], ["large", "small"]]);
    assert_eq!(user.profile.drafts().post(&id).unwrap_err().code, Code::NotFound);
}

#[tokio::test]
async fn a_draft_that_cannot_be_posted_stays_a_draft() {
    let user = User::new(&[], &[]).await;
    let id = user::draft(&user.profile, user::film("Metropolis", 0), &[pictures::png(10, 10)]).await;
    let drafts = user.profile.drafts();
    let again = drafts.take_in(Source::Pasted(pictures::png(10, 10)), None).await.unwrap();

    assert!(drafts.attach(&id, again).unwrap_err().message.contains("in this post already"));
    assert!(drafts.post(&id).unwrap_err().message.contains("stars"));

    assert_eq!(drafts.list().unwrap()[0].pictures.len(), 1);
    assert!(user.profile.outbox().list().unwrap().is_empty());
}
