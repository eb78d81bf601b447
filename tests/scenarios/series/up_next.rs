use matinee_core::{EpisodeView, Ticking, WorkStatus};
use matinee_tests::{
    catalogue::tvmaze::{ListedSeries, classics, day_from_today},
    cli::Cli,
    relay::{Mood, Relay},
};
use serde_json::json;

use super::{CHERNOBYL, SEVERANCE, SHERLOCK, form, import, open, own, series, set_up, tick, tick_up_to};
use crate::user::User;

fn code(episode: &EpisodeView) -> String {
    format!("{}x{}", episode.season, episode.number)
}

fn next(user: &User) -> Vec<String> {
    let followed = user.profile.library().up_next().unwrap().series.into_iter();
    followed
        .map(|one| format!("{} {}", one.name, one.progress.next.as_ref().map_or("caught up".into(), code)))
        .collect()
}

fn coming(user: &User) -> Vec<String> {
    user.profile.library().up_next().unwrap().coming.iter().map(|one| code(&one.episode)).collect()
}

/// As if every list of episodes had been fetched that much earlier.
pub fn age_episodes(user: &User, hours: u32) {
    let cache = rusqlite::Connection::open(user.config.folder.join("cache/answers.db")).unwrap();
    let older = "UPDATE answer SET json = json_set(json, '$.asked_at', (json ->> 'asked_at') - ?)
                 WHERE question LIKE 'tvmaze episodes %'";
    assert!(cache.execute(older, [hours * 3600]).unwrap() > 0);
}

#[tokio::test]
async fn the_next_episode_follows_the_last_tick_and_then_fills_the_gaps() {
    let (user, _catalogue) = set_up().await;
    let (sherlock, library) = (open(&user, SHERLOCK).await, user.profile.library());
    for ((season, number), expected) in
        [((1, 1), "1x2"), ((3, 3), "4x1"), ((1, 3), "2x1"), ((0, 1), "2x1"), ((4, 3), "1x2")]
    {
        tick(&user, &sherlock, season, number);
        assert_eq!(next(&user), [format!("Sherlock {expected}")]);
    }
    tick(&user, &sherlock, 2, 1);
    library.untick_episodes(&sherlock, &[(2, 1)]).unwrap();
    assert_eq!(next(&user), ["Sherlock 2x1"]);

    let (chernobyl, severance) = (open(&user, CHERNOBYL).await, open(&user, SEVERANCE).await);
    library.set_status(&chernobyl, Some(WorkStatus::InProgress)).unwrap();
    tick(&user, &severance, 2, 1);
    assert_eq!(next(&user), ["Severance caught up", "Sherlock 2x1", "Chernobyl 1x1"]);
    assert_eq!(coming(&user), ["2x2", "2x3"]);
    library.set_status(&severance, Some(WorkStatus::Dropped)).unwrap();
    library.tick_episodes(&chernobyl, &Ticking::Season { season: 1 }).unwrap();
    assert_eq!((next(&user), coming(&user).len()), (vec!["Sherlock 2x1".to_owned()], 0));
}

