//! The exports of the other sites for films and series.

use matinee_tests::cli::assert_says;
use serde_json::{Value, json};

use super::{dry_run, stored::import};

#[tokio::test]
async fn imdbs_ratings_keep_series_and_count_the_rest() {
    let table = "Const,Your Rating,Date Rated,Title,Original Title,Title Type,IMDb Rating,Year
tt0113277,4,2024-01-01,Heat,Heat,Film,8.3,1995
tt0306414,9,2024-01-02,The Wire,The Wire,Fernsehserie,9.3,2002
tt0749451,8,2024-01-03,The Target,The Target,TV Episode,8.2,2002
tt0000001,8,2024-01-03,A Game,A Game,Video Game,8.2,2002
tt0000002,8,2024-01-03,A Talk,A Talk,Podcast Series,8.2,2002
";
    let stored = import(&[("a.csv", table)], &[]).await;
    assert_eq!(stored.works().await, ["film Heat 1995 tt0113277 done 2.0", "series The Wire 2002 tt0306414 done 4.5"]);
    assert_eq!(
        stored.left_behind(),
        [
            "1 Episodes without their series, season and number",
            "2 Games, podcasts and other titles that are no film, series or book"
        ]
    );
}

#[tokio::test]
async fn an_imdb_table_with_positions_is_the_watchlist_or_a_list() {
    let table = "Position,Const,Created,Description,Title,Title Type,IMDb Rating,Year,Your Rating,Date Rated
1,tt0089881,2024-01-01,Big screen only,Ran,Movie,8.2,1985,,
2,tt0113277,2024-01-02,,Heat,Movie,8.3,1995,8,2020-01-01
";
    assert_eq!(
        import(&[("0b1c-77.csv", table)], &[]).await.works().await,
        ["film Heat 1995 tt0113277 done wanted 4.0", "film Ran 1985 tt0089881 wanted Big screen only"]
    );
    let stored = import(&[("epics.csv", table)], &["--as", "list"]).await;
    assert_eq!(stored.lists().await, ["Epics: Ran Big screen only; Heat"]);
    assert_eq!(stored.works().await, ["film Heat 1995 tt0113277 done 4.0"]);
}

#[tokio::test]
async fn trakts_tables_are_out_of_ten_and_in_the_users_days() {
    let ratings = "rated_at,type,title,year,trakt_rating,trakt_id,imdb_id,tmdb_id,rating
2024-05-02T03:00:00Z,movie,Heat,1995,8.1,1,tt0113277,949,4
2024-05-02T20:00:00Z,show,The Wire,2002,9.2,2,tt0306414,1438,5
";
    let history = "watched_at,action,type,title,year,trakt_id,imdb_id,season_number,episode_number
2024-05-01T03:00:00Z,watch,movie,Heat,1995,1,tt0113277,,
1970-01-01T00:00:00Z,watch,movie,Ran,1985,3,tt0089881,,
2024-05-01T20:00:00Z,watch,episode,The Wire,2002,2,tt0306414,1,2
";
    let stored = import(&[("a.csv", ratings), ("b.csv", history)], &[]).await;
    assert_eq!(
        stored.works().await,
        [
            "film Heat 1995 tt0113277 949 done 2.0 [2024-04-30]",
            "film Ran 1985 tt0089881 done",
            "series The Wire 2002 tt0306414 1438 done 2.5 ((1,2))",
        ]
    );
    assert!(stored.left_behind().is_empty());
}

#[tokio::test]
async fn trakts_json_is_read_as_its_zip_or_as_a_backup() {
    let work = |title: &str, id: u32| json!({ "title": title, "year": 2000, "ids": { "trakt": id, "tmdb": id, "imdb": null } });
    let (heat, ran, wire, at) = (work("Heat", 1), work("Ran", 2), work("The Wire", 1), "2024-05-02T03:00:00.000Z");
    let contents: [Value; 8] = [
        json!([{ "rated_at": at, "rating": 7, "movie": heat }, { "rating": 9, "season": { "number": 1 }, "show": wire }]),
        json!([
            { "id": 8, "watched_at": at, "movie": heat },
            { "id": 9, "watched_at": at, "movie": heat },
            { "id": 10, "watched_at": at, "episode": { "season": 2, "number": 3 }, "show": wire },
        ]),
        json!([{ "plays": 2, "last_watched_at": at, "movie": heat }, { "plays": 3, "last_watched_at": at, "movie": ran }]),
        json!([{ "rank": 1, "listed_at": at, "notes": "Soon", "movie": work("Ikiru", 3) }]),
        json!([{ "name": "Epics", "description": "Long", "display_numbers": true, "ids": { "trakt": 55, "slug": "epics" } }]),
        json!([{ "rank": 2, "listed_at": at, "movie": heat }, { "rank": 1, "listed_at": at, "notes": "Best", "movie": ran }]),
        json!([{ "movie": ran, "comment": { "id": 4, "comment": "Red.", "created_at": "2024-06-01T12:00:00.000Z" } }]),
        json!({ "username": "me" }),
    ];
    let texts = contents.map(|value| value.to_string());
    for names in [
        "ratings-movies watched-history-1 watched-movies lists-watchlist lists-lists lists-list-55-epics comments-movies user",
        "ratings/movies watched/history watched/movies lists/watchlist lists/lists lists/epics/items comments/movies user",
    ] {
        let names: Vec<String> = names.split(' ').map(|name| format!("{name}.json")).collect();
        let stored =
            import(&names.iter().zip(&texts).map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>(), &[]).await;
        assert_eq!(
            stored.works().await,
            [
                "film Heat 2000 1 done 3.5 [2024-05-01] [2024-05-01]",
                "film Ikiru 2000 3 wanted Soon",
                "film Ran 2000 2 done [2024-05-01] [Red.]",
                "series The Wire 2000 1 in_progress ((2,3))",
            ]
        );
        assert_eq!(stored.lists().await, ["Epics Long ranked: Ran Best; Heat"]);
        assert_eq!(
            stored.left_behind(),
            [
                "2 Earlier viewings, which the export only counts",
                "1 Ratings of seasons, and comments on or listings of seasons and episodes",
                "1 Files that were not read: user.json",
            ]
        );
    }
}

