//! Three ratings of one subject. New keys cost nothing to make, so only the third can be bought.

use std::collections::BTreeMap;

use serde::Serialize;

use super::WeighedReview;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Tier {
    Follows,
    Network,
    Everyone,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Score {
    /// In stars.
    pub mean: Option<f64>,
    /// Of the reviews with stars.
    pub count: u32,
    /// How many gave half a star, one star, and so on.
    pub histogram: [u32; 10],
    /// Each aspect's name, mean and count, the most rated first.
    pub aspects: Vec<(String, f64, u32)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Ratings {
    pub follows: Score,
    pub network: Score,
    pub everyone: Score,
    /// The nearest that has ratings.
    pub headline: Option<Tier>,
}

const MOST_ASPECTS: usize = 8;

#[derive(Default)]
struct Mean {
    sum: f64,
    weight: f64,
    count: u32,
}

impl Mean {
    fn add(&mut self, halves: u8, weight: f64) {
        (self.sum, self.weight, self.count) =
            (self.sum + f64::from(halves) * weight, self.weight + weight, self.count + 1);
    }

    fn stars(&self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / self.weight / 2.0)
    }
}

impl Ratings {
    pub(crate) fn of<'a>(reviews: impl Iterator<Item = &'a WeighedReview> + Clone) -> Self {
        let follows =
            score(reviews.clone().filter(|weighed| weighed.tier == Tier::Follows).map(|weighed| (weighed, 1.0)));
        let network = score(
            reviews.clone().filter(|weighed| weighed.tier <= Tier::Network).map(|weighed| (weighed, weighed.weight)),
        );
        let everyone = score(reviews.map(|weighed| (weighed, 1.0)));
        let tiers = [(Tier::Follows, &follows), (Tier::Network, &network), (Tier::Everyone, &everyone)];
        let headline = tiers.into_iter().find(|(_, score)| score.count > 0).map(|(tier, _)| tier);
        Self { follows, network, everyone, headline }
    }
}

fn score<'a>(weighed: impl Iterator<Item = (&'a WeighedReview, f64)>) -> Score {
    let (mut overall, mut histogram, mut by_aspect) = (Mean::default(), [0; 10], BTreeMap::<String, Mean>::new());
    for (weighed, weight) in weighed {
        if let Some(stars) = weighed.review.stars {
            overall.add(stars.halves(), weight);
            histogram[usize::from(stars.halves()) - 1] += 1;
        }
        // An aspect counts once a review, however often it is repeated.
        let aspects: BTreeMap<String, u8> =
            weighed.review.aspects.iter().map(|(name, stars)| (name.trim().to_lowercase(), stars.halves())).collect();
        aspects.into_iter().for_each(|(name, halves)| by_aspect.entry(name).or_default().add(halves, weight));
    }
    let mut aspects: Vec<_> =
        by_aspect.into_iter().filter_map(|(name, mean)| Some((name, mean.stars()?, mean.count))).collect();
    aspects.sort_by_key(|(_, _, count)| std::cmp::Reverse(*count));
    aspects.truncate(MOST_ASPECTS);
    Score { mean: overall.stars(), count: overall.count, histogram, aspects }
}
