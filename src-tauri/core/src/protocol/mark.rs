//! A rating as people write it, on any scale.

use super::words::narrow;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mark {
    pub value: f64,
    /// Where the text itself shows its scale.
    pub best: Option<f64>,
}

impl Mark {
    /// From `4.5`, `4,5`, `4½`, `★★★★½`, `8/10`, `4 stars` or `85%`.
    pub fn read(typed: &str) -> Option<Self> {
        let typed = &*narrow(typed);
        let of = |value: Option<f64>, best: f64| Some(Self { value: value?, best: Some(best) });
        if let Some(value) = number(typed) {
            Some(Self { value, best: None })
        } else if let Some((value, best)) = typed.split_once('/') {
            of(number(value), number(best)?)
        } else if let Some(value) = typed.strip_suffix('%') {
            of(number(value), 100.0)
        } else if let Some(value) = typed.strip_suffix("stars").or(typed.strip_suffix("star")) {
            of(number(value), 5.0)
        } else {
            let sign = |sign| match sign {
                '★' | '⭐' => Some(1.0),
                '½' => Some(0.5),
                '☆' | '\u{FE0F}' => Some(0.0),
                _ => None,
            };
            of(typed.chars().map(sign).sum::<Option<f64>>().filter(|_| !typed.is_empty()), 5.0)
        }
    }

    /// The nearest half stars, and whether they are exact. `None` if it is off the scale.
    pub fn half_stars(self, best: u16) -> Option<(u8, bool)> {
        let halves = self.value * 10.0 / self.best.unwrap_or(best.into());
        let nearest = halves.round().max(1.0);
        (0.0..=10.0).contains(&halves).then_some((nearest as u8, (nearest - halves).abs() < 0.001))
    }
}

fn number(text: &str) -> Option<f64> {
    let (whole, half) = text.trim().strip_suffix('½').map_or((text, 0.0), |whole| (whole, 0.5));
    whole.trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite()).map(|whole| whole + half)
}

#[cfg(test)]
mod tests {
    use super::*;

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
