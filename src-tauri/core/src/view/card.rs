//! A post as the UI shows it. The UI never sees a tag.

use nostr::PublicKey;
use serde::Serialize;

use super::{Block, Elsewhere, ListView, ViewContext};
use crate::{
    draft::Aspect,
    protocol::{
        Message, content,
        conversation::Room,
        emoji::EmojiSet,
        facet::Facet,
        kind,
        person::one_line,
        query::Query,
        review::{Review, Subject},
        stars::Stars,
        work::{Film, Medium, Work},
    },
};

pub const TITLE_CHARACTERS: usize = 300;
const NAMES_READ: usize = 10;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Card {
    pub id: String,
    pub created_at: u32,
    pub title: Option<String>,
    pub review: Option<ReviewView>,
    /// For a list of works, whose description is the blocks.
    pub list: Option<ListView>,
    /// Its author's reason for covering the blocks; it may be empty.
    pub warning: Option<String>,
    pub blocks: Vec<Block>,
    /// For what Matinee does not show, whose summary is the blocks.
    pub elsewhere: Option<Elsewhere>,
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
    pub target: Subject,
    pub name: String,
    pub year: Option<u16>,
    pub links: Vec<String>,
    /// Its chat. A film has one only by its IMDb id.
    pub room: Option<Room>,
    /// What `target` says, for programs that know only films.
    #[specta(skip)]
    pub is_film: bool,
    #[specta(skip)]
    pub film: Option<Film>,
}

impl From<Subject> for SubjectView {
    fn from(target: Subject) -> Self {
        let work = target.work();
        let film = work.filter(|work| work.medium == Medium::Film).map(Film::from);
        Self {
            name: target.name(),
            year: work.and_then(|work| work.year),
            links: work.map(Work::links).unwrap_or_default(),
            room: target.room(),
            is_film: film.is_some(),
            film,
            target,
        }
    }
}

impl ViewContext<'_> {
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
        let warning = content::warnings(message, &parts).first().map(|reason| one_line(reason, TITLE_CHARACTERS));
        if let Some((list, blocks)) = author.and_then(|author| self.list_view(message, author)) {
            return Card {
                id,
                created_at,
                title: None,
                review: None,
                list: Some(list),
                warning,
                blocks,
                elsewhere: None,
            };
        }
        let title = message.value("title").filter(|title| review.is_none() && !message.content.starts_with(title));
        let title = title.map(|title| one_line(title, TITLE_CHARACTERS));
        let mut blocks = self.blocks(&parts, &EmojiSet::of(message), author, with_quotes);
        if parts.iter().all(|part| part.media().is_none()) {
            blocks.extend(self.words_only(&unshown_file(message).unwrap_or_default()));
        }
        Card { id, created_at, title, review, list: None, warning, blocks, elsewhere: None }
    }

    pub fn subject_view(&self, mut subject: Subject) -> SubjectView {
        if let Subject::Work(work) = &mut subject {
            self.fill_in_title(work);
        }
        SubjectView::from(subject)
    }

    /// With the title that a catalogue or a cached review gives it, if it has none.
    pub fn titled(&self, mut work: Work) -> Work {
        self.fill_in_title(&mut work);
        work
    }

    /// Some apps leave the title out of their reviews.
    fn fill_in_title(&self, work: &mut Work) {
        if work.title.is_none()
            && let Some(listed) = self.works.known(work)
        {
            (work.title, work.year) = (listed.work.title, listed.work.year);
        }
        if work.title.is_some() {
            return;
        }
        let name_kind = work.format().name_kind();
        let names = Query::of_kinds(name_kind).tag("d", work.identifier());
        let reviews = Query::of_kinds(Medium::review_kinds()).and(work.identifier().map(Facet::ReviewOf));
        let mut found = self.cache.find(&[names, reviews], i64::MAX, NAMES_READ).unwrap_or_default();
        found.sort_by_key(|cached| self.is_stranger(&cached.event.pubkey));
        for other in found.iter().map(|cached| Message::from(&cached.event)) {
            let title = if Some(other.kind) == name_kind { Some(other.content.as_str()) } else { other.value("title") };
            if let Some(title) = title.filter(|title| !title.is_empty()) {
                work.title = Some(title.to_owned());
                work.year = work.year.or_else(|| other.value("year")?.parse().ok());
                return;
            }
        }
    }
}

/// The link of a post that is made to hold a file, for when the file is not one that a card can show.
fn unshown_file(message: &Message) -> Option<String> {
    match message.kind {
        kind::FILE_METADATA => message.value("url").map(str::to_owned),
        kind::VIDEO_POST | kind::SHORT_VIDEO_POST => {
            content::described(message).into_iter().next().map(|file| file.url)
        }
        _ => None,
    }
}
