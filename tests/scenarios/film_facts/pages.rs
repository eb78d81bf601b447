use std::fs;

use matinee_core::CatalogueName;
use matinee_tests::{
    archive::Archive,
    catalogue::{Article, Catalogue, Listed, Quirk, classics, numbered},
    cli::{Cli, Run},
    corpus,
};
use serde_json::{Value, json};

use super::{AMELIE, METROPOLIS, choose, credit, film, names, page, set_up, wall};

#[tokio::test]
async fn a_page_has_its_facts_and_credits_in_four_requests() {
    let (user, catalogue) = set_up(classics()).await;
    for _ in 0..2 {
        let view = page(&user.profile, METROPOLIS).await;
        assert_eq!((view.minutes, &view.local_title, names(&view.creators)), (Some(153), &None, vec!["Fritz Lang"]));
        assert_eq!(
            (view.genres.join(", "), view.countries.join(", ")),
            ("drama, science fiction, silent".into(), "Germany".into())
        );
        assert_eq!(names(&view.cast), classics()[0].cast);
        assert_eq!(view.cast[0].id.as_ref().unwrap().id, catalogue.person_id("Brigitte Helm"));
        assert_eq!(view.synopsis.as_ref(), Some(&classics()[0].articles[0].lead));
        let article = "https://en.wikipedia.org/wiki/Metropolis_(1927_film_by_Fritz_Lang)";
        assert_eq!(credit(&view, CatalogueName::Wikipedia), Some(article));
        assert_eq!(credit(&view, CatalogueName::Wikidata), Some("https://www.wikidata.org/wiki/Q1000"));
        assert_eq!(wall(&user.profile, &[film(METROPOLIS)]).await, [view]);
        assert_eq!(catalogue.asked(""), 4);
    }
    wall(&user.profile, &[film(AMELIE)]).await;
    let after_the_wall = catalogue.asked("");
    page(&user.profile, AMELIE).await;
    assert_eq!(catalogue.asked("") - after_the_wall, 3);
}

#[tokio::test]
async fn untidy_facts_are_made_plain() {
    let untidy = Listed {
        minutes: &[228, 0, 178, 208],
        genres: &["art film", "film noir", "comedy film", "comedy"],
        articles: vec![Article::new("en", "What? 100% & more", "Film ( ) is  long (; Kino).\n\n\nIt ends.\n")],
        ..numbered(0)
    };
    let (user, _catalogue) = set_up(vec![untidy, Listed { minutes: &[115, 112], ..numbered(1) }]).await;
    let view = page(&user.profile, "tt9000000").await;
    assert_eq!((view.minutes, view.genres.join(", ")), (Some(208), "art film, film noir, comedy".into()));
    assert_eq!(view.synopsis.as_deref(), Some("Film is long (Kino).\nIt ends."));
    assert_eq!(credit(&view, CatalogueName::Wikipedia), Some("https://en.wikipedia.org/wiki/What%3F_100%25_&_more"));
    assert_eq!(page(&user.profile, "tt9000001").await.minutes, Some(112));
}

#[tokio::test]
async fn the_title_and_the_lead_follow_the_language_and_the_poster_stays() {
    let (user, catalogue) = set_up(classics()).await;
    let english = page(&user.profile, AMELIE).await;
    choose(&user.profile, |chosen| chosen.language = "de".into());
    let german = page(&user.profile, AMELIE).await;
    assert_eq!((&*german.name, german.local_title.as_deref()), ("Amélie", Some("Die fabelhafte Welt der Amélie")));
    assert_eq!((german.synopsis.as_ref(), &german.poster), (Some(&classics()[4].articles[1].lead), &english.poster));
    assert!(credit(&german, CatalogueName::Wikipedia).unwrap().starts_with("https://de.wikipedia.org/wiki/Die_"));
    let only_in_english = page(&user.profile, METROPOLIS).await;
    assert!(only_in_english.synopsis.unwrap().starts_with("Metropolis is") && only_in_english.local_title.is_none());
    assert_eq!(catalogue.asked("/wikipedia/de/"), 1);

    choose(&user.profile, |chosen| chosen.language = "en".into());
    assert_eq!(page(&user.profile, AMELIE).await, english);
}

#[tokio::test]
async fn without_a_choice_the_language_is_the_systems() {
    let (relay, catalogue) = (Archive::of([]).await, Catalogue::of(classics()).await);
    for (locale, asked) in [("C.UTF-8", [1, 0]), ("de_AT.UTF-8", [2, 1])] {
        let cli = Cli::joined(&[&relay.url], &[]).await;
        cli.json(&[catalogue.command(), vec!["--on"]].concat()).await.line(0);
        let mut command = cli.command();
        command.envs(["LANGUAGE", "LC_ALL"].map(|name| (name, locale))).args(["reviews", "film", AMELIE]);
        assert_eq!(Run::of(&mut command, b"").await.status, 0);
        assert_eq!(["/wikipedia/en/", "/wikipedia/de/"].map(|site| catalogue.asked(site)), asked);
    }
}

#[tokio::test]
async fn a_wikipedia_that_has_moved_is_followed_and_its_errors_are_not_cached() {
    let (user, catalogue) = set_up(classics()).await;
    catalogue.set(Quirk::Moved(301, "/new".into()));
    assert!(page(&user.profile, METROPOLIS).await.synopsis.is_some());

    catalogue.set(Quirk::None);
    catalogue.replay("/wikipedia/", json!({ "error": { "code": "ratelimited" } }));
    let refused = user.profile.works().describe(&film(AMELIE)).await.unwrap_err();
    assert_eq!(refused.message, "Wikipedia could not answer that.");
    assert_eq!(user.profile.works().view(&film(AMELIE)).unwrap().minutes, Some(122));
    let mended = Catalogue::of(classics()).await;
    mended.turn_on(&user.profile);
    assert!(page(&user.profile, AMELIE).await.poster.is_some());
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn the_corpus_of_wikipedias_pictures_and_redirects_is_read() {
    let recorded = fs::read(corpus("catalog").join("wikipedia/pageimages-prefixsearch.json")).unwrap();
    // With a picture, redirected to it, without one, and not in the answer.
    let titles = ["Narthecium", "Abama", "Abaza language", "Elsewhere"];
    let listed = |(number, title)| Listed { articles: vec![Article::new("en", title, "")], ..numbered(number) };
    let films: Vec<Listed> = (0..).zip(titles).map(listed).collect();
    let (user, catalogue) = set_up(films.clone()).await;
    catalogue.replay("/wikipedia/", serde_json::from_slice::<Value>(&recorded).unwrap());
    let views = wall(&user.profile, &films.iter().map(|listed| film(&listed.imdb)).collect::<Vec<_>>()).await;
    assert!(views[0].poster.is_some() && views[0].poster == views[1].poster);
    assert_eq!((&views[2].poster, &views[3].poster, catalogue.asked("/wikipedia/")), (&None, &None, 1));
}
