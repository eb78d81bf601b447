use matinee_core::{Shortfall, WorkStatus};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    large_account::{film, list, review},
    ratings::{TASTE, ratings},
};
use serde_json::{Value, json};

use super::{alike, cli, fetched, opposite, suggested, titles, user, work};
use crate::user::User;

#[tokio::test]
async fn the_command_gives_what_the_alike_loved_with_reasons() {
    let [me, ann, bo, further, contrary] = std::array::from_fn(|_| Author::default());
    let relay = Archive::of(
        [
            vec![list(&me, 1, [&ann.hex, &bo.hex, &contrary.hex]), list(&ann, 1, [&further.hex]), ann.named("Ann")],
            alike(&ann, &[20, 21]),
            alike(&bo, &[20]),
            alike(&further, &[20, 22]),
            ratings(&ann, 30, &[7, 2]),
            opposite(&contrary),
            ratings(&contrary, 21, &[10, 10, 10]),
            vec![bo.event(31985, "", &[&["d", "isbn:9780441172719"], &["title", "Dune"], &["rating", "0.8"]])],
        ]
        .concat(),
    )
    .await;
    let cli = cli(&me, &relay, &TASTE).await;
    let column = |lines: &[Value], name: &str| json!(lines.iter().map(|line| &line[name]).collect::<Vec<_>>());

    let lines = cli.json(&["recommend"]).await.lines(0);
    assert_eq!(column(&lines, "title"), json!(["Film 20", "Film 21", "Dune", "Film 22"]));
    assert_eq!((&lines[0]["because"][2], &lines[0]["because"][3]), (&json!(further.hex), &Value::Null));
    let second = json!({
        "medium": "film", "title": "Film 21", "year": 1999, "ids": { "imdb": film(21) },
        "because": [ann.hex], "wanted": false,
    });
    assert_eq!(lines[1], second);

    assert_eq!(cli.json(&["recommend", "--medium", "book"]).await.line(0)["title"], "Dune");
    assert_eq!(cli.json(&["recommend", "--limit", "1"]).await.line(0)["title"], "Film 20");
    cli.json(&["recommend", "--limit", "0"]).await.line(2);
    let none = cli.json(&["recommend", "--medium", "series"]).await;
    assert!(none.lines(0).is_empty() && none.stderr.contains("too little to go on"), "{none:?}");
    let for_people = cli.command().arg("recommend").output().await.unwrap().stdout;
    assert!(String::from_utf8(for_people).unwrap().contains("Film 21 (1999)\n  Loved by Ann, who rates like you"));
}

#[tokio::test]
async fn it_follows_the_library_edits_deletions_unfollows_and_mutes() {
    let [me, ann, bo, further] = std::array::from_fn(|_| Author::default());
    let lists = vec![list(&me, 1, [&ann.hex, &bo.hex]), list(&ann, 1, [&further.hex])];
    let events = [lists, alike(&ann, &[20, 21, 22, 23, 24, 25]), alike(&bo, &[26]), alike(&further, &[27])];
    let relay = Archive::of(events.concat()).await;
    let user = user(&me, &relay).await;
    let (library, people) = (user.profile.library(), user.profile.people());
    let cached = || user.profile.taste().for_you(None, 50).unwrap();
    let numbers = || {
        let mut numbers: Vec<u32> = titles(&cached()).iter().map(|title| title[5..].parse().unwrap()).collect();
        numbers.sort_unstable();
        numbers
    };
    let found = fetched(&user).await;
    assert_eq!((found.works.len(), found.shortfall, suggested(&found)), (8, None, vec![&*further.hex]));

    library.set_status(&work(20), Some(WorkStatus::Done)).unwrap();
    library.set_status(&work(21), Some(WorkStatus::Dropped)).unwrap();
    library.set_wanted(&work(22), true).unwrap();
    assert_eq!(numbers(), [22, 23, 24, 25, 26, 27]);
    assert!(cached().works.iter().all(|one| one.is_wanted == (one.work == work(22))));

    relay.add(&review(&ann, now(), 23, "0.4")[0]);
    relay.add(&ann.event_at(now(), 5, "", &[&["a", &format!("34259:{}:movie:{}", ann.hex, film(24))]]));
    fetched(&user).await;
    assert_eq!((numbers(), cached().shortfall), (vec![22, 25, 26, 27], Some(Shortfall::LittleUnseen)));

    people.set_muted(&further.hex, true).unwrap();
    assert_eq!((numbers(), cached().people), (vec![22, 25, 26], vec![]));
    people.set_muted(&further.hex, false).unwrap();
    people.set_followed(&bo.hex, false).unwrap();
    assert_eq!(numbers(), [22, 25, 27]);
    people.set_followed(&further.hex, true).unwrap();
    assert_eq!(cached().people, []);
}

#[tokio::test]
async fn it_says_why_there_is_too_little() {
    let (me, contrary) = (Author::default(), Author::default());
    let relay = Archive::of([opposite(&contrary), ratings(&contrary, 20, &[10; 8])].concat()).await;
    assert_eq!(fetched(&User::new(&[&relay.url], &[]).await).await.shortfall, Some(Shortfall::FewOwnRatings));

    let user = user(&me, &relay).await;
    assert_eq!(fetched(&user).await.shortfall, Some(Shortfall::FewNetworkRatings));

    user.profile.people().set_followed(&contrary.hex, true).unwrap();
    let found = fetched(&user).await;
    assert_eq!((found.shortfall, found.works), (Some(Shortfall::NobodyAlike), vec![]));
}
