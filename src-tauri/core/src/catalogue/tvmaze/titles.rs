//! Finds shows by their titles, with one search for each.

use futures_util::future::BoxFuture;

use super::{Tvmaze, cache_key, reading::Show};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        CatalogueEntry,
        interface::Titles,
        service::{Unanswered, Urgency, list},
    },
    protocol::work::{Medium, slug},
};

/// TVmaze gives ten.
const MOST_FOUND: usize = 30;
const MOST_SEEN_BEFORE: u32 = 40;

impl Titles for Tvmaze {
    fn unasked<'a>(&self, _: Medium, titles: &[&'a str]) -> Result<Vec<&'a str>> {
        let is_on = self.session.may_ask(CatalogueName::Tvmaze)?;
        Ok(titles.iter().copied().filter(|title| is_on && !self.session.lookups.is_fresh(&title_key(title))).collect())
    }

    fn at_once(&self) -> usize {
        1
    }

    fn fetch(&self, _: Medium, titles: Vec<String>, urgency: Urgency) -> BoxFuture<'_, Result<(), Unanswered>> {
        Box::pin(async move {
            for title in &titles {
                self.fetch_title(title, urgency).await?;
            }
            Ok(())
        })
    }

    fn titled(&self, _: Medium, title: &str) -> Vec<CatalogueEntry> {
        self.shows_titled(title).into_iter().map(|show| self.entry(show)).collect()
    }

    fn seen_before(&self, _: Medium, words: &str) -> Result<Vec<CatalogueEntry>> {
        let ids: Vec<String> = self.session.lookups.like(&cache_key("seen", ""), &slug(words), MOST_SEEN_BEFORE)?;
        Ok(ids.iter().filter_map(|id| self.show(id)).map(|show| self.entry(show)).collect())
    }
}

impl Tvmaze {
    /// Best first. The search forgives typing errors, so only some may have this very title.
    pub(super) async fn search_shows(&self, title: &str, urgency: Urgency) -> Result<Vec<Show>, Unanswered> {
        let answer = self.ask("search/shows", &[("q", title)], urgency).await?;
        let shows: Vec<Show> =
            list(&answer).iter().filter_map(|hit| Show::read(&hit["show"])).take(MOST_FOUND).collect();
        self.keep(&shows)?;
        let exact: Vec<&str> = shows.iter().filter(|show| show.slug() == slug(title)).map(|show| &*show.id).collect();
        self.session.lookups.put([(title_key(title), exact)])?;
        Ok(shows)
    }

    pub(super) async fn fetch_title(&self, title: &str, urgency: Urgency) -> Result<(), Unanswered> {
        if !self.unasked(Medium::Series, &[title])?.is_empty() {
            self.search_shows(title, urgency).await?;
        }
        Ok(())
    }

    pub(super) fn shows_titled(&self, title: &str) -> Vec<Show> {
        let ids: Vec<String> = self.session.lookups.get(&title_key(title)).unwrap_or_default();
        ids.iter().filter_map(|id| self.show(id)).collect()
    }
}

pub fn seen_key(show: &Show) -> String {
    cache_key("seen", &format!("{} {}", show.slug(), show.id))
}

fn title_key(title: &str) -> String {
    cache_key("title", &slug(title))
}
