//! Series: what TVmaze says of them, their episodes, and Up next.

mod catalogue;
mod episodes;
mod recordings;
mod up_next;

use matinee_core::{EpisodeForm, Import, LibraryWork, Medium, Ticking, Work};
use matinee_tests::catalogue::{Catalogue, tvmaze};
use serde_json::{Value, json};

use crate::user::User;

const SHERLOCK: &str = "tvmaze:335";
const CHERNOBYL: &str = "tvmaze:30770";
const SEVERANCE: &str = "tvmaze:44933";

async fn set_up() -> (User, Catalogue) {
    let (user, catalogue) = (User::new(&[], &[]).await, Catalogue::of(Vec::new()).await);
    catalogue.list_series(tvmaze::classics());
    catalogue.turn_on(&user.profile);
    (user, catalogue)
}

fn series(reference: &str) -> Work {
    Work::from_typed(Medium::Series, "", "", [reference]).unwrap()
}

/// As its page does.
async fn open(user: &User, reference: &str) -> Work {
    user.profile.works().describe(&series(reference)).await.unwrap().work
}

fn tick(user: &User, work: &Work, season: u16, number: u16) {
    user.profile.library().tick_episodes(work, &Ticking::One { season, number }).unwrap();
}

fn tick_up_to(user: &User, work: &Work, season: u16, number: u16) -> usize {
    user.profile.library().tick_episodes(work, &Ticking::UpTo { season, number }).unwrap().len()
}

fn own(user: &User, work: &Work) -> LibraryWork {
    user.profile.library().work(work).unwrap().unwrap()
}

fn form(is_watched: bool, day: Option<&str>, half_stars: u8, note: &str) -> EpisodeForm {
    let mut form = EpisodeForm::default();
    (form.is_watched, form.day) = (is_watched, day.map(str::to_owned));
    (form.half_stars, form.note) = (half_stars, note.to_owned());
    form
}

/// As one of Matinee's own exports.
fn import(user: &User, works: Value) {
    let path = user.config.folder.join("library.json");
    std::fs::write(&path, json!({ "format": "matinee-library", "version": 1, "works": works }).to_string()).unwrap();
    user.profile.library().add_import(&Import::read(&[path]).unwrap(), false).unwrap();
}
