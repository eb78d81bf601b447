//! How alike two people rate.
//!
//! Stars are taken as distances from their giver's own mean, so someone strict and someone generous can be alike, and
//! someone who gives everything the same stars is like nobody in particular.

use super::Rated;

/// With fewer works in common there is no match.
pub const FEWEST_SHARED: u32 = 3;
/// The match of two people whose ratings say nothing about each other's.
pub const NEUTRAL: f64 = 0.5;
/// With this many works in common, a match is half as far from neutral as it would be with very many.
const HALF_SURE_AT: f64 = 5.0;
/// A mean starts from two ratings of three stars, so that a few favourites are above it.
const PRIOR_RATINGS: f64 = 2.0;
const PRIOR_HALF_STARS: f64 = 6.0;
/// Distances within about a quarter of a star say little. In half stars, squared.
const NOISE: f64 = 0.25;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Likeness {
    /// From 0 for opposites to 1.
    pub score: Option<f64>,
    pub shared: u32,
}

/// The user's ratings, ready to be compared with many people's.
pub struct OwnStars {
    /// By work, and 0 for none.
    half_stars: Vec<u8>,
    pub mean: f64,
}

impl OwnStars {
    pub fn of(ratings: &[Rated]) -> Self {
        let mut half_stars = vec![0; ratings.iter().map(|(work, _)| *work as usize + 1).max().unwrap_or(0)];
        ratings.iter().for_each(|(work, stars)| half_stars[*work as usize] = *stars);
        Self { half_stars, mean: mean(ratings) }
    }

    /// Each work that both have rated, with the user's half stars and then theirs.
    pub fn shared_with(&self, theirs: &[Rated]) -> impl Iterator<Item = (u32, u8, u8)> {
        let both = theirs.iter().filter_map(|&(work, stars)| Some((work, *self.half_stars.get(work as usize)?, stars)));
        both.filter(|(_, own, _)| *own > 0)
    }

    pub fn likeness(&self, theirs: &[Rated]) -> Likeness {
        let (their_mean, mut shared) = (mean(theirs), 0);
        let (mut product, mut own_spread, mut their_spread) = (0.0, 0.0, 0.0);
        for (_, own, their) in self.shared_with(theirs) {
            let (own, their) = (f64::from(own) - self.mean, f64::from(their) - their_mean);
            product += own * their;
            own_spread += own * own + NOISE;
            their_spread += their * their + NOISE;
            shared += 1;
        }
        let sureness = f64::from(shared) / (f64::from(shared) + HALF_SURE_AT);
        let score = || NEUTRAL + NEUTRAL * sureness * product / (own_spread * their_spread).sqrt();
        Likeness { score: (shared >= FEWEST_SHARED).then(score), shared }
    }
}

pub fn mean(ratings: &[Rated]) -> f64 {
    let sum: u32 = ratings.iter().map(|(_, stars)| u32::from(*stars)).sum();
    (f64::from(sum) + PRIOR_RATINGS * PRIOR_HALF_STARS) / (ratings.len() as f64 + PRIOR_RATINGS)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of two people who have rated the same works, with these half stars over and over.
    fn score(own: &[u8], theirs: &[u8], works: u32) -> Option<f64> {
        let rated = |stars: &[u8]| (0..works).zip(stars.iter().copied().cycle()).collect::<Vec<Rated>>();
        OwnStars::of(&rated(own)).likeness(&rated(theirs)).score
    }

    #[test]
    fn a_match_grows_surer_with_the_works_in_common() {
        let same = |works| score(&[10, 2, 8, 4], &[10, 2, 8, 4], works);
        assert_eq!(same(2), None);
        assert!(Some(0.6) < same(4) && same(4) < Some(0.75) && Some(0.9) < same(40) && same(4000) < Some(1.0));
        assert!(score(&[10, 2, 8, 4], &[2, 10, 4, 8], 40).unwrap() < 0.1);
    }

    #[test]
    fn the_scale_that_someone_uses_does_not_matter() {
        assert!(score(&[10, 6, 9, 7], &[6, 2, 5, 3], 40).unwrap() > 0.85);
        assert!(score(&[10, 2, 8, 4], &[10, 8, 10, 8], 40).unwrap() > 0.85);
    }

    #[test]
    fn the_same_stars_for_everything_say_little() {
        for flat in [1, 6, 10] {
            assert!((score(&[10, 2, 8, 6], &[flat], 40).unwrap() - NEUTRAL).abs() < 0.05, "{flat}");
        }
        assert!(score(&[10], &[10], 10).unwrap() > 0.6 && score(&[10], &[1], 10).unwrap() < 0.4);
    }
}
