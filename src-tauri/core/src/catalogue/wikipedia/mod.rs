//! Wikipedia gives films their posters and leads, and people their portraits and biographies.

mod articles;
mod pages;

use std::{collections::BTreeMap, sync::Arc};

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};

pub use self::articles::{Article, Articles};
use self::pages::{Pages, TITLES_AT_ONCE};
use super::{
    details::{Attribution, Details},
    interface::{Catalogue, Extent},
    service::Urgency,
    wikidata::{articles_of, has_answered},
    wikimedia::{ENGLISH, Wikimedia},
};
use crate::{
    Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme},
};

pub struct Wikipedia(pub Arc<Wikimedia>);

/// What is cached of one item.
pub struct Shown {
    /// Its address.
    pub picture: Option<String>,
    pub lead: Option<String>,
    pub attribution: Option<Attribution>,
}

/// An item's lead or its picture's address, with the article that gave it. It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Answer {
    /// The user's, when it was asked for.
    language: String,
    found: Option<(String, Article)>,
}

impl Catalogue for Wikipedia {
    fn name(&self) -> CatalogueName {
        CatalogueName::Wikipedia
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let items = known.iter().filter_map(|details| details.work.id(Scheme::Wikidata));
            let mut films: BTreeMap<&str, Articles> =
                items.filter_map(|item| Some((item, articles_of(&self.0.session, item)?))).collect();
            if extent == Extent::Page {
                for film in films.values() {
                    self.fetch_page(film, urgency).await?;
                }
                return Ok(());
            }
            films.retain(|_, film| self.lacks_picture(film));
            let fetched = self.fetch_pictures(films.values().collect(), urgency).await;
            self.0.session.lookups.or_stale(fetched, films.keys().map(|item| picture_key(item)))
        })
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        if let Some(shown) = details.work.id(Scheme::Wikidata).map(|item| self.cached(item)) {
            details.poster = details.poster.take().or(shown.picture);
            details.synopsis = details.synopsis.take().or(shown.lead);
            details.attributions.extend(shown.attribution);
        }
        Ok(())
    }
}

impl Wikipedia {
    pub fn cached(&self, item: &str) -> Shown {
        let found = |key: String| self.0.session.lookups.get::<Answer>(&key).and_then(|answer| answer.found).unzip();
        let ((picture, pictured), (lead, quoted)) = (found(picture_key(item)), found(lead_key(item)));
        let credit = |article: Article| Attribution { catalogue: CatalogueName::Wikipedia, link: article.link() };
        Shown { picture, lead, attribution: quoted.or(pictured).map(credit) }
    }

    /// The lead and the picture of one item, unless the cache has them.
    pub async fn fetch_page(&self, item: &Articles, urgency: Urgency) -> Result<()> {
        let (cache, key) = (&self.0.session.lookups, lead_key(&item.item));
        let lacks_picture = self.lacks_picture(item);
        if !lacks_picture && self.0.has_fresh(&key, |lead: Answer| lead.language == item.language) {
            return Ok(());
        }
        let (mut lead, mut picture) = (None, None);
        for article in &item.found {
            if lead.is_some() && !lacks_picture {
                break;
            }
            let page = match self.pages(&article.language, &[&article.title], Extent::Page, urgency).await {
                Ok(pages) => pages.of(&article.title, &item.item),
                Err(failure) => return cache.or_stale(Err(failure), [key]),
            };
            lead = lead.or(page.lead.map(|lead| (lead, article.clone())));
            // The English article comes last, and its picture wins, as on a wall.
            picture = page.picture.map(|picture| (picture, article.clone())).or(picture);
        }
        let answer = |found| Answer { language: item.language.clone(), found };
        let picture = lacks_picture.then(|| (picture_key(&item.item), answer(picture)));
        cache.put(picture.into_iter().chain([(key, answer(lead))]))
    }

    /// From the English articles, since many Wikipedias allow no posters, and else from those in the user's language.
    async fn fetch_pictures(&self, mut left: Vec<&Articles>, urgency: Urgency) -> Result<()> {
        let own = self.0.language()?;
        for language in [ENGLISH].into_iter().chain((own != ENGLISH).then_some(own.as_str())) {
            let asked: Vec<_> = left.iter().filter_map(|film| Some((*film, film.in_language(language)?))).collect();
            for batch in asked.chunks(TITLES_AT_ONCE) {
                let titles: Vec<&str> = batch.iter().map(|(_, article)| article.title.as_str()).collect();
                let (pages, mut settled) = (self.pages(language, &titles, Extent::Wall, urgency).await?, Vec::new());
                for (film, article) in batch {
                    let found = pages.of(&article.title, &film.item).picture.map(|url| (url, (*article).clone()));
                    let has_another_chance = language != own && film.in_language(&own).is_some();
                    if found.is_some() || !has_another_chance {
                        settled.push((picture_key(&film.item), Answer { language: film.language.clone(), found }));
                        left.retain(|other| other.item != film.item);
                    }
                }
                self.0.session.lookups.put(settled)?;
            }
        }
        Ok(())
    }

    /// None, and without a request, for a language that the mirror does not serve.
    async fn pages(&self, language: &str, titles: &[&str], extent: Extent, urgency: Urgency) -> Result<Pages> {
        match articles::site(&self.0.session.catalogues()?.wikipedia_url, language) {
            Some(site) => Pages::fetch(&self.0, &site, titles, extent, urgency).await,
            None => Ok(Pages::default()),
        }
    }

    /// A picture that has been found is kept when the language changes.
    fn lacks_picture(&self, item: &Articles) -> bool {
        let suits = |picture: Answer| picture.found.is_some() || picture.language == item.language;
        !item.found.is_empty() && !self.0.has_fresh(&picture_key(&item.item), suits)
    }
}

/// Whether to ask a catalogue that takes a request for each film. A wall sits out a short pause of Wikimedia's, if
/// Wikipedia may yet have a poster that would replace the other a minute later.
pub fn leaves_poster_to_others(wikimedia: &Wikimedia, film: &Details, extent: Extent) -> bool {
    let session = &wikimedia.session;
    let is_settled = || match film.work.id(Scheme::Wikidata) {
        Some(item) => {
            session.lookups.has(&picture_key(item))
                || articles_of(session, item).is_some_and(|its| its.found.is_empty())
        }
        None => has_answered(session, &film.work),
    };
    let is_awaited = wikimedia.is_pausing() && session.may_ask(CatalogueName::Wikipedia) == Ok(true) && !is_settled();
    film.poster.is_none() && (extent == Extent::Page || !is_awaited)
}

fn picture_key(item: &str) -> String {
    format!("wikipedia picture {item}")
}

fn lead_key(item: &str) -> String {
    format!("wikipedia lead {item}")
}
