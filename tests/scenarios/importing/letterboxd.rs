//! Letterboxd's export, and the format that it imports.

use matinee_core::Import;
use matinee_tests::{
    cli::{Cli, assert_says},
    zip,
};

use super::{dry_run, stored::import};
use crate::user::User;

fn marks(rows: &str) -> String {
    format!("Date,Name,Year,Letterboxd URI\n{rows}")
}

fn ratings(rows: &str) -> String {
    format!("Date,Name,Year,Letterboxd URI,Rating\n{rows}")
}

fn diary(rows: &str) -> String {
    format!("Date,Name,Year,Letterboxd URI,Rating,Rewatch,Tags,Watched Date\n{rows}")
}

fn reviews(rows: &str) -> String {
    format!("Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date\n{rows}")
}

const LIST: &str = "Letterboxd list export v7
Date,Name,Tags,URL,Description
2023-05-01,Long nights,\"winter, slow\",https://boxd.it/list,\"For <b>December</b>\"

Position,Name,Year,URL,Description
2,Heat,1995,https://boxd.it/heat,
1,Stalker,1979,https://boxd.it/stalker,First
";

#[tokio::test]
async fn each_entry_keeps_its_own_day_stars_and_words() {
    let logged = "2020-02-02,Heat,1995,https://boxd.it/1,2,,,2020-02-01
2022-03-03,Heat,1995,https://boxd.it/2,3,Yes,,2022-03-02
2023-04-04,Heat,1995,https://boxd.it/3,4.5,Yes,,2023-04-03
2023-04-04,Heat,1995,https://boxd.it/4,4.5,Yes,,2023-04-03
";
    let written = "2020-02-02,Heat,1995,https://boxd.it/1,2,,Too long.,,2020-02-01
2022-03-03,Heat,1995,https://boxd.it/2,3,Yes,\"See <a href=\"\"https://a.example/heat\"\">this</a>.\",,2022-03-02
";
    let stored = import(&[("diary.csv", &diary(logged)), ("reviews.csv", &reviews(written))], &[]).await;
    assert_eq!(
        stored.works().await,
        [
            "film Heat 1995 done 4.5 [2020-02-01 2.0 Too long.] [2022-03-02 3.0 rewatch See this (https://a.example/heat).] \
          [2023-04-03 4.5 rewatch] [2023-04-03 4.5 rewatch]"
        ]
    );
}

#[tokio::test]
async fn an_export_is_taken_whole_and_the_rest_is_counted() {
    let heat = "2024-01-02,Heat,1995,https://boxd.it/heat";
    let profile = "Date Joined,Email Address,Favorite Films\n2019-01-01,me@mail.example,\"https://boxd.it/heat, https://boxd.it/no\"";
    let stored = import(
        &[
            ("diary.csv", &diary("2024-01-02,Heat,1995,https://boxd.it/1,3,Yes,\"cinema, 35 mm\",2024-01-01")),
            ("ratings.csv", &ratings(&format!("{heat},4\n2021-06-06,Ran,1985,https://boxd.it/ran,5"))),
            ("watched.csv", &marks(&format!("{heat}\n2021-06-06,Alien,1979,https://boxd.it/alien"))),
            ("watchlist.csv", &marks(&format!("{heat}\n2024-02-02,Ikiru,1952,https://boxd.it/ikiru"))),
            ("likes/films.csv", &marks(heat)),
            ("likes/reviews.csv", "Date,Content\n2024-01-01,https://boxd.it/r"),
            ("lists/long-nights.csv", LIST),
            (
                "orphaned/diary.csv",
                &diary("2018-01-02,Gone,2001,,2,,,2018-01-01\n2018-01-02,Gone,2001,,2,,,2018-01-01"),
            ),
            ("orphaned/reviews.csv", &reviews("2018-01-02,Gone,2001,,2,,Only here.,,2018-01-01")),
            ("deleted/reviews.csv", &reviews("2018-01-02,Regretted,2001,,2,,No.,,2018-01-01")),
            ("comments.csv", "Date,Content,Comment\n2024-01-01,https://boxd.it/r,Agreed"),
            ("profile.csv", profile),
            ("notes.pdf", ""),
        ],
        &[],
    )
    .await;
    assert_eq!(
        stored.works().await,
        [
            "film Alien 1979 alien done",
            "film Gone 2001 done 2.0 [2018-01-01 2.0 Only here.] [2018-01-01 2.0]",
            "film Heat 1995 heat done wanted liked 4.0 [2024-01-01 3.0 rewatch (cinema,35 mm)]",
            "film Ikiru 1952 ikiru wanted",
            "film Ran 1985 ran done 5.0",
        ]
    );
    assert_eq!(
        stored.lists().await,
        ["Long nights For December (winter,slow): Stalker First; Heat", "Favourites: Heat"]
    );
    assert_eq!(
        stored.left_behind(),
        [
            "1 Favourites that no other file of the export names",
            "1 Comments on reviews and lists",
            "1 Entries and comments that you deleted on Letterboxd",
            "1 Likes of other people’s reviews",
            "1 Your Letterboxd profile, but for its favourite films",
            "1 Files that were not read: notes.pdf",
        ]
    );
    assert_eq!(stored.report["skipped"], 3);
}

