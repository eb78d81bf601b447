//! A date without a time or a zone, as a diary has it.

use std::fmt;

use serde::{Deserialize, Serialize};
use time::{Date, Month, OffsetDateTime};

use crate::Failure;

/// As text, and in JSON, it is `1995-05-24`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Day(Date);

impl Day {
    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
        (1870..=2105).contains(&year).then_some(())?;
        Date::from_calendar_date(year as i32, month, day.try_into().ok()?).ok().map(Self)
    }

    /// In UTC.
    pub fn of(seconds: u32) -> Self {
        Self((OffsetDateTime::UNIX_EPOCH + std::time::Duration::from_secs(seconds.into())).date())
    }

    /// Noon in UTC is this day nearly everywhere.
    pub fn noon(self) -> u32 {
        (self.0.midnight().assume_utc().unix_timestamp() + 12 * 3600).try_into().unwrap_or(0)
    }

    pub fn year(self) -> u16 {
        self.0.year() as u16
    }

    /// From 1.
    pub fn month(self) -> u8 {
        self.0.month().into()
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
