//! Whose ratings count, and how much.

use nostr::PublicKey;

use super::{Taste, likeness::FEWEST_SHARED};
use crate::{Result, follows::Circle};

/// Less is left for someone whom just one follow follows, among more than 250 who rate.
const LEAST_WEIGHT: f64 = 1.0 / 250.0;

pub struct Member {
    pub key: PublicKey,
    pub trust: Trust,
    /// How many of their reviews are cached.
    pub reviews: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Trust {
    /// 1 for someone whom the user follows.
    pub weight: f64,
    /// The same number for all who are in the network through the same one follow, and no other.
    pub only_through: Option<usize>,
}

impl Taste<'_> {
    /// Those of the user's network who have rated enough for a match, in the order of their keys.
    ///
    /// They weigh what the follow graph says at most. Each follow has one person's weight to share among those they
    /// follow, so following a thousand keys brings in no more than following four.
    pub(super) fn members(&self, circle: &Circle) -> Result<Vec<Member>> {
        let (graph, mut members) = (self.library.follows.graph(circle)?, Vec::new());
        for (key, reviews) in self.session.events.raters()? {
            if reviews >= FEWEST_SHARED && key != self.session.author {
                let weight = if graph.near.contains(&key) { 1.0 } else { 0.0 };
                members.push(Member { key, trust: Trust { weight, only_through: None }, reviews });
            }
        }
        let keys: Vec<PublicKey> = members.iter().map(|member| member.key).collect();
        for (follow, followed) in graph.further_among(&keys).enumerate() {
            for position in &followed {
                let trust = &mut members[*position].trust;
                trust.only_through = (trust.weight == 0.0).then_some(follow);
                trust.weight += 1.0 / followed.len() as f64;
            }
        }
        for Member { key, trust, .. } in &mut members {
            trust.weight = trust.weight.min(graph.weight(key).unwrap_or(0.0));
        }
        members.retain(|member| member.trust.weight >= LEAST_WEIGHT);
        Ok(members)
    }
}
