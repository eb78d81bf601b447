use matinee_core::Code;
use matinee_tests::{
    archive::Archive,
    catalogue::{Catalogue, POSTER_SIZE, classics},
    media_server::{MediaServer, Quirk},
    pictures,
};

use super::{AMELIE, METROPOLIS, choose, page, poster, set_up};
use crate::user::User;

#[tokio::test]
async fn a_poster_is_downloaded_once_through_its_redirect_and_a_short_refusal() {
    let (user, catalogue) = set_up(classics()).await;
    choose(&user.profile, |chosen| chosen.contact = "me@mail.example".into());
    let views = [page(&user.profile, METROPOLIS).await, page(&user.profile, AMELIE).await];
    catalogue.be_busy(1);
    let (first, again) = tokio::join!(poster(&user.profile, &views[0]), poster(&user.profile, &views[0]));
    let shown = pictures::decode(first.as_ref().unwrap());
    assert_eq!((shown.width(), shown.height()), POSTER_SIZE);
    assert!(first == again && first.unwrap() != poster(&user.profile, &views[1]).await.unwrap());
    assert_eq!((catalogue.refusals(), catalogue.asked("/files/")), (1, 2));
    assert_eq!(catalogue.asked("me@mail.example"), catalogue.asked(""));
}

#[tokio::test]
async fn a_host_that_asks_for_a_long_wait_is_left_alone_even_after_a_restart() {
    let (mut user, catalogue) = set_up(classics()).await;
    page(&user.profile, METROPOLIS).await;
    page(&user.profile, AMELIE).await;
    catalogue.be_busy(600);
    for id in [METROPOLIS, AMELIE] {
        let refused = poster(&user.profile, &page(&user.profile, id).await).await.unwrap_err();
        assert!(refused.message.contains("asks for a wait"), "{refused}");
        user.restart().await;
    }
    assert_eq!(catalogue.asked(".png"), 1);
}

#[tokio::test]
async fn a_poster_has_no_link_and_no_file_and_goes_into_no_review() {
    let (relay, media) = (Archive::of([]).await, MediaServer::start(Quirk::None).await);
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[&relay.url], &[&media.url]).await);
    catalogue.turn_on(&user.profile);
    choose(&user.profile, |chosen| chosen.language = "de".into());
    let view = page(&user.profile, AMELIE).await;
    poster(&user.profile, &view).await.unwrap();
    let (shown, drafts) = (view.poster.as_ref().unwrap(), user.profile.drafts());
    assert!(shown.link.is_none() && !serde_json::to_string(&view).unwrap().contains(&catalogue.url));
    assert_eq!(user.profile.feed().picture_file(&shown.ticket).await.unwrap_err().code, Code::NotAllowed);
    assert!(drafts.take_link(&shown.ticket).await.is_err() && drafts.take_upload(&shown.ticket).is_err());

    let mut draft = drafts.review_work(&view.work).unwrap();
    draft.writing.half_stars = 9;
    drafts.save(&draft.id, draft.writing, &[]).unwrap();
    user.post(&draft.id).await;
    assert!(relay.asked("imdb:tt0211915") > 0 && media.asked("") == 0);
    assert_eq!([&catalogue.url, &shown.ticket, "imeta", "fabelhafte"].map(|text| relay.asked(text)), [0; 4]);
}
