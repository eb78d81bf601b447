use matinee_core::{CatalogueName, Code, ContributorId, ContributorPage, Part};
use matinee_tests::catalogue::{Listed, classics_and_more_by_lang, numbered};
use serde_json::json;

use super::{film, let_days_pass, set_up};
use crate::user::User;

fn on_wikidata(id: &str) -> ContributorId {
    serde_json::from_value(json!({ "catalogue": "wikidata", "id": id })).unwrap()
}

async fn open(user: &User, id: &str) -> Option<ContributorPage> {
    user.profile.works().look_up_contributor(&on_wikidata(id)).await.unwrap();
    user.profile.library().contributor_page(&on_wikidata(id)).unwrap()
}

fn years(page: &ContributorPage) -> Vec<(Part, Vec<u16>)> {
    page.parts.iter().map(|(part, works)| (*part, works.iter().filter_map(|one| one.work.year).collect())).collect()
}

#[tokio::test]
async fn a_persons_page_takes_two_requests_and_their_films_stay_known() {
    let by_lang = |number, classes| Listed { director: "Fritz Lang".into(), classes, ..numbered(number) };
    let episode_and_series = vec![by_lang(0, &["Q21191270"]), by_lang(1, &["Q5398426"])];
    let (user, catalogue) = set_up([classics_and_more_by_lang(), episode_and_series].concat()).await;
    let id = catalogue.person_id("Fritz Lang");
    let lang = open(&user, &id).await.unwrap();
    assert_eq!(years(&lang), [(Part::Director, vec![1953, 1945, 1933, 1931, 1927]), (Part::Actor, vec![1963])]);
    assert_eq!((&*lang.name, lang.is_complete), ("Fritz Lang", true));
    assert_eq!(lang.biography.as_deref(), Some("Fritz Lang is known for directing Metropolis."));
    let credited: Vec<_> = lang.attributions.iter().map(|given| given.catalogue).collect();
    assert_eq!(credited, [CatalogueName::Wikidata, CatalogueName::Wikipedia]);
    assert_eq!((open(&user, &id).await.as_ref(), catalogue.asked("")), (Some(&lang), 2));
    assert_eq!(user.profile.works().view(&film("tt0022100")).unwrap().name, "M");
    user.profile.feed().picture(&lang.portrait.as_ref().unwrap().ticket, None).await.unwrap();

    catalogue.be_busy(600);
    let_days_pass(&user, 400);
    assert_eq!((open(&user, &id).await, catalogue.refusals()), (Some(lang), 1));
}

#[tokio::test]
async fn someone_without_an_article_has_a_description_and_an_unknown_id_has_no_page() {
    let (user, catalogue) = set_up(classics_and_more_by_lang()).await;
    let actor = open(&user, &catalogue.person_id("Rudolf Klein-Rogge")).await.unwrap();
    assert_eq!(years(&actor), [(Part::Actor, vec![1933, 1927])]);
    assert_eq!((actor.biography.as_deref(), actor.portrait), (Some("someone who works in film"), None));
    assert_eq!((open(&user, "Q7").await, open(&user, "Q7").await, catalogue.asked("")), (None, None, 2));
}

#[tokio::test]
async fn a_career_of_over_five_hundred_films_is_cut_and_says_so() {
    for (films, is_complete) in [(500, true), (520, false)] {
        let (user, catalogue) = set_up((0..films).map(numbered).collect()).await;
        let page = open(&user, &catalogue.person_id("Someone")).await.unwrap();
        assert_eq!((page.parts[0].1.len(), page.is_complete), (500, is_complete));
    }
}

#[tokio::test]
async fn what_is_no_id_goes_into_no_query() {
    let (user, catalogue) = set_up(Vec::new()).await;
    for wrong in ["", "Q", "P57", "Q1. ?s ?p ?o", &format!("Q{}", "1".repeat(100))] {
        let refused = user.profile.works().look_up_contributor(&on_wikidata(wrong)).await.unwrap_err();
        assert_eq!(refused.code, Code::InvalidInput);
    }
    assert_eq!(catalogue.asked(""), 0);
}
