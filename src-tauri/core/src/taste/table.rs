//! The user's ratings beside other people's, with one number for each work however their reviews name it.
//!
//! Only those in the table have a say in which names are one work, and the more trusted come first. So no stranger can
//! tie two works together or rename one, except in a comparison with that stranger alone.

use std::cmp::Reverse;

use super::{Rated, Taste, members::Trust, neighbours::Rater, ranking::History};
use crate::{
    Result,
    library::own_ratings::{OwnRatings, OwnWork},
    protocol::work::Work,
    store::event_cache::CachedRatings,
};

const LIKED_HALF_STARS: u8 = 8;
const SEEN_HALF_STARS: u8 = 6;
const DROPPED_HALF_STARS: u8 = 2;

pub struct Table {
    /// They have the first numbers.
    pub own: Vec<OwnWork>,
    /// By number: as the library has it, or else as the most trusted name it.
    pub works: Vec<Work>,
    /// By member: their newest review of each work, if it has stars.
    pub ratings: Vec<Vec<Rated>>,
}

/// Of all who name a work in one way.
#[derive(Clone, Copy, Default)]
struct Say {
    has_follow: bool,
    /// In millionths, so that it can be ordered.
    weight: u64,
}

impl Taste<'_> {
    /// `trusts` has one for each author.
    pub(super) fn table(&self, cached: CachedRatings, trusts: &[Trust]) -> Result<Table> {
        let OwnRatings { works: own, mut index } = self.library.own_ratings()?;
        let names: Vec<Work> = cached.works.iter().map(|work| self.library.with_main_id(work)).collect();
        let says = says(&cached, trusts);

        // A name with several ids ties together those with one, and a title alone needs all namesakes to be known.
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by_cached_key(|name| {
            let (ids, say) = (names[*name].ids.len(), says[*name]);
            Reverse((ids > 0, say.has_follow, ids > 1, say.weight))
        });
        let mut numbers = vec![0; names.len()];
        order.iter().for_each(|name| numbers[*name] = index.find_or_add_in_any_edition(&names[*name]));

        let mut works: Vec<Option<Work>> = own.iter().map(|own| Some(own.work.clone())).collect();
        works.resize(numbers.iter().map(|number| number + 1).fold(own.len(), usize::max), None);
        order.sort_by_key(|name| Reverse((!names[*name].ids.is_empty(), says[*name].has_follow, says[*name].weight)));
        for name in order.into_iter().filter(|name| numbers[*name] >= own.len()) {
            let work = works[numbers[name]].get_or_insert_with(|| names[name].clone());
            if work.title.is_none() {
                (work.title, work.year) = (names[name].title.clone(), names[name].year.or(work.year));
            }
        }

        let mut last_rater = vec![usize::MAX; works.len()];
        let newest = |(author, reviews): (usize, &Vec<Rated>)| {
            let numbered = reviews.iter().map(|(name, stars)| (numbers[*name as usize], *stars));
            let each_once = numbered.filter(|(work, _)| std::mem::replace(&mut last_rater[*work], author) != author);
            each_once.filter(|(_, stars)| *stars > 0).map(|(work, stars)| (work as u32, stars)).collect()
        };
        let ratings = cached.by_author.iter().enumerate().map(newest).collect();
        Ok(Table { own, works: works.into_iter().flatten().collect(), ratings })
    }
}

impl Table {
    pub fn history(&self) -> History {
        let mut history = History::default();
        for (own, number) in self.own.iter().zip(0..) {
            match own.half_stars {
                Some(stars) => history.rated.push((number, stars.clamp(1, 10))),
                None if own.is_liked => history.unrated.push((number, LIKED_HALF_STARS)),
                None if own.is_dropped => history.unrated.push((number, DROPPED_HALF_STARS)),
                None if own.is_seen => history.unrated.push((number, SEEN_HALF_STARS)),
                None => {}
            }
        }
        history
    }

    pub fn raters(&self, trusts: &[Trust]) -> Vec<Rater<'_>> {
        let both = self.ratings.iter().zip(trusts);
        both.map(|(ratings, trust)| Rater { ratings, weight: trust.weight as f32, only_through: trust.only_through })
            .collect()
    }
}

/// Each author has one say for a name, however often they use it.
fn says(cached: &CachedRatings, trusts: &[Trust]) -> Vec<Say> {
    let mut says = vec![(Say::default(), usize::MAX); cached.works.len()];
    for (author, (reviews, trust)) in cached.by_author.iter().zip(trusts).enumerate() {
        for (name, _) in reviews {
            let (say, last_author) = &mut says[*name as usize];
            if std::mem::replace(last_author, author) != author {
                say.has_follow |= trust.weight >= 1.0;
                say.weight += (trust.weight * 1e6) as u64;
            }
        }
    }
    says.into_iter().map(|(say, _)| say).collect()
}