#[tokio::test]
async fn new_episodes_bring_a_series_back_unless_it_was_dropped() {
    let (user, catalogue) = set_up().await;
    let work = |title, imdb, status, day| json!({ "medium": "series", "title": title, "ids": { "imdb": imdb }, "status": status, "status_on": day });
    let sherlock = work("Sherlock", "tt1475582", "done", "2018-01-01");
    import(&user, json!([sherlock, work("Chernobyl", "tt7366338", "dropped", "2019-05-07")]));
    let (severance, library) = (open(&user, SEVERANCE).await, user.profile.library());
    tick_up_to(&user, &severance, 2, 1);
    library.refresh_up_next().await.unwrap();
    assert_eq!(next(&user), ["Severance caught up"]);

    let mut listed = classics();
    listed[0] = listed[0].clone().with_season(5, &[("A Return", "2024-01-01"), ("Another", "2024-01-08")]);
    listed[2].episodes[10].day = Some(day_from_today(0));
    catalogue.list_series(listed);
    let before = catalogue.asked("");
    library.refresh_up_next().await.unwrap();
    assert_eq!(catalogue.asked(""), before);
    age_episodes(&user, 13);
    library.refresh_up_next().await.unwrap();
    assert_eq!((next(&user), catalogue.asked("")), (vec!["Severance 2x2".to_owned()], before + 2));
    age_episodes(&user, 30 * 24);
    library.refresh_up_next().await.unwrap();
    assert_eq!(next(&user), ["Severance 2x2", "Sherlock 5x1"]);
    tick(&user, &series("tt1475582"), 5, 1);
    assert_eq!(next(&user), ["Sherlock 5x2", "Severance 2x2"]);
    assert_eq!(catalogue.asked("tt7366338") + catalogue.asked("30770"), 0);

    drop(catalogue);
    age_episodes(&user, 13);
    assert!(library.refresh_up_next().await.unwrap_err().message.contains("TVmaze could not be asked"));
    assert_eq!(next(&user), ["Sherlock 5x2", "Severance 2x2"]);
}

#[tokio::test]
async fn an_episode_airs_at_its_own_moment_whatever_its_date_there() {
    let (user, catalogue) = set_up().await;
    let today = day_from_today(0);
    let mut show = ListedSeries { id: 1, title: "Live".into(), ..ListedSeries::default() }
        .with_season(1, &[("Undated", ""), ("East", &day_from_today(1)), ("West", &today), ("Unplanned", "")]);
    for (index, hours) in [(1, -1), (2, 1)] {
        let moment = jiff::Timestamp::now() + jiff::SignedDuration::from_hours(hours);
        show.episodes[index].stamp = Some(moment.to_string());
    }
    catalogue.list_series(vec![show]);
    let show = open(&user, "tvmaze:1").await;
    assert_eq!(tick_up_to(&user, &show, 1, 4), 2);
    assert_eq!((next(&user), coming(&user)), (vec!["Live caught up".to_owned()], vec!["1x3".to_owned()]));
}

#[tokio::test]
async fn without_a_yes_to_catalogues_nothing_is_asked_and_the_next_goes_by_number() {
    let (user, catalogue) = set_up().await;
    let sherlock = series("tt1475582");
    tick(&user, &sherlock, 2, 1);
    for choice in [None, Some(false)] {
        let mut chosen = user.profile.films().catalogues().unwrap();
        chosen.are_on = choice;
        user.profile.films().save_catalogues(&chosen).unwrap();
        user.profile.library().refresh_up_next().await.unwrap();
    }
    assert_eq!((next(&user), catalogue.asked("")), (vec!["tt1475582 2x2".to_owned()], 0));
    assert_eq!(own(&user, &sherlock).status, Some(WorkStatus::InProgress));
}

#[tokio::test]
async fn the_command_line_takes_a_tvmaze_id() {
    let cli = Cli::joined(&["ws://127.0.0.1:1"], &[]).await;
    let logged = cli.json(&["log", "series", "--tvmaze", "3928", "--episode", "S2016E12"]).await.line(0);
    assert_eq!(json!([logged["ids"], logged["episodes"]]), json!([{ "tvmaze": "3928" }, [[2016, 12]]]));
}

#[tokio::test]
async fn a_published_review_leaves_a_series_up_next_and_its_episodes_private() {
    let relay = Relay::start(Mood::Willing).await;
    let (user, wire) = (User::new(&[&relay.url], &[]).await, series("tt0306414"));
    user.profile.library().edit_episode(&wire, (1, 1), &form(true, None, 4, "A secret")).unwrap();
    user.profile.library().rate(&wire, 9).unwrap();
    user.post(&user.profile.drafts().review_work(&wire).unwrap().id).await;
    assert!(own(&user, &wire).is_published);
    assert_eq!(next(&user), ["tt0306414 1x2"]);
    assert!(!format!("{:?}", relay.received(34259)).contains("secret"));
}
