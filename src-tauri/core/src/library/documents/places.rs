//! Numbers that put a list's items in order. Moving one item changes one number, so that moves on two computers add up.

/// Room for about 30 insertions at one spot.
const GAP: i64 = 1_000_000_000;

/// Rising numbers that keep as many of the known ones as can be.
pub fn in_order(known: &[Option<i64>]) -> Vec<i64> {
    let afresh = || (0..).step_by(GAP as usize).take(known.len()).collect();
    around(known.len(), &longest_rise(known)).unwrap_or_else(afresh)
}

/// `None` if there is no room between two that are kept.
fn around(length: usize, kept: &[(usize, i64)]) -> Option<Vec<i64>> {
    let (first_index, first) = *kept.first()?;
    let mut places = vec![first.checked_sub(GAP * first_index as i64)?];
    for (index, place) in kept.iter().copied().filter(|(index, _)| *index > 0) {
        let (last, steps) = (*places.last()?, (index + 1 - places.len()) as i64);
        let step = Some(place.checked_sub(last)? / steps).filter(|step| *step > 0)?;
        places.extend((1..steps).map(|nth| last + nth * step).chain([place]));
    }
    while places.len() < length {
        places.push(places.last()?.checked_add(GAP)?);
    }
    Some(places)
}

/// The longest increasing subsequence, with the indices.
fn longest_rise(known: &[Option<i64>]) -> Vec<(usize, i64)> {
    // The lowest end of a rise of each length, and what comes before each index.
    let (mut ends, mut before) = (Vec::<(usize, i64)>::new(), vec![None; known.len()]);
    for (index, place) in known.iter().enumerate().filter_map(|(index, place)| Some((index, (*place)?))) {
        let length = ends.partition_point(|(_, end)| *end < place);
        before[index] = length.checked_sub(1).map(|shorter| ends[shorter]);
        match ends.get_mut(length) {
            Some(end) => *end = (index, place),
            None => ends.push((index, place)),
        }
    }
    let mut rise: Vec<_> = std::iter::successors(ends.last().copied(), |(index, _)| before[*index]).collect();
    rise.reverse();
    rise
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn moving_an_item_changes_its_number_alone() {
        assert_eq!(in_order(&[Some(0), Some(30), Some(10), Some(20)]), [0, 5, 10, 20]);
        assert_eq!(in_order(&[Some(30), Some(0), Some(10), None]), [-GAP, 0, 10, 10 + GAP]);
        assert_eq!(in_order(&[Some(0), None, Some(1)]), [0, GAP, 2 * GAP]);
    }

    proptest! {
        #[test]
        fn the_numbers_always_rise(known in prop::collection::vec(prop::option::of(prop_oneof![-5..5i64, any::<i64>()]), 0..12)) {
            let places = in_order(&known);
            prop_assert_eq!(places.len(), known.len());
            prop_assert!(places.is_sorted_by(|one, next| one < next));
        }
    }
}
