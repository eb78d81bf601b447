//! From what the user types or pastes to the works that they may mean.

use tokio_util::sync::CancellationToken;

use super::{CatalogueEntry, Extent, Urgency, WorkView, Works};
use crate::{
    Failure, Result,
    failure::holds_secret_key,
    protocol::work::{Medium, Words, Work, link_in, slug, split_year},
    sync::lock,
};

pub const FOUND: usize = 12;
const MAX_TYPED_CHARACTERS: usize = 300;

impl Works {
    /// Asks the catalogues, by a title or by a link. `None` if a later search in that medium has overtaken it.
    pub async fn find(&self, medium: Medium, typed: &str) -> Result<Option<Vec<WorkView>>> {
        let token = CancellationToken::new();
        lock(&self.searching).insert(medium, token.clone()).inspect(CancellationToken::cancel);
        let Some(found) = token.run_until_cancelled(self.ask_for(medium, checked(typed)?)).await else {
            return Ok(None);
        };
        found?.into_iter().take(FOUND).map(|entry| self.view_of(entry)).collect::<Result<_>>().map(Some)
    }

    /// The work that a title and a year name, for a user whose catalogues are off or do not have it.
    pub fn as_typed(&self, medium: Medium, typed: &str) -> Result<Option<WorkView>> {
        let typed = checked(typed)?;
        let (title, year) = match (split_year(typed), typed.rsplit_once(' ')) {
            ((title, Some(year)), _) => (title, year.to_string()),
            (_, Some((title, year))) if year.len() == 4 => (title.trim_end_matches(','), year.to_owned()),
            _ => return Ok(None),
        };
        Work::from_typed(medium, title, &year, []).ok().map(|work| self.view(&work)).transpose()
    }

    /// The id is enough to review it by, whatever the catalogues say.
    pub(crate) async fn look_up_linked(&self, work: &Work) {
        let _ = self.look_up_with(std::slice::from_ref(work), Extent::Wall, Urgency::LINK).await;
    }

    pub(crate) async fn ask_for(&self, medium: Medium, typed: &str) -> Result<Vec<CatalogueEntry>> {
        if let Some(work) = Work::from_reference(medium, typed) {
            self.look_up_linked(&work).await;
            return Ok(vec![self.completed(&work)]);
        }
        let link = link_in(typed);
        let by_link = link
            .as_ref()
            .and_then(|link| self.catalogues_of(medium).find_map(|catalogue| catalogue.find_link(medium, link)));
        if let Some(searching) = by_link {
            return searching.await;
        }
        if typed.contains("://") {
            let Words { noun, searchable_sites, .. } = medium.format().words();
            return Err(Failure::invalid(format!("That is not a {noun}’s {searchable_sites} link.")));
        }
        if !typed.contains(char::is_alphanumeric) {
            return Ok(Vec::new());
        }
        let (title, year) = split_year(typed);
        let mut found = self.search(medium, title).await?;
        found.sort_by_key(|CatalogueEntry { work, .. }| {
            let is_of_another_year = year.is_some() && work.year != year;
            let has_another_title = work.title.as_deref().map(slug) != Some(slug(title));
            (is_of_another_year, has_another_title)
        });
        Ok(found)
    }

    /// From the first catalogue that finds anything.
    async fn search(&self, medium: Medium, title: &str) -> Result<Vec<CatalogueEntry>> {
        let mut outcome = Ok(Vec::new());
        for catalogue in self.allowed_for(medium)? {
            let Some(searching) = catalogue.search(medium, title)? else { continue };
            outcome = searching.await;
            if outcome.as_ref().is_ok_and(|found| !found.is_empty()) {
                break;
            }
        }
        outcome
    }
}

pub fn checked(typed: &str) -> Result<&str> {
    if holds_secret_key(typed) {
        return Err(Failure::invalid("That is a secret key. It has not been sent anywhere; keep it to yourself."));
    }
    if typed.chars().nth(MAX_TYPED_CHARACTERS).is_some() {
        return Err(Failure::invalid(format!("A title has up to {MAX_TYPED_CHARACTERS} characters.")));
    }
    Ok(typed.trim())
}
