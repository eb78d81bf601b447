use matinee_core::{EntryForm, ExportFormat, Import, Medium, Ticking, Work, WorkStatus};
use matinee_tests::catalogue::tvmaze::{ListedSeries, classics, day_from_today};
use serde_json::{Value, json};

use super::{CHERNOBYL, SEVERANCE, SHERLOCK, form, import, open, own, series, set_up, tick, tick_up_to};
use crate::user::User;

/// Each episode's number, tick, day, half stars and note.
fn season(user: &User, work: &Work, season: u16) -> Value {
    let episodes = user.profile.library().episodes(work, season).unwrap();
    episodes.iter().map(|one| json!([one.number, one.is_watched, one.watched_on, one.half_stars, one.note])).collect()
}

#[tokio::test]
async fn episodes_are_a_set_and_many_at_once_get_no_day() {
    let (user, _catalogue) = set_up().await;
    let (sherlock, library) = (open(&user, SHERLOCK).await, user.profile.library());
    tick(&user, &sherlock, 2, 2);
    assert_eq!(tick_up_to(&user, &sherlock, 2, 3), 5);
    assert_eq!(library.tick_episodes(&sherlock, &Ticking::Season { season: 4 }).unwrap().len(), 3);
    library.untick_episodes(&sherlock, &[(1, 2), (4, 1), (9, 9)]).unwrap();
    assert_eq!(own(&user, &sherlock).episodes, [(1, 1), (1, 3), (2, 1), (2, 2), (2, 3), (4, 2), (4, 3)]);
    let today = day_from_today(0);
    assert_eq!(
        season(&user, &sherlock, 2),
        json!([[1, true, null, 0, ""], [2, true, today, 0, ""], [3, true, null, 0, ""]])
    );
    let seasons = library.seasons(&sherlock).unwrap().seasons;
    let counts: Vec<_> = seasons.iter().map(|season| (season.number, season.watched, season.left)).collect();
    assert_eq!(counts, [(1, 2, 1), (2, 3, 0), (3, 0, 3), (4, 2, 1), (0, 0, 1)]);

    let severance = open(&user, SEVERANCE).await;
    assert_eq!(library.tick_episodes(&severance, &Ticking::Season { season: 2 }).unwrap(), [(2, 1)]);
    assert_eq!(tick_up_to(&user, &severance, 2, 4), 9);
    assert_eq!(own(&user, &severance).status, Some(WorkStatus::InProgress));
}

#[tokio::test]
async fn the_last_episode_of_an_ended_series_finishes_it_and_stars_or_words_do_not() {
    let (user, _catalogue) = set_up().await;
    let (chernobyl, library) = (open(&user, CHERNOBYL).await, user.profile.library());
    let status = || library.work(&chernobyl).unwrap().and_then(|own| own.status);
    tick(&user, &chernobyl, 1, 5);
    library.untick_episodes(&chernobyl, &[(1, 5)]).unwrap();
    assert_eq!(library.work(&chernobyl).unwrap(), None);

    library.rate(&chernobyl, 8).unwrap();
    library.set_wanted(&chernobyl, true).unwrap();
    let before = own(&user, &chernobyl);
    tick(&user, &chernobyl, 1, 1);
    tick(&user, &chernobyl, 1, 2);
    library.untick_episodes(&chernobyl, &[(1, 1), (1, 2)]).unwrap();
    assert_eq!(own(&user, &chernobyl), before);
    tick(&user, &chernobyl, 1, 5);
    library.rate(&chernobyl, 9).unwrap();
    let mut entry = EntryForm::today();
    entry.text = "So far, so grim.".into();
    library.log(&chernobyl, &entry).unwrap();
    let rated = json!({ "medium": "series", "ids": chernobyl.ids, "status": "done", "stars": 5, "rated_on": day_from_today(0) });
    import(&user, json!([rated]));
    assert_eq!(status(), Some(WorkStatus::InProgress));
    tick_up_to(&user, &chernobyl, 1, 4);
    assert_eq!(status(), Some(WorkStatus::Done));
    library.untick_episodes(&chernobyl, &[(1, 2)]).unwrap();
    assert_eq!(status(), Some(WorkStatus::InProgress));
}

