//! How the window looks, which is the same for every account and before there is one.

use serde::{Deserialize, Serialize};

use super::App;
use crate::{Failure, Result};

const FILE: &str = "appearance.json";
const TEXT_PERCENTS: [u16; 4] = [100, 110, 125, 150];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Theme {
    System,
    Light,
    Dark,
}

/// It is stored, so a new field needs a default.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Appearance {
    pub theme: Theme,
    pub text_percent: u16,
}

impl App {
    pub fn appearance(&self) -> Appearance {
        let saved = self.remembered::<Appearance>(FILE).filter(|saved| TEXT_PERCENTS.contains(&saved.text_percent));
        saved.unwrap_or(Appearance { theme: Theme::System, text_percent: TEXT_PERCENTS[0] })
    }

    pub fn save_appearance(&self, chosen: Appearance) -> Result<()> {
        if !TEXT_PERCENTS.contains(&chosen.text_percent) {
            return Err(Failure::invalid(format!("The size of text is one of {TEXT_PERCENTS:?} per cent.")));
        }
        self.remember(FILE, &chosen)
    }
}
