//! Posters and facts from Wikidata and Wikipedia.

mod careers;
mod consent;
mod offline;
mod pages;
mod posters;
mod walls;

use matinee_core::{CatalogueName, Catalogues, Contributor, Medium, Profile, Work, WorkView};
use matinee_tests::catalogue::{Catalogue, Listed};

use crate::user::User;

const METROPOLIS: &str = "tt0017136";
const AMELIE: &str = "tt0211915";

/// A user who has turned catalogues on.
async fn set_up(films: Vec<Listed>) -> (User, Catalogue) {
    let (catalogue, user) = (Catalogue::of(films).await, User::new(&[], &[]).await);
    catalogue.turn_on(&user.profile);
    (user, catalogue)
}

fn choose(profile: &Profile, change: impl FnOnce(&mut Catalogues)) {
    let mut chosen = profile.films().catalogues().unwrap();
    change(&mut chosen);
    profile.films().save_catalogues(&chosen).unwrap();
}

fn film(reference: &str) -> Work {
    Work::from_typed(Medium::Film, "", "", [reference]).unwrap()
}

async fn page(profile: &Profile, reference: &str) -> WorkView {
    profile.works().describe(&film(reference)).await.unwrap()
}

async fn wall(profile: &Profile, works: &[Work]) -> Vec<WorkView> {
    profile.works().look_up(works).await.unwrap();
    works.iter().map(|work| profile.works().view(work).unwrap()).collect()
}

async fn poster(profile: &Profile, view: &WorkView) -> matinee_core::Result<Vec<u8>> {
    Ok(profile.feed().picture_within(&view.poster.as_ref().unwrap().ticket, 640).await?.0)
}

fn names(people: &[Contributor]) -> Vec<&str> {
    people.iter().map(|person| person.name.as_str()).collect()
}

fn credit(view: &WorkView, catalogue: CatalogueName) -> Option<&str> {
    view.attributions.iter().find(|given| given.catalogue == catalogue)?.link.as_deref()
}

fn answers(user: &User) -> rusqlite::Connection {
    rusqlite::Connection::open(user.config.folder.join("cache/answers.db")).unwrap()
}

fn let_days_pass(user: &User, days: u32) {
    answers(user).execute("UPDATE answer SET asked_at = asked_at - ? * 86400", [days]).unwrap();
}
