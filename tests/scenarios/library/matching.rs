//! Giving imported films their ids, which waits for the user's word and holds nothing up.

use matinee_core::{Import, Medium, Profile, Scheme, Work};
use matinee_tests::{
    catalogue::{Catalogue, classics},
    until,
};

use super::{DIARY, RATINGS, entries, export_of, film, form, own, sample};
use crate::user::User;

async fn until_matched(profile: &Profile) {
    until("nothing waits to be matched", async || profile.library().matching().unwrap().waiting == 0).await;
}

#[tokio::test]
async fn no_title_is_sent_before_the_user_agrees_and_matching_goes_on_after_a_restart() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    let (app, profile) = user.app().await;
    let import = Import::read(&[sample("letterboxd")]).unwrap();
    profile.films().preview_import(&import).unwrap();
    profile.library().add_import(&import, false).unwrap();
    let progress = profile.library().matching().unwrap();
    assert_eq!((progress.unasked, progress.waiting), (6, 0));
    drop((app, profile));
    user.profile.library().start_matching().unwrap();
    assert_eq!((user.profile.library().matching().unwrap().waiting, catalogue.asked("")), (6, 0));

    let (_app, profile) = user.app().await;
    until_matched(&profile).await;
    let (library, imdb) = (profile.library(), |work| own(&user, &work).work.ids.get(&Scheme::Imdb).cloned());
    let progress = library.matching().unwrap();
    assert_eq!((progress.not_found, progress.ambiguous, progress.likely, catalogue.asked("sparql")), (1, 3, 1, 1));
    assert_eq!((imdb(film("Amélie", 2001)).as_deref(), imdb(film("Metropolis", 1926))), (Some("tt0211915"), None));
    assert_eq!(library.accept_likely_matches().unwrap(), 1);
    assert_eq!(imdb(film("Metropolis", 1926)).as_deref(), Some("tt0017136"));

    let [one, other] = &library.matching().unwrap().ambiguities[..] else { panic!("two films are called Crash") };
    let chosen = one.candidates[0].work.clone();
    library.choose_match(&one.key, Some(chosen.clone())).unwrap();
    assert!(library.choose_match(&other.key, Some(chosen)).unwrap_err().message.contains("Another film"));
    library.choose_match(&other.key, None).unwrap();
    let again = library.add_import(&import, true).unwrap();
    assert_eq!((again.new, again.changed, again.ambiguous), (0, 0, 0));
}

#[tokio::test]
async fn a_match_joins_a_film_that_the_library_has_under_another_title() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    let in_french = Work::from_typed(Medium::Film, "Le Fabuleux Destin", "2001", ["tt0211915"]).unwrap();
    user.profile.library().log(&in_french, &form(Some("2023-01-01"), 10, "Typed here.")).unwrap();
    let (_app, profile) = user.app().await;
    let import = export_of(&[("diary.csv", DIARY, "2019-01-02,Amélie,2001,https://boxd.it/e1,3,,,2012-07-25\n")]);
    profile.library().add_import(&import, true).unwrap();
    until_matched(&profile).await;

    assert_eq!(profile.library().add_import(&import, false).unwrap().unchanged, 1);
    let [only] = &profile.library().works(None).unwrap()[..] else { panic!("they should be one film") };
    assert_eq!(entries(only), [(Some("2012-07-25"), 6, ""), (Some("2023-01-01"), 10, "Typed here.")]);
    assert_eq!(only.half_stars, 10);
}

#[tokio::test]
async fn namesakes_are_never_both_taken_for_the_one_film_that_the_catalogue_knows() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    let (_app, profile) = user.app().await;
    let rows = "2023-01-04,Nosferatu,1922,https://boxd.it/a,5\n2023-01-05,Nosferatu,1922,https://boxd.it/b,1\n";
    profile.library().add_import(&export_of(&[("ratings.csv", RATINGS, rows)]), true).unwrap();
    until_matched(&profile).await;
    let progress = profile.library().matching().unwrap();
    assert_eq!((progress.ambiguous, progress.likely), (2, 0));
}

#[tokio::test]
async fn a_catalogue_that_does_not_answer_is_said_and_loses_nothing() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    drop(catalogue);
    let (_app, profile) = user.app().await;
    profile.library().add_import(&Import::read(&[sample("letterboxd")]).unwrap(), true).unwrap();
    until("it says why", async || profile.library().matching().unwrap().problem.is_some()).await;
    profile.library().stop_matching().unwrap();
    let progress = profile.library().matching().unwrap();
    assert_eq!((progress.unasked, progress.waiting, progress.problem), (6, 0, None));
}
