use matinee_core::{Criteria, Listing, PostType, Precision};
use matinee_tests::{
    archive::{Archive, Counting, Habits, Searching},
    author::{Author, link},
};

use crate::user::{User, all_words};

fn criteria(fill: impl FnOnce(&mut Criteria)) -> Criteria {
    let mut criteria = Criteria::default();
    fill(&mut criteria);
    criteria
}

fn text(words: &str) -> Criteria {
    criteria(|c| c.words = words.into())
}

async fn find(user: &User, alternatives: &[Criteria]) -> Vec<String> {
    all_words(&user.read(&Listing::Search { alternatives: alternatives.to_vec() }).await)
}

#[tokio::test]
async fn words_are_found_as_people_type_them_even_where_a_relay_cannot_search() {
    let author = Author::default();
    let texts = [
        "Still lakes at the Café",
        "a lake, still",
        "東京の夜",
        "京都と東",
        "x OR y NEAR(z)",
        "sun https://a.example/p.png#alt=A%20heron",
    ];
    let relay = Archive::with(
        Habits { searching: Searching::Refused, ..Habits::default() },
        texts.map(|text| author.note(text)),
    )
    .await;
    let user = User::new(&[&relay.url], &[]).await;
    for (typed, expected) in [
        ("LAKE still", &[texts[1], texts[0]][..]),
        ("“still lake”", &[texts[0]]),
        ("cafe", &[texts[0]]),
        ("東京", &[texts[2]]),
        ("x OR \"y NEAR(z*", &[texts[4]]),
        ("herons", &["sun"]),
        ("'; DROP TABLE event; --", &[]),
    ] {
        assert_eq!(find(&user, &[text(typed)]).await, expected, "{typed}");
        assert_eq!(user.profile.feed().total(&[text(typed)]).await.unwrap().count as usize, expected.len(), "{typed}");
    }
}

#[tokio::test]
async fn a_relay_that_can_search_finds_what_is_far_back() {
    let author = Author::default();
    let notes = [author.note("a heron")].into_iter().chain((0..150).map(|_| author.note("filler")));
    let relay = Archive::with(Habits { searching: Searching::Works, ..Habits::default() }, notes).await;
    assert_eq!(find(&User::new(&[&relay.url], &[]).await, &[text("heron")]).await, ["a heron"]);
}

#[tokio::test]
async fn each_field_narrows_and_alternatives_widen() {
    let (painter, critic) = (Author::default(), Author::default());
    let root = painter.event_at(100, 1, "root #Dusk", &[&["t", "dusk"], &["client", "other"], &["client", "Darkroom"]]);
    let relay = Archive::with(
        Habits { counting: Counting::FirstFilter, ..Habits::default() },
        [
            painter.named("The Painter"),
            critic.event_at(200, 1, "reply", &[&["e", &root.id.to_hex(), "", "root"], &["p", &painter.hex]]),
            critic.event_at(300, 1, "mention", &[&["p", &painter.hex], &["l", "Question", "ugc"], &["t", "dusk"]]),
            critic.event_at(400, 34259, "review", &[&["d", "movie:tt0017136"], &["title", "Metropolis"]]),
            painter.event_at(500, 20, "picture", &[&["imeta", "url https://a.example/p.png"]]),
            root.clone(),
        ],
    )
    .await;
    let mut user = User::new(&[&relay.url], &[]).await;
    user.read(&Listing::Home).await;
    for (search, expected) in [
        (criteria(|c| c.author = "painter".into()), &["picture", "root #Dusk"][..]),
        (criteria(|c| c.replies_to = link(&root, &[])), &["reply"]),
        (criteria(|c| c.replies_to = painter.npub()), &["reply"]),
        (criteria(|c| c.mentions = painter.npub()), &["mention", "reply"]),
        (criteria(|c| c.hashtag = "#DUSK".into()), &["mention", "root #Dusk"]),
        (text("root #dusk"), &["root #Dusk"]),
        (criteria(|c| c.label = "question".into()), &["mention"]),
        (criteria(|c| c.post_type = PostType::Pictures), &["picture"]),
        (criteria(|c| (c.post_type, c.words) = (PostType::FilmReviews, "metropolis".into())), &["review"]),
        (criteria(|c| (c.since, c.until) = (Some(200), Some(300))), &["mention", "reply"]),
        (criteria(|c| c.tags = vec![("client".into(), "Darkroom".into())]), &["root #Dusk"]),
    ] {
        assert_eq!(find(&user, std::slice::from_ref(&search)).await, expected, "{search:?}");
    }

    let either =
        [criteria(|c| c.hashtag = "dusk".into()), criteria(|c| c.mentions = painter.hex.clone()), Criteria::default()];
    user.profile.feed().save_search("Evenings", &either).unwrap();
    user.restart().await;
    let saved = user.profile.feed().saved_searches().unwrap().remove(0);
    assert_eq!(find(&user, &saved.alternatives).await, ["mention", "reply", "root #Dusk"]);
    let total = user.profile.feed().total(&either).await.unwrap();
    assert_eq!((total.count, total.precision), (3, Precision::Exact));
    drop(relay);
    assert_eq!(user.profile.feed().total(&either).await.unwrap().precision, Precision::AtLeast);
    user.profile.feed().forget_search(&saved.id).unwrap();
    assert!(user.profile.feed().saved_searches().unwrap().is_empty());
}

#[tokio::test]
async fn a_search_that_cannot_work_says_why_and_a_secret_key_goes_nowhere() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    for (search, words) in [
        (text(&matinee_core::new_secret_key()), "secret key"),
        (text("?!"), "punctuation"),
        (text(&"long ".repeat(1000)), "past the limit"),
        (criteria(|c| c.author = "nobody".into()), "“nobody”"),
        (criteria(|c| (c.since, c.until) = (Some(2), Some(1))), "first date"),
    ] {
        let failure =
            user.profile.feed().fetch(&Listing::Search { alternatives: vec![search] }, None).await.unwrap_err();
        assert!(failure.message.contains(words), "{failure}");
    }
    assert_eq!(relay.asked("REQ"), 0);
}
