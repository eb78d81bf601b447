//! Which scale a column of ratings is on.

use crate::protocol::mark::Mark;

/// The usual best ratings, lowest first.
const SCALES: [u16; 4] = [5, 10, 20, 100];
/// Fewer high ratings than one in this many may be slips of the hand.
const RARE: usize = 20;

/// The numbers of a whole column.
pub struct Numbers(Vec<f64>);

impl Numbers {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        Self(cells.filter_map(Mark::read).filter(|mark| mark.best.is_none()).map(|mark| mark.value).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn highest(&self) -> f64 {
        self.0.iter().copied().fold(0.0, f64::max)
    }

    /// The usual scales that it fits, after the one that it would fit but for a few slips.
    pub fn candidates(&self) -> Vec<u16> {
        SCALES.into_iter().filter(|best| self.above(*best) * RARE < self.0.len()).collect()
    }

    /// Whole numbers up to 5 may be a harsh judge's marks out of 10, and marks up to 20 may be out of 20 or 100.
    pub fn shown_scale(&self) -> Option<u16> {
        let has_halves = self.0.iter().any(|value| value.fract() == 0.5);
        match *self.candidates().first()? {
            best if self.above(best) > 0 => None,
            5 => has_halves.then_some(5),
            20 => None,
            best => Some(best),
        }
    }

    fn above(&self, best: u16) -> usize {
        self.0.iter().filter(|value| **value > f64::from(best)).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scale_is_shown_by_the_whole_column_or_not_at_all() {
        let one_slip = format!("{}45", "4.5 ".repeat(30));
        for (column, scale) in [
            ("4 2,5 3", Some(5)),
            ("4 9 7", Some(10)),
            ("4 85 7", Some(100)),
            ("4 2 5", None),
            ("12 17", None),
            ("4 850", None),
            (&one_slip, None),
        ] {
            assert_eq!(Numbers::of(column.split(' ')).shown_scale(), scale, "{column}");
        }
    }
}