#[tokio::test]
async fn simkl_gives_statuses_and_only_the_episodes_that_it_names() {
    let table = "SIMKL_ID,Title,Type,Year,Watchlist,LastEpWatched,WatchedDate,Rating,Memo,TVDB,TMDB,IMDB
1,Heat,movie,1995,completed,,03-14-2024 21:00:00,4,Loud,,949,tt0113277
2,Ran,movie,1985,plantowatch,,03-15-2024 21:00:00,,On film,,,tt0089881
3,The Wire,tv show,2002,dropped,s2e3,03-16-2024 21:00:00,5,,,1438,
";
    let work = |title: &str, year: u16, ids: Value| json!({ "title": title, "year": year, "ids": ids });
    let backup = json!({
        "movies": [
            { "status": "completed", "user_rating": 4, "last_watched_at": "2024-03-15T05:00:00Z", "memo": { "text": "Loud" },
              "movie": work("Heat", 1995, json!({ "simkl": 1, "imdb": "tt0113277", "tmdb": "949" })) },
            { "status": "plantowatch", "memo": { "text": "On film" },
              "movie": work("Ran", 1985, json!({ "simkl": 2, "imdb": "tt0089881" })) },
        ],
        "shows": [{ "status": "dropped", "user_rating": 5, "show": work("The Wire", 2002, json!({ "simkl": 3, "tmdb": "1438" })),
            "seasons": [{ "number": 2, "episodes": [{ "number": 3, "watched_at": "1970-01-01T00:00:01Z" }] }] }],
    });
    for file in [("a.csv", table), ("SimklBackup.json", &backup.to_string())] {
        assert_eq!(
            import(&[file], &[]).await.works().await,
            [
                "film Heat 1995 tt0113277 949 done 2.0 [2024-03-14 2.0 Loud]",
                "film Ran 1985 tt0089881 wanted On film",
                "series The Wire 2002 1438 dropped 2.5 ((2,3))",
            ]
        );
    }
}

#[tokio::test]
async fn tmdbs_average_is_nobodys_rating() {
    let header = "TMDb ID,IMDb ID,Type,Name,Release Date,Season Number,Episode Number,Rating,Your Rating,Date Rated";
    let rated = format!(
        "{header}\n949,,movie,Heat,1995-01-01T00:00:00Z,,,7.9,4.0,2024-05-01T20:00:00Z\n\
         1438,tt0306414,tv,The Wire,2002-06-02T00:00:00Z,,,8.6,10.0,2024-05-01T20:00:00Z"
    );
    let wanted = format!("{header}\n11645,,movie,Ran,1985-06-01T00:00:00Z,,,5.0,,");
    let stored = import(&[("a.csv", &rated), ("b.csv", &wanted)], &[]).await;
    assert_eq!(
        stored.works().await,
        ["film Heat 1995 949 done 2.0", "film Ran 1985 11645 wanted", "series The Wire 2002 tt0306414 1438 done 5.0"]
    );
    assert_eq!(stored.remarks, "");
}

#[tokio::test]
async fn movielens_titles_and_ids_are_put_right() {
    let rated = "movie_id,imdb_id,tmdb_id,rating,average_rating,title
1,0041959,\"1,092\",4.0,4.2,\"Third Man, The\u{A0}(1949)\"
2,53198,147,3,4.1,\"400 Blows, The (Quatre cents coups, Les) (1959)\"
";
    let wanted = "movie_id,imdb_id,tmdb_id,average_rating,title\n3,0089881,11645,4.1,Ran (1985)";
    let tags = "movie_id,imdb_id,tmdb_id,title,tag\n3,0089881,11645,Ran (1985),war";
    let stored = import(&[("a.csv", rated), ("b.csv", wanted), ("c.csv", tags)], &[]).await;
    assert_eq!(
        stored.works().await,
        [
            "film Ran 1985 tt0089881 11645 wanted",
            "film The 400 Blows (Les Quatre cents coups) 1959 tt0053198 147 done 3.0",
            "film The Third Man 1949 tt0041959 1092 done 4.0",
        ]
    );
    assert_eq!(stored.lists().await, ["war: Ran"]);
}

#[tokio::test]
async fn critickers_scale_is_its_users_own() {
    let table = |high: u8, low: u8| {
        format!(
            "Score, Film Name, Year, Date Rated, Mini Review, URL, IMDB ID\n\
             {high}, \"Heat\", 1995, \"Jun 21 2014, 22:06\", \"Loud, long\", , tt0113277\n{low},Ran,1985,,,,\n"
        )
    };
    for (high, low) in [(8, 4), (82, 40)] {
        assert_eq!(
            import(&[("ratings.csv", &table(high, low))], &[]).await.works().await,
            ["film Heat 1995 tt0113277 done 4.0 [4.0 Loud, long]", "film Ran 1985 done 2.0"]
        );
    }
    assert_says(&dry_run("ratings.csv", table(4, 2).as_bytes(), &[]).await.line(1)["error"]["message"], "--scale");
}
