//! A review is two events: an addressable one that can be edited, and a NIP-32 label that older clients read.

use nostr::{Event, PublicKey};
use serde::Serialize;

use super::{
    Message,
    conversation::Room,
    kind, older_review, server_address,
    stars::Stars,
    work::{Medium, Work},
};

const RELAY_LABEL: (&str, &str) = ("review", "review/relay");

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", content = "value", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Subject {
    Work(Work),
    /// Its address, in its one spelling.
    Relay(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Review {
    pub subject: Subject,
    /// `None` only in other clients' reviews.
    pub stars: Option<Stars>,
    pub aspects: Vec<(String, Stars)>,
}

impl Subject {
    pub(crate) fn kind(&self) -> u16 {
        match self {
            Self::Work(work) => work.format().review_kind(),
            Self::Relay(_) => kind::RELAY_REVIEW,
        }
    }

    pub(crate) fn identifier(&self) -> String {
        match self {
            Self::Work(work) => work.identifier().unwrap_or_default(),
            Self::Relay(url) => url.clone(),
        }
    }

    pub(crate) fn address(&self, author: &PublicKey) -> String {
        format!("{}:{}:{}", self.kind(), author.to_hex(), self.identifier())
    }

    pub(crate) fn label_targets(&self) -> Vec<String> {
        match self {
            Self::Work(work) => work.label_targets(),
            Self::Relay(url) => vec![url.clone()],
        }
    }

    /// Whether `label` is the label of a review at this subject's address.
    pub(crate) fn is_labelled_by(&self, label: &Message) -> bool {
        // Two works can share a title and a year, so a shared `r` is not enough.
        let is_ours = label.kind == kind::LABEL && label.values("l").any(|value| value == self.label().1);
        is_ours && older_review::read(label).is_some_and(|review| review.subject.identifier() == self.identifier())
    }

    /// Whether older clients read a label in place of the review.
    pub(crate) fn has_label(&self) -> bool {
        self.work().is_none_or(|work| !work.format().label_values().is_empty())
    }

    fn label(&self) -> (&'static str, &'static str) {
        match self {
            Self::Work(work) => work.format().label(),
            Self::Relay(_) => RELAY_LABEL,
        }
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::Work(work) => work.name(),
            Self::Relay(url) => server_address::short_name(url).to_owned(),
        }
    }

    pub(crate) fn work(&self) -> Option<&Work> {
        match self {
            Self::Work(work) => Some(work),
            Self::Relay(_) => None,
        }
    }

    pub(crate) fn room(&self) -> Option<Room> {
        match self {
            Self::Work(work) => work.format().room(work),
            Self::Relay(url) => Some(Room::Relay { url: url.clone() }),
        }
    }
}

/// When its author wrote it: for an import, long before it was signed.
pub fn written_at(event: &Event) -> u32 {
    let published_at = event.tags.iter().find_map(|tag| match tag.as_slice() {
        [name, time, ..] if name == "published_at" => time.parse().ok(),
        _ => None,
    });
    published_at.unwrap_or(u64::MAX).min(event.created_at.as_secs()).try_into().unwrap_or(u32::MAX)
}

/// Of one author's reviews of a subject, the latest by this time counts. A label is signed a moment before or after
/// the review that it stands beside, so the review has a head start.
pub fn counts_from(event: &Event) -> u32 {
    let head_start = if event.kind.is_addressable() { 60 } else { 0 };
    event.created_at.as_secs().saturating_add(head_start).try_into().unwrap_or(u32::MAX)
}

impl Review {
    pub fn message(&self, content: &str, has_text: bool) -> Message {
        let mut message = Message::new(self.subject.kind(), content);
        message.tag(&["d", &self.subject.identifier()]);
        self.write_ratings(&mut message);
        if let Subject::Work(work) = &self.subject {
            work.format().write_review(work, self.stars, has_text, &mut message);
        }
        let (namespace, value) = self.subject.label();
        message.tag(&["L", namespace]);
        message.tag(&["l", value, namespace]);
        message
    }

    pub fn label_message(&self, content: &str) -> Message {
        let mut message = Message::new(kind::LABEL, content);
        let (namespace, value) = self.subject.label();
        let quality = self.stars.map_or("{}".into(), |stars| format!("{{\"quality\":{}}}", stars.fraction()));
        message.tag(&["L", namespace]);
        message.tag(&["l", value, namespace, &quality]);
        if let Some(stars) = self.stars {
            message.tag(&["rating", &self.rating(stars)]);
        }
        for target in self.subject.label_targets() {
            message.tag(&["r", &target]);
        }
        message
    }

