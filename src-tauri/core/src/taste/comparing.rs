//! The user's ratings beside one other person's.

use nostr::PublicKey;
use serde::Serialize;

use super::{
    Taste,
    likeness::{Likeness, OwnStars, mean},
    members::Trust,
};
use crate::{
    Failure, Result,
    protocol::{reference::public_key, work::Work},
};

const SHOWN: usize = 4;
/// In half stars.
const CLOSE: f64 = 1.0;
const FAR: f64 = 3.0;
/// Most people's mean is high, so shared dislikes would crowd out shared loves.
const DISLIKE_WEIGHT: f64 = 0.25;

#[derive(Debug, Clone, Default, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TasteMatch {
    /// From 0 for opposites to 1, where a half says nothing. `None` with too few works in common.
    pub score: Option<f64>,
    /// How many works both have rated.
    pub shared: u32,
    /// How many they have rated.
    pub rated: u32,
    /// The strongest first.
    pub agreements: Vec<SharedWork>,
    /// The widest first.
    pub differences: Vec<SharedWork>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SharedWork {
    /// As the library has it.
    pub work: Work,
    pub own_half_stars: u8,
    pub their_half_stars: u8,
}

impl Taste<'_> {
    /// From the cache, and from all the user's ratings, private ones too. Someone muted has rated nothing.
    pub fn compare(&self, person: &str) -> Result<TasteMatch> {
        let person = self.someone_else(person)?;
        let cached = self.session.events.ratings_by(&[person])?;
        if cached.works.is_empty() || self.library.follows.circle()?.muted.contains(&person) {
            return Ok(TasteMatch::default());
        }
        let table = self.table(cached, &[Trust::default()])?;
        let (own, theirs) = (OwnStars::of(&table.history().rated), &table.ratings[0]);
        let (Likeness { score, shared }, their_mean) = (own.likeness(theirs), mean(theirs));

        let (mut agreements, mut differences) = (Vec::new(), Vec::new());
        for rated @ (_, own_stars, their_stars) in own.shared_with(theirs) {
            let (mine, their) = (f64::from(own_stars) - own.mean, f64::from(their_stars) - their_mean);
            // A gap that comes only from how the two use the scale is no difference.
            let gap = f64::from(own_stars.abs_diff(their_stars)).min((mine - their).abs());
            if gap <= CLOSE {
                agreements.push((mine * their * if mine < 0.0 { DISLIKE_WEIGHT } else { 1.0 }, rated));
            } else if gap >= FAR {
                differences.push((gap, rated));
            }
        }
        let [agreements, differences] =
            [agreements, differences].map(|mut works| {
                works.sort_by(|a, b| b.0.total_cmp(&a.0));
                let shown = works.into_iter().take(SHOWN).map(|(_, (work, own_half_stars, their_half_stars))| {
                    SharedWork { work: table.works[work as usize].clone(), own_half_stars, their_half_stars }
                });
                shown.collect()
            });
        Ok(TasteMatch { score, shared, rated: theirs.len() as u32, agreements, differences })
    }

    pub(super) fn someone_else(&self, person: &str) -> Result<PublicKey> {
        let key = Some(public_key(person)?).filter(|key| *key != self.session.author);
        key.ok_or_else(|| Failure::invalid("That is your own key. Give someone else’s."))
    }
}