#[tokio::test]
async fn notes_and_stars_outlast_unticking_an_export_and_an_import() {
    let (user, work) = (User::new(&[], &[]).await, series("tt0306414"));
    let library = user.profile.library();
    library.edit_episode(&work, (1, 1), &form(true, Some("2020-02-03"), 9, " <b>Chess</b> ")).unwrap();
    library.untick_episodes(&work, &[(1, 1)]).unwrap();
    assert_eq!(season(&user, &work, 1), json!([[1, false, null, 9, "<b>Chess</b>"]]));
    library.edit_episode(&work, (1, 2), &form(true, None, 0, "The desk")).unwrap();

    let (path, other) = (user.config.folder.join("all.json"), User::new(&[], &[]).await);
    library.export(ExportFormat::Matinee, &path).await.unwrap();
    other.profile.library().edit_episode(&work, (1, 2), &form(false, None, 4, "Mine")).unwrap();
    for _ in 0..2 {
        other.profile.library().add_import(&Import::read(std::slice::from_ref(&path)).unwrap(), false).unwrap();
    }
    other.profile.library().tick_episodes(&work, &Ticking::Again { episodes: vec![(1, 1)] }).unwrap();
    let joined = json!([[1, true, "2020-02-03", 9, "<b>Chess</b>"], [2, true, null, 4, "Mine\n\nThe desk"]]);
    assert_eq!(season(&other, &work, 1), joined);

    let film = Work::from_typed(Medium::Film, "Sunrise", "1927", []).unwrap();
    for (work, form, why) in [
        (&work, form(true, Some("2105-01-01"), 0, ""), "has not come yet"),
        (&work, form(true, None, 11, ""), "0.5 to 5 stars"),
        (&work, form(true, None, 0, &"a".repeat(200_001)), "past the limit"),
        (&film, form(true, None, 0, ""), "Only a series"),
    ] {
        assert!(other.profile.library().edit_episode(work, (1, 2), &form).unwrap_err().message.contains(why), "{why}");
    }
    assert_eq!(season(&other, &work, 1), joined);
    other.profile.library().edit_episode(&work, (1, 1), &form(true, None, 0, "")).unwrap();
    assert_eq!(season(&other, &work, 1)[0], json!([1, true, null, 0, ""]));
}

#[tokio::test]
async fn what_is_not_listed_still_shows_and_a_special_keeps_its_tick() {
    let (user, catalogue) = set_up().await;
    let (sherlock, library) = (open(&user, SHERLOCK).await, user.profile.library());
    let bride = library.episodes(&sherlock, 0).unwrap().remove(0);
    tick(&user, &sherlock, 0, bride.number);
    tick(&user, &sherlock, 0, 1);
    assert_eq!(tick_up_to(&user, &sherlock, 7, 2), 14);

    let earlier = classics().remove(0).with_episode(2, None, "Many Happy Returns", "2013-12-24");
    catalogue.list_series(vec![earlier]);
    super::up_next::age_episodes(&user, 31 * 24);
    library.refresh_up_next().await.unwrap();
    let specials = library.episodes(&sherlock, 0).unwrap();
    assert_eq!(
        specials.iter().map(|one| (one.title.as_deref(), one.is_watched)).collect::<Vec<_>>(),
        [(Some("Many Happy Returns"), false), (Some("The Abominable Bride"), true), (None, true)]
    );
    assert_eq!(season(&user, &sherlock, 7), json!([[1, true, null, 0, ""], [2, true, null, 0, ""]]));
}

#[tokio::test]
async fn ten_thousand_episodes_are_ticked_at_once_and_read_by_the_season() {
    let (user, catalogue) = set_up().await;
    let soap = ListedSeries { id: 1, title: "Soap".into(), ..ListedSeries::default() };
    let soap =
        (1981..2021).fold(soap, |soap, year| soap.with_season(year, &[("Episode", &*format!("{year}-01-01")); 250]));
    catalogue.list_series(vec![soap]);
    let (soap, library) = (open(&user, "tvmaze:1").await, user.profile.library());
    assert_eq!(tick_up_to(&user, &soap, 2020, 249), 9999);
    let known = library.seasons(&soap).unwrap();
    assert_eq!((known.seasons.len(), known.progress.next.unwrap().number), (40, 250));
    assert_eq!(library.episodes(&soap, 1999).unwrap().len(), 250);
}

#[tokio::test]
async fn two_records_of_one_series_become_one_with_the_notes_of_both() {
    let (user, by_id) = (User::new(&[], &[]).await, series("tt0306414"));
    let (by_title, library) =
        (Work::from_typed(Medium::Series, "The Wire", "2002", []).unwrap(), user.profile.library());
    library.edit_episode(&by_id, (1, 1), &form(true, None, 0, "One")).unwrap();
    library.edit_episode(&by_title, (1, 1), &form(false, None, 7, "Two")).unwrap();
    library.edit_episode(&by_title, (1, 2), &form(false, None, 0, "Three")).unwrap();
    library.choose_match(&own(&user, &by_title).id, Some(by_id.clone())).unwrap();
    assert_eq!(library.works(None).unwrap().len(), 1);
    assert_eq!(season(&user, &by_id, 1), json!([[1, true, null, 7, "One\n\nTwo"], [2, false, null, 0, "Three"]]));
}
