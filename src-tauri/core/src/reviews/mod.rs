//! Everyone's reviews of one work or one relay, in every format, with each author counted once.

mod by_person;
mod fetching;
mod ratings;
mod reading;
mod work_matcher;

use std::collections::HashMap;

use nostr::PublicKey;
use serde::{Deserialize, Serialize};

pub(crate) use self::by_person::fetch_reviews_by;
pub(crate) use self::fetching::{Asked, FURTHER_ASKED, all_relay_reviews, of_all_subjects};
pub use self::ratings::{Ratings, Score, Tier};
pub(crate) use self::reading::read_ratings;
use self::{reading::reviews_by_keys, work_matcher::WorkMatcher};
use crate::{
    Result,
    catalogue::Works,
    follows::{FollowGraph, Follows},
    protocol::{
        Message,
        review::{Review, Subject, counts_from},
        server_address,
        work::{Film, Medium, Work},
    },
    recent::Recent,
    session::Session,
    store::event_cache::Cached,
    view::{Entry, ViewContext, Viewer},
};

/// Of everyone's reviews. Past it the network's are read apart, so that no number of these crowds them out.
const MOST_READ: usize = 30_000;

#[derive(Debug, Clone, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum About {
    /// As [`Self::Work`].
    #[specta(skip)]
    Film(Film),
    Work(Work),
    /// In any spelling.
    Relay(String),
}

impl About {
    fn checked(&self) -> Result<Subject> {
        Ok(match self {
            Self::Film(film) => Subject::Work(Work::from(film.clone()).checked()?),
            Self::Work(work) => Subject::Work(work.clone().checked()?),
            Self::Relay(typed) => Subject::Relay(server_address::relay(typed)?),
        })
    }
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReviewPage {
    pub ratings: Ratings,
    pub own: Option<Entry>,
    /// The nearest people first, then those with words, then the newest.
    pub entries: Vec<(Tier, Entry)>,
    pub has_more: bool,
    /// How many are left out for a muted word or hashtag. Their stars count all the same.
    pub muted: u32,
    /// With every id that is known of it.
    pub work: Option<Work>,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Option<Film>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlainReview {
    pub id: String,
    pub author: String,
    pub stars: Option<f64>,
    pub text: String,
    pub content_warning: Option<String>,
    /// It holds a muted word or hashtag, so its text is left out.
    pub muted: bool,
}

pub(crate) struct WeighedReview {
    pub cached: Cached,
    pub review: Review,
    /// The nearest rating in which it counts.
    pub tier: Tier,
    pub weight: f64,
}

impl WeighedReview {
    pub fn new(context: &ViewContext, graph: &FollowGraph, (cached, review): (Cached, Review), is_sure: bool) -> Self {
        let (author, weight) = (cached.event.pubkey, graph.weight(&cached.event.pubkey).filter(|_| is_sure));
        let tier = weight.map_or(Tier::Everyone, |_| {
            if context.circle.follows.contains(&author) { Tier::Follows } else { Tier::Network }
        });
        Self { cached, review, tier, weight: weight.unwrap_or(0.0) }
    }

    /// When its author wrote it, which for an import is long before it was signed.
    pub fn written_at(&self) -> u32 {
        crate::protocol::review::written_at(&self.cached.event)
    }

    /// One that surely is of this work comes before one that only strangers say is.
    fn precedence(&self) -> (bool, u32, std::cmp::Reverse<nostr::EventId>) {
        (self.weight > 0.0, counts_from(&self.cached.event), std::cmp::Reverse(self.cached.event.id))
    }
}

/// The newest of each author's.
pub(crate) fn newest_per_author(reviews: impl IntoIterator<Item = WeighedReview>) -> Vec<WeighedReview> {
    let mut newest: HashMap<PublicKey, WeighedReview> = HashMap::new();
    for weighed in reviews {
        if newest.get(&weighed.cached.event.pubkey).is_none_or(|known| known.precedence() < weighed.precedence()) {
            newest.insert(weighed.cached.event.pubkey, weighed);
        }
    }
    newest.into_values().collect()
}

pub struct Reviews<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) works: &'a Works,
    pub(crate) asked: &'a Recent<Asked>,
}

impl Reviews<'_> {
    /// From the cache, with up to `limit` of other people's reviews.
    pub fn page(&self, about: &About, limit: u32) -> Result<ReviewPage> {
        let context = self.viewer.context()?;
        let (reviews, work) = self.counted_reviews(&context, about)?;
        let entry = |weighed: &WeighedReview| Some((weighed.tier, context.review_entry(&weighed.cached)?));
        let is_own = |weighed: &&WeighedReview| weighed.cached.event.pubkey == context.user;
        let mut others = reviews.iter().filter(|weighed| !is_own(weighed)).filter_map(entry);
        Ok(ReviewPage {
            ratings: Ratings::of(reviews.iter()),
            own: reviews.iter().find(is_own).and_then(entry).map(|(_, entry)| entry),
            entries: others.by_ref().take(limit as usize).collect(),
            has_more: others.next().is_some(),
            muted: reviews.iter().filter(|weighed| context.mutes_review(&weighed.cached.event)).count() as u32,
            film: work.as_ref().filter(|work| work.medium == Medium::Film).map(Film::from),
            work,
        })
    }

    /// From the cache: every review that counts, in the order of [`ReviewPage::entries`].
    pub fn all(&self, about: &About) -> Result<(Vec<PlainReview>, Ratings)> {
        let context = self.viewer.context()?;
        let (reviews, _) = self.counted_reviews(&context, about)?;
        let plain = |WeighedReview { cached: Cached { event, .. }, review, .. }: &WeighedReview| {
            let muted = context.mutes_review(event);
            let shown = if muted { Message::new(event.kind.as_u16(), "") } else { Message::from(event) };
            PlainReview {
                id: event.id.to_hex(),
                author: event.pubkey.to_hex(),
                stars: review.stars.map(|stars| f64::from(stars.halves()) / 2.0),
                content_warning: crate::protocol::content::warnings(&shown, &[]).into_iter().next(),
                text: shown.content,
                muted,
            }
        };
        Ok((reviews.iter().map(plain).collect(), Ratings::of(reviews.iter())))
    }

    fn counted_reviews(&self, context: &ViewContext, about: &About) -> Result<(Vec<WeighedReview>, Option<Work>)> {
        let graph = self.follows.graph(&context.circle)?;
        let (keys, same) = match about.checked()? {
            Subject::Relay(url) => (vec![url], None),
            Subject::Work(work) => {
                WorkMatcher::of(self.works, context, &graph, &work).map(|same| (same.keys(), Some(same)))?
            }
        };
        let judge = |found: (Cached, Review)| {
            let (Some(same), Subject::Work(work)) = (&same, &found.1.subject) else {
                return Some(WeighedReview::new(context, &graph, found, true));
            };
            let is_sure = same.surely_holds(work) && graph.weight(&found.0.event.pubkey).is_some();
            (is_sure || same.may_hold(work)).then(|| WeighedReview::new(context, &graph, found, is_sure))
        };
        let mut reviews = newest_per_author(reviews_by_keys(context, &graph, &keys)?.into_iter().filter_map(judge));
        reviews.sort_by_cached_key(|one| {
            (
                one.tier,
                one.cached.event.content.trim().is_empty(),
                std::cmp::Reverse(one.written_at()),
                one.cached.event.id,
            )
        });
        Ok((reviews, same.map(|same| same.work())))
    }
}
