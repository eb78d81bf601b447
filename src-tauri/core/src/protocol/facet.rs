//! What can be asked of an event that its tags do not say in so many words.

use serde::Serializer;

use super::{
    Message,
    content::{self, Part},
    conversation, kind, label, reaction,
    reference::Reference,
    review::{Review, Subject},
    work::Medium,
    work_list::{PublishedList, external_ids},
};
use crate::Result;

/// The cache indexes their JSON, so a change here needs its events indexed again.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
pub enum Facet {
    /// It has a card of its own.
    Shown,
    /// It opens a conversation, or is a repost.
    TopLevel,
    Reply,
    Picture,
    Video,
    RelayReview,
    /// A label or a report, and no review.
    Labelling,
    Hashtag(String),
    /// A label's value and namespace, in lower case.
    Label(String),
    Namespace(String),
    /// It answers this id or address, or stands in its thread.
    Under(String),
    LikeOf(String),
    RepostOf(String),
    /// A label or a report with this target: a tag's name and its value.
    About(&'static str, String),
    /// A review of the relay with this address, or of the work with this among its keys.
    ReviewOf(String),
    /// A list of works, and not someone's bookmarks.
    WorkList,
    /// A list that holds the work with this `i` value, or with this title key and no id.
    ListOf(String),
    /// A chat message that belongs to no film or group.
    OpenChat,
    /// Only the cache knows this one.
    SeenOn(String),
    #[serde(untagged, serialize_with = "review_term")]
    WorkReview(Medium),
}

/// Such as `"FilmReview"`.
fn review_term<S: Serializer>(medium: &Medium, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&format_args!("{medium:?}Review"))
}

pub fn of(message: &Message) -> Vec<Facet> {
    let named = |references: Vec<Reference>, facet: fn(String) -> Facet| -> Vec<Facet> {
        references.iter().filter_map(Reference::post).map(|name| facet(name.to_owned())).collect()
    };
    match message.kind {
        kind::REACTION if message.content == "-" => Vec::new(),
        kind::REACTION => named(reaction::target(message), Facet::LikeOf),
        kind::REPOST | kind::GENERIC_REPOST => {
            [named(reaction::target(message), Facet::RepostOf), vec![Facet::TopLevel]].concat()
        }
        kind::CHAT if message.tags_named("h").chain(message.tags_named("i")).next().is_none() => vec![Facet::OpenChat],
        kind::NOTE
        | kind::COMMENT
        | kind::PICTURE_POST
        | kind::VIDEO_POST
        | kind::SHORT_VIDEO_POST
        | kind::FILE_METADATA => {
            let conversation::Ancestry { root, parent } = conversation::ancestry(message);
            let level = if parent.is_empty() && message.kind != kind::COMMENT { Facet::TopLevel } else { Facet::Reply };
            [of_post(message), named([root, parent].concat(), Facet::Under), vec![level]].concat()
        }
        kind::WORK_LIST => PublishedList::read(message).map(of_list).unwrap_or_default(),
        _ => match Review::read(message) {
            Some(Review { subject, .. }) => {
                let (sort, keys) = match &subject {
                    Subject::Work(work) => (Facet::WorkReview(work.medium), work.keys()),
                    Subject::Relay(url) => (Facet::RelayReview, vec![url.clone()]),
                };
                // An import of years of reviews is no news, and would bury everyone else's in Home.
                let level = (!super::post::is_import(message)).then_some(Facet::TopLevel);
                of_post(message)
                    .into_iter()
                    .chain(keys.into_iter().map(Facet::ReviewOf))
                    .chain([sort])
                    .chain(level)
                    .collect()
            }
            None if matches!(message.kind, kind::LABEL | kind::REPORT) => {
                let about = label::targets(message).into_iter().map(|(name, value)| Facet::About(name, value));
                about.chain(of_labels(label::given(message))).chain([Facet::Labelling]).collect()
            }
            None => Vec::new(),
        },
    }
}

fn of_post(message: &Message) -> Vec<Facet> {
    let media = content::parts(message).into_iter().filter_map(|part| match part {
        Part::Picture(_) => Some(Facet::Picture),
        Part::Video(_) => Some(Facet::Video),
        Part::Words(_) => None,
    });
    let hashtags = content::hashtags(message).into_iter().map(Facet::Hashtag);
    media.chain(hashtags).chain(of_labels(label::read(message))).chain([Facet::Shown]).collect()
}

fn of_list(list: PublishedList) -> Vec<Facet> {
    let names = list.items.iter().flat_map(|item| match external_ids(&item.work) {
        ids if ids.is_empty() => item.work.title_key().into_iter().collect(),
        ids => ids,
    });
    names.map(Facet::ListOf).chain([Facet::WorkList]).collect()
}

fn of_labels(labels: Vec<label::Label>) -> impl Iterator<Item = Facet> {
    labels
        .into_iter()
        .flat_map(|label| [Facet::Label(label.value.to_lowercase()), Facet::Namespace(label.namespace.to_lowercase())])
}
