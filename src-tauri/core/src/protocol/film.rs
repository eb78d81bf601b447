//! Which film a review is about. A film has several references, so that no one database owns it.

use serde::{Deserialize, Serialize};
use unicode_normalization::char::is_combining_mark;
use url::Url;

use super::{Message, kind, words};
use crate::{Failure, Result};

pub const YEARS: std::ops::RangeInclusive<u16> = 1870..=2200;

/// It is stored in the diary, so it is a file format.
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
        let mut film = Self::default();
        let wrong = || Failure::invalid(format!("“{typed}” is not a film’s IMDb id, or its IMDb or TMDB link."));
        film.add_reference(typed.trim()).then_some(film).ok_or_else(wrong)
    }

    /// A film that comes from a host is checked like anything typed, since its ids go into addresses.
    pub(crate) fn checked(self) -> Result<Self> {
        let is_sound = self.imdb.as_deref().is_none_or(is_imdb_id) && self.wikidata.as_deref().is_none_or(is_item);
        let wrong = || Failure::invalid("Give the film’s title and year, or its IMDb or TMDB link.");
        (is_sound && !self.keys().is_empty()).then_some(self).ok_or_else(wrong)
    }

    /// Takes an IMDb, TMDB or Wikidata link, or an id. False if it is none of them.
    pub(crate) fn add_reference(&mut self, reference: &str) -> bool {
        if is_imdb_id(reference) {
            self.imdb = Some(reference.to_owned());
            return true;
        }
        let reference = reference.to_ascii_lowercase();
        let url = Url::parse(&reference).ok().filter(Url::has_host);
        let url = url.or_else(|| Url::parse(&format!("https://{reference}")).ok());
        let on_site = |site: &str, folders: &[&str]| {
            let url = url.as_ref()?;
            url.host_str()?.strip_suffix(site).filter(|prefix| prefix.is_empty() || prefix.ends_with('.'))?;
            url.path_segments()?.skip_while(|segment| !folders.contains(segment)).nth(1)
        };
        let imdb = on_site("imdb.com", &["title"]).or(reference.strip_prefix("imdb:")).unwrap_or(&reference);
        let tmdb = on_site("themoviedb.org", &["movie", "movies"]).or(reference.strip_prefix("tmdb:movie:"));
        let wikidata = on_site("wikidata.org", &["wiki", "entity"]).or(reference.strip_prefix("wikidata:"));
        if is_imdb_id(imdb) {
            self.imdb = Some(imdb.to_owned());
        } else if let Some(id) = tmdb.and_then(|slug| slug.split('-').next()?.parse().ok()).filter(|id| *id > 0) {
            self.tmdb = Some(id);
        } else if let Some(item) = wikidata.map(str::to_uppercase).filter(|item| is_item(item)) {
            self.wikidata = Some(item);
        } else {
            return false;
        }
        true
    }

    /// The `d` tag. `None` for a film that is not known well enough to be told from others.
    pub(crate) fn identifier(&self) -> Option<String> {
        self.id_keys().next().or_else(|| self.year.and(self.title_key()))
    }

    /// Every `d` that a review of it could have.
    pub(crate) fn keys(&self) -> Vec<String> {
        self.id_keys().chain(self.title_key()).collect()
    }

    /// Letterboxd has films without a year. A diary can hold one, and a review cannot name it.
    pub(crate) fn title_key(&self) -> Option<String> {
        Some(format!("film:title:{}:{}", slug(self.title.as_ref()?), self.year.unwrap_or_default()))
    }

    fn id_keys(&self) -> impl Iterator<Item = String> {
        let imdb = self.imdb.iter().map(|id| format!("movie:{id}"));
        imdb.chain(self.tmdb.map(|id| format!("film:tmdb:{id}")))
            .chain(self.wikidata.iter().map(|id| format!("film:wikidata:{id}")))
    }

    pub(crate) fn has_id(&self) -> bool {
        self.imdb.is_some() || self.tmdb.is_some() || self.wikidata.is_some()
    }

    pub(crate) fn shares_id(&self, other: &Self) -> bool {
        self.agreement(other) == Some(true)
    }

    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        self.agreement(other) == Some(false)
    }

    /// By the best id that both have.
    fn agreement(&self, other: &Self) -> Option<bool> {
        fn same<T: PartialEq>(one: &Option<T>, other: &Option<T>) -> Option<bool> {
            Some(one.as_ref()? == other.as_ref()?)
        }
        same(&self.imdb, &other.imdb).or(same(&self.tmdb, &other.tmdb)).or(same(&self.wikidata, &other.wikidata))
    }

    pub(crate) fn filled_from(&self, other: &Self) -> Self {
        let Self { title, year, imdb, tmdb, wikidata } = self.clone();
        let other = other.clone();
        Self {
            title: title.or(other.title),
            year: year.or(other.year),
            imdb: imdb.or(other.imdb),
            tmdb: tmdb.or(other.tmdb),
            wikidata: wikidata.or(other.wikidata),
        }
    }

    pub(crate) fn name(&self) -> String {
        let by_id = || self.imdb.clone().or(self.tmdb.map(|id| format!("TMDB film {id}")));
        self.title
            .as_deref()
            .map(|title| super::person::one_line(title, 300))
            .or_else(by_id)
            .unwrap_or_else(|| "Untitled film".to_owned())
    }

    pub(crate) fn links(&self) -> Vec<String> {
        let imdb = self.imdb.iter().map(|id| format!("https://www.imdb.com/title/{id}/"));
        let mut links: Vec<String> =
            imdb.chain(self.tmdb.map(|id| format!("https://www.themoviedb.org/movie/{id}"))).collect();
        if links.is_empty() {
            links.extend(self.wikidata.iter().map(|id| format!("https://www.wikidata.org/wiki/{id}")));
        }
        links
    }

    /// The `r` values that other clients' labels may have, as far as they can be foreseen.
    pub(crate) fn label_spellings(&self) -> Vec<String> {
        let mut spellings = self.label_targets();
        spellings.extend(self.imdb.iter().flat_map(|id| [id.clone(), format!("https://www.imdb.com/title/{id}")]));
        if let Some(id) = self.tmdb {
            let named = self.title.iter().map(|title| format!("movie/{id}-{}", slug(title)));
            spellings.extend(
                named
                    .chain([format!("movies/{id}")])
                    .map(|path| format!("https://www.themoviedb.org/{path}"))
                    .chain([id.to_string()]),
            );
        }
        spellings
    }

    /// The `r` values of a review's label.
    pub(crate) fn label_targets(&self) -> Vec<String> {
        let named = self.title.as_ref().zip(self.year).map(|(title, year)| format!("{title} | {year}"));
        self.links().into_iter().chain(named).collect()
    }

    pub(crate) fn write(&self, message: &mut Message) {
        if let Some(imdb) = &self.imdb {
            // Only with an IMDb id: Pollerama takes any `movie` for one.
            message.tag(&["m", "movie"]);
            message.tag(&["i", &format!("imdb:{imdb}")]);
        }
        if let Some(tmdb) = self.tmdb {
            message.tag(&["i", &format!("tmdb:movie:{tmdb}")]);
        }
        if let Some(title) = &self.title {
            message.tag(&["title", title]);
        }
        if let Some(year) = self.year {
            message.tag(&["year", &year.to_string()]);
        }
    }

    /// Kind 34259 rates other things too; those give `None`.
    pub(crate) fn read(message: &Message) -> Option<Self> {
        let identifier = message.value("d")?;
        let (sort, reference) = identifier.split_once(':').filter(|(sort, _)| matches!(*sort, "movie" | "film"))?;
        let mut film = Self {
            title: message.value("title").map(str::to_owned),
            year: message.value("year").and_then(|year| year.parse().ok()).filter(|year| YEARS.contains(year)),
            ..Self::default()
        };
        for reference in message.values("i") {
            film.add_reference(reference);
        }
        film.add_reference(&if sort == "film" { reference.replace("tmdb:", "tmdb:movie:") } else { reference.into() });
        if let Some((name, year)) = reference.strip_prefix("title:").and_then(|rest| rest.rsplit_once(':')) {
            film.title = film.title.or_else(|| Some(name.replace('-', " ")));
            film.year = film.year.or(year.parse().ok().filter(|year| YEARS.contains(year)));
        }
        film.identifier().map(|_| film)
    }

    /// Where Pollerama looks up a film's name.
    pub(crate) fn name_message(&self) -> Option<Message> {
        self.imdb.as_ref()?;
        let mut message = Message::new(kind::FILM_NAME, self.title.as_ref()?);
        message.tag(&["d", &self.identifier()?]);
        if let Some(year) = self.year {
            message.tag(&["year", &year.to_string()]);
        }
        Some(message)
    }
}

