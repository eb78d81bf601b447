//! Fits the items into shards, and touches as few as it can.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    LibrarySync,
    envelope::{MOST_DEFLATED_BYTES, MOST_SHARDS, deflate, least_weight},
    known::Known,
    planning::{Packed, Wanted},
};
use crate::{Failure, Result};

/// A shard takes new items up to here. The rest is for those in it to grow.
const FILLED_BYTES: usize = MOST_DEFLATED_BYTES * 7 / 8;

#[derive(Default)]
pub struct Plan {
    /// In the order of writing: a shard that takes an item in comes before the one that gives it up.
    pub shards: Vec<(u32, Vec<Packed>)>,
    /// How many there will be.
    pub count: u32,
}

impl LibrarySync<'_> {
    pub(super) fn plan(&self, known: &Known, mut wanted: Wanted) -> Result<Plan> {
        let (mut homeless, mut changed) = (std::mem::take(&mut wanted.homeless), BTreeMap::new());
        for (number, new) in std::mem::take(&mut wanted.changed) {
            let mut items = self.staying_items(&wanted, number)?;
            items.extend(new);
            homeless.extend(items.split_off(fitting(&[], &items, MOST_DEFLATED_BYTES)?));
            changed.insert(number, items);
        }
        for items in changed.values_mut() {
            move_fitting(&mut homeless, items, FILLED_BYTES)?;
        }

        let mut plan = Plan { shards: Vec::new(), count: known.saved.shards };
        let is_spare = |number: &u32| known.may_rewrite(*number) && !changed.contains_key(number);
        let spare = known.shards.iter().filter(|(number, _)| is_spare(number));
        let mut emptiest: BTreeSet<(usize, u32)> =
            spare.map(|(number, kept)| (kept.contents.weight, *number)).collect();
        let fits_one = |items: &[Packed]| Ok::<_, Failure>(fitting(&[], items, MOST_DEFLATED_BYTES)? == items.len());
        let is_bulk = !fits_one(&homeless)?;
        while let Some(&(weight, number)) = emptiest.first().filter(|_| !homeless.is_empty()) {
            let mut items = self.staying_items(&wanted, number)?;
            let is_worth_it = match is_bulk {
                true => weight < FILLED_BYTES / 2,
                false => fitting(&items, &homeless, FILLED_BYTES)? == homeless.len(),
            };
            if !is_worth_it || move_fitting(&mut homeless, &mut items, FILLED_BYTES)? == 0 {
                break;
            }
            emptiest.pop_first();
            plan.shards.push((number, items));
        }

        let mut reserved = known.reserved();
        while !homeless.is_empty() || !reserved.is_empty() {
            let number = reserved.pop_first().unwrap_or(plan.count);
            let (mut items, limit) = (Vec::new(), if is_bulk { FILLED_BYTES } else { MOST_DEFLATED_BYTES });
            if move_fitting(&mut homeless, &mut items, limit)? == 0 && !homeless.is_empty() {
                items.push(homeless.remove(0));
            }
            plan.count = plan.count.max(number + 1);
            plan.shards.push((number, items));
        }
        if plan.count > MOST_SHARDS {
            return Err(Failure::invalid("Your library is too large to sync. The limit is 200 MB, compressed."));
        }
        plan.shards.extend(changed);
        // A shard that only announced itself would not be missed, were a relay to withhold it.
        if let Some((_, number)) =
            emptiest.first().filter(|_| plan.shards.len() == 1 && plan.count > known.saved.shards)
        {
            let items = self.staying_items(&wanted, *number)?;
            plan.shards.extend(fits_one(&items)?.then_some((*number, items)));
        }
        Ok(plan)
    }
}

/// Gives how many moved.
fn move_fitting(from: &mut Vec<Packed>, to: &mut Vec<Packed>, limit: usize) -> Result<usize> {
    let count = fitting(to, from, limit)?;
    to.extend(from.drain(..count));
    Ok(count)
}

/// How many of the first `more` fit beside `items`. Only deflating them tells.
fn fitting(items: &[Packed], more: &[Packed], limit: usize) -> Result<usize> {
    let mut inflated = 0;
    let may_fit = more.iter().take_while(|item| {
        inflated += item.json.len();
        least_weight(inflated) <= limit
    });
    let (mut fits, mut too_many) = (0, may_fit.count() + 1);
    let mut count = too_many - 1;
    while fits + 1 < too_many {
        let weight = deflate(items.iter().chain(&more[..count]).map(|item| item.json.as_str()))?.weight();
        *(if weight <= limit { &mut fits } else { &mut too_many }) = count;
        // Weight grows about as the count does, so this takes far fewer tries than halving.
        let guess = ((items.len() + count) * limit / weight).saturating_sub(items.len());
        count = guess.min(too_many - 1).max(fits + 1);
    }
    Ok(fits)
}
