//! Searches as people describe them, and those that the user has saved as feeds.

use nostr::PublicKey;
use serde::{Deserialize, Serialize};

use super::{
    Feed,
    listing::{LABELS, older_reviews, posts_and},
};
use crate::{
    Code, Failure, Result,
    failure::holds_secret_key,
    network::relay::{Precision, Tally},
    protocol::{
        facet::Facet,
        hashtag::{self, hashtag_spellings},
        kind,
        query::Query,
        reference::{names, post_reference, public_key},
        review::review_kinds,
        text::{self, Piece},
        work::Medium,
    },
    store::{new_id, saved_searches},
    view::ViewContext,
};

const MOST_ALTERNATIVES: usize = 8;
const MAX_CRITERIA_BYTES: usize = 4000;
const MAX_NAME_CHARACTERS: usize = 60;
/// A total past this many is a lower bound, unless a relay counts it.
const COUNTED: usize = 1000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PostType {
    #[default]
    Any,
    Notes,
    Replies,
    Pictures,
    Videos,
    FilmReviews,
    RelayReviews,
    Chat,
    Labels,
    SeriesReviews,
    BookReviews,
}

/// As typed. Every field that is not empty must hold. It is saved, so a new field needs a default.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Criteria {
    /// Words, "phrases" and #hashtags.
    pub words: String,
    /// A name, a key, `me`, or `people I follow`; and so is `mentions`.
    pub author: String,
    /// A person, or a post's link.
    pub replies_to: String,
    pub mentions: String,
    pub hashtag: String,
    pub label: String,
    pub namespace: String,
    pub post_type: PostType,
    pub since: Option<u32>,
    pub until: Option<u32>,
    /// Names and values. Values of one name are alternatives.
    pub tags: Vec<(String, String)>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct SavedSearch {
    pub id: String,
    pub name: String,
    pub alternatives: Vec<Criteria>,
}

pub(super) struct Search {
    pub local: Query,
    /// For relays: what makes up the total, and what only adds other forms of it.
    pub counted: Vec<Query>,
    pub also: Vec<Query>,
}

impl ViewContext<'_> {
    pub(super) fn searches(&self, alternatives: &[Criteria]) -> Result<Vec<Search>> {
        let typed = crate::store::to_json(&alternatives)?;
        if alternatives.len() > MOST_ALTERNATIVES || typed.len() > MAX_CRITERIA_BYTES * alternatives.len().max(1) {
            let limits = format!("{MOST_ALTERNATIVES} alternatives of {MAX_CRITERIA_BYTES} characters");
            return Err(Failure::invalid(format!("That search is past the limit of {limits}.")));
        }
        if holds_secret_key(&typed) {
            return Err(Failure::invalid("That is a secret key. It has not been sent anywhere; keep it to yourself."));
        }
        // An alternative that was added and left blank would match everything.
        alternatives
            .iter()
            .filter(|criteria| **criteria != Criteria::default())
            .map(|criteria| self.search(criteria))
            .collect()
    }

    fn search(&self, criteria: &Criteria) -> Result<Search> {
        let given = |field: &str| Some(field.trim().to_owned()).filter(|text| !text.is_empty());
        if criteria.since.zip(criteria.until).is_some_and(|(since, until)| since > until) {
            return Err(Failure::invalid("The first date is after the last."));
        }
        let (words, mut hashtags) = split_hashtags(&criteria.words);
        hashtags.extend(given(&criteria.hashtag));
        let mut both =
            Query { search: given(&words), since: criteria.since, until: criteria.until, ..Query::default() };
        if both.search.is_some() && both.phrases().is_empty() {
            return Err(Failure::invalid("Search for a word or a number: punctuation alone is not searched."));
        }
        if let Some(author) = given(&criteria.author) {
            both = both.by(self.people_called(&author)?);
        }
        for (name, value) in criteria.tags.iter().filter(|(name, value)| given(name).or(given(value)).is_some()) {
            let (name, value) =
                given(name).zip(given(value)).ok_or_else(|| Failure::invalid("A tag needs a name and a value."))?;
            both = match name.trim_start_matches('#') {
                "t" => both.tag("t", hashtag_spellings(&value)),
                name => both.tag(name, [value]),
            };
        }
        let mut addressed = given(&criteria.mentions).map(|person| self.people_called(&person)).transpose()?;
        let mut parent = Vec::new();
        if let Some(typed) = given(&criteria.replies_to) {
            match post_reference(&typed).ok().and_then(|reference| reference.post().map(str::to_owned)) {
                Some(name) => parent = self.cache.get(&name)?.map_or(vec![name], |post| names(&post)),
                None if addressed.is_some() => {
                    return Err(Failure::invalid("Give a person for “replies to” or for “mentions”, not for both."));
                }
                None => (addressed, both) = (Some(self.people_called(&typed)?), both.and([Facet::Reply])),
            }
        }
        if let Some(people) = addressed {
            both = both.tag("p", people.iter().map(PublicKey::to_hex));
        }

        let (label, namespace) = (given(&criteria.label), given(&criteria.namespace));
        let (kinds, facets) = kinds_and_facets(criteria.post_type, label.is_some() || namespace.is_some());
        let mut local = both.clone();
        let mut remote = Query { kinds: Some(kinds.iter().copied().collect()), ..both };
        local =
            if facets.is_empty() { Query { kinds: remote.kinds.clone(), ..local } } else { local.and(facets.clone()) };
        if criteria.post_type != PostType::Any && !facets.is_empty() {
            remote = remote.and(facets);
        }
        for (index, typed) in hashtags.iter().enumerate() {
            let facet = [Facet::Hashtag(hashtag::normalised(typed))];
            local = local.and(facet.clone());
            remote = if index == 0 { remote.tag("t", hashtag_spellings(typed)) } else { remote.and(facet) };
        }
        for (name, typed, facet) in
            [("l", label, Facet::Label as fn(String) -> Facet), ("L", namespace, Facet::Namespace)]
        {
            let Some(typed) = typed else { continue };
            (local, remote) =
                (local.and([facet(typed.to_lowercase())]), remote.tag(name, [typed.to_lowercase(), typed]));
        }
        let mut counted = vec![remote.clone()];
        if !parent.is_empty() {
            let by_tag = |name: &String| {
                if name.contains(':') { ["a", "A"] } else { ["e", "E"] }.map(|tag| remote.clone().tag(tag, [name]))
            };
            counted = parent.iter().flat_map(by_tag).collect();
            local = local.and(parent.into_iter().map(Facet::Under));
        }
        let Query { kinds: older_kinds, tags: older_tags, .. } = older_reviews();
        remote.tags.extend(older_tags);
        let has_reviews = review_kinds().any(|kind| kinds.contains(&kind));
        Ok(Search {
            local,
            counted,
            also: has_reviews.then_some(Query { kinds: older_kinds, ..remote }).into_iter().collect(),
        })
    }

    fn people_called(&self, typed: &str) -> Result<Vec<PublicKey>> {
        let people = match typed.to_lowercase().as_str() {
            "me" => vec![self.user],
            "people i follow" => return Ok(self.circle.follows.iter().copied().collect()),
            _ => public_key(typed).map(|key| vec![key]).or_else(|_| self.keys_named(typed))?,
        };
        let unknown = || {
            Failure::new(
                Code::NotFound,
                format!("Matinee has not seen anyone called “{typed}”. Paste their npub instead."),
            )
        };
        Some(people).filter(|people| !people.is_empty()).ok_or_else(unknown)
    }
}

