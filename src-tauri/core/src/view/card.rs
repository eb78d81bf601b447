//! A post as the UI shows it. The UI never sees a tag.

use nostr::PublicKey;
use serde::Serialize;

use super::{Block, Lens};
use crate::{
    draft::Aspect,
    protocol::{
        Message, content,
        conversation::Room,
        film::Film,
        kind,
        person::one_line,
        query::Query,
        review::{Review, Subject},
        server_address::short_name,
        stars::Stars,
    },
};

pub const TITLE_CHARACTERS: usize = 300;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Card {
    pub id: String,
    pub created_at: u32,
    pub title: Option<String>,
    pub review: Option<ReviewView>,
    /// Its author's reason for covering the blocks; it may be empty.
    pub warning: Option<String>,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReviewView {
    pub subject: SubjectView,
    /// 0 for an unrated review.
    pub half_stars: u8,
    pub aspects: Vec<Aspect>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SubjectView {
    pub is_film: bool,
    pub name: String,
    pub year: Option<u16>,
    pub links: Vec<String>,
    /// Its chat. A film has one only by its IMDb id.
    pub room: Option<Room>,
    pub film: Option<Film>,
}

impl From<&Subject> for SubjectView {
    fn from(subject: &Subject) -> Self {
        match subject {
            Subject::Relay(url) => {
                let room = Some(Room::Relay { url: url.clone() });
                Self {
                    is_film: false,
                    name: short_name(url).to_owned(),
                    year: None,
                    links: Vec::new(),
                    room,
                    film: None,
                }
            }
            Subject::Film(film) => {
                let room = film.imdb.clone().map(|imdb| Room::Film { imdb });
                Self {
                    is_film: true,
                    name: film.name(),
                    year: film.year,
                    links: film.links(),
                    room,
                    film: Some(film.clone()),
                }
            }
        }
    }
}

impl Lens<'_> {
    /// A preview has no `author`.
    pub fn card(
        &self,
        id: String,
        created_at: u32,
        message: &Message,
        author: Option<&PublicKey>,
        with_quotes: bool,
    ) -> Card {
        let parts = content::parts(message);
        let review = Review::read(message).map(|review| ReviewView {
            subject: self.subject_view(review.subject),
            half_stars: review.stars.map_or(0, Stars::halves),
            aspects: review
                .aspects
                .into_iter()
                .map(|(name, stars)| Aspect { name, half_stars: stars.halves() })
                .collect(),
        });
        let title = message.value("title").filter(|title| review.is_none() && !message.content.starts_with(title));
        let title = title.map(|title| one_line(title, TITLE_CHARACTERS));
        let warning = content::warnings(message, &parts).first().map(|reason| one_line(reason, TITLE_CHARACTERS));
        let mut blocks = self.blocks(&parts, author, with_quotes);
        if message.kind == kind::FILE_METADATA && parts.iter().all(|part| part.media().is_none()) {
            blocks.extend(self.words_only(message.value("url").unwrap_or_default()));
        }
        Card { id, created_at, title, review, warning, blocks }
    }

    /// Some apps leave a film's name out of its reviews.
    pub fn subject_view(&self, mut subject: Subject) -> SubjectView {
        if let Subject::Film(film) = &mut subject
            && film.title.is_none()
            && let Some(listed) = self.works.known(film)
        {
            (film.title, film.year) = (listed.film.title, listed.film.year);
        }
        let identifier = subject.identifier();
        if let Subject::Film(film) = &mut subject
            && film.title.is_none()
        {
            let named = [Query::of_kinds([kind::FILM_NAME, kind::FILM_REVIEW]).tag("d", [identifier])];
            let mut found = self.cache.find(&named, i64::MAX, 10).unwrap_or_default();
            found.sort_by_key(|cached| self.is_stranger(&cached.event.pubkey));
            (film.title, film.year) = (found.iter().map(|cached| Message::from(&cached.event)))
                .find_map(|other| {
                    let title = if other.kind == kind::FILM_NAME { &other.content } else { other.value("title")? };
                    let year = film.year.or_else(|| other.value("year")?.parse().ok());
                    (!title.is_empty()).then(|| (Some(title.to_owned()), year))
                })
                .unwrap_or((None, film.year));
        }
        SubjectView::from(&subject)
    }
}
