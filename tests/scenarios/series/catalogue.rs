use matinee_core::{Medium, Scheme, Work, WorkView};
use matinee_tests::catalogue::tvmaze::{ListedSeries, classics};
use serde_json::json;

use super::{SEVERANCE, SHERLOCK, open, series, set_up, tick};
use crate::user::User;

async fn find(user: &User, typed: &str) -> Vec<String> {
    names(user.profile.works().find(Medium::Series, typed).await.unwrap().unwrap())
}

fn names(found: Vec<WorkView>) -> Vec<String> {
    found.into_iter().map(|view| view.name).collect()
}

#[tokio::test]
async fn a_title_or_a_link_finds_a_series_and_its_page_stays_offline() {
    let (mut user, catalogue) = set_up().await;
    catalogue.be_busy(1);
    assert_eq!(find(&user, "her").await, ["Sherlock", "Chernobyl"]);
    assert_eq!(find(&user, "https://www.imdb.com/title/tt11280740/").await, ["Severance"]);
    assert_eq!(find(&user, "https://www.tvmaze.com/shows/335/sherlock").await, ["Sherlock"]);
    assert!(find(&user, "a&q=Sherlock#").await.is_empty());
    open(&user, "tt1475582").await;
    open(&user, SEVERANCE).await;

    drop(catalogue);
    user.restart().await;
    assert_eq!(names(user.profile.library().find_offline(Medium::Series, "cher").unwrap()), ["Chernobyl"]);
    let view = user.profile.works().describe(&series(SHERLOCK)).await.unwrap();
    assert_eq!(json!(view.work.ids), json!({ "imdb": "tt1475582", "tvmaze": "335" }));
    assert_eq!(view.synopsis.unwrap(), "Sherlock moves Conan Doyle's detective & his doctor to today's London.");
    assert_eq!(view.directors, ["Steven Moffat", "Mark Gatiss"]);
    assert_eq!(
        json!(view.cast[0]),
        json!({ "name": "Benedict Cumberbatch", "id": { "catalogue": "tvmaze", "id": "3" } })
    );
    assert_eq!(json!([view.minutes, view.work.year]), json!([90, 2010]));
    assert_eq!(json!([view.genres, view.countries]), json!([["Drama", "Crime", "Mystery"], ["United Kingdom"]]));
    assert_eq!(view.attributions[0].link.as_deref(), Some("https://www.tvmaze.com/shows/335"));
    assert!(view.poster.is_some());
    let streamed = user.profile.works().view(&series(SEVERANCE)).unwrap();
    assert_eq!((streamed.minutes, streamed.countries.len()), (Some(50), 0));
    assert_eq!(user.profile.library().seasons(&view.work).unwrap().progress.aired, 12);
}

#[tokio::test]
async fn a_series_that_tvmaze_has_no_id_of_is_found_by_a_title_and_year_that_one_show_has() {
    let (user, catalogue) = set_up().await;
    let bare = |id, title: &str, day| {
        ListedSeries { id, title: title.into(), ..ListedSeries::default() }.with_season(1, &[("One", day)])
    };
    let others = [
        bare(1, "Twin", "2001-01-01"),
        bare(2, "Twin", "2001-06-01"),
        bare(3, "Twin", "2015-01-01"),
        bare(4, "Undated", ""),
    ];
    catalogue.list_series([classics(), others.into()].concat());
    for (title, year, reference, expected) in [
        ("Sherlock", "2010", Some("tmdb:tv:19885"), Some("335")),
        ("chernobyl", "2019", None, Some("30770")),
        ("Twin", "2015", Some("tt0000001"), Some("3")),
        ("Twin", "2001", Some("tmdb:tv:1"), None),
        ("Sherlock", "2010", Some("tt0000002"), None),
        ("Sherlock", "1954", None, None),
        ("", "", Some("tvmaze:4"), Some("4")),
        ("", "", Some("tmdb:tv:2"), None),
    ] {
        let work = Work::from_typed(Medium::Series, title, year, reference).unwrap();
        let found = user.profile.works().describe(&work).await.unwrap().work;
        assert_eq!(found.ids.get(&Scheme::Tvmaze).map(String::as_str), expected, "{work:?}");
        assert!(work.ids.iter().all(|(scheme, id)| found.ids[scheme] == *id), "{found:?}");
    }
}

#[tokio::test]
async fn a_wall_costs_a_request_a_series_within_the_limit_and_none_the_second_time() {
    let (user, catalogue) = set_up().await;
    let listed = (1..=24).map(|id| ListedSeries { id, title: format!("Show {id}"), ..ListedSeries::default() });
    catalogue.list_series(listed.collect());
    // The last is not there, and is not asked for again either.
    let wall: Vec<Work> = (1..=25).map(|id| series(&format!("tvmaze:{id}"))).collect();
    let works = user.profile.works();
    let (first, at_the_same_time) = tokio::join!(works.look_up(&wall), works.look_up(&wall));
    first.and(at_the_same_time).and(works.look_up(&wall).await).unwrap();
    assert_eq!((catalogue.asked(""), catalogue.refusals()), (25, 0));
    assert_eq!(works.view(&wall[23]).unwrap().name, "Show 24");
}

#[tokio::test]
async fn a_persons_series_cost_three_requests_once() {
    let (user, catalogue) = set_up().await;
    let works = user.profile.works();
    let mut gatiss = works.describe(&series(SHERLOCK)).await.unwrap().creators.remove(1).id.unwrap();
    // The show, its episodes and its namesakes.
    assert_eq!(catalogue.asked(""), 3);
    works.look_up_contributor(&gatiss).await.unwrap();
    works.look_up_contributor(&gatiss).await.unwrap();
    assert_eq!(catalogue.asked("/people/2"), 3);
    tick(&user, &series("tt1475582"), 1, 1);
    let page = user.profile.library().contributor_page(&gatiss).unwrap().unwrap();
    let parts: Vec<_> =
        page.parts.iter().map(|(part, all)| json!([part, all.len(), all[0].work.title, all[0].status])).collect();
    assert_eq!(page.name, "Mark Gatiss");
    assert_eq!(parts, ["creator", "actor"].map(|part| json!([part, 1, "Sherlock", "in_progress"])));
    gatiss.id = "../shows/335".into();
    assert!(works.look_up_contributor(&gatiss).await.unwrap_err().message.contains("not the id of a person"));
}
