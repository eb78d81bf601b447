//! A NIP-01 filter that can also name longer tags, words and facets, which relays do not match and we do.

use std::collections::{BTreeMap, BTreeSet};

use nostr::{Event, EventId, Filter, Kind, PublicKey, SingleLetterTag, Timestamp};
use serde_json::Value;

use super::{
    Message,
    facet::{self, Facet},
    reference::split_address,
    words,
};
use crate::{Failure, Result};

/// Relays limit the size of a request.
const AUTHORS_A_FILTER: usize = 500;
const IDS_A_FILTER: usize = 500;
const BYTES_A_TAG: usize = 60_000;

/// The values of one key are alternatives, so an empty list matches nothing. All keys must match.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Query {
    pub ids: Option<BTreeSet<EventId>>,
    pub authors: Option<BTreeSet<PublicKey>>,
    pub kinds: Option<BTreeSet<u16>>,
    pub tags: BTreeMap<String, BTreeSet<String>>,
    /// One of each group must hold.
    pub facets: Vec<Vec<Facet>>,
    pub search: Option<String>,
    pub since: Option<u32>,
    pub until: Option<u32>,
    pub limit: Option<u32>,
}

impl Query {
    pub fn of_kinds(kinds: impl IntoIterator<Item = u16>) -> Self {
        Self { kinds: Some(kinds.into_iter().collect()), ..Self::default() }
    }

    pub fn with(facets: impl IntoIterator<Item = Facet>) -> Self {
        Self::default().and(facets)
    }

    /// For an id or an address.
    pub fn named(name: &str) -> Self {
        match split_address(name) {
            Some((kind, author, d)) if Kind::from(kind).is_addressable() => {
                Self::of_kinds([kind]).by([author]).tag("d", [d])
            }
            Some((kind, author, _)) => Self::of_kinds([kind]).by([author]),
            None => Self { ids: Some(EventId::from_hex(name).into_iter().collect()), ..Self::default() },
        }
    }

    /// One for all the ids, and one for each address.
    pub fn all_named<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Self> {
        let (by_id, by_address): (Vec<Self>, _) =
            names.into_iter().map(Self::named).partition(|query| query.ids.is_some());
        let ids = by_id.into_iter().filter_map(|query| query.ids).flatten().collect();
        [vec![Self { ids: Some(ids), ..Self::default() }], by_address].concat()
    }

    pub fn by(self, authors: impl IntoIterator<Item = PublicKey>) -> Self {
        Self { authors: Some(authors.into_iter().collect()), ..self }
    }

    pub fn tag(mut self, name: &str, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.tags.entry(name.to_owned()).or_default().extend(values.into_iter().map(Into::into));
        self
    }

    pub fn and(mut self, alternatives: impl IntoIterator<Item = Facet>) -> Self {
        self.facets.push(alternatives.into_iter().collect());
        self
    }

    pub fn limit(self, limit: u32) -> Self {
        Self { limit: Some(limit), ..self }
    }

    pub fn phrases(&self) -> Vec<Vec<String>> {
        self.search.as_deref().map(words::phrases).unwrap_or_default()
    }

    pub fn matches_nothing(&self) -> bool {
        self.ids.as_ref().is_some_and(BTreeSet::is_empty)
            || self.authors.as_ref().is_some_and(BTreeSet::is_empty)
            || self.kinds.as_ref().is_some_and(BTreeSet::is_empty)
            || self.tags.values().any(BTreeSet::is_empty)
            || self.since.zip(self.until).is_some_and(|(since, until)| since > until)
    }

    pub fn matches(&self, event: &Event) -> bool {
        fn allows<T: Ord>(set: &Option<BTreeSet<T>>, value: &T) -> bool {
            set.as_ref().is_none_or(|set| set.contains(value))
        }
        let has_tag = |(name, values): (&String, &BTreeSet<String>)| {
            event
                .tags
                .iter()
                .any(|tag| matches!(tag.as_slice(), [own, value, ..] if own == name && values.contains(value)))
        };
        let has_facets = || {
            let own = facet::of(&Message::from(event));
            self.facets.iter().all(|group| group.iter().any(|one| own.contains(one) || matches!(one, Facet::SeenOn(_))))
        };
        let has_words = || {
            let own = words::of(&Message::from(event));
            self.phrases().iter().all(|phrase| words::hold(&own, phrase))
        };
        allows(&self.ids, &event.id)
            && allows(&self.authors, &event.pubkey)
            && allows(&self.kinds, &event.kind.as_u16())
            && self.since.is_none_or(|since| event.created_at.as_secs() >= since.into())
            && self.until.is_none_or(|until| event.created_at.as_secs() <= until.into())
            && self.tags.iter().all(has_tag)
            && (self.facets.is_empty() || has_facets())
            && (self.search.is_none() || has_words())
    }

