//! "On 3 lists by people you follow".

use matinee_core::{Medium, Work};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    catalogue::{Catalogue, open_library::classics},
    large_account, until,
};

use super::{address, film, list, titles, withdrawal};
use crate::{traffic::signed_in, user::User};

async fn lists_with(user: &User, work: &Work) -> Vec<String> {
    let lists = user.profile.public_lists();
    lists.fetch_with_work(work).await.unwrap();
    titles(&lists.with_work(work).unwrap()).into_iter().map(str::to_owned).collect()
}

#[tokio::test]
async fn only_follows_count_by_any_id_wherever_they_write_and_mutes_and_withdrawals_hold() {
    let [me, ann, bob, afar] = std::array::from_fn(|_| Author::default());
    let mut events = vec![
        large_account::list(&me, 1, [&ann.hex, &bob.hex, &afar.hex]),
        list(&ann, "a", "By IMDb", &["imdb:tt0000009", "imdb:tt0000001"]),
        list(&ann, "b", "By TMDB", &["tmdb:movie:19"]),
        list(&ann, "c", "Without it", &["imdb:tt0000009", "tmdb:tv:19"]),
        list(&bob, "a", "From x2nostr", &["omdb:tt0000001"]),
    ];
    let elsewhere = Archive::of([list(&afar, "a", "From afar", &["imdb:tt0000001"])]).await;
    events.push(afar.event(10002, "", &[&["r", &elsewhere.url]]));
    events.extend((0..60).map(|_| list(&Author::default(), "a", "A stranger's", &["imdb:tt0000001"])));
    let relay = Archive::of(events).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    let work = Work::from_typed(Medium::Film, "", "", ["tt0000001", "tmdb:movie:19"]).unwrap();

    assert_eq!(lists_with(&user, &work).await, ["From afar", "From x2nostr", "By TMDB", "By IMDb"]);
    assert!(lists_with(&user, &film(5)).await.is_empty());

    user.profile.people().set_muted(&bob.hex, true).unwrap();
    elsewhere.add(&withdrawal(&afar, &address(&afar, "a")));
    assert_eq!(lists_with(&user, &work).await, ["By TMDB", "By IMDb"]);
}

#[tokio::test]
async fn a_book_is_found_on_a_list_in_another_edition() {
    let (me, ann, catalogue) = (Author::default(), Author::default(), Catalogue::of(Vec::new()).await);
    catalogue.list_books(classics());
    let lists =
        [list(&ann, "a", "Edition", &["isbn:0-441-17271-7"]), list(&ann, "b", "Work", &["openlibrary:OL893414W"])];
    let relay = Archive::of(lists.into_iter().chain([large_account::list(&me, 1, [&ann.hex])])).await;
    let cli = signed_in(&me, &[&relay.url]).await;
    for command in [catalogue.command(), vec!["catalogues", "--on"]] {
        cli.json(&command).await.line(0);
    }
    let mut config = matinee_core::Config::new(cli.profile());
    config.loopback_only = true;
    let profile = matinee_core::Profile::open(&config).unwrap();
    profile.feed().refresh(None).await.unwrap();
    let book = Work::from_typed(Medium::Book, "", "", ["9780340960196"]).unwrap();

    profile.works().describe(&book).await.unwrap();
    profile.public_lists().fetch_with_work(&book).await.unwrap();

    assert_eq!(titles(&profile.public_lists().with_work(&book).unwrap()), ["Work", "Edition"]);
}

#[tokio::test]
async fn at_two_thousand_follows_a_visit_takes_three_requests_and_finds_a_list_of_this_minute() {
    let (me, follows) = (Author::default(), (0..2000).map(|_| Author::default()).collect::<Vec<_>>());
    let lists = follows.iter().step_by(100).map(|one| list(one, "a", "Older", &["imdb:tt0000001"]));
    let relay = Archive::of(lists.chain([large_account::list(&me, 1, follows.iter().map(|one| &one.hex))])).await;
    let mut user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    assert_eq!(lists_with(&user, &film(0)).await.len(), 20);

    user.restart().await;
    relay.add(&follows[7].event_at(now(), 30003, "", &[&["d", "a"], &["title", "New"], &["i", "imdb:tt0000001"]]));
    assert_eq!(lists_with(&user, &film(0)).await[..2], ["New", "Older"]);
    relay.take_traffic();
    lists_with(&user, &film(0)).await;
    let traffic = relay.traffic();
    assert!(traffic.requests <= 3 && traffic.bytes() < 20_000, "{traffic:?}");
}

#[tokio::test]
async fn the_app_fetches_the_lists_of_follows_by_itself() {
    let (me, ann) = (Author::default(), Author::default());
    let relay =
        Archive::of([large_account::list(&me, 1, [&ann.hex]), list(&ann, "a", "Hers", &["imdb:tt0000001"])]).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.home().await;
    let (_app, profile) = user.app().await;

    until("it is cached", async || titles(&profile.public_lists().with_work(&film(0)).unwrap()) == ["Hers"]).await;
}
