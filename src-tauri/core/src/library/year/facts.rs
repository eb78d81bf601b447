//! The numbers that rest on what catalogues have said, each with how many works it is known for.

use std::{cmp::Reverse, collections::HashMap};

use serde::Serialize;

use super::activity::Activity;
use crate::{
    account::CatalogueName,
    catalogue::{Contributor, ContributorId, Details},
    library::record::Record,
    protocol::work::Medium,
};

const RANKED: usize = 8;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct YearFacts {
    pub length: Length,
    pub genres: Ranking,
    pub countries: Ranking,
    /// Directors, a series' creators, or authors.
    pub creators: Ranking,
    /// The catalogues that know any of the works. Their terms ask for credit.
    pub sources: Vec<CatalogueName>,
    /// Whether the user has turned on the catalogues that would give what is missing.
    pub has_catalogues: bool,
}

/// Every viewing counts, and of a series every episode.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Length {
    pub minutes: u32,
    /// For books, in place of minutes.
    pub pages: u32,
    /// The works that have added to it.
    pub known: u32,
    /// The works that would have, if their length were known.
    pub of: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Ranking {
    /// Most works first, and among equals the better rated.
    pub top: Vec<Ranked>,
    /// How many different ones there are.
    pub distinct: u32,
    /// The works for which any is known.
    pub known: u32,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Ranked {
    pub name: String,
    /// Of someone who has a page.
    pub id: Option<ContributorId>,
    pub works: u32,
}

#[derive(Default)]
pub struct FactCounter {
    length: Length,
    genres: NameCounter,
    countries: NameCounter,
    creators: NameCounter,
    sources: Vec<CatalogueName>,
}

impl FactCounter {
    pub fn add(&mut self, record: &Record, activity: &Activity, details: &Details) {
        let (length, episodes) = (&mut self.length, activity.episodes.len() as u32);
        let (total, each, times) = match record.work.medium {
            Medium::Film => (&mut length.minutes, details.minutes, activity.finished),
            Medium::Series => (&mut length.minutes, details.minutes, episodes),
            Medium::Book => (&mut length.pages, details.pages, activity.finished),
        };
        let added = u32::from(each.unwrap_or(0)).saturating_mul(times);
        *total = total.saturating_add(added);
        length.known += u32::from(added > 0);
        length.of += u32::from(activity.finished + episodes > 0);

        let half_stars = record.half_stars().unwrap_or(0).into();
        let named = |names: &[String]| names.iter().cloned().map(Contributor::named).collect();
        self.genres.add(named(&details.genres), half_stars);
        self.countries.add(named(&details.countries), half_stars);
        let creators = if details.creators.is_empty() { named(&record.creators) } else { details.creators.clone() };
        self.creators.add(creators, half_stars);
        for given in &details.attributions {
            if !self.sources.contains(&given.catalogue) {
                self.sources.push(given.catalogue);
            }
        }
    }

    pub fn finish(self, has_catalogues: bool) -> YearFacts {
        let [genres, countries, creators] = [self.genres, self.countries, self.creators].map(NameCounter::finish);
        YearFacts { length: self.length, genres, countries, creators, sources: self.sources, has_catalogues }
    }
}

#[derive(Default)]
struct NameCounter {
    /// With the sum of their works' half stars.
    counted: HashMap<Identity, (Ranked, u32)>,
    known: u32,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    Id(ContributorId),
    /// In lower case.
    Name(String),
}

impl NameCounter {
    /// All those of one work.
    fn add(&mut self, named: Vec<Contributor>, half_stars: u32) {
        let identity = |one: &Contributor| one.id.clone().map_or(Identity::Name(one.name.to_lowercase()), Identity::Id);
        let each_once: HashMap<_, _> = named.into_iter().map(|one| (identity(&one), one)).collect();
        self.known += u32::from(!each_once.is_empty());
        for (identity, Contributor { name, id }) in each_once {
            let (ranked, stars) = self.counted.entry(identity).or_insert((Ranked { name, id, works: 0 }, 0));
            ranked.works += 1;
            *stars += half_stars;
        }
    }

    fn finish(mut self) -> Ranking {
        self.join_names_to_ids();
        let mut all: Vec<_> = self.counted.into_values().collect();
        all.sort_by_cached_key(|(one, stars)| {
            (Reverse((one.works, *stars)), one.name.clone(), one.id.as_ref().map(|id| id.id.clone()))
        });
        let distinct = all.len() as u32;
        Ranking { top: all.into_iter().take(RANKED).map(|(one, _)| one).collect(), distinct, known: self.known }
    }

    /// An import gives an author's name alone. It is someone whom a catalogue knows, unless two have that name.
    fn join_names_to_ids(&mut self) {
        let mut bearers = HashMap::<String, Vec<Identity>>::new();
        for (identity, (one, _)) in self.counted.iter().filter(|(_, (one, _))| one.id.is_some()) {
            bearers.entry(one.name.to_lowercase()).or_default().push(identity.clone());
        }
        for (name, bearers) in bearers {
            if let [only] = &bearers[..]
                && let Some((named, more_stars)) = self.counted.remove(&Identity::Name(name))
                && let Some((one, stars)) = self.counted.get_mut(only)
            {
                one.works += named.works;
                *stars += more_stars;
            }
        }
    }
}
