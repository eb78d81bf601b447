//! Dates as exports and spreadsheets spell them.

use crate::protocol::day::Day;

/// The starts of the months' names, in English, German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: [&[&str]; 12] = [
    &["jan", "ene", "gen"],
    &["feb", "fev"],
    &["mar", "mrz", "mrt", "maa"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mag", "mei"],
    &["jun", "juin", "giu"],
    &["jul", "juil", "lug"],
    &["aug", "aou", "ago"],
    &["sep", "set"],
    &["oct", "okt", "ott", "out"],
    &["nov"],
    &["dec", "dez", "dic"],
];
/// 1 January 1970, as spreadsheets count days.
const SPREADSHEET_EPOCH: u32 = 25_569;
const DAY_SECONDS: u32 = 86_400;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ParsedDate {
    Sure(Day),
    /// With the day first, and with the month first. One of them may be impossible.
    Either(Option<Day>, Option<Day>),
    /// Trakt and Simkl write the start of 1970 for a day that the user has forgotten.
    Unknown,
    Unreadable,
}

pub fn read(text: &str) -> ParsedDate {
    match utc_time(text).map_or_else(|| as_written(text), ParsedDate::Sure) {
        ParsedDate::Sure(day) if Some(day) == Day::new(1970, 1, 1) => ParsedDate::Unknown,
        date => date,
    }
}

/// Of a release date, which is the same in every time zone.
pub fn year(text: &str) -> Option<u16> {
    match as_written(text) {
        ParsedDate::Sure(day) => Some(day.year()),
        ParsedDate::Either(one, other) => one.or(other).map(Day::year),
        _ => text.parse().ok(),
    }
}

/// The user's own day at that time. Midnight exactly is how programs write a day that has no time.
fn utc_time(text: &str) -> Option<Day> {
    let time = ["Z", "+00:00", " UTC"].iter().find_map(|zone| text.strip_suffix(zone))?;
    let seconds = u32::try_from(format!("{time}Z").parse::<jiff::Timestamp>().ok()?.as_second()).ok()?;
    Some(if seconds < DAY_SECONDS || seconds % DAY_SECONDS == 0 { Day::in_utc(seconds) } else { Day::of(seconds) })
}

fn as_written(text: &str) -> ParsedDate {
    if let Ok(day) = Day::try_from(text.to_owned()) {
        return ParsedDate::Sure(day);
    }
    let folded = crate::protocol::words::folded(text);
    // Without its time of day, which may stand before the year.
    let undated = |word: &str| {
        word.split_once(':').map_or(word, |(before, _)| before.rsplit_once('t').map_or("", |(date, _)| date)).to_owned()
    };
    let words: Vec<String> = folded.split_whitespace().filter(|word| !word.starts_with('+')).map(undated).collect();
    let words = words.join(" ");
    let runs: Vec<&str> = words.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let numbers: Vec<u32> = runs.iter().map(|run| run.parse().unwrap_or(0)).collect();
    // The last, since "mar" also begins a Tuesday.
    let month = words
        .rsplit(|c: char| !c.is_alphabetic())
        .find_map(|word| MONTHS.iter().position(|starts| starts.iter().any(|start| word.starts_with(start))));
    let year = |number: u32| {
        if number < 70 {
            number + 2000
        } else if number < 100 {
            number + 1900
        } else {
            number
        }
    };
    let day = match (month.map(|index| index as u32 + 1), &numbers[..]) {
        (Some(month), &[first @ (100..), day]) => Day::new(first, month, day),
        (Some(month), &[day, last]) => Day::new(year(last), month, day),
        (None, &[first @ (100..), month, day]) => Day::new(first, month, day),
        // Nobody writes the month first with dots.
        (None, &[day, month, last]) if words.contains('.') => Day::new(year(last), month, day),
        (None, &[first, second, last]) => {
            match (Day::new(year(last), second, first), Day::new(year(last), first, second)) {
                (day_first, month_first) if day_first == month_first => day_first,
                (day_first, month_first) => return ParsedDate::Either(day_first, month_first),
            }
        }
        (None, &[packed]) if runs[0].len() == 8 => Day::new(packed / 10_000, packed / 100 % 100, packed % 100),
        (None, &[serial @ SPREADSHEET_EPOCH..70_000] | &[serial @ SPREADSHEET_EPOCH..70_000, _]) => {
            Some(Day::in_utc((serial - SPREADSHEET_EPOCH) * DAY_SECONDS))
        }
        _ => None,
    };
    day.map_or(ParsedDate::Unreadable, ParsedDate::Sure)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_day_is_that_day() {
        let day = Day::new(2015, 10, 3);
        for text in [
            "2015-10-03",
            "2015/10/3",
            "2015-10-03T23:30:00+02:00",
            "2015-10-03 00:00:00",
            "Sat Oct  3 00:00:00 2015",
            "3 October 2015",
            "October 3rd, 2015",
            "03-Oct-15",
            "3. Okt. 2015",
            "03.10.2015",
            "3.10.15",
            "20151003",
            "42280",
            "mar. 3 oct. 2015",
        ] {
            assert_eq!(read(text), ParsedDate::Sure(day.unwrap()), "{text}");
        }
        assert_eq!(read("10/3/15 12:00 PM"), ParsedDate::Either(Day::new(2015, 3, 10), day));
        assert_eq!(read("13/10/2015"), ParsedDate::Either(Day::new(2015, 10, 13), None));
        for text in ["2015", "2015-02-30", "soon", "31/31/2015", "99999999999999"] {
            assert_eq!(read(text), ParsedDate::Unreadable, "{text}");
        }
    }
}
