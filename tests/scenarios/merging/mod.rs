//! What becomes of a library that several computers change while apart.

mod any_order;
mod lists;
mod reviews;
mod works;

use matinee_core::{EntryForm, Library, LibraryWork, Work, WorkList};
use matinee_tests::{author::Author, relay::Relay};

use crate::{
    sync::{computer, quick_relay},
    user::User,
};

/// Two computers of one person, on one relay.
struct Pair {
    relay: Relay,
    author: Author,
    laptop: User,
    desktop: User,
}

impl Pair {
    async fn new() -> Self {
        let (relay, author) = (quick_relay().await, Author::default());
        let (laptop, desktop) = (computer(&author, &[&relay.url]).await, computer(&author, &[&relay.url]).await);
        Self { relay, author, laptop, desktop }
    }

    fn libraries(&self) -> (Library<'_>, Library<'_>) {
        (self.laptop.profile.library(), self.desktop.profile.library())
    }

    async fn sync(&self) {
        sync_until_equal(&[&self.laptop, &self.desktop]).await;
    }

    fn own(&self, work: &Work) -> LibraryWork {
        self.laptop.profile.library().work(work).unwrap().unwrap()
    }
}

/// Fails unless they come to rest, and are then equal.
async fn sync_until_equal(computers: &[&User]) {
    for _ in 0..6 {
        let mut is_quiet = true;
        for computer in computers {
            let synced = computer.profile.library_sync().sync().await.unwrap();
            is_quiet &= synced.sent + synced.received == 0;
        }
        if is_quiet {
            return computers.iter().for_each(|computer| assert_eq!(everything(computer), everything(computers[0])));
        }
    }
    panic!("the computers keep sending");
}

/// Without the ids of works and lists, which are each computer's own.
fn everything(user: &User) -> (Vec<LibraryWork>, Vec<WorkList>) {
    let library = user.profile.library();
    let (mut works, mut lists) = (library.works(None).unwrap(), library.lists().unwrap());
    works.iter_mut().for_each(|own| own.id.clear());
    works.sort_by_cached_key(|own| format!("{own:?}"));
    lists.iter_mut().for_each(|list| list.id.clear());
    (works, lists)
}

fn entry(day: &str, half_stars: u8, text: &str) -> EntryForm {
    let mut form = EntryForm::default();
    (form.day, form.half_stars, form.text) = (Some(day.to_owned()), half_stars, text.to_owned());
    form
}

#[track_caller]
fn assert_has_both(text: &str, words: [&str; 2]) {
    let mut passages: Vec<&str> = text.split("\n\n[Also written on another computer]\n\n").collect();
    passages.sort_unstable();
    assert_eq!(passages, words);
}
