//! Works to see and people to follow, from the ratings of the user's network.

use std::collections::HashMap;

use serde::Serialize;

use super::{
    MoreBy, Taste,
    likeness::{FEWEST_SHARED, Likeness, NEUTRAL},
    members::Member,
    ranking::rank,
};
use crate::{
    Result,
    protocol::work::{Medium, Work},
    view::{Person, ViewContext},
};

/// With fewer works there is too little to go on.
const ENOUGH: usize = 5;
/// For those that turn out to be another edition of something seen.
const SPARE: usize = 20;
const NAMED: usize = 3;
const SUGGESTED: usize = 6;
/// Of those whom just the same one follow follows.
const SUGGESTED_THROUGH_ONE: usize = 3;
const WORTH_FOLLOWING: f64 = 0.6;

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ForYou {
    /// Best first.
    pub works: Vec<Recommendation>,
    /// Not followed yet, and the best match first.
    pub people: Vec<SuggestedPerson>,
    /// Why there are few works or none.
    pub shortfall: Option<Shortfall>,
    /// Only with a shortfall.
    pub creators: Vec<MoreBy>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Recommendation {
    pub work: Work,
    /// The keys of all who loved it and rate like the user, the one who counts most first.
    #[serde(skip)]
    pub because: Vec<String>,
    /// The first few of them.
    pub loved_by: Vec<Person>,
    /// How many more there are.
    pub more: u32,
    /// It is on the watchlist.
    pub is_wanted: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct SuggestedPerson {
    pub person: Person,
    /// As [`TasteMatch::score`](super::TasteMatch::score).
    pub score: f64,
    pub shared: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shortfall {
    /// The user has rated too few works for any match.
    FewOwnRatings,
    /// Nobody in their network has rated enough.
    FewNetworkRatings,
    NobodyAlike,
    /// Those who are alike have loved little that the user has not seen.
    LittleUnseen,
}

impl Taste<'_> {
    /// From the cache: up to `limit` works of one medium, or of all. Ratings in every medium tell who is alike.
    pub fn for_you(&self, medium: Option<Medium>, limit: u32) -> Result<ForYou> {
        let context = self.library.viewer.context()?;
        let members = self.members(&context.circle)?;
        let (keys, trusts): (Vec<_>, Vec<_>) = members.iter().map(|member| (member.key, member.trust)).unzip();
        let table = self.table(self.session.events.ratings_by(&keys)?, &trusts)?;
        let (history, most) = (table.history(), (limit as usize).saturating_add(SPARE));
        let is_eligible = |work: u32| {
            let work = &table.works[work as usize];
            medium.is_none_or(|medium| medium == work.medium) && !work.keys().is_empty()
        };
        let ranking = rank(&history, &table.raters(&trusts), table.works.len(), is_eligible, most);

        let work = |number: u32| &table.works[number as usize];
        let in_library = self.library.own_works(ranking.works.iter().map(|(number, _)| work(*number)))?;
        let mut unseen: Vec<_> = ranking.works.iter().zip(in_library).collect();
        unseen.retain(|(_, own)| own.as_ref().is_none_or(|own| !own.is_seen));
        let shortfall = (unseen.len() < ENOUGH).then(|| match &ranking.likenesses[..] {
            _ if history.rated.len() < FEWEST_SHARED as usize => Shortfall::FewOwnRatings,
            [] => Shortfall::FewNetworkRatings,
            all if all.iter().all(|likeness| likeness.score <= Some(NEUTRAL)) => Shortfall::NobodyAlike,
            _ => Shortfall::LittleUnseen,
        });
        let works = unseen.into_iter().take(limit as usize).map(|((number, raters), own)| Recommendation {
            work: work(*number).clone(),
            because: raters.iter().map(|rater| keys[*rater].to_hex()).collect(),
            loved_by: raters.iter().take(NAMED).map(|rater| context.person(&keys[*rater])).collect(),
            more: raters.len().saturating_sub(NAMED) as u32,
            is_wanted: own.is_some_and(|own| own.is_wanted),
        });
        Ok(ForYou {
            works: works.collect(),
            people: suggestions(&context, &members, &ranking.likenesses),
            shortfall,
            creators: if shortfall.is_some() { self.more_by_favourites(&table.own, medium)? } else { Vec::new() },
        })
    }
}

fn suggestions(context: &ViewContext, members: &[Member], likenesses: &[Likeness]) -> Vec<SuggestedPerson> {
    let scored = members.iter().zip(likenesses).filter_map(|(member, one)| Some((member, one.score?, one.shared)));
    let mut alike: Vec<_> =
        scored.filter(|(member, score, _)| *score >= WORTH_FOLLOWING && context.is_stranger(&member.key)).collect();
    alike.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut taken = HashMap::<usize, usize>::new();
    alike.retain(|(member, ..)| {
        let count = member.trust.only_through.map(|follow| *taken.entry(follow).and_modify(|n| *n += 1).or_insert(1));
        count.is_none_or(|count| count <= SUGGESTED_THROUGH_ONE)
    });
    let best = alike.into_iter().take(SUGGESTED);
    best.map(|(member, score, shared)| SuggestedPerson { person: context.person(&member.key), score, shared }).collect()
}
