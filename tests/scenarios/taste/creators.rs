use matinee_core::{Medium, Shortfall, Work};
use matinee_tests::catalogue::{Catalogue, classics_and_more_by_lang};

use crate::user::User;

#[tokio::test]
async fn with_too_little_it_shows_more_by_the_best_rated_directors_if_catalogues_are_on() {
    let (catalogue, user) = (Catalogue::of(classics_and_more_by_lang()).await, User::new(&[], &[]).await);
    let (profile, taste) = (&user.profile, user.profile.taste());
    catalogue.turn_on(profile);
    // Metropolis and M, Amélie, and Nosferatu.
    for (imdb, half_stars) in [("tt0017136", 10), ("tt0022100", 9), ("tt0211915", 10), ("tt0013442", 4)] {
        let work = Work::from_typed(Medium::Film, "", "", [imdb]).unwrap();
        profile.library().rate(&profile.works().describe(&work).await.unwrap().work, half_stars).unwrap();
    }
    let (asked, found) = (catalogue.asked(""), taste.for_you(Some(Medium::Film), 9).unwrap());
    let ranked: Vec<_> = found.creators.iter().map(|one| (&*one.name, one.rated, one.mean)).collect();
    assert_eq!(ranked, [("Fritz Lang", 2, 4.75), ("Jean-Pierre Jeunet", 1, 5.0)]);
    assert_eq!(found.shortfall, Some(Shortfall::FewNetworkRatings));
    let ids: Vec<_> = found.creators.into_iter().map(|creator| creator.id).collect();

    let mut chosen = profile.films().catalogues().unwrap();
    chosen.are_on = Some(false);
    profile.films().save_catalogues(&chosen).unwrap();
    taste.look_up_creators(&ids).await.unwrap();
    assert_eq!(catalogue.asked(""), asked);

    catalogue.turn_on(profile);
    taste.look_up_creators(&ids).await.unwrap();
    let creators = taste.for_you(Some(Medium::Film), 9).unwrap().creators;
    let titles: Vec<_> = creators[0].works.iter().flatten().filter_map(|work| work.title.as_deref()).collect();
    assert_eq!(titles, ["The Big Heat", "Scarlet Street", "The Testament of Dr. Mabuse"]);
    assert_eq!(taste.for_you(Some(Medium::Book), 9).unwrap().creators, []);
}
