use std::{
    fs::{self, File},
    time::{Duration, SystemTime},
};

use matinee_tests::catalogue::{TMDB_KEY, classics};

use super::{AMELIE, METROPOLIS, answers, choose, film, let_days_pass, page, poster, set_up, wall};
use crate::{finding_films::find, user::User};

/// As the app does when it starts.
async fn tidy(user: &User) {
    user.profile.outbox().flush().await.unwrap();
}

#[tokio::test]
async fn everything_seen_once_is_there_offline_years_later() {
    let (mut user, catalogue) = set_up(classics()).await;
    let (found, seen) = (find(&user, "metro").await, page(&user.profile, METROPOLIS).await);
    let (picture, on_wall) = (poster(&user.profile, &seen).await, wall(&user.profile, &[film(AMELIE)]).await);
    drop(catalogue);
    let_days_pass(&user, 1000);
    // A feed's downloads, newer than the poster and over their limit.
    let feeds = user.config.folder.join("cache/media");
    fs::create_dir_all(&feeds).unwrap();
    File::create(feeds.join("0".repeat(64))).unwrap().set_len(600_000_000).unwrap();
    user.restart().await;
    tidy(&user).await;
    assert_eq!(fs::read_dir(feeds).unwrap().count(), 0);

    assert_eq!((find(&user, "metro").await, &page(&user.profile, METROPOLIS).await), (found, &seen));
    assert_eq!((poster(&user.profile, &seen).await, wall(&user.profile, &[film(AMELIE)]).await), (picture, on_wall));
    user.profile.works().look_up_contributor(seen.creators[0].id.as_ref().unwrap()).await.unwrap_err();
    let never_opened = user.profile.works().describe(&film(AMELIE)).await.unwrap_err();
    assert!(never_opened.message.contains("could not be asked"), "{never_opened}");
}

#[tokio::test]
async fn an_answer_of_last_month_is_asked_for_again() {
    let (user, catalogue) = set_up(classics()).await;
    page(&user.profile, METROPOLIS).await;
    let_days_pass(&user, 31);
    page(&user.profile, METROPOLIS).await;
    assert_eq!(catalogue.asked(""), 8);
}

#[tokio::test]
async fn tmdbs_answers_and_posters_serve_offline_and_go_within_six_months() {
    let (mut user, catalogue) = set_up(classics()).await;
    choose(&user.profile, |chosen| (chosen.tmdb_key, chosen.use_wikidata) = (TMDB_KEY.into(), false));
    let (found, seen) = (find(&user, "metro").await, page(&user.profile, METROPOLIS).await);
    assert_eq!((found.len(), &*seen.cast[0].name), (2, "Brigitte Helm"));
    poster(&user.profile, &seen).await.unwrap();
    drop(catalogue);
    user.restart().await;
    let_days_pass(&user, 100);
    tidy(&user).await;
    assert_eq!((find(&user, "metro").await, &page(&user.profile, METROPOLIS).await), (found, &seen));

    let file = user.config.folder.join("cache/tmdb-posters").join(&seen.poster.as_ref().unwrap().ticket);
    let long_ago = SystemTime::now() - Duration::from_secs(171 * 86400);
    File::options().append(true).open(&file).unwrap().set_modified(long_ago).unwrap();
    // Seeing it again does not renew it.
    poster(&user.profile, &seen).await.unwrap();
    let_days_pass(&user, 71);
    assert!(!user.profile.works().view(&film(METROPOLIS)).unwrap().uses_tmdb);
    tidy(&user).await;
    let left = "SELECT count(*) FROM answer WHERE question LIKE 'tmdb%'";
    assert_eq!((answers(&user).query_row(left, [], |row| row.get::<_, u32>(0)).unwrap(), file.exists()), (0, false));
}
