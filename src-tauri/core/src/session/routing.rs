//! The outbox model (NIP-65): people are read where they write, and told where they read.

use std::collections::{BTreeMap, BTreeSet};

use nostr::PublicKey;

use super::{Mode, Question, Session};
use crate::{
    Result,
    network::{policy::NamedBy, relay::without_stragglers},
    protocol::{
        kind,
        list::{Role, roles_in},
        query::Query,
    },
    store::now,
};

/// Besides the user's own, for one listing or one post.
const MOST_RELAYS: usize = 10;
/// So that one relay that is down loses nobody.
const RELAYS_A_PERSON: usize = 2;
const READ_OF_A_LIST: usize = 8;
const MOST_TOLD: usize = 10;
/// So many are asked about only as those whom the user follows, whose lists are worth fetching just once.
const CROWD: usize = 100;
const LISTS_FRESH_SECONDS: u32 = 3600;

impl Session {
    /// Asks the user's relays and the indexers for the lists of those people that it has not asked about lately.
    pub async fn find_lists_of(&self, people: impl IntoIterator<Item = PublicKey>) -> Result<()> {
        let (asked, mut people) = (&self.relay_state.lists_asked_at, BTreeSet::from_iter(people));
        people.remove(&self.author);
        let is_due = |key: &PublicKey| asked.get(&key.to_hex()).is_none_or(|time| time + LISTS_FRESH_SECONDS < now());
        if !people.iter().any(is_due) || !self.is_routing()? {
            return Ok(());
        }
        let _one_crowd_at_a_time = if people.len() > CROWD { Some(self.relay_state.crowd.lock().await) } else { None };
        let due: Vec<PublicKey> = people.iter().copied().filter(is_due).collect();
        let (links, lists) = ([self.read_links()?, self.indexer_links()?].concat(), Query::of_kinds([kind::RELAYS]));
        let is_answered = if due.len() > CROWD {
            let question = Question::lists_of_follows(lists.by(people));
            !without_stragglers(&links, |link| self.catch_up_on(link, &question)).await.is_empty()
        } else {
            let lists = [lists.by(due.iter().copied())];
            !without_stragglers(&links, |link| self.ask(std::slice::from_ref(link), &lists)).await.is_empty()
        };
        due.iter().filter(|_| is_answered).for_each(|key| asked.put(&key.to_hex(), now()));
        Ok(())
    }

    /// Other relays, each with the queries narrowed to the authors who write there.
    pub fn routes(&self, queries: &[Query]) -> Result<Vec<(String, Vec<Query>)>> {
        let may_roam = self.preferences()?.load_media;
        // What the user searches for goes to their own relays alone.
        let queries: Vec<&Query> = queries.iter().filter(|query| may_roam && query.search.is_none()).collect();
        let authors: BTreeSet<PublicKey> =
            queries.iter().flat_map(|query| query.authors.iter().flatten()).copied().collect();
        let narrowed = |(url, people): (String, BTreeSet<PublicKey>)| {
            let theirs = |query: &Query| Some(query.clone().by(query.authors.as_ref()?.intersection(&people).copied()));
            (url, queries.iter().copied().filter_map(theirs).filter(|query| !query.matches_nothing()).collect())
        };
        Ok(self.cover(authors, Role::Write, &self.relays_to(Role::Read)?)?.into_iter().map(narrowed).collect())
    }

    /// Other relays on which these people look for what is addressed to them.
    pub fn inboxes(&self, people: &[PublicKey]) -> Result<Vec<String>> {
        let chosen =
            self.cover(people.iter().take(MOST_TOLD).copied().collect(), Role::Read, &self.relays_to(Role::Write)?)?;
        Ok(chosen.into_iter().map(|(url, _)| url).collect())
    }

    /// Chooses few relays that reach many of these people. Each step takes the relay used by most of those who are not
    /// yet reached through enough relays.
    fn cover(
        &self,
        people: BTreeSet<PublicKey>,
        wanted: Role,
        own: &[String],
    ) -> Result<Vec<(String, BTreeSet<PublicKey>)>> {
        let (mut users, mut served) =
            (BTreeMap::<String, BTreeSet<PublicKey>>::new(), BTreeMap::<PublicKey, usize>::new());
        let may_contact =
            |url: &str| url::Url::parse(url).is_ok_and(|url| self.gateway.reach.check(&url, NamedBy::Stranger).is_ok());
        let is_routing = self.is_routing()?;
        for person in people.into_iter().filter(|person| is_routing && *person != self.author) {
            let Some(list) = self.events.latest(kind::RELAYS, &person)? else { continue };
            for (url, _) in roles_in(&list).filter(|(_, role)| role.includes(wanted)).take(READ_OF_A_LIST) {
                if own.contains(&url) {
                    *served.entry(person).or_default() += 1;
                } else {
                    users.entry(url).or_default().insert(person);
                }
            }
        }
        users.retain(|url, _| may_contact(url));
        let mut chosen = Vec::new();
        while chosen.len() < MOST_RELAYS {
            // People with no relay so far come first; people who lack only a second relay break ties.
            let need = |people: &BTreeSet<PublicKey>| {
                let with = |relays: usize| {
                    people.iter().filter(|person| served.get(person).copied().unwrap_or(0) <= relays).count()
                };
                (with(0), with(RELAYS_A_PERSON - 1))
            };
            let best = users.iter().max_by_key(|(_, people)| need(people)).filter(|(_, people)| need(people).1 > 0);
            let Some((url, people)) = best.map(|(url, _)| url.clone()).and_then(|url| users.remove_entry(&url)) else {
                break;
            };
            people.iter().for_each(|person| *served.entry(*person).or_default() += 1);
            chosen.push((url, people));
        }
        Ok(chosen)
    }

    fn is_routing(&self) -> Result<bool> {
        Ok(self.mode() == Mode::Nostr && self.preferences()?.use_others_relays)
    }
}
