//! Ratings on any scale, and which scale a column of them is on.

use super::cells;

/// The usual best ratings, lowest first.
const SCALES: [u16; 4] = [5, 10, 20, 100];
/// Fewer high ratings than one in this many may be slips of the hand.
const RARE: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mark {
    pub value: f64,
    /// Where the cell itself shows its scale.
    pub best: Option<f64>,
}

impl Mark {
    /// From `4.5`, `4,5`, `★★★★½`, `8/10`, `4 stars` or `85%`.
    pub fn read(cell: &str) -> Option<Self> {
        let cell = &*cells::narrow(cell);
        let number = |text: &str| text.trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
        let of = |value: Option<f64>, best: f64| Some(Self { value: value?, best: Some(best) });
        if let Some(value) = number(cell) {
            Some(Self { value, best: None })
        } else if let Some((value, best)) = cell.split_once('/') {
            of(number(value), number(best)?)
        } else if let Some(value) = cell.strip_suffix('%') {
            of(number(value), 100.0)
        } else if let Some(value) = cell.strip_suffix("stars").or(cell.strip_suffix("star")) {
            of(number(value), 5.0)
        } else {
            let sign = |sign| match sign {
                '★' | '⭐' => Some(1.0),
                '½' => Some(0.5),
                '☆' | '\u{FE0F}' => Some(0.0),
                _ => None,
            };
            of(cell.chars().map(sign).sum::<Option<f64>>().filter(|_| !cell.is_empty()), 5.0)
        }
    }

    /// The nearest half stars, and whether they are exact. `None` if it is off the scale.
    pub fn half_stars(self, best: u16) -> Option<(u8, bool)> {
        let halves = self.value * 10.0 / self.best.unwrap_or(best.into());
        let nearest = halves.round().max(1.0);
        (0.0..=10.0).contains(&halves).then_some((nearest as u8, (nearest - halves).abs() < 0.001))
    }
}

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

    #[test]
    fn a_cell_may_show_its_own_scale() {
        for cell in ["★★★½☆", "7/10", "3,5 / 5", "70%", "3.5 stars", "１４"] {
            assert_eq!(Mark::read(cell).and_then(|mark| mark.half_stars(20)), Some((7, true)), "{cell}");
        }
        for cell in ["", "NaN", "good", "-1", "21", "0/0", "3/0"] {
            assert_eq!(Mark::read(cell).and_then(|mark| mark.half_stars(20)), None, "{cell}");
        }
    }
}
