//! TVmaze's own answers.

use matinee_core::{Medium, Scheme};
use matinee_tests::corpus;
use serde_json::{Value, json};

use super::{open, series, set_up};

fn recording(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(corpus("catalog").join(format!("tvmaze/{name}.json"))).unwrap()).unwrap()
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn recorded_shows_are_read_with_their_nulls_and_their_html() {
    let (user, catalogue) = set_up().await;
    let (works, search) = (user.profile.works(), recording("search-girls"));
    catalogue.replay("q=girls", search.clone());
    let found = works.find(Medium::Series, "girls").await.unwrap().unwrap();
    assert_eq!(found.len(), search.as_array().unwrap().len());
    let facts = |id: &str| {
        let view = found.iter().find(|view| view.work.ids[&Scheme::Tvmaze] == id).unwrap();
        json!([view.name, view.work.year, view.minutes, view.countries, view.synopsis.is_some()])
    };
    assert_eq!(facts("139"), json!(["Girls", 2012, 30, ["United States"], true]));
    assert_eq!(facts("41734"), json!(["GIRLS", null, 41, ["Mongolia"], false]));
    assert_eq!(facts("33320"), json!(["Derry Girls", 2018, 31, ["United Kingdom"], true]));
    assert!(found.iter().filter_map(|view| view.synopsis.as_ref()).all(|text| !text.contains(['<', '>'])));

    catalogue.replay("imdb=tt0327321", recording("singlesearch-non-ascii"));
    let danish = works.find(Medium::Series, "tt0327321").await.unwrap().unwrap().remove(0);
    assert_eq!(danish.name, "Krøniken");
    assert!(danish.synopsis.unwrap().contains("Copenhagen to enroll"));
    let cache = rusqlite::Connection::open(user.config.folder.join("cache/answers.db")).unwrap();
    let kept = "SELECT json ->> 'poster' FROM answer WHERE question = 'tvmaze show 15824'";
    assert!(
        cache.query_row(kept, [], |row| row.get::<_, String>(0)).unwrap().starts_with("https://static.tvmaze.com/")
    );
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn recorded_episodes_are_read_also_where_seasons_are_years() {
    let (user, catalogue) = set_up().await;
    catalogue.replay("shows/3928?", recording("show-3928-seasons"));
    catalogue.replay("shows/3928/episodes", recording("episodesbydate-249"));
    catalogue.replay("shows/13?", recording("show-13-seasons"));
    catalogue.replay("shows/13/episodes", json!([recording("episode-13-s2e2"), recording("episodes-one")[0]]));
    let (daily, library) = (open(&user, "tvmaze:3928").await, user.profile.library());
    assert_eq!(json!(daily.ids), json!({ "tvmaze": "3928" }));
    let episode = library.episodes(&daily, 2012).unwrap().remove(0);
    assert_eq!(
        json!([episode.number, episode.title, episode.airs_at, episode.summary]),
        json!([73, "Michael Fassbender", 1_339_038_000, null])
    );
    open(&user, "tvmaze:13").await;
    let flash = series("tt3107288");
    assert_eq!(library.seasons(&flash).unwrap().progress.next.unwrap().title.unwrap(), "Pilot");
    assert!(library.episodes(&flash, 2).unwrap()[0].summary.as_ref().unwrap().starts_with("The team's visitor"));
}
