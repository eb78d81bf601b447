//! One question put to one relay. What has been read is saved after each page, so a restart goes on from there.

use std::collections::{BTreeMap, BTreeSet};

use nostr::{Event, EventId, Kind, PublicKey};

use super::{Coverage, Depth, Question};
use crate::{
    Result,
    network::relay::{PAGE, Pages, RelayLink},
    protocol::query::{Query, split_authors},
    session::Session,
    store::{
        event_cache::{Fetched, is_of_follow_lists},
        now,
    },
};

const GLANCE: u32 = 200;
/// A follow list weighs as much as 50 posts.
const LISTS_A_PAGE: u32 = 100;
/// With fewer events here, comparing saves less than it costs.
const WORTH_COMPARING: usize = 100;
/// `since` misses an old event that reaches a relay late, so now and then everything is gone over again.
const COMPARED_AFTER_SECONDS: u32 = 24 * 3600;
const READ_AGAIN_AFTER_SECONDS: u32 = 7 * 24 * 3600;
const NOTHING_READ: Option<u32> = Some(u32::MAX);

type Authors = BTreeSet<Option<PublicKey>>;

pub struct Reading<'a> {
    session: &'a Session,
    link: &'a RelayLink,
    question: &'a Question,
    key: String,
    fetched: Fetched,
    has_new_gap: bool,
}

impl<'a> Reading<'a> {
    pub fn begin(session: &'a Session, link: &'a RelayLink, question: &'a Question, key: String) -> Result<Self> {
        let fetched = session.events.fetched(&link.url, &key)?.filter(|fetched| fetched.checked_at <= now());
        Ok(Self { session, link, question, key, fetched: fetched.unwrap_or_default(), has_new_gap: false })
    }

    pub async fn run(mut self) -> Result<Coverage> {
        let (query, started_at) = (&self.question.query, now());
        let wanted: Authors =
            query.authors.as_ref().map_or([None].into(), |keys| keys.iter().copied().map(Some).collect());
        self.fetched.authors.retain(|author, _| wanted.contains(author));
        if self.fetched.authors.is_empty() || self.is_outdated().await? {
            self.fetched = Fetched { began_at: started_at, ..Fetched::default() };
        }
        let known: Authors = self.fetched.authors.keys().copied().collect();
        if !known.is_empty() && !self.read_newer(&known).await? {
            if self.question.depth == Depth::Glance {
                return Ok(Coverage::default());
            }
            (self.fetched.has_gap, self.has_new_gap) = (true, true);
        }
        self.fetched.checked_at = started_at;
        let added: Authors = wanted.difference(&known).copied().collect();
        if !added.is_empty() && !is_of_follow_lists(query) {
            self.session.events.renew(&self.by(&added))?;
        }
        self.fetched.authors.extend(added.into_iter().map(|author| (author, NOTHING_READ)));
        self.read_older().await?;
        self.save()?;
        let has_more = self.fetched.authors.values().any(Option::is_some);
        let is_flooded = self.fetched.has_gap || (has_more && self.fetched.read >= self.question.most);
        Ok(Coverage {
            is_whole: !has_more && !is_flooded,
            is_flooded,
            has_new_gap: self.has_new_gap,
            has_silent_relay: false,
        })
    }

    async fn is_outdated(&self) -> Result<bool> {
        let age = now().saturating_sub(self.fetched.began_at);
        let can_compare = async || self.session.reconciles(&self.link.url).await;
        Ok(match self.question.depth {
            Depth::Glance => false,
            // They are too large to read again, and the author's next list mends what was missed.
            _ if is_of_follow_lists(&self.question.query) => age > READ_AGAIN_AFTER_SECONDS && can_compare().await?,
            _ => age > READ_AGAIN_AFTER_SECONDS || (age > COMPARED_AFTER_SECONDS && can_compare().await?),
        })
    }

    /// False if some were left out.
    async fn read_newer(&mut self, authors: &Authors) -> Result<bool> {
        let (query, overlap) = (self.by(authors), self.question.overlap);
        let past_overlap = self.session.events.newest_ids(&query, overlap + 1)?.get(overlap).map(|(time, _)| *time);
        let since = past_overlap.map(|time| self.fetched.checked_at.min(time.saturating_add(1)));
        let mut is_whole = true;
        for part in split_authors(Query { since, ..query }) {
            if self.has_one_each() {
                self.read_one_each(part).await?;
                continue;
            }
            let mut pages = Pages::new(part.limit(self.page_length()));
            while pages.rest().is_some() && pages.events_read() < self.question.most {
                self.keep(&pages.next(self.link).await?)?;
                if self.question.depth == Depth::Glance && pages.events_read() >= GLANCE as usize {
                    break;
                }
            }
            is_whole &= pages.rest().is_none() && !pages.has_gap;
        }
        Ok(is_whole)
    }