#[tokio::test]
async fn a_list_alone_is_a_list() {
    let stored = import(&[("anything.csv", LIST)], &[]).await;
    assert_eq!(stored.lists().await, ["Long nights For December (winter,slow): Stalker First; Heat"]);
    assert!(stored.works().await.is_empty());
}

#[tokio::test]
async fn namesakes_stay_apart_and_an_entry_joins_one_only_where_that_shows() {
    let rated = "2020-01-01,Dracula,1931,https://boxd.it/a,5
2021-01-01,Dracula,1931,https://boxd.it/b,1
2021-01-01,Drácula,1931,https://boxd.it/c,3
";
    let logged = "2022-01-01,Dracula,1931,https://boxd.it/1,1,,,2022-01-01
2022-02-02,Dracula,1931,https://boxd.it/2,,,,2022-02-02
2022-03-03,Drácula,1931,https://boxd.it/3,,,,2022-03-03
";
    let stored = import(&[("ratings.csv", &ratings(rated)), ("diary.csv", &diary(logged))], &[]).await;
    assert_eq!(
        stored.works().await,
        [
            "film Dracula 1931 a done 5.0",
            "film Dracula 1931 b done 1.0 [2022-01-01 1.0]",
            "film Dracula 1931 done [2022-02-02]",
            "film Drácula 1931 c done 3.0 [2022-03-03]",
        ]
    );
    assert!(stored.remarks.contains("line 3, “Dracula”: 2 films have this title and year"), "{}", stored.remarks);
}

#[tokio::test]
async fn only_a_files_name_or_the_user_tells_the_watchlist_from_watched_films() {
    let table = marks("2024-03-01,Ikiru,1952,https://boxd.it/ikiru");
    for name in ["to-see.csv", "not watched.csv", "films.csv"] {
        assert_says(&dry_run(name, table.as_bytes(), &[]).await.line(1)["error"]["message"], "--as watchlist");
    }
    for (name, options, mark) in [
        ("to-see.csv", &["--as", "watchlist"][..], "wanted"),
        ("to-see.csv", &["--as", "watched"], "done"),
        ("watchlist (1).csv", &[], "wanted"),
        ("watched.csv", &["--as", "watchlist"], "done"),
        ("likes/films.csv", &[], "liked"),
    ] {
        assert_eq!(import(&[(name, &table)], options).await.works().await, [format!("film Ikiru 1952 ikiru {mark}")]);
    }
}

#[tokio::test]
async fn of_two_exports_given_together_the_later_takes_a_film_off_the_watchlist() {
    let stored = import(
        &[
            ("autumn/diary.csv", &diary("2024-09-02,Ikiru,1952,https://boxd.it/1,4,,,2024-09-01")),
            ("autumn/watchlist.csv", &marks("")),
            ("spring/watchlist.csv", &marks("2024-03-01,Ikiru,1952,https://boxd.it/ikiru")),
        ],
        &[],
    )
    .await;
    assert_eq!(stored.works().await, ["film Ikiru 1952 ikiru done 4.0 [2024-09-01 4.0]"]);
}

