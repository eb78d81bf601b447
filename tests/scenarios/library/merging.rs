//! Imports on top of each other, and on top of what the user has done here.

use matinee_core::{Import, Medium, Scheme};

use super::{DIARY, FILMS, RATINGS, REVIEWS, add, entries, export_of, film, form, own, sample};
use crate::user::User;

#[tokio::test]
async fn a_preview_stores_nothing_and_a_second_import_changes_nothing() {
    let user = User::new(&[], &[]).await;
    let (library, read) = (user.profile.library(), || Import::read(&[sample("letterboxd")]).unwrap());
    let preview = user.profile.films().preview_import(&read()).unwrap();
    let found = &preview.found;
    assert_eq!((preview.new, found.viewings, found.reviews, found.likes, found.lists), (6, 7, 3, 1, 1));
    assert_eq!((library.works(None).unwrap(), library.lists().unwrap()), (Vec::new(), Vec::new()));

    library.add_import(&read(), false).unwrap();
    let first = (library.works(None).unwrap(), library.lists().unwrap());
    let again = library.add_import(&read(), false).unwrap();
    assert_eq!((again.new, again.changed, again.unchanged, again.changed_lists), (0, 0, 6, 0));
    assert_eq!((library.works(None).unwrap(), library.lists().unwrap()), first);
    assert_eq!(
        entries(&own(&user, &film("Nosferatu", 1922))),
        [(Some("2020-04-01"), 4, ""), (Some("2020-04-01"), 5, "")]
    );
}

#[tokio::test]
async fn an_exports_files_give_the_same_one_at_a_time_in_any_order() {
    let mut libraries = Vec::new();
    for order in [&[""][..], &["diary.csv", "reviews.csv", "ratings.csv"], &["reviews.csv", "diary.csv", "reviews.csv"]]
    {
        let user = User::new(&[], &[]).await;
        for name in order {
            let import = Import::read(&[sample("letterboxd").join(name)]).unwrap();
            user.profile.library().add_import(&import, false).unwrap();
        }
        libraries.push(format!("{:?}", entries(&own(&user, &film("Amélie", 2001)))));
    }
    assert_eq!([&libraries[1], &libraries[2]], [&libraries[0]; 2]);
}

#[tokio::test]
async fn a_film_since_watched_leaves_the_watchlist_and_an_older_export_does_not_put_it_back() {
    let (user, sunrise) = (User::new(&[], &[]).await, film("Sunrise", 1927));
    let january = [("watchlist.csv", FILMS, "2025-01-05,Sunrise,1927,https://boxd.it/f3\n")];
    let june = [
        ("diary.csv", DIARY, "2025-05-02,Sunrise,1927,https://boxd.it/e1,4,,,2025-05-01\n"),
        ("watchlist.csv", FILMS, ""),
    ];
    add(&user, &january);
    assert!(own(&user, &sunrise).is_wanted);
    assert_eq!((add(&user, &june).changed, own(&user, &sunrise).is_wanted), (1, false));
    assert_eq!((add(&user, &january).changed, own(&user, &sunrise).is_wanted), (0, false));

    user.profile.library().set_wanted(&sunrise, true).unwrap();
    assert_eq!((add(&user, &june).changed, own(&user, &sunrise).is_wanted), (0, true));
}

#[tokio::test]
async fn a_later_export_updates_an_entry_and_a_list_and_an_earlier_one_does_not() {
    let (user, sunrise) = (User::new(&[], &[]).await, film("Sunrise", 1927));
    let list = "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2020-01-01,Silent,,https://boxd.it/l1,\n\n\
                Position,Name,Year,URL,Description\n";
    let earlier = [
        ("reviews.csv", REVIEWS, "2020-01-02,Sunrise,1927,https://boxd.it/e1,3,,Teh tram.,,2020-01-01\n"),
        ("lists/silent.csv", list, "1,Sunrise,1927,https://boxd.it/f3,\n"),
    ];
    let later = [
        ("reviews.csv", REVIEWS, "2020-01-02,Sunrise,1927,https://boxd.it/e1,4,,The tram.,,2019-12-31\n"),
        ("ratings.csv", RATINGS, "2024-01-01,Stalker,1979,https://boxd.it/f9,5\n"),
        ("lists/silent.csv", list, "1,The General,1926,https://boxd.it/f7,\n2,Sunrise,1927,https://boxd.it/f3,\n"),
    ];
    for export in [&earlier[..], &later, &earlier] {
        add(&user, export);
    }
    let (stored, lists) = (own(&user, &sunrise), user.profile.library().lists().unwrap());
    assert_eq!((entries(&stored), stored.half_stars), (vec![(Some("2019-12-31"), 8, "The tram.")], 8));
    assert_eq!((lists.len(), lists[0].items.len()), (1, 2));
}

#[tokio::test]
async fn what_was_edited_here_survives_an_import_and_words_changed_in_both_places_are_both_kept() {
    let (user, sunrise) = (User::new(&[], &[]).await, film("Sunrise", 1927));
    let export = |text| format!("2020-01-02,Sunrise,1927,https://boxd.it/e1,3,,{text},,2020-01-01\n");
    add(&user, &[("reviews.csv", REVIEWS, &export("First."))]);
    let id = own(&user, &sunrise).entries[0].id.clone();
    user.profile.library().edit_entry(&sunrise, &id, &form(Some("2020-01-01"), 7, "Changed here.")).unwrap();

    assert_eq!(add(&user, &[("reviews.csv", REVIEWS, &export("First."))]).changed, 0);
    let changed = [1, 0].map(|_| add(&user, &[("reviews.csv", REVIEWS, &export("Changed there."))]).changed);
    assert_eq!(changed, [1, 0]);
    assert_eq!(entries(&own(&user, &sunrise)), [(Some("2020-01-01"), 7, "Changed here."), (None, 0, "Changed there.")]);
}

#[tokio::test]
async fn namesakes_stay_apart_also_across_imports() {
    let user = User::new(&[], &[]).await;
    let rows = [
        "2023-01-04,Dracula,1931,https://boxd.it/a,5\n",
        "2023-01-05,Drácula,1931,https://boxd.it/b,3\n",
        "2023-01-06,Dracula,1931,https://boxd.it/c,1\n",
    ];
    assert_eq!(add(&user, &[("ratings.csv", RATINGS, rows[2])]).new, 1);
    assert_eq!([2, 0].map(|_| add(&user, &[("ratings.csv", RATINGS, &rows.concat())]).new), [2, 0]);
    let works = user.profile.library().works(Some(Medium::Film)).unwrap();
    let stars: Vec<_> = works.iter().map(|own| (&own.work.ids[&Scheme::Letterboxd][16..], own.half_stars)).collect();
    assert_eq!(stars, [("c", 2), ("a", 10), ("b", 6)]);
}

#[tokio::test]
async fn an_open_question_stops_an_import() {
    let user = User::new(&[], &[]).await;
    let import = export_of(&[("ratings.csv", RATINGS, "01/02/2020,Sunrise,1927,https://boxd.it/a,5\n")]);
    assert!(user.profile.library().add_import(&import, false).unwrap_err().message.contains("01/02/2020"));
}
