//! Home-made sheets, and the questions about their columns, scale and encoding.

use matinee_core::{ColumnRole, Import, ImportAnswer, Question};
use matinee_tests::cli::{Cli, assert_says};
use serde_json::{Value, json};

use super::{dry_run, stored::import};
use crate::user::User;

async fn column(key: &str, bytes: &[u8], options: &[&str]) -> Value {
    dry_run("films.csv", bytes, options).await.lines(0).iter().map(|film| film[key].clone()).collect()
}

async fn refusal(bytes: &[u8], options: &[&str]) -> Value {
    dry_run("films.csv", bytes, options).await.line(1)["error"]["message"].clone()
}

#[tokio::test]
async fn a_scale_is_told_from_the_whole_column_or_asked() {
    let sheet = |one: &str, other: &str| format!("Title,Year,Rating\nHeat,1995,{one}\nRan,1985,{other}\n").into_bytes();
    for (one, other) in [("2", "4.5"), ("4", "9"), ("40", "90"), ("4/10", "★★★★½")] {
        assert_eq!(column("stars", &sheet(one, other), &[]).await, json!([2.0, 4.5]), "{one}");
    }
    assert_says(&refusal(&sheet("4", "5"), &[]).await, "the highest under “Rating” is 5. Add --scale");
    assert_eq!(column("stars", &sheet("4", "5"), &["--scale", "10"]).await, json!([2.0, 2.5]));
    assert_says(&refusal(&sheet("4", "5"), &["--scale", "0"]).await, "0 is no scale");
    assert_eq!(column("stars", b"imdbID,Rating\ntt0113277,4\n", &[]).await, json!([4.0]));
}

#[tokio::test]
async fn a_plain_sheet_needs_no_question_and_names_what_it_leaves() {
    let sheet = "Title,Year,Rating,Watched Date,Cinema,Empty\nHeat,1995,3.5,soon,Odeon,\n,,4,,,\n";
    let stored = import(&[("films.csv", sheet)], &[]).await;
    assert_eq!(stored.works().await, ["film Heat 1995 done 3.5"]);
    assert_eq!(
        stored.left_behind(),
        ["1 Dates that could not be read", "1 Rows that name no work", "1 Cells in the column “Cinema”"]
    );
}

#[tokio::test]
async fn other_columns_are_mapped_by_the_user() {
    let sheet = "Titel;Jahr;Punkte;Gesehen am\nThe Wire;2002;9;24.12.2023\n";
    assert_says(&refusal(sheet.as_bytes(), &[]).await, "--column 'title=Titel' --column 'year=Jahr'");
    assert_says(&refusal(sheet.as_bytes(), &["--column", "rating=Note"]).await, "has no column “Note”");
    let stored = import(&[("films.csv", sheet)], &["--column", "rating=punkte", "--medium", "series"]).await;
    assert_eq!(stored.works().await, ["series The Wire 2002 done 4.5 [2023-12-24 4.5]"]);
}

#[tokio::test]
async fn a_sheet_without_a_header_loses_no_row() {
    let options = ["--column", "title=Column 1", "--as", "watchlist"];
    let stored = import(&[("films.txt", "Heat (1995)\nParis, Texas\nRan\n")], &options).await;
    assert_eq!(stored.works().await, ["film Heat 1995 wanted", "film Paris, Texas wanted", "film Ran wanted"]);
}

#[tokio::test]
async fn netflixs_history_gives_its_films_and_counts_its_episodes() {
    let sheet = "Title,Date\nHeat,28-06-23\nThe Wire: Season 1: The Target,27-06-23\n";
    let stored = import(&[("history.csv", sheet)], &["--column", "watched=Date"]).await;
    assert_eq!(stored.works().await, ["film Heat done [2023-06-28]"]);
    assert_eq!(stored.left_behind(), ["1 Episodes without their series, season and number"]);
}

#[tokio::test]
async fn a_mapping_can_be_corrected_and_outlasts_a_restart() {
    let (user, cli) = (User::new(&[], &["http://127.0.0.1:1"]).await, Cli::default());
    let path = cli.folder.path().join(cli.file("films.csv", b"Title,Year,Rating,Date\nHeat,1995,4,2024-01-01\n"));
    let mut import = Import::read(&[path]).unwrap();
    assert!(matches!(import.questions(), [Question::Scale { .. }]) && user.profile.films().import(&import).is_err());
    let Question::Columns { file, mut mapping, .. } = import.settled_questions()[0].clone() else { panic!() };
    mapping.roles[3] = Some(ColumnRole::Title);
    assert!(import.set_columns(&file, mapping.clone()).is_err());
    mapping.roles[3] = Some(ColumnRole::Watched);
    import.answer(ImportAnswer::Columns { file: file.clone(), mapping }).unwrap();
    import.answer(ImportAnswer::Scale { file: Some(file), best: 10 }).unwrap();

    let films = user.profile.films();
    films.keep_import(&import).unwrap();
    films.import(&films.kept_import().unwrap()).unwrap();
    let heat = user.profile.library().works(None).unwrap().remove(0);
    assert_eq!(
        (heat.half_stars, heat.watched_on.as_deref(), &heat.entries[0].written_on),
        (4, Some("2024-01-01"), &None)
    );
}

#[tokio::test]
async fn a_legacy_encoding_is_detected_or_asked_about() {
    let sheet = |titles: &str| {
        let row = |title| [hex::decode(title).unwrap(), b",2000,3.5\n".to_vec()].concat();
        b"Title,Year,Rating\n".iter().copied().chain(titles.split(' ').flat_map(row)).collect::<Vec<u8>>()
    };
    for (titles, expected) in [
        (
            "b0d4cdf5b1f0bca7 bba8d1f9c4eabbaa b4f3baecb5c6c1fdb8dfb8dfb9d2",
            json!(["霸王别姬", "花样年华", "大红灯笼高高挂"]),
        ),
        (
            "8eb5906c82cc8e98 938c8b9e95a88cea 82c682c882e882cc83678367838d",
            json!(["七人の侍", "東京物語", "となりのトトロ"]),
        ),
        (
            "d1f2e0ebeae5f0 c8e4e820e820f1eceef2f0e8 cbe5f2fff220e6f3f0e0e2ebe8",
            json!(["Сталкер", "Иди и смотри", "Летят журавли"]),
        ),
        (
            "416de96c6965 38bd c020626f757420646520736f7566666c65 4c612072e8676c65206475206a6575",
            json!(["Amélie", "8½", "À bout de souffle", "La règle du jeu"]),
        ),
    ] {
        assert_eq!(column("title", &sheet(titles), &[]).await, expected);
    }
    let short = sheet("bbeed7c5");
    assert_says(&refusal(&short, &[]).await, "“活着” in gbk");
    assert_eq!(column("title", &short, &["--encoding", "gbk"]).await, json!(["活着"]));
    assert_says(&refusal(&short, &["--encoding", "runes"]).await, "“runes” is no encoding");
}