    async fn read_older(&mut self) -> Result<()> {
        let mut by_until: BTreeMap<u32, Authors> = BTreeMap::new();
        for (author, until) in &self.fetched.authors {
            if let Some(until) = until {
                by_until.entry(*until).or_default().insert(*author);
            }
        }
        for (until, authors) in by_until {
            for part in split_authors(self.by(&authors)) {
                if Some(until) == NOTHING_READ && self.read_missing(&part).await? {
                    self.note_rest(&part, None)?;
                } else if self.has_one_each() {
                    self.read_one_each(part).await?;
                } else {
                    self.read_pages(Query { until: Some(until).filter(|until| Some(*until) != NOTHING_READ), ..part })
                        .await?;
                }
            }
        }
        Ok(())
    }

    async fn read_pages(&mut self, query: Query) -> Result<()> {
        let (mut pages, read_before) = (Pages::new(query.clone().limit(self.page_length())), self.fetched.read);
        while pages.rest().is_some() && self.fetched.read < self.question.most {
            self.keep(&pages.next(self.link).await?)?;
            self.fetched.read = read_before + pages.events_read();
            self.fetched.has_gap |= pages.has_gap;
            self.has_new_gap |= pages.has_gap;
            self.note_rest(&query, pages.rest())?;
            if self.question.depth == Depth::Glance && pages.events_read() >= GLANCE as usize {
                break;
            }
        }
        Ok(())
    }

    /// Asks again for those who are still missing. Paging by time would fetch some twice.
    async fn read_one_each(&mut self, mut query: Query) -> Result<()> {
        query.limit = Some(if is_of_follow_lists(&query) { LISTS_A_PAGE } else { PAGE });
        while !query.matches_nothing() {
            let stored = self.link.stored(&query.filter()).await?;
            self.keep(&stored.events)?;
            let answered: BTreeSet<PublicKey> = stored.events.iter().map(|event| event.pubkey).collect();
            let is_last = stored.is_all || answered.is_empty();
            let done = if is_last { query.clone() } else { query.clone().by(answered) };
            query.authors = query.authors.zip(done.authors.as_ref()).map(|(asked, done)| &asked - done);
            if query.since.is_none() {
                self.note_rest(&done, None)?;
            }
        }
        Ok(())
    }

    /// By NIP-77. False if the events have to be read page by page instead.
    async fn read_missing(&self, query: &Query) -> Result<bool> {
        let known = self.session.events.newest_ids(query, usize::MAX)?;
        let is_worth_it = self.question.depth == Depth::Whole && known.len() >= WORTH_COMPARING;
        if !is_worth_it || !self.session.reconciles(&self.link.url).await? {
            return Ok(false);
        }
        let Ok(missing) = self.link.missing(&query.filter(), &known, self.question.most).await else {
            return Ok(false);
        };
        for some in missing.chunks(if is_of_follow_lists(query) { LISTS_A_PAGE } else { PAGE } as usize) {
            let mut ids: BTreeSet<EventId> = some.iter().copied().collect();
            while !ids.is_empty() {
                let asked = Query { ids: Some(ids.clone()), ..Query::default() }.limit(PAGE);
                let mut events = self.link.stored(&asked.filter()).await?.events;
                // The rest have expired, or were forged.
                if events.is_empty() {
                    break;
                }
                events.retain(|event| ids.remove(&event.id) && query.matches(event));
                self.keep(&events)?;
            }
        }
        Ok(true)
    }

    fn keep(&self, events: &[Event]) -> Result<()> {
        self.session.cache_events(events, Some(&self.link.url))
    }

    fn note_rest(&mut self, query: &Query, until: Option<u32>) -> Result<()> {
        match &query.authors {
            Some(authors) => self.fetched.authors.extend(authors.iter().map(|author| (Some(*author), until))),
            None => drop(self.fetched.authors.insert(None, until)),
        }
        self.save()
    }

    fn save(&self) -> Result<()> {
        self.session.events.save_fetched(&self.link.url, &self.key, &self.question.query, &self.fetched)
    }

    fn by(&self, authors: &Authors) -> Query {
        Query { authors: authors.iter().copied().collect(), ..self.question.query.clone() }
    }

    fn has_one_each(&self) -> bool {
        let Query { kinds, authors, .. } = &self.question.query;
        let is_one_list =
            |kinds: &BTreeSet<u16>| kinds.len() == 1 && kinds.iter().all(|kind| Kind::from(*kind).is_replaceable());
        authors.is_some() && kinds.as_ref().is_some_and(is_one_list)
    }

    fn page_length(&self) -> u32 {
        if self.question.depth == Depth::Glance { GLANCE } else { PAGE }
    }
}
