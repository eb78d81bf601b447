//! A review is two events: an addressable one that can be edited, and a NIP-32 label that older clients read.

use nostr::{Event, PublicKey};

use super::{Message, film::Film, kind, older_review, server_address, stars::Stars};

pub const FILM_LABEL: (&str, &str) = ("org.schema", "org.schema.thing.creativework.movie.review");
const RELAY_LABEL: (&str, &str) = ("review", "review/relay");

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Subject {
    Film(Film),
    /// In the spelling of [`server_address::relay`].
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
    pub fn kind(&self) -> u16 {
        match self {
            Self::Film(_) => kind::FILM_REVIEW,
            Self::Relay(_) => kind::RELAY_REVIEW,
        }
    }

    pub fn identifier(&self) -> String {
        match self {
            Self::Film(film) => film.identifier().unwrap_or_default(),
            Self::Relay(url) => url.clone(),
        }
    }

    pub fn address(&self, author: &PublicKey) -> String {
        format!("{}:{}:{}", self.kind(), author.to_hex(), self.identifier())
    }

    pub fn label_targets(&self) -> Vec<String> {
        match self {
            Self::Film(film) => film.label_targets(),
            Self::Relay(url) => vec![url.clone()],
        }
    }

    /// Whether `label` is the label of a review at this subject's address.
    pub fn is_labelled_by(&self, label: &Message) -> bool {
        // Two films can share a title and a year, so a shared `r` is not enough.
        let is_ours = label.kind == kind::LABEL && label.values("l").any(|value| value == self.label().1);
        is_ours && older_review::read(label).is_some_and(|review| review.subject.identifier() == self.identifier())
    }

    fn label(&self) -> (&'static str, &'static str) {
        match self {
            Self::Film(_) => FILM_LABEL,
            Self::Relay(_) => RELAY_LABEL,
        }
    }

    pub fn name(&self) -> String {
        match self {
            Self::Film(film) => film.name(),
            Self::Relay(url) => server_address::short_name(url).to_owned(),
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

impl Review {
    pub fn message(&self, content: &str, has_text: bool) -> Message {
        let mut message = Message::new(self.subject.kind(), content);
        message.tag(&["d", &self.subject.identifier()]);
        self.write_ratings(&mut message);
        if let Subject::Film(film) = &self.subject {
            if has_text {
                message.tag(&["c", "true"]);
            }
            // `s` overrides `rating` in other clients, and cannot hold a half.
            if let Some(whole) = self.stars.and_then(Stars::whole) {
                message.tag(&["s", &whole.to_string()]);
            }
            film.write(&mut message);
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
            kind::FILM_REVIEW => Subject::Film(Film::read(message)?),
            kind::RELAY_REVIEW => {
                let url = message.value("d").filter(|url| server_address::is_relay_url(url))?;
                Subject::Relay(server_address::relay(url).ok()?)
            }
            kind::LABEL | kind::OLD_RELAY_REVIEW => return older_review::read(message),
            _ => return None,
        };
        let is_film = message.kind == kind::FILM_REVIEW;
        let mut review = Self { subject, stars: None, aspects: Vec::new() };
        for tag in message.tags_named("rating") {
            let number = tag.first().and_then(|number| number.parse::<f64>().ok());
            let stars = number.and_then(|n| Stars::from_fraction(if is_film && n > 1.0 { n / 5.0 } else { n }));
            match (tag.get(1).filter(|aspect| !aspect.is_empty()), stars) {
                (Some(aspect), Some(stars)) => review.aspects.push((aspect.clone(), stars)),
                (None, _) => review.stars = review.stars.or(stars),
                (Some(_), None) => {}
            }
        }
        if is_film {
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
        match self.subject {
            Subject::Film(_) => format!("{:.3}", stars.fraction()),
            Subject::Relay(_) => stars.fraction().to_string(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn film(imdb: Option<&str>, tmdb: Option<u32>) -> Subject {
        Subject::Film(Film {
            title: Some("Crash".into()),
            year: Some(2004),
            imdb: imdb.map(Into::into),
            tmdb,
            wikidata: None,
        })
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
