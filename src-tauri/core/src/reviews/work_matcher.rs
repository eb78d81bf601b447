//! Which reviews are of one work, when they name it by different ids or only by title and year.
//!
//! Anyone can publish a review that ties two ids together, or invents a namesake. So what only strangers say
//! brings reviews onto a page, and never into the ratings of the user's network.

use std::collections::HashMap;

use nostr::PublicKey;

use super::reviews_by_keys;
use crate::{
    Result,
    catalogue::Works,
    follows::FollowGraph,
    protocol::{
        review::Subject,
        work::{Editions, Work},
    },
    view::ViewContext,
};

pub struct WorkMatcher {
    /// By the catalogue and the user's network.
    sure: Claim,
    /// With what strangers say as well.
    hearsay: Claim,
}

struct Claim {
    editions: Editions,
    /// Another work has its title and year, so those alone name neither.
    has_namesake: bool,
}

impl WorkMatcher {
    pub fn of(catalogue: &Works, context: &ViewContext, graph: &FollowGraph, work: &Work) -> Result<Self> {
        let mut sure = catalogue.completed(work).work;
        let (mut hearsay, mut claimed) = (sure.clone(), Vec::new());
        let editions = |work: &Work| Editions::new(work.clone(), catalogue.isbns(work));
        // What one round learns, such as a TMDB id, finds more in the next.
        for _ in 0..3 {
            let named = |(author, subject): (PublicKey, Subject)| {
                if let Subject::Work(work) = subject { Some((author, work)) } else { None }
            };
            let found = reviews_by_keys(context, graph, &[editions(&sure).keys(), editions(&hearsay).keys()].concat())?;
            claimed =
                found.into_iter().filter_map(|(cached, review)| named((cached.event.pubkey, review.subject))).collect();
            let listed: Vec<Work> = catalogue.namesakes(&hearsay).into_iter().map(|entry| entry.work).collect();
            let trusted = claimed.iter().filter(|(author, _)| graph.weight(author).is_some()).map(|(_, work)| work);
            let before = hearsay.keys();
            sure = completed(&sure, listed.iter().chain(trusted));
            hearsay = completed(&sure, claimed.iter().map(|(_, work)| work));
            if hearsay.keys() == before {
                break;
            }
        }
        let claim = |work: Work, all: bool| {
            let others = claimed
                .iter()
                .filter(|(author, _)| all || graph.weight(author).is_some())
                .map(|(_, other)| other.clone());
            let mut others = others.chain(catalogue.namesakes(&work).into_iter().map(|entry| entry.work));
            let editions = editions(&work);
            let is_namesake = |other: Work| {
                other.title_key() == work.title_key() && other.differs_from(&work) && !editions.include(&other)
            };
            Claim { has_namesake: work.has_id() && others.any(is_namesake), editions }
        };
        Ok(Self { sure: claim(sure, false), hearsay: claim(hearsay, true) })
    }

    /// For its page. It takes no id from strangers: the user's review would carry it, and replace their review of
    /// whichever work has that id.
    pub fn work(&self) -> Work {
        Work { ids: self.sure.editions.work.ids.clone(), ..self.hearsay.editions.work.clone() }
    }

    /// By all that is known or said of it.
    pub fn editions(&self) -> Editions {
        let isbns = self.sure.editions.isbns.iter().chain(&self.hearsay.editions.isbns);
        Editions::new(self.hearsay.editions.work.clone(), isbns.cloned())
    }

    pub fn keys(&self) -> Vec<String> {
        [self.sure.editions.keys(), self.hearsay.editions.keys()].concat()
    }

    pub fn surely_holds(&self, other: &Work) -> bool {
        self.sure.holds(other)
    }

    pub fn may_hold(&self, other: &Work) -> bool {
        self.hearsay.holds(other)
    }
}

impl Claim {
    fn holds(&self, other: &Work) -> bool {
        match other.has_id() {
            true => self.editions.include(other),
            false => {
                !self.has_namesake && other.title_key().is_some() && other.title_key() == self.editions.work.title_key()
            }
        }
    }
}

/// The work, with what most of the others that are the same work say of its missing ids, title and year.
fn completed<'a>(work: &Work, others: impl Iterator<Item = &'a Work>) -> Work {
    let mut votes: HashMap<&Work, usize> = HashMap::new();
    others.filter(|other| other.has_id()).for_each(|other| *votes.entry(other).or_default() += 1);
    let mut others: Vec<(&Work, usize)> = votes.into_iter().collect();
    others.sort_by_key(|(other, votes)| (std::cmp::Reverse(*votes), other.keys()));
    let mut work = work.clone();
    if !work.has_id() {
        let named: Vec<&Work> =
            others.iter().map(|(other, _)| *other).filter(|other| other.title_key() == work.title_key()).collect();
        match named.first() {
            Some(first) if named.iter().all(|other| !other.differs_from(first)) => work = work.filled_from(first),
            _ => return work,
        }
    }
    for (other, _) in others {
        if work.shares_id(other) {
            work = work.filled_from(other);
        }
    }
    work
}
