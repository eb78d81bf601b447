//! Orders the works that the user has not seen. It knows works and people only by number.

use super::{
    Rated,
    likeness::{Likeness, NEUTRAL, OwnStars},
    neighbours::{self, Rater},
};

const LOVED_HALF_STARS: u8 = 8;
/// By half stars: how much a rating speaks for a work.
const PRAISE: [f32; 11] = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.25, 0.45, 1.0, 1.3, 1.3];
/// Below this match, someone sees what the user sees and thinks otherwise, so their praise is no reason.
const CONTRARY: f64 = 0.425;

/// All that the user has seen.
#[derive(Default)]
pub struct History {
    pub rated: Vec<Rated>,
    /// With the stars that a like, a viewing or giving up stands for. They are no part of a match.
    pub unrated: Vec<Rated>,
}

pub struct Ranking {
    /// Best first, each with those who loved it and rate like the user, the one who counts most first.
    pub works: Vec<(u32, Vec<usize>)>,
    /// By rater.
    pub likenesses: Vec<Likeness>,
}

/// Who, of those who rate like the user, loved a work.
#[derive(Clone, Copy, PartialEq)]
enum Backing {
    Nobody,
    /// They could all be keys of the one person who follows them.
    OnlyThrough(usize),
    Independent,
}

impl Backing {
    fn and(self, rater: &Rater) -> Self {
        match rater.only_through.map(Self::OnlyThrough) {
            Some(theirs) if self == Self::Nobody || self == theirs => theirs,
            _ => Self::Independent,
        }
    }
}

/// The best `most` of those works, numbered below `works`, for which `is_eligible` holds.
pub fn rank(own: &History, raters: &[Rater], works: usize, is_eligible: impl Fn(u32) -> bool, most: usize) -> Ranking {
    let (stars, seen) = (OwnStars::of(&own.rated), || own.rated.iter().chain(&own.unrated).copied());
    let likenesses: Vec<Likeness> = raters.iter().map(|rater| stars.likeness(rater.ratings)).collect();
    let weights = neighbours::weights(seen(), raters, works);

    let mut scores = vec![0.0f32; works];
    for ((rater, weight), likeness) in raters.iter().zip(&weights).zip(&likenesses) {
        let weight = if likeness.score.is_some_and(|score| score < CONTRARY) { weight.min(0.0) } else { *weight };
        rater.ratings.iter().for_each(|(work, stars)| scores[*work as usize] += weight * PRAISE[usize::from(*stars)]);
    }

    let mut alike: Vec<usize> = (0..raters.len()).filter(|rater| likenesses[*rater].score > Some(NEUTRAL)).collect();
    alike.sort_by(|a, b| weights[*b].total_cmp(&weights[*a]));
    let loved = |rater: usize| {
        let high = raters[rater].ratings.iter().filter(|(_, stars)| *stars >= LOVED_HALF_STARS);
        high.map(move |(work, _)| (rater, *work as usize))
    };
    let loves = || alike.iter().copied().flat_map(loved);
    let mut backings = vec![Backing::Nobody; works];
    loves().for_each(|(rater, work)| backings[work] = backings[work].and(&raters[rater]));
    seen().for_each(|(work, _)| backings[work as usize] = Backing::Nobody);

    let is_backed = |work: &usize| backings[*work] != Backing::Nobody && scores[*work] > 0.0;
    let mut best: Vec<usize> = (0..works).filter(is_backed).filter(|work| is_eligible(*work as u32)).collect();
    let is_doubtful = |work: &usize| backings[*work] != Backing::Independent;
    best.sort_by(|a, b| is_doubtful(a).cmp(&is_doubtful(b)).then(scores[*b].total_cmp(&scores[*a])));
    best.truncate(most);

    let mut reasons: Vec<Option<Vec<usize>>> = vec![None; works];
    best.iter().for_each(|work| reasons[*work] = Some(Vec::new()));
    loves().for_each(|(rater, work)| reasons[work].iter_mut().for_each(|people| people.push(rater)));
    let works = best.into_iter().map(|work| (work as u32, reasons[work].take().unwrap_or_default())).collect();
    Ranking { works, likenesses }
}

/// The first `most` works of "For you", for someone who follows all the others. A rating is a work's number, below
/// `works`, and 1 to 10 half stars.
pub fn rank_for_benchmark(own: &[(u32, u8)], others: &[&[(u32, u8)]], works: usize, most: usize) -> Vec<u32> {
    let raters: Vec<Rater> = others.iter().map(|ratings| Rater { ratings, weight: 1.0, only_through: None }).collect();
    let own = History { rated: own.to_vec(), unrated: Vec::new() };
    rank(&own, &raters, works, |_| true, most).works.into_iter().map(|(work, _)| work).collect()
}
