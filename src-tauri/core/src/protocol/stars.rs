//! Half stars from 0.5 to 5, and the `rating` tag that carries them as a fraction.

use super::mark::Mark;
use crate::{Failure, Result};

const SCALES: [f64; 3] = [5.0, 10.0, 100.0];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stars {
    halves: u8,
}

impl Stars {
    pub fn from_halves(halves: u8) -> Option<Self> {
        (1..=10).contains(&halves).then_some(Self { halves })
    }

    /// As typed: `4`, `4.5`, `4,5`, `4/5`, `7/10` or `★★★½`. Nothing is rounded, since it may be published.
    pub fn parse(text: &str) -> Result<Self> {
        // On other scales a fraction is in doubt: `1/2` may mean half a star.
        let mark = Mark::read(text.trim()).filter(|mark| mark.best.is_none_or(|best| SCALES.contains(&best)));
        let exact = mark.and_then(|mark| mark.half_stars(5)).filter(|(_, is_exact)| *is_exact);
        exact.and_then(|(halves, _)| Self::from_halves(halves)).ok_or_else(|| {
            Failure::invalid(format!(
                "“{text}” is not a rating. Give 0.5 to 5 stars, in halves, such as 3.5, 7/10 or ★★★½."
            ))
        })
    }

    /// The nearest half star to a fraction from 0 to 1.
    pub fn from_fraction(fraction: f64) -> Option<Self> {
        (0.0..=1.0).contains(&fraction).then(|| Self { halves: ((fraction * 10.0).round() as u8).max(1) })
    }

    pub fn halves(self) -> u8 {
        self.halves
    }

    pub fn fraction(self) -> f64 {
        f64::from(self.halves) / 10.0
    }

    pub fn whole(self) -> Option<u8> {
        self.halves.is_multiple_of(2).then_some(self.halves / 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_half_stars_in_range_are_accepted() {
        for (text, halves) in [("0.5", 1), ("4,5", 9), (" 5 ", 10), ("3.0", 6)] {
            assert_eq!(Stars::parse(text).unwrap().halves(), halves);
        }
        for (text, halves) in
            [("4/5", 8), ("7/10", 7), ("★★★½", 7), ("★★☆☆☆", 4), ("½", 1), ("3½", 7), ("３．５ / ５", 7)]
        {
            assert_eq!(Stars::parse(text).unwrap().halves(), halves, "{text}");
        }
        for text in ["7.5/10", "6/5", "1/2", "0/10", "★★★★★★", "☆"] {
            assert!(Stars::parse(text).is_err(), "{text}");
        }
        for text in ["0", "5.5", "4.3", "-1", "NaN", "inf", "133", "four", ""] {
            assert!(Stars::parse(text).is_err(), "{text}");
        }
    }
}
