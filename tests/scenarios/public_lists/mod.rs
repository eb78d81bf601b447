//! A person's page, and other people's lists.

mod comments;
mod person;
mod practice;
mod reading;
mod with_work;

use matinee_core::{Entry, Listing, Medium, PublicList, Work};
use matinee_tests::{author::Author, large_account};
use nostr::Event;

use crate::user::User;

/// As another app writes it: a title, and an id for each work.
fn list(by: &Author, identifier: &str, title: &str, ids: &[&str]) -> Event {
    let tags: Vec<[&str; 2]> =
        [["d", identifier], ["title", title]].into_iter().chain(ids.iter().map(|id| ["i", id])).collect();
    by.event(30003, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>())
}

fn address(by: &Author, identifier: &str) -> String {
    format!("30003:{}:{identifier}", by.hex)
}

fn withdrawal(by: &Author, address: &str) -> Event {
    by.event(5, "", &[&["a", address], &["k", "30003"]])
}

fn film(number: usize) -> Work {
    Work::from_typed(Medium::Film, "", "", [large_account::film(number).as_str()]).unwrap()
}

fn titles(lists: &[Entry]) -> Vec<&str> {
    lists.iter().map(|entry| entry.card.list.as_ref().unwrap().title.as_str()).collect()
}

/// As its page does.
async fn open(user: &User, link: &str) -> PublicList {
    user.profile.feed().fetch(&Listing::Thread { link: link.to_owned() }, None).await.unwrap();
    user.profile.public_lists().list(link).unwrap()
}
