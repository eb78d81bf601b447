//! People for a newcomer to follow: the follow packs and the reviewers on their relays. Matinee names nobody itself.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap, HashSet},
};

use nostr::{Event, PublicKey};
use serde::Serialize;

use super::People;
use crate::{
    Code, Failure, Result,
    protocol::{
        Message,
        facet::Facet,
        follow_pack::Pack,
        kind,
        query::Query,
        reference::lasting_name,
        review::reviewed_work,
        words,
        work::{Medium, Work},
    },
    view::{Person, ViewContext},
};

const REVIEWS_READ: u32 = 500;
const PACKS_READ: u32 = 100;
const REVIEWERS_SHOWN: usize = 20;
const PACKS_SHOWN: usize = 12;
const FACES_A_PACK: usize = 6;
const TITLES_A_REVIEWER: usize = 3;
/// An import of thousands of ratings makes nobody more worth reading.
const MOST_REVIEWS_COUNTED: usize = 10;
const TOPICS: &str = "film movie cinema cinephile series tv television anime book reading photo photography";

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct WhomToFollow {
    pub packs: Vec<FollowPack>,
    pub reviewers: Vec<Reviewer>,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct FollowPack {
    pub address: String,
    pub title: String,
    pub description: String,
    pub author: Person,
    /// The first few.
    pub people: Vec<Person>,
    pub size: u32,
    /// How many of them the user does not follow.
    pub unfollowed: u32,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Reviewer {
    pub person: Person,
    /// Of different works, among the newest that were read.
    pub reviews: u32,
    /// The latest few.
    pub titles: Vec<String>,
}

#[derive(Default)]
struct Reviewed {
    /// Newest first.
    works: Vec<Work>,
    with_words: usize,
}

impl People<'_> {
    /// From the cache. Those whom the user follows stay listed, so that no row goes away under a click.
    pub fn whom_to_follow(&self) -> Result<WhomToFollow> {
        let context = self.viewer.context()?;
        let reviewed = reviewed_by_each(&context)?;
        let packs = packs(&context, &reviewed.keys().copied().collect())?;
        let mut reviewed: Vec<(PublicKey, Reviewed)> = reviewed.into_iter().collect();
        reviewed.sort_by_key(|(key, own)| {
            (Reverse([own.with_words, own.works.len()].map(|count| count.min(MOST_REVIEWS_COUNTED))), *key)
        });
        let reviewer = |(key, Reviewed { works, .. }): (PublicKey, Reviewed)| Reviewer {
            person: context.person(&key),
            reviews: works.len() as u32,
            titles: works
                .into_iter()
                .take(TITLES_A_REVIEWER)
                .map(|work| context.titled(work))
                .filter(|work| work.title.is_some())
                .map(|work| work.name())
                .collect(),
        };
        Ok(WhomToFollow { packs, reviewers: reviewed.into_iter().take(REVIEWERS_SHOWN).map(reviewer).collect() })
    }

    /// From the user's relays. Fails if none answers.
    pub async fn fetch_whom_to_follow(&self) -> Result<()> {
        let queries = [
            Query::of_kinds(Medium::review_kinds()).limit(REVIEWS_READ),
            Query::of_kinds(kind::FOLLOW_PACKS).limit(PACKS_READ),
        ];
        self.session.ask(&self.session.read_links()?, &queries).await?;
        let WhomToFollow { packs, reviewers } = self.whom_to_follow()?;
        let in_packs = packs.into_iter().flat_map(|pack| pack.people.into_iter().chain([pack.author]));
        let shown = reviewers.into_iter().map(|reviewer| reviewer.person).chain(in_packs);
        self.follows
            .fetch_descriptions(shown.filter_map(|person| PublicKey::from_hex(&person.pubkey).ok()).collect())
            .await
    }

    pub fn pack_members(&self, address: &str) -> Result<Vec<Person>> {
        let context = self.viewer.context()?;
        Ok(members(&context, address)?.iter().map(|key| context.person(key)).collect())
    }

    /// Their names and pictures.
    pub async fn fetch_pack_members(&self, address: &str) -> Result<()> {
        let people = members(&self.viewer.context()?, address)?;
        self.follows.fetch_descriptions(people.into_iter().collect()).await
    }

    /// In one edit. Gives the outbox item's id.
    pub fn follow_pack(&self, address: &str) -> Result<String> {
        self.set_all_followed(address, &members(&self.viewer.context()?, address)?, true)
    }
}

fn reviewed_by_each(context: &ViewContext) -> Result<HashMap<PublicKey, Reviewed>> {
    let query = Query::with(Medium::ALL.iter().copied().map(Facet::WorkReview));
    let (mut reviewed, mut seen) = (HashMap::<_, Reviewed>::new(), HashSet::new());
    for review in context.cache.find(&[query], i64::MAX, REVIEWS_READ as usize)?.into_iter().map(|cached| cached.event)
    {
        let message = Message::from(&review);
        let is_offered = review.pubkey != context.user && !context.circle.mutes(&review, &message);
        // A review and its label are one.
        let work = reviewed_work(&message).filter(|work| is_offered && seen.insert((review.pubkey, work.identifier())));
        if let Some(work) = work {
            let own = reviewed.entry(review.pubkey).or_default();
            own.works.push(work);
            own.with_words += usize::from(!review.content.trim().is_empty());
        }
    }
    Ok(reviewed)
}

/// Those about what Matinee is for come first, then those with most reviewers in them, then the newest.
fn packs(context: &ViewContext, reviewers: &BTreeSet<PublicKey>) -> Result<Vec<FollowPack>> {
    let found = context.cache.find(&[Query::of_kinds(kind::FOLLOW_PACKS)], i64::MAX, PACKS_READ as usize)?;
    let mut packs: Vec<_> =
        found.iter().filter_map(|cached| Some((&cached.event, offered(context, &cached.event)?))).collect();
    let topics = words::split(TOPICS);
    packs.sort_by_cached_key(|(_, Pack { title, description, people })| {
        let is_on_topic = words::split(&format!("{title} {description}")).iter().any(|word| topics.contains(word));
        Reverse((is_on_topic, people.iter().filter(|key| reviewers.contains(key)).count()))
    });
    let view = |(event, Pack { title, description, people }): (&Event, Pack)| FollowPack {
        address: lasting_name(event),
        title,
        description,
        author: context.person(&event.pubkey),
        size: people.len() as u32,
        unfollowed: people.iter().filter(|key| context.is_stranger(key)).count() as u32,
        people: people.iter().take(FACES_A_PACK).map(|key| context.person(key)).collect(),
    };
    Ok(packs.into_iter().take(PACKS_SHOWN).map(view).collect())
}

/// Without the user, and those whom they have muted.
fn offered(context: &ViewContext, event: &Event) -> Option<Pack> {
    let message = Message::from(event);
    let mut pack = Pack::read(&message).filter(|_| !context.circle.mutes(event, &message))?;
    pack.people.retain(|key| *key != context.user && !context.circle.muted.contains(key));
    (!pack.people.is_empty()).then_some(pack)
}

fn members(context: &ViewContext, address: &str) -> Result<Vec<PublicKey>> {
    let pack = context.cache.get(address)?.and_then(|event| offered(context, &event));
    pack.map(|pack| pack.people).ok_or_else(|| Failure::new(Code::NotFound, "That pack has been changed or deleted."))
}
