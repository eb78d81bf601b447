//! A date without a time or a zone, as a diary has it.

use std::fmt;

use jiff::{SignedDuration, Timestamp, civil::Date, tz::TimeZone};
use serde::{Deserialize, Serialize};

use crate::Failure;

/// As text, and in JSON, it is `1995-05-24`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Day(Date);

const NOON_SECONDS: u32 = 12 * 3600;

impl Day {
    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        (1870..=2105).contains(&year).then_some(())?;
        Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok().map(Self)
    }

    /// In this computer's time zone.
    pub fn of(seconds: u32) -> Self {
        Self::in_zone(seconds, &TimeZone::system())
    }

    pub fn in_utc(seconds: u32) -> Self {
        Self::in_zone(seconds, &TimeZone::UTC)
    }

    /// As [`Self::of`], for a time that may have come from [`Self::noon`].
    pub fn of_time_or_noon(seconds: u32) -> Self {
        if seconds % (2 * NOON_SECONDS) == NOON_SECONDS { Self::in_utc(seconds) } else { Self::of(seconds) }
    }

    /// In UTC, which is this day nearly everywhere, and does not give the user's time zone away.
    pub fn noon(self) -> u32 {
        let since_1970 = self.0.duration_since(Date::constant(1970, 1, 1)).as_secs();
        (since_1970 + i64::from(NOON_SECONDS)).try_into().unwrap_or(0)
    }

    pub fn year(self) -> u16 {
        self.0.year() as u16
    }

    /// From 1.
    pub fn month(self) -> u8 {
        self.0.month() as u8
    }

    /// Negative if `earlier` is later.
    pub fn days_after(self, earlier: Self) -> i64 {
        self.0.duration_since(earlier.0).as_hours() / 24
    }

    fn in_zone(seconds: u32, zone: &TimeZone) -> Self {
        let time = Timestamp::UNIX_EPOCH + SignedDuration::from_secs(seconds.into());
        Self(zone.to_datetime(time).date())
    }
}

impl fmt::Display for Day {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl From<Day> for String {
    fn from(day: Day) -> Self {
        day.to_string()
    }
}

impl TryFrom<String> for Day {
    type Error = Failure;

    fn try_from(text: String) -> Result<Self, Failure> {
        let numbers: Option<Vec<u32>> = text.split('-').map(|part| part.parse().ok()).collect();
        let day = if let Some(&[year, month, day]) = numbers.as_deref() { Self::new(year, month, day) } else { None };
        day.ok_or_else(|| Failure::invalid(format!("“{text}” is not a date. Write it as 1995-05-24.")))
    }
}