fn split_hashtags(typed: &str) -> (String, Vec<String>) {
    let (mut words, mut hashtags) = (String::new(), Vec::new());
    for piece in text::pieces(typed) {
        match piece {
            Piece::Text(text) | Piece::Link(text) | Piece::Reference(text) => words.push_str(text),
            Piece::Hashtag(hashtag) => hashtags.push(hashtag.to_owned()),
        }
    }
    (words, hashtags)
}

/// With no facets, the kinds alone say it.
fn kinds_and_facets(post_type: PostType, is_by_label: bool) -> (Vec<u16>, Vec<Facet>) {
    let posts = posts_and(&[kind::COMMENT]);
    let reviews_of = |medium: Medium| (Medium::review_kinds().collect(), vec![Facet::WorkReview(medium)]);
    match post_type {
        PostType::Any if is_by_label => ([&posts[..], &LABELS].concat(), vec![Facet::Shown, Facet::Labelling]),
        PostType::Any => (posts, vec![Facet::Shown]),
        PostType::Notes => (vec![kind::NOTE], Vec::new()),
        PostType::Chat => (vec![kind::CHAT], Vec::new()),
        PostType::Replies => (vec![kind::NOTE, kind::COMMENT], vec![Facet::Reply]),
        PostType::Pictures => (posts, vec![Facet::Picture]),
        PostType::Videos => (posts, vec![Facet::Video]),
        PostType::FilmReviews => reviews_of(Medium::Film),
        PostType::SeriesReviews => reviews_of(Medium::Series),
        PostType::BookReviews => reviews_of(Medium::Book),
        PostType::RelayReviews => (vec![kind::RELAY_REVIEW], vec![Facet::RelayReview]),
        PostType::Labels => (LABELS.to_vec(), vec![Facet::Labelling]),
    }
}

impl Feed<'_> {
    /// How many match any of the alternatives, on the relays or in the cache. Offline, the cache gives a lower bound.
    pub async fn total(&self, alternatives: &[Criteria]) -> Result<Tally> {
        let searches = self.viewer.context()?.searches(alternatives)?;
        let remote: Vec<Query> = searches.iter().flat_map(|search| search.counted.clone()).collect();
        let (told, events) =
            self.session.count_within(&remote, COUNTED).await.unwrap_or((Tally::new(0, false), Vec::new()));
        self.session.cache_events(&events, None)?;
        let local = searches.into_iter().map(|search| Query { kinds: search.counted[0].kinds.clone(), ..search.local });
        let here = self.session.events.count(&local.collect::<Vec<_>>(), COUNTED)?;
        let is_exact = told.precision == Precision::Exact && here < COUNTED;
        Ok(if told.count as usize >= here { told } else { Tally::new(here, is_exact) })
    }

    pub fn saved_searches(&self) -> Result<Vec<SavedSearch>> {
        let rows = self.session.db.read(saved_searches::all)?;
        Ok(rows.into_iter().map(|(id, name, alternatives)| SavedSearch { id, name, alternatives }).collect())
    }

    /// In place of one with the same name.
    pub fn save_search(&self, name: &str, alternatives: &[Criteria]) -> Result<()> {
        if !(1..=MAX_NAME_CHARACTERS).contains(&name.trim().chars().count()) {
            return Err(Failure::invalid(format!("Give the feed a name of up to {MAX_NAME_CHARACTERS} characters.")));
        }
        if self.viewer.context()?.searches(alternatives)?.is_empty() {
            return Err(Failure::invalid("Search for something first."));
        }
        self.session.db.write(|db| saved_searches::put(db, &new_id(), name.trim(), &alternatives))
    }

    pub fn forget_search(&self, id: &str) -> Result<()> {
        self.session.db.write(|db| saved_searches::remove(db, id))
    }
}
