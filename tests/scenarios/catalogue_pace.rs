//! Wikidata's ten requests a minute, and making them enough.

use matinee_core::{Import, Profile};
use matinee_tests::{
    catalogue::{Catalogue, Listed, Quirk, classics},
    cli::Cli,
    folder_holds,
};
use tokio::io::{AsyncBufReadExt, BufReader};

use crate::{
    finding_films::{find, lines, set_up},
    user,
};

const HEADER: &str = "Date,Name,Year,Letterboxd URI,Rating\n";

/// A catalogue with this many made-up films after the classics, and a profile there with a `ratings.csv` of them.
async fn with_diary(films: usize, quirk: Quirk) -> (Cli, Catalogue) {
    let film = |number| Listed {
        title: format!("Film {number}"),
        year: Some(2000),
        imdb: format!("tt9{number:06}"),
        ..Listed::default()
    };
    let catalogue = Catalogue::of(classics().into_iter().chain((0..films).map(film)).collect()).await;
    let cli = Cli::joined(&[], &[&catalogue.url]).await;
    cli.json(&catalogue.command()).await.line(0);
    let rows: String = (0..films).map(|number| format!("2020-01-31,Film {number},2000,x,3\n")).collect();
    cli.file("ratings.csv", format!("{HEADER}{rows}").as_bytes());
    catalogue.set(quirk);
    (cli, catalogue)
}

/// As the window has it, beside the command line.
fn open(cli: &Cli) -> Profile {
    let mut config = user::config(&cli.folder);
    config.folder = cli.profile();
    Profile::open(&config).unwrap()
}

#[tokio::test]
async fn a_search_is_one_request_and_names_no_contact_until_one_is_given() {
    let (user, catalogue, _relay) = set_up("").await;
    assert_eq!(find(&user, "metro").await, ["Metropolis 1927 Fritz Lang", "Metropolis 2001 Rintaro"]);
    assert!(find(&user, "no such film").await.is_empty());
    assert_eq!(find(&user, "Metro (2001)").await[0], "Metropolis 2001 Rintaro");
    let agent = match env!("CARGO_PKG_REPOSITORY") {
        "" => "(a desktop film diary)".to_owned(),
        repository => format!("(a desktop film diary; {repository})"),
    };
    assert_eq!((catalogue.asked(""), catalogue.asked(&agent)), (2, 2));
}

#[tokio::test]
async fn a_contact_from_the_command_line_lifts_the_limit() {
    let (cli, catalogue) = with_diary(0, Quirk::Limited).await;
    assert!(cli.json(&["catalogues", "--contact", "me"]).await.stderr.contains("no email or web address"));
    cli.json(&["catalogues", "--contact", "me\r\nCookie: x"]).await.line(1);
    assert_eq!(cli.json(&["catalogues", "--contact", "me@mail.example"]).await.line(0)["contact"], "me@mail.example");
    let profile = open(&cli);
    for number in 0..12 {
        assert_eq!(profile.films().try_match_titles(&[format!("Film {number}")]).await.unwrap(), None);
    }
    assert_eq!((catalogue.asked("diary; me@mail.example)"), catalogue.refusals()), (12, 0));
    assert!(cli.json(&["catalogues", "--contact", ""]).await.line(0)["contact"].is_null());
}

#[tokio::test]
async fn a_long_diary_and_three_searches_fit_one_minute() {
    let (cli, catalogue) = with_diary(2100, Quirk::Limited).await;
    let done = cli.json(&["import", "ratings.csv"]).await.line(0);
    assert!(done["new"] == 2100 && done["unmatched"] == 0, "{done}");
    let profile = open(&cli);
    for title in ["metropolis", "crash", "nosferatu"] {
        assert!(!profile.films().find(title).await.unwrap().unwrap().is_empty());
    }
    assert_eq!((catalogue.asked(""), catalogue.refusals()), (10, 0));
}