    /// Whether a relay's matches for [`Self::filter`] are exactly ours, so that its count can be used.
    pub fn is_plain(&self) -> bool {
        self.facets.is_empty() && self.search.is_none() && self.tags.keys().all(|name| letter(name).is_some())
    }

    /// The part that a relay can match.
    pub fn filter(&self) -> Filter {
        let time = |seconds: u32| Timestamp::from(u64::from(seconds));
        Filter {
            ids: self.ids.clone(),
            authors: self.authors.clone(),
            kinds: self.kinds.as_ref().map(|kinds| kinds.iter().copied().map(Kind::from).collect()),
            search: self.search.clone(),
            since: self.since.map(time),
            until: self.until.map(time),
            limit: self.limit.map(|limit| limit as usize),
            generic_tags: self.tags.iter().filter_map(|(name, values)| Some((letter(name)?, values.clone()))).collect(),
        }
    }

    /// A misspelt key is refused: ignoring it would widen the answer without a word.
    pub fn from_json(json: &Value) -> Result<Self> {
        let object =
            json.as_object().ok_or_else(|| Failure::invalid("A filter is a JSON object, such as {\"kinds\":[1]}."))?;
        let mut query = Self::default();
        for (key, value) in object.iter().filter(|(_, value)| !value.is_null()) {
            let wrong = |wanted: &str| Failure::invalid(format!("The filter’s “{key}” must be {wanted}."));
            let number =
                || value.as_u64().map(|n| n.try_into().unwrap_or(u32::MAX)).ok_or_else(|| wrong("a whole number"));
            match key.as_str() {
                "ids" => query.ids = Some(list(value).ok_or_else(|| wrong("a list of ids, each 64 hex digits"))?),
                "authors" => query.authors = Some(list(value).ok_or_else(|| wrong("a list of public keys in hex"))?),
                "kinds" => query.kinds = Some(list(value).ok_or_else(|| wrong("a list of numbers up to 65535"))?),
                "since" => query.since = Some(number()?),
                "until" => query.until = Some(number()?),
                "limit" => query.limit = Some(number()?),
                "search" => query.search = Some(value.as_str().ok_or_else(|| wrong("a string"))?.to_owned()),
                _ => {
                    let name = key.strip_prefix('#').filter(|name| !name.is_empty()).ok_or_else(|| {
                        Failure::invalid(format!("A filter has no “{key}”. Its keys are ids, authors, kinds, since, until, limit, search and #NAME."))
                    })?;
                    query.tags.insert(name.to_owned(), list(value).ok_or_else(|| wrong("a list of strings"))?);
                }
            }
        }
        Ok(query)
    }
}

fn list<T: Ord + serde::de::DeserializeOwned>(value: &Value) -> Option<BTreeSet<T>> {
    serde_json::from_value(value.clone()).ok()
}

/// Relays index only tags with a one-letter name.
fn letter(name: &str) -> Option<SingleLetterTag> {
    name.parse().ok().and_then(|letter: char| SingleLetterTag::from_char(letter).ok())
}

pub fn split_authors(query: Query) -> Vec<Query> {
    let Some(authors) = &query.authors else { return vec![query] };
    let rest = Query { authors: None, ..query.clone() };
    even_parts(authors, authors.len().div_ceil(AUTHORS_A_FILTER)).map(|some| rest.clone().by(some)).collect()
}

/// Queries of a length that relays take, which together match what this one does.
pub fn split(query: Query) -> Vec<Query> {
    let mut parts = split_authors(query.clone());
    if let Some(ids) = &query.ids {
        let with_ids = |part: Query| {
            let rest = Query { ids: None, ..part };
            even_parts(ids, ids.len().div_ceil(IDS_A_FILTER)).map(move |some| Query { ids: Some(some), ..rest.clone() })
        };
        parts = parts.into_iter().flat_map(with_ids).collect();
    }
    for (name, values) in &query.tags {
        let count = values.iter().map(|value| value.len() + r#""","#.len()).sum::<usize>().div_ceil(BYTES_A_TAG);
        let with_values = |mut part: Query| {
            part.tags.remove(name);
            even_parts(values, count).map(move |some| part.clone().tag(name, some))
        };
        parts = parts.into_iter().flat_map(with_values).collect();
    }
    parts
}

fn even_parts<T: Clone + Ord>(all: &BTreeSet<T>, count: usize) -> impl Iterator<Item = BTreeSet<T>> {
    let (mut rest, length) = (all.iter().cloned(), all.len().div_ceil(count.max(1)));
    (0..count).map(move |_| rest.by_ref().take(length).collect())
}