#[tokio::test]
async fn an_old_export_names_films_by_their_pages() {
    let logged = "Date,Name,Year,Letterboxd URI,Rating,Tags,Watched Date
2016-01-02,Heat,1995,https://letterboxd.com/me/film/heat-1995/,3,,2016-01-01
2017-01-02,Heat,1995,https://letterboxd.com/me/film/heat-1995/1/,4,,2017-01-01
";
    let rated = ratings("2017-01-02,Heat,1995,https://letterboxd.com/film/heat-1995/,4");
    assert_eq!(
        import(&[("diary.csv", logged), ("ratings.csv", &rated)], &[]).await.works().await,
        ["film Heat 1995 https://letterboxd.com/film/heat-1995/ done 4.0 [2016-01-01 3.0] [2017-01-01 4.0]"]
    );
}

#[tokio::test]
async fn the_format_that_letterboxd_imports_is_read_with_either_way_of_quoting() {
    for review in [r#""A \"heist\", \\o/""#, r#""A ""heist"", \o/""#] {
        let table = format!(
            "tmdbID,Title,Year,Rating,Rating10,WatchedDate,Rewatch,Review\n949,Heat,1995,,7,2024-01-01,true,{review}\n\
             11645,Ran,1985,4,,,false,\n"
        );
        assert_eq!(
            import(&[("films.csv", &table)], &[]).await.works().await,
            [r#"film Heat 1995 949 done 3.5 [2024-01-01 3.5 rewatch A "heist", \o/]"#, "film Ran 1985 11645 done 4.0"]
        );
    }
}

#[tokio::test]
async fn the_files_that_matinee_writes_for_letterboxd_read_back() {
    let first = import(
        &[
            ("reviews.csv", &reviews("2024-01-02,-30-,1959,https://boxd.it/1,3,,\"=\"\"a\"\" \\ b\",@home,2024-01-01")),
            ("ratings.csv", &ratings("2024-05-05,-30-,1959,https://boxd.it/thirty,4")),
            ("watchlist.csv", &marks("2024-01-01,-30-,1959,https://boxd.it/thirty")),
            ("lists/long-nights.csv", LIST),
        ],
        &[],
    )
    .await;
    let line = first.cli.json(&["export", "--format", "letterboxd", "--out", "out.csv"]).await.line(0);
    let names = line["files"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
    let texts: Vec<_> =
        names.map(|name| (name, std::fs::read_to_string(first.cli.folder.path().join(name)).unwrap())).collect();
    let second = import(&texts.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>(), &[]).await;
    assert_eq!(second.works().await, [r#"film -30- 1959 thirty done wanted 4.0 [2024-01-01 3.0 (@home) ="a" \ b]"#]);
    assert_eq!(second.lists().await, ["Long nights: Stalker First; Heat"]);
    assert!(second.left_behind().is_empty());
}

#[tokio::test]
async fn an_unfinished_import_keeps_no_email_address_and_still_counts_what_it_dropped() {
    let (user, cli) = (User::new(&[], &["http://127.0.0.1:1"]).await, Cli::default());
    let export = zip(&[
        ("lists/long-nights.csv", LIST.as_bytes()),
        ("profile.csv", b"Email Address,Favorite Films\nme@mail.example,https://boxd.it/heat"),
        ("comments.csv", b"Date,Content,Comment\n2024-01-01,https://boxd.it/r,Write to me@mail.example"),
    ]);
    let read = Import::read(&[cli.folder.path().join(cli.file("export.zip", &export))]).unwrap();
    let films = user.profile.films();
    films.keep_import(&read).unwrap();
    assert!(!matinee_tests::folder_holds(&user.config.folder, b"me@mail.example"));
    let done = films.import(&films.kept_import().unwrap()).unwrap();
    assert_eq!((done.changed_lists, done.skipped, &done.left_behind[..]), (2, 1, read.left_behind()));
}
