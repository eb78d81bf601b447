//! A post as the UI shows it. The UI never sees a tag.

use serde::Serialize;

use super::{Feed, PictureView};
use crate::{
    Aspect,
    protocol::{
        Message, kind,
        post::{self, Part},
        review::{Review, Subject},
        server_address::short_name,
        stars::Stars,
        text::Piece,
    },
};

const LINK_CHARACTERS: usize = 48;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Card {
    pub id: String,
    pub created_at: u32,
    pub title: Option<String>,
    pub review: Option<ReviewView>,
    /// Why the blocks are covered; it may be empty.
    pub warning: Option<String>,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Block {
    Text { spans: Vec<Span> },
    Pictures { pictures: Vec<PictureView> },
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Span {
    Text { text: String },
    Link { text: String, url: String },
    Hashtag { text: String },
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
}

impl From<&Subject> for SubjectView {
    fn from(subject: &Subject) -> Self {
        match subject {
            Subject::Relay(url) => Self { is_film: false, name: short_name(url).to_owned(), year: None, links: vec![] },
            Subject::Film(film) => {
                let by_id = || film.imdb.clone().or(film.tmdb.map(|id| format!("TMDB film {id}")));
                let name = film.title.clone().or_else(by_id).unwrap_or_else(|| "Untitled film".to_owned());
                Self { is_film: true, name, year: film.year, links: film.links() }
            }
        }
    }
}

impl Feed<'_> {
    pub(crate) fn card(&self, id: String, created_at: u32, message: &Message) -> Card {
        let parts = post::parts(message);
        let review = Review::read(message).map(|review| ReviewView {
            subject: SubjectView::from(&review.subject),
            half_stars: review.stars.map_or(0, Stars::halves),
            aspects: review
                .aspects
                .into_iter()
                .map(|(name, stars)| Aspect { name, half_stars: stars.halves() })
                .collect(),
        });
        let title = message
            .value("title")
            .filter(|title| message.kind == kind::PICTURE_POST && !message.content.starts_with(title));
        let warning = post::warning(message, &parts);
        Card { id, created_at, title: title.map(str::to_owned), review, warning, blocks: self.blocks(&parts) }
    }

    /// Pictures with only white space between them form one gallery.
    fn blocks(&self, parts: &[Part]) -> Vec<Block> {
        let mut blocks = Vec::new();
        for run in parts.chunk_by(|a, b| matches!(a, Part::Words(_)) && matches!(b, Part::Words(_))) {
            match (run, blocks.last_mut()) {
                ([Part::Picture(media)], Some(Block::Pictures { pictures })) => pictures.push(self.picture_view(media)),
                ([Part::Picture(media)], _) => {
                    blocks.push(Block::Pictures { pictures: vec![self.picture_view(media)] })
                }
                _ => blocks.extend(text_block(run)),
            }
        }
        blocks
    }
}

fn text_block(run: &[Part]) -> Option<Block> {
    let span = |(index, part): (usize, &Part)| match *part {
        Part::Words(Piece::Text(text)) => {
            let text = if index == 0 { text.trim_start() } else { text };
            let text = if index + 1 == run.len() { text.trim_end() } else { text };
            (!text.is_empty()).then(|| Span::Text { text: text.to_owned() })
        }
        Part::Words(Piece::Hashtag(name)) => Some(Span::Hashtag { text: format!("#{name}") }),
        Part::Words(Piece::Link(url)) => Some(Span::Link { text: shorten(url), url: url.to_owned() }),
        Part::Picture(_) => None,
    };
    let spans: Vec<Span> = run.iter().enumerate().filter_map(span).collect();
    (!spans.is_empty()).then_some(Block::Text { spans })
}

/// The true host, whatever stands before an `@`, and the end of the path.
fn shorten(link: &str) -> String {
    let Ok(url) = url::Url::parse(link) else { return link.to_owned() };
    let host = url.host_str().unwrap_or_default().trim_start_matches("www.");
    let path = url.path().trim_end_matches('/');
    let room = LINK_CHARACTERS.saturating_sub(host.len()).max(12);
    // The parser has percent-encoded the path, so any byte offset is a character's.
    if path.len() <= room { format!("{host}{path}") } else { format!("{host}/…{}", &path[path.len() - room..]) }
}