    pub fn read(message: &Message) -> Option<Self> {
        let subject = match message.kind {
            kind::RELAY_REVIEW => {
                let url = message.value("d").filter(|url| server_address::is_relay_url(url))?;
                Subject::Relay(server_address::relay(url).ok()?)
            }
            kind::LABEL | kind::OLD_RELAY_REVIEW => return older_review::read(message),
            kind if Medium::review_kinds().any(|review| review == kind) => {
                Subject::Work(Medium::ALL.iter().find_map(|medium| medium.format().read_work(message))?)
            }
            _ => return None,
        };
        // Some clients rate works out of five, or override the rating with `s`.
        let is_work = matches!(subject, Subject::Work(_));
        let mut review = Self { subject, stars: None, aspects: Vec::new() };
        for tag in message.tags_named("rating") {
            let number = tag.first().and_then(|number| number.parse::<f64>().ok());
            let stars = number.and_then(|n| Stars::from_fraction(if is_work && n > 1.0 { n / 5.0 } else { n }));
            match (tag.get(1).filter(|aspect| !aspect.is_empty()), stars) {
                (Some(aspect), Some(stars)) => review.aspects.push((aspect.clone(), stars)),
                (None, _) => review.stars = review.stars.or(stars),
                (Some(_), None) => {}
            }
        }
        if message.kind == kind::FILM_REVIEW {
            review.stars = message.value("s").and_then(|stars| Stars::parse(stars).ok()).or(review.stars);
        }
        Some(review)
    }

    fn write_ratings(&self, message: &mut Message) {
        // Readers take the first `rating` for the overall one.
        if let Some(stars) = self.stars {
            message.tag(&["rating", &self.rating(stars)]);
        }
        for (aspect, stars) in &self.aspects {
            message.tag(&["rating", &self.rating(*stars), aspect]);
        }
    }

    fn rating(&self, stars: Stars) -> String {
        match self.subject.kind() {
            kind::FILM_REVIEW => format!("{:.3}", stars.fraction()),
            _ => stars.fraction().to_string(),
        }
    }
}

/// Of works and of relays.
pub fn review_kinds() -> impl Iterator<Item = u16> {
    Medium::review_kinds().chain([kind::RELAY_REVIEW])
}

/// The work that the message reviews, if it is a review of one.
pub fn reviewed_work(message: &Message) -> Option<Work> {
    Review::read(message)?.subject.work().cloned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::work::Film;

    fn film(imdb: Option<&str>, tmdb: Option<u32>) -> Subject {
        Subject::Work(Work::from(Film {
            title: Some("Crash".into()),
            year: Some(2004),
            imdb: imdb.map(Into::into),
            tmdb,
            wikidata: None,
        }))
    }

    #[test]
    fn every_rating_of_every_subject_reads_back() {
        let relay = Subject::Relay("wss://relay.example/".into());
        for subject in [film(Some("tt0375679"), Some(1640)), film(None, Some(1640)), film(None, None), relay] {
            for halves in 1..=10 {
                let review = Review { subject: subject.clone(), stars: Stars::from_halves(halves), aspects: vec![] };
                assert_eq!(Review::read(&review.message("", false)).as_ref(), Some(&review));
                assert_eq!(Review::read(&review.label_message("")).as_ref(), Some(&review));
                assert!(subject.is_labelled_by(&review.label_message("")));
            }
        }
    }

    #[test]
    fn a_namesakes_label_is_not_this_films() {
        let other = Review { subject: film(Some("tt0000001"), None), stars: Stars::from_halves(2), aspects: vec![] };
        assert!(!film(Some("tt0375679"), None).is_labelled_by(&other.label_message("")));
        assert!(!film(None, None).is_labelled_by(&other.label_message("")));
    }

    #[test]
    fn unrelated_uses_of_the_kinds_are_no_reviews() {
        for (kind, identifier) in [(kind::FILM_REVIEW, "hashtag:cats"), (kind::RELAY_REVIEW, "settings.v2")] {
            let mut message = Message::new(kind, "");
            message.tag(&["d", identifier]);
            assert_eq!(Review::read(&message), None);
        }
    }
}
