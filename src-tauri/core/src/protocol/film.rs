//! Which film a review is about. A film has several references, so that no one database owns it.

use unicode_normalization::char::is_combining_mark;
use url::Url;

use super::{Message, kind, words};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Film {
    pub title: Option<String>,
    pub year: Option<u16>,
    pub imdb: Option<String>,
    pub tmdb: Option<u32>,
}

impl Film {
    /// Takes an IMDb or TMDB link or id. False if it is neither.
    pub fn add_reference(&mut self, reference: &str) -> bool {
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
        if is_imdb_id(imdb) {
            self.imdb = Some(imdb.to_owned());
        } else if let Some(id) = tmdb.and_then(|slug| slug.split('-').next()?.parse().ok()).filter(|id| *id > 0) {
            self.tmdb = Some(id);
        } else {
            return false;
        }
        true
    }

    /// The `d` tag. `None` for a film that is not known well enough to be told from others.
    pub fn identifier(&self) -> Option<String> {
        match (&self.imdb, self.tmdb) {
            (Some(imdb), _) => Some(format!("movie:{imdb}")),
            (None, Some(tmdb)) => Some(format!("film:tmdb:{tmdb}")),
            (None, None) => Some(format!("film:title:{}:{}", slug(self.title.as_ref()?), self.year?)),
        }
    }

    pub fn links(&self) -> Vec<String> {
        let imdb = self.imdb.iter().map(|id| format!("https://www.imdb.com/title/{id}/"));
        imdb.chain(self.tmdb.map(|id| format!("https://www.themoviedb.org/movie/{id}"))).collect()
    }

    /// The `r` values of a review's label.
    pub fn label_targets(&self) -> Vec<String> {
        let named = self.title.as_ref().zip(self.year).map(|(title, year)| format!("{title} | {year}"));
        self.links().into_iter().chain(named).collect()
    }

    pub fn write(&self, message: &mut Message) {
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
    pub fn read(message: &Message) -> Option<Self> {
        let identifier = message.value("d")?;
        let (sort, reference) = identifier.split_once(':').filter(|(sort, _)| matches!(*sort, "movie" | "film"))?;
        let mut film = Self {
            title: message.value("title").map(str::to_owned),
            year: message.value("year").and_then(|year| year.parse().ok()),
            ..Self::default()
        };
        for reference in message.values("i") {
            film.add_reference(reference);
        }
        film.add_reference(&if sort == "film" { reference.replace("tmdb:", "tmdb:movie:") } else { reference.into() });
        Some(film)
    }

    /// Where Pollerama looks up a film's name.
    pub fn name_message(&self) -> Option<Message> {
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

fn slug(title: &str) -> String {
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
