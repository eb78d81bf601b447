//! Taste matches and "For you".

mod creators;
mod floods;
mod for_you;
mod matches;
mod privacy;

use matinee_core::{ForYou, Medium, Work};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::Cli,
    large_account::film,
    ratings::{TASTE, export, ratings},
};
use nostr::Event;

use crate::{traffic::signed_in, user::User};

fn work(number: usize) -> Work {
    Work::from_typed(Medium::Film, &format!("Film {number}"), "1999", [&*film(number)]).unwrap()
}

/// They rate as the user does, and give five stars to these other films.
fn alike(author: &Author, loved: &[usize]) -> Vec<Event> {
    ratings(author, 0, &TASTE).into_iter().chain(loved.iter().flat_map(|film| ratings(author, *film, &[10]))).collect()
}

fn opposite(author: &Author) -> Vec<Event> {
    ratings(author, 0, &TASTE.map(|stars| 11 - stars))
}

/// With [`TASTE`] in their private library.
async fn user(me: &Author, relay: &Archive) -> User {
    let user = User::of(me, &[&relay.url]).await;
    for (number, stars) in TASTE.into_iter().enumerate() {
        user.profile.library().rate(&work(number), stars).unwrap();
    }
    user
}

/// As [`user`], on the command line.
async fn cli(me: &Author, relay: &Archive, half_stars: &[u8]) -> Cli {
    let cli = signed_in(me, &[&relay.url]).await;
    cli.json(&["import", "--no-match", cli.file("movielens-ratings.csv", &export(half_stars))]).await.lines(0);
    cli
}

async fn fetched(user: &User) -> ForYou {
    user.profile.taste().fetch_network().await.unwrap();
    user.profile.taste().for_you(None, 50).unwrap()
}

fn titles(found: &ForYou) -> Vec<&str> {
    found.works.iter().map(|one| one.work.title.as_deref().unwrap_or_default()).collect()
}

fn suggested(found: &ForYou) -> Vec<&str> {
    found.people.iter().map(|one| one.person.pubkey.as_str()).collect()
}
