use matinee_core::{Medium, Work};
use matinee_tests::catalogue::{Article, Fate, Listed, Quirk, TMDB_KEY, classics, numbered};

use super::{METROPOLIS, answers, choose, film, names, page, set_up, wall};

fn by_imdb_id(films: &[Listed]) -> Vec<Work> {
    films.iter().map(|listed| film(&listed.imdb)).collect()
}

#[tokio::test]
async fn a_wall_of_sixty_new_films_takes_four_requests_and_then_none() {
    let films: Vec<Listed> = (0..60).map(numbered).collect();
    let (mut user, catalogue) = set_up(films.clone()).await;
    // Wikipedia has every poster, so neither of these is needed.
    choose(&user.profile, |chosen| (chosen.tmdb_key, chosen.use_cinemeta) = (TMDB_KEY.into(), true));
    for _ in 0..2 {
        for view in wall(&user.profile, &by_imdb_id(&films)).await {
            assert!(view.poster.is_some() && view.minutes == Some(90) && view.creators[0].id.is_some(), "{view:?}");
        }
        assert_eq!((catalogue.asked(""), catalogue.asked("a desktop film diary")), (4, 4));
        user.restart().await;
    }
}

#[tokio::test]
async fn the_worst_wall_of_a_hundred_takes_six_requests_and_then_none() {
    // Only the second Wikipedia that is asked has their posters, under titles too long for one address.
    let listed = |number| {
        let mut listed = numbered(number);
        let japanese = Article::new("ja", &format!("{}{number}", "映画".repeat(20)), "");
        listed.articles[0].has_picture = false;
        listed.articles.push(Article { has_picture: true, ..japanese });
        listed
    };
    let films: Vec<Listed> = (0..96).map(listed).collect();
    let (user, catalogue) = set_up(films.clone()).await;
    choose(&user.profile, |chosen| chosen.language = "ja".into());
    let titled = |title: &str| Work::from_typed(Medium::Film, title, "2000", []).unwrap();
    let named = films.iter().enumerate().map(|(place, listed)| match place % 4 {
        0 => film(&listed.imdb),
        1 => film(&format!("tmdb:movie:{}", listed.tmdb.unwrap())),
        2 => film(&format!("wikidata:Q{}", 1000 + place)),
        _ => titled(&listed.title),
    });
    // The title is another film's TMDB id.
    let unknown = [film("tt7654321"), film("tmdb:movie:7"), film("wikidata:Q7"), titled("900001")];
    let works: Vec<Work> = named.chain(unknown).collect();
    for _ in 0..2 {
        let views = wall(&user.profile, &works).await;
        for (view, listed) in views.iter().zip(&films) {
            assert_eq!((&view.name, view.film.imdb.as_ref()), (&listed.title, Some(&listed.imdb)));
            assert!(view.poster.is_some() && view.local_title.as_ref() == Some(&listed.articles[1].title), "{view:?}");
        }
        assert!(views[96..].iter().all(|view| view.poster.is_none() && view.creators.is_empty()));
        assert_eq!(catalogue.asked(""), 6);
    }
}

#[tokio::test]
async fn a_film_without_an_imdb_id_is_known_by_its_others() {
    let (user, _catalogue) =
        set_up((0..2).map(|number| Listed { imdb: String::new(), ..numbered(number) }).collect()).await;
    let views = wall(&user.profile, &[film("tmdb:movie:900000"), film("wikidata:Q1001")]).await;
    assert_eq!(
        views.iter().map(|view| (&*view.name, view.poster.is_some())).collect::<Vec<_>>(),
        [("Film 0", true), ("Film 1", true)]
    );
}

