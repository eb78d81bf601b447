//! Which entry is the public review, and how published reviews show in the library.

use matinee_core::{Import, LibraryFilter, Listing, Medium, Profile, Standing, Work};
use matinee_tests::{
    author::Author,
    folder_holds,
    relay::{Mood, Relay, values},
    until,
};

use super::{add, entries, film, form, own, sample};
use crate::{
    film_ratings::review,
    user::{self, User},
};

async fn until_public(profile: &Profile, work: &Work, index: usize) {
    let is_public = || {
        let own = profile.library().work(work).unwrap().unwrap();
        own.entries[index].is_public && own.standing == Some(Standing::Published)
    };
    until("the entry is the public review", async || is_public()).await;
}

#[tokio::test]
async fn any_entry_can_be_the_public_review_with_its_own_stars_and_day_of_writing() {
    let relay = Relay::start(Mood::Willing).await;
    let (user, amelie) = (User::new(&[&relay.url], &[]).await, film("Amélie", 2001));
    user.profile.library().add_import(&Import::read(&[sample("letterboxd")]).unwrap(), false).unwrap();
    let before = own(&user, &amelie);
    let (_app, profile) = user.app().await;

    profile.library().publish(std::slice::from_ref(&before.id)).unwrap();
    until_public(&profile, &amelie, 2).await;
    profile.library().publish_entry(&amelie, &before.entries[0].id).unwrap();
    until_public(&profile, &amelie, 0).await;

    let [newest, chosen] = &relay.received(34259)[..] else { panic!("{:?}", relay.received(34259)) };
    assert_eq!([values(newest, "rating"), values(newest, "published_at")], [["0.800"], ["1584187200"]]);
    assert_eq!([values(chosen, "rating"), values(chosen, "published_at")], [["0.600"], ["1546430400"]]);
    assert_eq!(chosen.content, "Too sweet by half.");
    assert!(["cinema", "boxd.it"].iter().all(|private| !format!("{chosen:?}").contains(private)));
    let after = own(&user, &amelie);
    assert_eq!((entries(&after), after.half_stars), (entries(&before), 9));

    assert!(profile.library().delete_entry(&amelie, &before.entries[0].id).is_err());
    profile.outbox().delete(&chosen.id.to_hex()).unwrap();
    until("it is private again", async || !own(&user, &amelie).is_published).await;
    assert_eq!(entries(&own(&user, &amelie)), entries(&before));
}

#[tokio::test]
async fn a_watch_date_is_never_published() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    let rows = "tt0018455,5,2015-06-07,The tram.\ntt0013442,3,2015-06-08,\n";
    add(&user, &[("mine.csv", "imdbID,Rating,WatchedDate,Review\n", rows)]);
    let (_app, profile) = user.app().await;
    assert_eq!(profile.library().publish_filtered(&LibraryFilter::new(Medium::Film)).unwrap(), 2);
    for nth in [0, 1] {
        let event = relay.next(34259, nth).await;
        assert!(values(&event, "published_at").is_empty() && event.created_at.as_secs() > 1_700_000_000);
    }
    let (sunrise, library) = (film("Sunrise", 1927), profile.library());
    let entry = library.log(&sunrise, &form(Some("2015-06-09"), 8, "Written today.")).unwrap().entries.remove(0);
    library.publish_entry(&sunrise, &entry.id).unwrap();
    assert!(values(&relay.next(34259, 2).await, "published_at").is_empty());
    until_public(&profile, &sunrise, 0).await;
    assert_eq!(user::all_words(&user.read(&Listing::Home).await), ["Written today."], "imports are no news");
}

#[tokio::test]
async fn namesakes_without_ids_are_not_published_over_each_other() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    library.add_import(&Import::read(&[sample("letterboxd")]).unwrap(), false).unwrap();
    let filter = LibraryFilter::new(Medium::Film);
    assert_eq!((library.page(&filter, 0, 0).unwrap().unpublished, library.publish_filtered(&filter).unwrap()), (5, 3));
}

#[tokio::test]
async fn a_review_is_an_entry_but_no_viewing_and_its_words_go_when_it_is_deleted() {
    let relay = Relay::start(Mood::Willing).await;
    let (user, metropolis) = (User::new(&[&relay.url], &[]).await, film("Metropolis", 1927));
    user.profile.library().rate(&metropolis, 4).unwrap();
    let mut writing = user::film("Metropolis", 8);
    user.publish(writing.clone(), &[]).await;
    (writing.text, writing.half_stars) = ("A correction of the same day.".into(), 9);
    let id = user.publish(writing, &[]).await.id.unwrap();
    let reviewed = own(&user, &metropolis);
    assert_eq!((entries(&reviewed), reviewed.half_stars), (vec![(None, 9, "A correction of the same day.")], 9));
    let rated = user.profile.library().rate(&metropolis, 4).unwrap();
    assert_eq!((rated.half_stars, rated.standing), (4, Some(Standing::Published)));

    user.send(&user.profile.outbox().delete(&id).unwrap()).await;
    std::fs::remove_dir_all(user.config.folder.join("cache")).unwrap();
    assert!(!folder_holds(&user.config.folder, b"A correction"));
    let left = own(&user, &metropolis);
    assert_eq!((left.entries.len(), left.half_stars, left.is_published), (0, 4, false));
}

#[tokio::test]
async fn a_new_review_leaves_the_words_of_one_from_years_ago_in_the_library() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let metropolis = film("Metropolis", 1927);
    let user = User::of(&me, &[&relay.url]).await;
    let old = review(&me, "film:title:metropolis:1927", "0.4", "From another app.", &[]);
    relay.publish(&old).await;
    user.profile.films().refresh().await.unwrap();
    relay
        .publish(&me.event_at(
            old.created_at.as_secs() + 10_000_000,
            34259,
            "Now I see.",
            &[&["d", "film:title:metropolis:1927"], &["rating", "1"]],
        ))
        .await;
    user.profile.films().export(matinee_core::ExportFormat::Matinee, &user.config.folder.join("out")).await.unwrap();
    let both = own(&user, &metropolis);
    assert_eq!((entries(&both), both.half_stars), (vec![(None, 4, "From another app."), (None, 10, "Now I see.")], 10));

    user.profile.library().log(&metropolis, &form(Some("2020-01-01"), 0, "Private.")).unwrap();
    user.profile.library().forget(&metropolis).unwrap();
    assert_eq!(entries(&own(&user, &metropolis)), [(None, 10, "Now I see.")]);
}

#[tokio::test]
async fn an_entry_replaces_a_review_that_named_the_film_before_it_had_an_id_and_those_words_stay_here() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    let first = user.publish(user::film("Metropolis", 8), &[]).await.id.unwrap();
    let with_id = Work::from_typed(Medium::Film, "Metropolis", "1927", ["tt0017136"]).unwrap();
    let (_app, profile) = user.app().await;
    let logged = profile.library().log(&with_id, &form(Some("2020-01-01"), 6, "An earlier viewing.")).unwrap();

    profile.library().publish_entry(&with_id, &logged.entries[0].id).unwrap();

    assert!(values(&relay.next(5, 0).await, "e").contains(&first.as_str()));
    until("the first is gone", async || profile.drafts().edit_review(&first).is_err()).await;
    until_public(&profile, &with_id, 0).await;
    assert_eq!(
        entries(&own(&user, &with_id)),
        [(Some("2020-01-01"), 6, "An earlier viewing."), (None, 8, "Seen twice.")]
    );
}
