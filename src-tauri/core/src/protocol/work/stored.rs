//! How a work is stored, for `#[serde(with)]`. A film is stored as a [`Film`], as in every release.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Medium, Scheme, Work};
use crate::{Failure, Result};

/// A [`Work`] that is a film, with a field for each id.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct Film {
    pub title: Option<String>,
    pub year: Option<u16>,
    pub imdb: Option<String>,
    pub tmdb: Option<u32>,
    pub wikidata: Option<String>,
}

impl Film {
    /// From an IMDb or TMDB link or id.
    pub fn parse(typed: &str) -> Result<Self> {
        let wrong = || Failure::invalid(format!("“{typed}” is not a film’s IMDb id, or its IMDb or TMDB link."));
        Work::from_reference(Medium::Film, typed.trim()).as_ref().map(Self::from).ok_or_else(wrong)
    }
}

impl From<&Work> for Film {
    fn from(work: &Work) -> Self {
        Self {
            title: work.title.clone(),
            year: work.year,
            imdb: work.id(Scheme::Imdb).map(str::to_owned),
            tmdb: work.id(Scheme::Tmdb).and_then(|id| id.parse().ok()),
            wikidata: work.id(Scheme::Wikidata).map(str::to_owned),
        }
    }
}

impl From<Film> for Work {
    fn from(Film { title, year, imdb, tmdb, wikidata }: Film) -> Self {
        let mut work = Self { title, year, ..Self::blank(Medium::Film) };
        work.fill_id(Scheme::Imdb, imdb);
        work.fill_id(Scheme::Tmdb, tmdb);
        work.fill_id(Scheme::Wikidata, wikidata);
        work
    }
}

pub fn serialize<S: Serializer>(work: &Work, serializer: S) -> Result<S::Ok, S::Error> {
    if work.medium == Medium::Film { Film::from(work).serialize(serializer) } else { work.serialize(serializer) }
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Work, D::Error> {
    /// Either shape. Only a [`Work`] has a medium.
    #[derive(Deserialize)]
    struct Fields {
        medium: Option<Medium>,
        #[serde(default)]
        ids: BTreeMap<Scheme, String>,
        #[serde(flatten)]
        film: Film,
    }

    let Fields { medium, ids, film } = Fields::deserialize(deserializer)?;
    Ok(match medium {
        Some(medium) => Work { medium, title: film.title, year: film.year, ids },
        None => film.into(),
    })
}
