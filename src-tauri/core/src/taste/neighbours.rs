//! How much each person's ratings say about the user's.
//!
//! It is a ridge regression: the weights are those with which everyone's ratings, added up, come closest to the user's
//! own. Unlike a plain similarity, it does not count ten times what ten people with one taste all say.

use super::Rated;

/// By half stars. Even a low rating shows what someone chooses to watch.
const INTEREST: [f32; 11] = [0.0, 0.1, 0.1, 0.1, 0.1, 0.3, 0.45, 0.6, 1.0, 1.2, 1.2];
/// The ridge, which keeps any one person from explaining too much.
const CAUTION: f32 = 220.0;
/// A work that few have rated says a little more. One with this many raters counts once.
const USUAL_RATERS: f32 = 45.0;
const PRIOR_RATERS: f32 = 5.0;
const RARITY_POWER: f32 = 0.15;
/// Each rating of someone who rates everything says less. With this sum of squared interest it counts once.
const USUAL_VOLUME: f32 = 100.0;
const VOLUME_POWER: f32 = 0.25;
const MOST_STEPS: usize = 40;
/// Of the error at the start, squared.
const CLOSE_ENOUGH: f32 = 1e-6;

#[derive(Clone, Copy)]
pub struct Rater<'a> {
    pub ratings: &'a [Rated],
    /// 1 for someone whom the user follows.
    pub weight: f32,
    /// As [`super::members::Trust::only_through`].
    pub only_through: Option<usize>,
}

/// For each rater, what one of their ratings counts. It is below 0 for someone who is best known by what they have seen
/// and the user has not.
pub fn weights(own: impl Iterator<Item = Rated>, raters: &[Rater], works: usize) -> Vec<f32> {
    let mut counts = vec![0.0; works];
    for rater in raters {
        rater.ratings.iter().for_each(|(work, _)| counts[*work as usize] += rater.weight);
    }
    // Squared, since it applies to both sides of every product.
    let rarity = |count: f32| ((USUAL_RATERS + PRIOR_RATERS) / (count + PRIOR_RATERS)).powf(2.0 * RARITY_POWER);
    let rarities: Vec<f32> = counts.into_iter().map(rarity).collect();
    let scale = |rater: &Rater| {
        let volume: f32 = rater.ratings.iter().map(|(_, stars)| interest(*stars).powi(2)).sum();
        rater.weight.sqrt() * (USUAL_VOLUME / (volume + 1.0)).powf(VOLUME_POWER)
    };
    let scales: Vec<f32> = raters.iter().map(scale).collect();

    // How much each rater has in common with a history that is given by work.
    let overlaps = |mut history: Vec<f32>| -> Vec<f32> {
        history.iter_mut().zip(&rarities).for_each(|(value, rarity)| *value *= rarity);
        let overlap = |rater: &Rater| -> f32 {
            rater.ratings.iter().map(|(work, stars)| history[*work as usize] * interest(*stars)).sum()
        };
        raters.iter().zip(&scales).map(|(rater, scale)| scale * overlap(rater)).collect()
    };
    let mut own_history = vec![0.0; works];
    own.for_each(|(work, stars)| own_history[work as usize] = interest(stars));
    let solution = solve(overlaps(own_history), |shares| {
        let mut blend = vec![0.0; works];
        for ((rater, scale), share) in raters.iter().zip(&scales).zip(shares) {
            rater.ratings.iter().for_each(|(work, stars)| blend[*work as usize] += share * scale * interest(*stars));
        }
        overlaps(blend).into_iter().zip(shares).map(|(overlap, share)| overlap + CAUTION * share).collect()
    });
    solution.into_iter().zip(scales).map(|(share, scale)| share * scale).collect()
}

fn interest(half_stars: u8) -> f32 {
    INTEREST[usize::from(half_stars)]
}

/// The `x` for which `times(x)` is `target`, by conjugate gradients. Each step reads the ratings twice, so no table of
/// everyone against everyone is needed.
fn solve(target: Vec<f32>, times: impl Fn(&[f32]) -> Vec<f32>) -> Vec<f32> {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let (mut solution, mut direction, mut rest) = (vec![0.0; target.len()], target.clone(), target);
    let mut error = dot(&rest, &rest);
    let enough = error * CLOSE_ENOUGH;
    for _ in 0..MOST_STEPS {
        if error <= enough {
            break;
        }
        let effect = times(&direction);
        let step = error / dot(&direction, &effect);
        solution.iter_mut().zip(&direction).for_each(|(value, along)| *value += step * along);
        rest.iter_mut().zip(&effect).for_each(|(value, change)| *value -= step * change);
        let earlier = std::mem::replace(&mut error, dot(&rest, &rest));
        direction.iter_mut().zip(&rest).for_each(|(along, left)| *along = left + error / earlier * *along);
    }
    solution
}
