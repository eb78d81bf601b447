//! The exports of Goodreads and StoryGraph.

use super::stored::import;

#[tokio::test]
async fn goodreads_gives_books_with_their_shelves() {
    let table = r#"Book Id,Title,Author,Additional Authors,ISBN,ISBN13,My Rating,Average Rating,Year Published,Original Publication Year,Date Read,Date Added,Bookshelves,Exclusive Shelf,My Review,Spoiler,Private Notes,Read Count
7,Dune,Frank Herbert,,"=""0441013597""","=""""",4,4.2,2005,1965,2022/11/29,2020/01/01,sand,read,Dry.<br/>Good.,true,Lent out,2
8,Emma,Jane Austen,,="",="",0,4.0,2003,1815,,2021/01/01,"to-read, sand",to-read,,,,0
9,Poems,Emily Dickinson,,="",="",0,4.0,,,,2021/01/01,,currently-reading,,,,1
10,Poems,John Keats,,="",="",0,4.0,,,,2021/01/01,,did-not-finish,,,,0
"#;
    let stored = import(&[("a.csv", table)], &[]).await;
    assert_eq!(
        stored.works().await,
        [
            "book Dune 1965 (Frank Herbert) 7 9780441013593 done 4.0 Lent out [2022-11-29 4.0 rewatch Dry.\nGood.]",
            "book Emma 1815 (Jane Austen) 8 wanted",
            "book Poems (John Keats) 10 dropped",
            "book Poems (Emily Dickinson) 9 in_progress",
        ]
    );
    assert_eq!(stored.lists().await, ["sand: Dune; Emma"]);
    assert_eq!(stored.left_behind(), ["1 Earlier readings, which the export only counts"]);
}

#[tokio::test]
async fn storygraph_gives_every_reading_and_says_what_it_rounds() {
    let table = r#"Title,Authors,ISBN/UID,Read Status,Date Added,Last Date Read,Dates Read,Read Count,Moods,Star Rating,Review,Tags
Dune,Frank Herbert,9780441013593,read,2020/01/01,2022/02/20,"2021/01/05-2021/01/20, 2022/02/01-2022/02/20",2,tense,3.75,Dry.,sand
Emma,Jane Austen,B000000000,currently-reading,2021/01/01,,2024/06/03-,0,,,,slow
"#;
    let stored = import(&[("a.csv", table)], &[]).await;
    assert_eq!(
        stored.works().await,
        [
            "book Dune (Frank Herbert) 9780441013593 done 4.0 [2021-01-20] [2022-02-20 4.0 rewatch (sand) Dry.]",
            "book Emma (Jane Austen) in_progress",
        ]
    );
    assert_eq!(stored.lists().await, ["slow: Emma"]);
    assert_eq!(
        stored.left_behind(),
        [
            "3 Days on which a book was begun",
            "1 Ratings finer than half a star, which are rounded",
            "1 Cells in the column “Moods”"
        ]
    );
}
