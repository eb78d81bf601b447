//! What the user's network has been watching.

use serde::Serialize;

use super::{Library, index::WorkIndex, lines};
use crate::{
    Result,
    follows::FollowGraph,
    protocol::{
        facet::Facet,
        query::Query,
        review::Subject,
        work::{Film, Medium, Work},
    },
    reviews::{Ratings, WeighedReview, newest_per_author, read_ratings},
    store::now,
    view::{Person, ViewContext},
};

const SHELVED: usize = 24;
const REVIEWS_READ: usize = 5000;
const LOVED_HALVES: u8 = 8;
/// A review counts half as much towards "popular" after this long.
const HALF_LIFE_SECONDS: f64 = 90.0 * 24.0 * 3600.0;

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Shelved {
    pub work: Work,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Film,
    /// In stars.
    pub mean: Option<f64>,
    pub reviews: u32,
    /// Who reviewed it, where it is there for one person's review.
    pub by: Option<Person>,
    /// False while `by` is known only by their key.
    pub is_named: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Shelves {
    pub new: Vec<Shelved>,
    pub popular: Vec<Shelved>,
    /// Four stars or more from the people whom the user follows, and not in the diary.
    pub loved: Vec<Shelved>,
    /// From anyone, for a user whose network has reviewed nothing.
    pub recent: Vec<Shelved>,
}

struct Reviewed {
    work: Work,
    reviews: Vec<WeighedReview>,
    ratings: Ratings,
}

impl Library<'_> {
    /// From the cache.
    pub fn shelves(&self, medium: Medium) -> Result<Shelves> {
        let context = self.viewer.context()?;
        let graph = self.follows.graph(&context.circle)?;
        let reviews = || Query::with([Facet::WorkReview(medium)]);
        let others = || graph.everyone().filter(|key| *key != context.user);
        let near =
            self.reviewed(&context, &graph, reviews().by(context.circle.follows.iter().copied()), REVIEWS_READ)?;
        let wide = self.reviewed(&context, &graph, reviews().by(others()), REVIEWS_READ)?;
        let newest = |works: &[Reviewed]| {
            let latest = works
                .iter()
                .filter_map(|one| Some((one, one.reviews.iter().max_by_key(|weighed| weighed.written_at())?)));
            top(latest.map(|(one, weighed)| {
                let mean = weighed.review.stars.map(|stars| f64::from(stars.halves()) / 2.0);
                let author = &weighed.cached.event.pubkey;
                let (by, is_named) = (Some(context.person(author)), self.session.description(author).name.is_some());
                (
                    f64::from(weighed.written_at()),
                    Shelved { work: one.work.clone(), film: Film::from(&one.work), mean, reviews: 1, by, is_named },
                )
            }))
        };
        let shelved = |one: &Reviewed| Shelved {
            work: one.work.clone(),
            film: Film::from(&one.work),
            mean: one.ratings.network.mean,
            reviews: one.reviews.len() as u32,
            by: None,
            is_named: false,
        };
        let freshness = |weighed: &WeighedReview| {
            weighed.weight * 0.5f64.powf(f64::from(now().saturating_sub(weighed.written_at())) / HALF_LIFE_SECONDS)
        };
        let love = |one: &Reviewed| {
            let mean = one.ratings.follows.mean.filter(|mean| *mean * 2.0 >= f64::from(LOVED_HALVES))?;
            // Several ratings of four stars rank above a single five.
            Some(((mean - 3.0) * f64::from(one.ratings.follows.count), shelved(one)))
        };
        let loved = self.read(|db| {
            let mut unseen = Vec::new();
            for (score, shelved) in near.iter().filter_map(love) {
                if lines::find(db, &shelved.work)?.is_none_or(|line| line.body.status().is_none()) {
                    unseen.push((score, shelved));
                }
            }
            Ok(unseen)
        })?;
        Ok(Shelves {
            new: newest(&near),
            popular: top(wide.iter().map(|one| (one.reviews.iter().map(freshness).sum(), shelved(one)))),
            loved: top(loved.into_iter()),
            recent: if wide.is_empty() {
                newest(&self.reviewed(&context, &graph, reviews(), SHELVED * 8)?)
            } else {
                Vec::new()
            },
        })
    }

    fn reviewed(
        &self,
        context: &ViewContext,
        graph: &FollowGraph,
        query: Query,
        limit: usize,
    ) -> Result<Vec<Reviewed>> {
        let (mut index, mut groups) = (WorkIndex::default(), Vec::<Vec<WeighedReview>>::new());
        for found in read_ratings(context, query, limit)? {
            let Subject::Work(work) = &found.1.subject else { continue };
            let position = index.find_or_add(work);
            groups.resize_with(groups.len().max(position + 1), Vec::new);
            groups[position].push(WeighedReview::new(context, graph, found, true));
        }
        let reviewed = |(position, group)| {
            let reviews = newest_per_author(group);
            Reviewed { work: index.work(position).clone(), ratings: Ratings::of(reviews.iter()), reviews }
        };
        Ok(groups.into_iter().enumerate().map(reviewed).collect())
    }
}

fn top(ranked: impl Iterator<Item = (f64, Shelved)>) -> Vec<Shelved> {
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().take(SHELVED).map(|(_, shelved)| shelved).collect()
}