/// A mirror is held to Wikimedia's limit from its first refusal, and Wikimedia's own hosts from the start.
#[tokio::test]
async fn processes_share_the_limit_and_an_import_leaves_room_for_searches() {
    let (cli, catalogue) = with_diary(1, Quirk::Limited).await;
    let import_until_it_must_wait = async |profile: &Profile, prefix: &str| {
        for number in 0..40 {
            if profile.films().try_match_titles(&[format!("{prefix} {number}")]).await.unwrap().is_some() {
                return;
            }
        }
        panic!("it never had to wait");
    };
    import_until_it_must_wait(&open(&cli), "Earlier").await;
    assert_eq!(catalogue.refusals(), 1);

    let run = cli.json(&["import", "ratings.csv"]).await;
    assert!(run.line(0)["unmatched"] == 0 && run.stderr.contains("may be asked again in"), "{run:?}");

    let profile = open(&cli);
    import_until_it_must_wait(&profile, "Later").await;
    // With a TMDB key, a search that had to wait for Wikidata would go there, and be refused.
    catalogue.serve(&profile, "wrong");
    for (title, first) in [("nosferatu", "Nosferatu 1922 F. W. Murnau"), ("crash", "Crash 2004 Paul Haggis")] {
        assert_eq!(lines(&profile.films().find(title).await.unwrap().unwrap())[0], first);
    }
    assert_eq!(catalogue.refusals(), 1);
}

#[tokio::test]
async fn an_import_that_is_stopped_goes_on_where_it_was_and_still_sits_out_the_wait() {
    let (cli, catalogue) = with_diary(500, Quirk::None).await;
    let (profile, import) = (open(&cli), Import::read(&[cli.folder.path().join("ratings.csv")]).unwrap());
    profile.films().match_titles(&profile.films().titles_to_match(&import).unwrap()).await.unwrap();
    catalogue.be_busy(5);
    let mut stopped = cli.command().args(["import", "ratings.csv"]).spawn().unwrap();
    let said = BufReader::new(stopped.stderr.take().unwrap()).lines().next_line().await.unwrap().unwrap();
    assert!(said.contains("may be asked again in"), "{said}");
    stopped.kill().await.unwrap();

    let done = cli.json(&["import", "ratings.csv"]).await.line(0);
    assert!(done["new"] == 500 && done["unmatched"] == 0, "{done}");
    assert_eq!(catalogue.asked(""), 3);
}

#[tokio::test]
async fn a_wait_of_hours_is_obeyed_by_later_commands_and_holds_none_up() {
    let (cli, catalogue) = with_diary(2, Quirk::None).await;
    catalogue.be_busy(7200);
    for _ in 0..2 {
        let run = cli.json(&["import", "ratings.csv"]).await;
        assert!(run.line(0)["unmatched"] == 2 && run.stderr.contains("asks for a wait"), "{run:?}");
    }
    assert_eq!(catalogue.asked(""), 1);
}

#[tokio::test]
async fn a_batch_that_is_too_much_for_the_query_service_is_halved() {
    let (cli, catalogue) = with_diary(300, Quirk::TimesOutPast(200)).await;
    assert_eq!(cli.json(&["import", "ratings.csv"]).await.line(0)["unmatched"], 0);
    assert_eq!(catalogue.asked(""), 3);
}

#[tokio::test]
async fn a_kept_import_outlasts_a_restart_and_its_file_with_the_users_choices() {
    let (cli, _catalogue) = with_diary(0, Quirk::None).await;
    let rows = format!("{HEADER}02/01/2020,Crash,2004,x,2\n");
    let export =
        matinee_tests::zip(&[("ratings.csv", rows.as_bytes()), ("profile.csv", b"Email Address\nme@mail.example\n")]);
    let path = cli.folder.path().join(cli.file("export.zip", &export));
    let (profile, mut import) = (open(&cli), Import::read(std::slice::from_ref(&path)).unwrap());
    let films = profile.films();
    import.set_day_first(true);
    films.match_titles(&films.titles_to_match(&import).unwrap()).await.unwrap();
    let crash = films.preview_import(&import).unwrap().ambiguities.remove(0);
    import.choose(&crash.key, Some(crash.candidates[1].film.clone())).unwrap();
    films.keep_import(&import).unwrap();
    std::fs::remove_file(path).unwrap();
    assert!(!folder_holds(&cli.profile(), b"me@mail.example"));

    let profile = open(&cli);
    let (films, kept) = (profile.films(), profile.films().kept_import().unwrap());
    assert_eq!((kept.name(), kept.films()[0].date.as_deref()), ("export.zip", Some("2020-01-02")));
    assert_eq!(films.import(&kept).unwrap().new_films[0].imdb, crash.candidates[1].film.imdb);
    films.forget_import().unwrap();
    assert!(films.kept_import().is_none() && !folder_holds(&cli.profile(), rows.as_bytes()));
}