fn is_imdb_id(text: &str) -> bool {
    text.strip_prefix("tt").is_some_and(|id| (7..=10).contains(&id.len()) && id.bytes().all(|b| b.is_ascii_digit()))
}

pub fn is_item(text: &str) -> bool {
    text.strip_prefix('Q').is_some_and(|id| !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_digit()))
}

pub fn slug(title: &str) -> String {
    let folded = words::folded(title);
    let is_break = |character: char| !character.is_alphanumeric() && !is_combining_mark(character);
    let words: Vec<&str> = folded.split(is_break).filter(|word| !word.is_empty()).collect();
    // Titles such as "$" and "+1" exist; two of them must not share an address.
    if words.is_empty() { hex::encode(title) } else { words.join("-") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn identifier_of(reference: &str) -> Option<String> {
        let mut film = Film::default();
        film.add_reference(reference).then(|| film.identifier().unwrap())
    }

    #[test]
    fn links_are_read_as_people_copy_them() {
        for link in [
            "tt0112573",
            "TT0112573",
            "imdb.com/title/tt0112573",
            "https://m.imdb.com/de/title/tt0112573/reviews/?ref_=tt_ov",
        ] {
            assert_eq!(identifier_of(link).as_deref(), Some("movie:tt0112573"), "{link}");
        }
        let tmdb = identifier_of("https://www.themoviedb.org/movie/197-braveheart?language=fr");
        assert_eq!(tmdb.as_deref(), Some("film:tmdb:197"));
    }

    #[test]
    fn other_links_name_no_film() {
        for link in [
            "197",
            "tt12",
            "https://www.imdb.com/name/nm0000154/",
            "https://www.themoviedb.org/tv/1396",
            "https://notimdb.com/title/tt0112573",
        ] {
            assert_eq!(identifier_of(link), None, "{link}");
        }
    }

    #[test]
    fn titles_in_any_script_keep_their_own_slug() {
        for (title, expected) in [
            ("One Flew Over the Cuckoo’s Nest", "one-flew-over-the-cuckoos-nest"),
            ("Ame\u{301}lie", "amelie"),
            ("ゴジラ", "ゴジラ"),
            ("七人の侍", "七人の侍"),
            ("$", "24"),
        ] {
            assert_eq!(slug(title), expected);
        }
    }
}
