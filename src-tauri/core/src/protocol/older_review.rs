//! Reviews that are only a label (kinds 1985 and 1986), in each form that other clients have written.

use super::{
    Message, kind, label,
    query::Query,
    review::{Review, Subject},
    server_address,
    stars::Stars,
    work::Medium,
};

pub const RELAY_VALUES: [&str; 2] = ["review/relay", "relay/review"];

/// The `l` values to ask relays for.
pub fn values() -> impl Iterator<Item = &'static str> {
    Medium::ALL.iter().flat_map(|medium| medium.format().label_values()).chain(RELAY_VALUES)
}

pub fn read(message: &Message) -> Option<Review> {
    let subject = if message.values("l").any(|value| RELAY_VALUES.contains(&value)) {
        let mut urls = message.values("r").filter(|url| server_address::is_relay_url(url));
        Subject::Relay(urls.find_map(|url| server_address::relay(url).ok())?)
    } else if message.kind == kind::LABEL {
        Subject::Work(Medium::ALL.iter().find_map(|medium| medium.format().read_label(message))?)
    } else {
        return None;
    };
    let overall = message.tags_named("rating").find(|tag| tag.get(1).is_none_or(String::is_empty));
    let rating = overall.and_then(|tag| tag.first()?.parse().ok());
    let score = rating.or_else(|| message.tags_named("l").find_map(|tag| label::annotation(tag, "quality")));
    let stars = match score.filter(|score| (0.0..=1.0).contains(score)) {
        // Coracle's scale starts at one star.
        Some(score) if message.kind == kind::OLD_RELAY_REVIEW => Stars::from_fraction((score + 0.2).min(1.0)),
        score => score.and_then(Stars::from_fraction),
    };
    Some(Review { subject, stars, aspects: Vec::new() })
}

/// The reviews of works in this medium that are only a label.
pub fn query(medium: Medium) -> Query {
    Query::of_kinds([kind::LABEL]).tag("l", medium.format().label_values())
}
