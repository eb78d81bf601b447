use matinee_core::{Code, ContributorId};
use matinee_tests::catalogue::{Listed, classics_and_more_by_lang, numbered};
use serde_json::json;

use super::{film, let_days_pass, set_up};

fn on_wikidata(id: &str) -> ContributorId {
    serde_json::from_value(json!({ "catalogue": "wikidata", "id": id })).unwrap()
}

#[tokio::test]
async fn a_persons_films_take_two_requests_and_stay_known() {
    let episode = Listed { director: "Fritz Lang".into(), classes: &["Q21191270"], ..numbered(0) };
    let (user, catalogue) = set_up([classics_and_more_by_lang(), vec![episode]].concat()).await;
    let (works, lang) = (user.profile.works(), on_wikidata(&catalogue.person_id("Fritz Lang")));
    for _ in 0..2 {
        works.look_up_contributor(&lang).await.unwrap();
        assert_eq!(catalogue.asked(""), 2);
    }
    let names = ["tt0022100", "tt0057345", "tt9000000"].map(|id| works.view(&film(id)).unwrap().name);
    assert_eq!(names, ["M", "Contempt", "tt9000000"]);

    catalogue.be_busy(600);
    let_days_pass(&user, 400);
    works.look_up_contributor(&lang).await.unwrap();
    assert_eq!(catalogue.refusals(), 1);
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
