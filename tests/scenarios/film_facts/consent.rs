use matinee_core::{Code, Medium, Profile};
use matinee_tests::catalogue::{Catalogue, TMDB_KEY, classics};

use super::{AMELIE, METROPOLIS, choose, film, page, poster, set_up, wall};
use crate::user::{self, User};

async fn try_to_look_things_up(profile: &Profile) {
    assert!(wall(profile, &[film(AMELIE)]).await[0].poster.is_none());
    assert!(page(profile, AMELIE).await.synopsis.is_none());
    let found = profile.works().find(Medium::Film, "nosferatu").await;
    assert!(found.ok().flatten().unwrap_or_default().is_empty());
}

#[tokio::test]
async fn with_catalogues_off_nothing_is_asked_and_what_was_seen_stays() {
    let (user, catalogue) = set_up(classics()).await;
    let (seen, unseen) = (page(&user.profile, METROPOLIS).await, page(&user.profile, "tt0013442").await);
    poster(&user.profile, &seen).await.unwrap();
    let before = catalogue.asked("");
    choose(&user.profile, |chosen| {
        (chosen.are_on, chosen.tmdb_key, chosen.use_cinemeta) = (Some(false), TMDB_KEY.into(), true);
    });
    try_to_look_things_up(&user.profile).await;
    user.profile.works().look_up_contributor(seen.creators[0].id.as_ref().unwrap()).await.unwrap();
    assert_eq!(poster(&user.profile, &unseen).await.unwrap_err().code, Code::NotAllowed);
    assert_eq!(page(&user.profile, METROPOLIS).await, seen);
    poster(&user.profile, &seen).await.unwrap();
    assert_eq!(catalogue.asked(""), before);
}

#[tokio::test]
async fn until_the_user_chooses_neither_wikipedia_nor_their_language_is_asked_about() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    let view = wall(&user.profile, &[film(AMELIE)]).await.remove(0);
    assert_eq!((&*view.name, view.minutes, view.poster, catalogue.asked("")), ("Amélie", None, None, 1));
}

#[tokio::test]
async fn practice_reaches_catalogues_and_posters_only_once_they_are_turned_on() {
    let (catalogue, folder) = (Catalogue::of(classics()).await, tempfile::tempdir().unwrap());
    let profile = Profile::open_practice(&user::config(&folder)).await.unwrap();
    catalogue.serve(&profile, TMDB_KEY);
    try_to_look_things_up(&profile).await;
    assert_eq!(catalogue.asked(""), 0);

    catalogue.turn_on(&profile);
    let (first, second) = (page(&profile, METROPOLIS).await, page(&profile, AMELIE).await);
    poster(&profile, &first).await.unwrap();
    choose(&profile, |chosen| chosen.are_on = None);
    assert_eq!(poster(&profile, &second).await.unwrap_err().code, Code::NotAllowed);
    assert_eq!(catalogue.asked("/files/"), 1);
}
