use super::*;

fn identifier_of(reference: &str) -> Option<String> {
    Work::from_reference(Medium::Film, reference).map(|film| film.identifier().unwrap())
}

#[test]
fn links_are_read_as_people_copy_them() {
    for link in [
        "tt0112573",
        "TT0112573",
        "imdb.com/title/tt0112573",
        "https://m.imdb.com/de/title/tt0112573/reviews/?ref_=tt_ov",
    ] {
        assert_eq!(identifier_of(link).as_deref(), Some("movie:tt0112573"), "{link}");
    }
    let tmdb = identifier_of("https://www.themoviedb.org/movie/197-braveheart?language=fr");
    assert_eq!(tmdb.as_deref(), Some("film:tmdb:197"));
}

#[test]
fn other_links_name_no_film() {
    for link in [
        "197",
        "tt12",
        "https://www.imdb.com/name/nm0000154/",
        "https://www.themoviedb.org/tv/1396",
        "https://notimdb.com/title/tt0112573",
    ] {
        assert_eq!(identifier_of(link), None, "{link}");
    }
}

#[test]
fn titles_in_any_script_keep_their_own_slug() {
    for (title, expected) in [
        ("One Flew Over the Cuckoo’s Nest", "one-flew-over-the-cuckoos-nest"),
        ("Ame\u{301}lie", "amelie"),
        ("ゴジラ", "ゴジラ"),
        ("七人の侍", "七人の侍"),
        ("$", "24"),
    ] {
        assert_eq!(slug(title), expected);
    }
}

fn braveheart() -> Work {
    let (imdb, wikidata) = (Some("tt0112573".into()), Some("Q162729".into()));
    Film { title: Some("Braveheart".into()), year: Some(1995), imdb, tmdb: Some(197), wikidata }.into()
}

#[test]
fn a_films_keys_are_those_that_reviews_were_published_under() {
    assert_eq!(
        braveheart().keys(),
        ["movie:tt0112573", "film:tmdb:197", "film:wikidata:Q162729", "film:title:braveheart:1995"]
    );
}

#[test]
fn a_film_is_stored_as_every_release_stored_it() {
    #[derive(Serialize, Deserialize)]
    struct Stored(#[serde(with = "stored")] Work);

    let released = r#"{"title":"Braveheart","year":1995,"imdb":"tt0112573","tmdb":197,"wikidata":"Q162729"}"#;
    assert_eq!(serde_json::to_string(&Stored(braveheart())).unwrap(), released);
    for json in [released, &serde_json::to_string(&braveheart()).unwrap()] {
        assert_eq!(serde_json::from_str::<Stored>(json).unwrap().0, braveheart());
    }
}

#[test]
fn the_cache_finds_film_reviews_under_the_term_that_it_has_indexed() {
    assert_eq!(
        serde_json::to_string(&crate::protocol::facet::Facet::WorkReview(Medium::Film)).unwrap(),
        r#""FilmReview""#
    );
}

#[test]
fn an_id_that_could_change_an_address_is_refused() {
    assert!(braveheart().checked().is_ok());
    for (scheme, id) in
        [(Scheme::Imdb, "tt0112573/.."), (Scheme::Tmdb, "197?x="), (Scheme::Tmdb, "+197"), (Scheme::Wikidata, "Q1 }")]
    {
        let mut work = braveheart();
        work.ids.insert(scheme, id.to_owned());
        assert!(work.checked().is_err(), "{id}");
    }
}

#[test]
fn an_isbn_is_kept_as_13_digits_and_its_check_digit_is_verified() {
    let isbn = |typed| Work::from_reference(Medium::Book, typed).map(|book| book.ids[&Scheme::Isbn].clone());
    for typed in ["9780804429573", "978-0-8044-2957-3", "0-8044-2957-X", "isbn:080442957x"] {
        assert_eq!(isbn(typed).as_deref(), Some("9780804429573"), "{typed}");
    }
    assert_eq!(["9780804429574", "0804429571", "08044295", "tt0112573"].map(isbn), [None, None, None, None]);
}

#[test]
fn a_series_and_a_book_read_back_and_are_no_film() {
    use crate::protocol::review::{Review, Subject};

    for (medium, reference) in
        [(Medium::Series, "tt0903747"), (Medium::Series, "tmdb:tv:1396"), (Medium::Book, "080442957X")]
    {
        let work = Work { title: Some("Salt".into()), ..Work::from_reference(medium, reference).unwrap() };
        let message = Review { subject: Subject::Work(work.clone()), stars: None, aspects: vec![] }.message("", false);
        assert_eq!(
            (medium.format().read_work(&message), Medium::Film.format().read_work(&message)),
            (Some(work), None)
        );
    }
    assert_eq!(Work::from_reference(Medium::Series, "https://www.themoviedb.org/movie/197"), None);
}

#[test]
fn a_letterboxd_link_tells_namesakes_apart_and_is_never_published() {
    let on_letterboxd = |link| {
        let mut work = braveheart();
        work.fill_id(Scheme::Letterboxd, letterboxd_id(link));
        work.checked().unwrap()
    };
    let [one, other, old] =
        ["boxd.it/a1", "https://boxd.it/a2", "https://letterboxd.com/me/film/braveheart/1/"].map(on_letterboxd);
    assert!(one.differs_from(&other) && one.shares_id(&old));
    assert_eq!((one.keys(), one.links()), (braveheart().keys(), braveheart().links()));
}