#[tokio::test]
async fn a_poster_follows_a_renamed_article_and_is_never_another_subjects() {
    let fates = [Fate::Unchanged, Fate::Renamed, Fate::Deleted, Fate::MadeASection, Fate::Merged];
    let mut films: Vec<Listed> = (0..45).map(numbered).collect();
    for (listed, fate) in films.iter_mut().zip(fates) {
        let article = &mut listed.articles[0];
        (article.title, article.fate) = (article.title.to_lowercase(), fate);
    }
    films[5].articles[0].has_picture = false;
    films[6].articles.clear();
    films[7].articles[0].title = "Two|titles".into();
    for (quirk, requests) in [(Quirk::None, 1), (Quirk::OldWikipedia, 3)] {
        let (user, catalogue) = set_up(films.clone()).await;
        catalogue.set(quirk);
        for _ in 0..2 {
            let views = wall(&user.profile, &by_imdb_id(&films)).await;
            let without: Vec<usize> = (0..45).filter(|place| views[*place].poster.is_none()).collect();
            assert_eq!((without, catalogue.asked("/wikipedia/")), (vec![2, 3, 4, 5, 6, 7], requests));
        }
    }
}

#[tokio::test]
async fn tmdb_and_cinemeta_fill_in_only_the_posters_that_wikipedia_lacks() {
    let mut films = classics();
    films[1].articles.clear();
    (films[2].articles[0].has_picture, films[2].tmdb) = (false, None);
    let (user, catalogue) = set_up(films.clone()).await;
    choose(&user.profile, |chosen| (chosen.tmdb_key, chosen.use_cinemeta) = (TMDB_KEY.into(), true));
    let views = wall(&user.profile, &by_imdb_id(&films)).await;
    assert!(views.iter().all(|view| view.poster.is_some()));
    assert_eq!(["/3/", "/3/movie/9606", "/3/find/tt0375679", "/meta/"].map(|path| catalogue.asked(path)), [2, 1, 1, 1]);

    let opened = page(&user.profile, METROPOLIS).await;
    assert_eq!((&opened.poster, &opened.creators), (&views[0].poster, &views[0].creators));
    assert_eq!((opened.synopsis.as_deref(), opened.minutes), (Some("A synopsis that TMDB wrote."), Some(153)));
}

#[tokio::test]
async fn a_wall_sits_out_a_short_refusal_and_does_not_turn_to_tmdb_during_a_longer() {
    let (user, catalogue) = set_up(classics()).await;
    choose(&user.profile, |chosen| chosen.tmdb_key = TMDB_KEY.into());
    let works = by_imdb_id(&classics());
    catalogue.be_busy(1);
    assert!(wall(&user.profile, &works[..1]).await[0].poster.is_some());
    catalogue.be_busy(100);
    assert!(user.profile.works().look_up(&works).await.unwrap_err().message.contains("asks for a wait"));
    assert_eq!((catalogue.refusals(), catalogue.asked("/3/")), (2, 0));
}

#[tokio::test]
async fn a_film_that_wikipedia_is_known_to_lack_does_not_wait_for_it() {
    let (user, catalogue) = set_up(vec![Listed { articles: Vec::new(), ..numbered(0) }]).await;
    let works = [film("tt9000000"), film("tt7654321")];
    wall(&user.profile, &works).await;
    catalogue.be_busy(100);
    user.profile.works().look_up(&[film(METROPOLIS)]).await.unwrap_err();
    choose(&user.profile, |chosen| chosen.use_cinemeta = true);
    assert!(wall(&user.profile, &works).await.iter().all(|view| view.poster.is_some()));
}

#[tokio::test]
async fn what_an_earlier_release_cached_is_shown_and_gets_its_facts() {
    let (user, catalogue) = set_up(classics()).await;
    let as_released = r#"[{"film": {"title": "Metropolis", "year": 1927, "imdb": "tt0017136", "tmdb": 19,
        "wikidata": "Q1000"}, "directors": ["Fritz Lang"]}]"#;
    answers(&user).execute("INSERT INTO answer VALUES ('wdt:P345 tt0017136', ?, unixepoch())", [as_released]).unwrap();
    assert_eq!(names(&user.profile.works().view(&film(METROPOLIS)).unwrap().creators), ["Fritz Lang"]);
    let view = wall(&user.profile, &[film(METROPOLIS)]).await.remove(0);
    assert_eq!(view.creators[0].id.as_ref().unwrap().id, catalogue.person_id("Fritz Lang"));
    assert_eq!((view.poster.is_some(), view.minutes, catalogue.asked("")), (true, Some(153), 2));
}
