use matinee_core::{Holding, UploadView};
use matinee_tests::{
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, imeta},
};

use crate::{media_servers::user_of, user};

fn holdings(upload: UploadView) -> Vec<Holding> {
    upload.copies.iter().map(|copy| copy.holding).collect()
}

#[tokio::test]
async fn lost_copies_are_noticed_and_restored_even_when_every_server_lost_them() {
    let (first, second) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::Minimal).await);
    let (user, relay) = user_of(&[&first, &second]).await;
    user.publish(user::text(""), &[pictures::png(40, 30)]).await;
    let uploads = user.profile.uploads();
    let upload = uploads.list().unwrap().remove(0);
    assert_eq!([upload.link.unwrap()], imeta(&relay.only(1), "url")[..]);
    assert_eq!(holdings(uploads.check(&upload.id).await.unwrap()), [Holding::Held; 2]);

    first.lose_everything();
    let checked = uploads.check(&upload.id).await.unwrap();
    assert!(checked.can_restore && checked.link.as_ref().unwrap().starts_with(&second.url));
    assert_eq!(holdings(checked), [Holding::Missing, Holding::Held]);
    assert_eq!(holdings(uploads.restore(&upload.id).await.unwrap()), [Holding::Held; 2]);
    assert_eq!(first.asked("PUT /mirror"), 1);

    first.lose_everything();
    second.lose_everything();
    assert!(!uploads.restore(&upload.id).await.unwrap().can_restore);
    pictures::assert_upright(&first.blob(&upload.id), (40, 30));
    assert_eq!(second.blob(&upload.id), first.blob(&upload.id));
}

#[tokio::test]
async fn a_reused_picture_is_uploaded_again_only_if_it_is_gone() {
    let media = MediaServer::start(Quirk::None).await;
    let (user, relay) = user_of(&[&media]).await;
    user.publish(user::text("first"), &[pictures::png(40, 30)]).await;
    let upload = user.profile.uploads().list().unwrap().remove(0);
    for (text, attempts) in [("second", 1), ("third", 2)] {
        let draft = user::draft(&user.profile, user::text(text), &[]).await;
        user.profile.drafts().attach(&draft, user.profile.drafts().take_upload(&upload.id).unwrap()).unwrap();
        user.post(&draft).await;
        assert_eq!(media.attempts(), attempts);
        media.lose_everything();
    }
    assert_eq!(relay.received(1).iter().map(|note| imeta(note, "x")[0]).collect::<Vec<_>>(), [&upload.id; 3]);
}

#[tokio::test]
async fn deleting_reaches_every_server_and_says_which_refused() {
    let (blossom, rewriting) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::Rewriting).await);
    let older = MediaServer::start_nip96(Quirk::Rewriting).await;
    let (user, relay) = user_of(&[&blossom, &rewriting, &older]).await;
    relay.set(Mood::Down);
    user.publish(user::text(""), &[pictures::png(40, 30)]).await;
    let uploads = user.profile.uploads();
    let id = uploads.list().unwrap().remove(0).id;
    assert!(uploads.delete(&id).await.unwrap_err().message.contains("A post in the outbox needs this picture"));
    relay.set(Mood::Willing);
    user.profile.outbox().flush().await.unwrap();

    blossom.set(Quirk::Refusing(403, "not yours"));
    assert!(uploads.delete(&id).await.unwrap_err().message.contains("“not yours”"));
    assert_eq!(holdings(uploads.list().unwrap().remove(0)), [Holding::Held, Holding::Missing, Holding::Missing]);
    blossom.set(Quirk::None);
    uploads.delete(&id).await.unwrap();

    assert!(uploads.list().unwrap().is_empty() && blossom.is_empty() && rewriting.is_empty() && older.is_empty());
}
