//! Everyone's reviews of one film or one relay, in every format, with each author counted once.

mod ratings;
mod sameness;

use std::collections::{HashMap, HashSet};

use nostr::PublicKey;
use serde::{Deserialize, Serialize};

pub use self::ratings::{Ratings, Score, Tier};
use self::sameness::Sameness;
use crate::{
    Result,
    catalogue::Works,
    follows::{Follows, Network},
    network::relay::RelayLink,
    protocol::{
        Message,
        deletion::deletions_of,
        facet::Facet,
        film::Film,
        kind, older_review,
        query::Query,
        review::{Review, Subject},
        server_address,
    },
    session::Session,
    store::{event_cache::Cached, seconds},
    view::{Entry, Lens, Viewer},
};

/// Of strangers' reviews. The network's are read apart, so that no number of these crowds them out.
const MOST_READ: usize = 30_000;
/// Labels whose `r` cannot be asked for, since it holds a date or JSON, are looked for among this many.
const LOOSE_LABELS_READ: usize = 1000;
const FURTHER_ASKED: usize = 50_000;
/// A relay that gives fewer, and says that is all, has left none of the network's out.
const CROWD: usize = 100;
const CHECKED_FOR_DELETION: usize = 2000;

#[derive(Debug, Clone, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum About {
    Film(Film),
    /// In any spelling.
    Relay(String),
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
    /// With every id that is known of it.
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
}

pub(crate) struct Verdict {
    pub cached: Cached,
    pub review: Review,
    /// The nearest rating in which it counts.
    pub tier: Tier,
    pub weight: f64,
}

impl Verdict {
    pub fn new(lens: &Lens, network: &Network, (cached, review): (Cached, Review), is_sure: bool) -> Self {
        let (author, weight) = (cached.event.pubkey, network.weight(&cached.event.pubkey).filter(|_| is_sure));
        let tier = weight.map_or(Tier::Everyone, |_| {
            if lens.circle.follows.contains(&author) { Tier::Follows } else { Tier::Network }
        });
        Self { cached, review, tier, weight: weight.unwrap_or(0.0) }
    }

    /// When its author wrote it, which for an import is long before it was signed.
    pub fn written_at(&self) -> u32 {
        crate::protocol::review::written_at(&self.cached.event)
    }

    /// A label is signed a moment before or after the review that it stands beside.
    /// One that surely is of this film comes before one that only strangers say is.
    fn precedence(&self) -> (bool, u32, std::cmp::Reverse<nostr::EventId>) {
        let head_start = if self.cached.event.kind.is_addressable() { 60 } else { 0 };
        (
            self.weight > 0.0,
            seconds(self.cached.event.created_at).saturating_add(head_start),
            std::cmp::Reverse(self.cached.event.id),
        )
    }
}

/// The newest of each author's.
pub(crate) fn one_each(verdicts: impl IntoIterator<Item = Verdict>) -> Vec<Verdict> {
    let mut newest: HashMap<PublicKey, Verdict> = HashMap::new();
    for verdict in verdicts {
        if newest.get(&verdict.cached.event.pubkey).is_none_or(|known| known.precedence() < verdict.precedence()) {
            newest.insert(verdict.cached.event.pubkey, verdict);
        }
    }
    newest.into_values().collect()
}

pub(crate) fn read_reviews(lens: &Lens, query: Query, limit: usize) -> Result<Vec<(Cached, Review)>> {
    let found = lens.cache.find(&[query], i64::MAX, limit)?.into_iter();
    let counted =
        found.filter(|cached| !lens.circle.muted.contains(&cached.event.pubkey) && !cached.event.is_expired());
    Ok(counted.filter_map(|cached| Review::read(&(&cached.event).into()).map(|review| (cached, review))).collect())
}

fn reviews_by_keys(lens: &Lens, network: &Network, keys: &[String]) -> Result<Vec<(Cached, Review)>> {
    let query = Query::with(keys.iter().collect::<HashSet<_>>().into_iter().cloned().map(Facet::ReviewOf));
    let mut found = read_reviews(lens, query.clone(), MOST_READ)?;
    if lens.cache.count(std::slice::from_ref(&query), MOST_READ)? == MOST_READ {
        found.extend(read_reviews(lens, query.by(network.everyone()), usize::MAX)?);
    }
    Ok(found)
}

pub struct Reviews<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) works: &'a Works,
}

impl Reviews<'_> {
    /// From the cache, with up to `limit` of other people's reviews.
    pub fn page(&self, about: &About, limit: u32) -> Result<ReviewPage> {
        let lens = self.viewer.lens()?;
        let (verdicts, film) = self.verdicts(&lens, about)?;
        let entry = |verdict: &Verdict| Some((verdict.tier, lens.post_entry(&verdict.cached)?));
        let is_own = |verdict: &&Verdict| verdict.cached.event.pubkey == lens.user;
        let mut others = verdicts.iter().filter(|verdict| !is_own(verdict)).filter_map(entry);
        Ok(ReviewPage {
            ratings: Ratings::of(verdicts.iter()),
            own: verdicts.iter().find(is_own).and_then(entry).map(|(_, entry)| entry),
            entries: others.by_ref().take(limit as usize).collect(),
            has_more: others.next().is_some(),
            film,
        })
    }

    /// From the cache: every review that counts, in the order of [`ReviewPage::entries`].
    pub fn all(&self, about: &About) -> Result<(Vec<PlainReview>, Ratings)> {
        let (verdicts, _) = self.verdicts(&self.viewer.lens()?, about)?;
        let plain = |Verdict { cached: Cached { event, .. }, review, .. }: &Verdict| PlainReview {
            id: event.id.to_hex(),
            author: event.pubkey.to_hex(),
            stars: review.stars.map(|stars| f64::from(stars.halves()) / 2.0),
            text: event.content.clone(),
            content_warning: crate::protocol::content::warnings(&Message::from(event), &[]).into_iter().next(),
        };
        Ok((verdicts.iter().map(plain).collect(), Ratings::of(verdicts.iter())))
    }

    /// Asks by author for the network's reviews, and pages through the rest. False if there are more than could be
    /// read, which leaves only the rating of everyone short. Fails only if no relay answers.
    pub async fn fetch(&self, about: &About) -> Result<bool> {
        let mut links = self.session.links()?;
        match about {
            About::Film(film) => {
                let network = self.follows.fetch_graph().await?;
                let film = film.clone().checked()?;
                let same =
                    || Sameness::of(self.works, &self.viewer.lens()?, &network, &film).map(|same| same.film().clone());
                let (mut asked, mut is_complete) = (Vec::new(), true);
                // Reviews tell of other ids, under which there may be more.
                for _ in 0..3 {
                    let forms: Vec<Query> =
                        film_forms(&same()?).into_iter().filter(|form| !asked.contains(form)).collect();
                    let loose =
                        asked.is_empty().then(|| Query::of_kinds([kind::LABEL]).tag("l", older_review::film_values()));
                    is_complete &= self.fetch_forms(&links, &network, &forms, loose).await?;
                    asked.extend(forms);
                }
                self.fetch_deletions(&links, about).await.map(|()| is_complete)
            }
            About::Relay(typed) => {
                let url = server_address::relay(typed)?;
                if links.iter().all(|link| link.url != url) {
                    links.push(self.session.link(&url)?);
                }
                // The reviewed relay may answer when none of the user's does.
                let network =
                    self.follows.fetch_graph().await.or_else(|_| self.follows.graph(&self.follows.circle()?))?;
                let spellings = server_address::spellings(&url);
                let labels = || Query::of_kinds([kind::LABEL, kind::OLD_RELAY_REVIEW]);
                let forms =
                    [Query::of_kinds([kind::RELAY_REVIEW]).tag("d", spellings.clone()), labels().tag("r", spellings)];
                let is_complete = self.fetch_forms(&links, &network, &forms, None).await?;
                let loose = [Query::of_kinds([kind::RELAY_REVIEW]), labels().tag("l", older_review::RELAY_VALUES)];
                self.session
                    .collect(&links, &[&loose[..], &network.by_near(&loose)].concat(), LOOSE_LABELS_READ)
                    .await?;
                self.fetch_deletions(&links, about).await.map(|()| is_complete)
            }
        }
    }

    /// `loose` also matches reviews of other subjects.
    async fn fetch_forms(
        &self,
        links: &[RelayLink],
        network: &Network,
        forms: &[Query],
        loose: Option<Query>,
    ) -> Result<bool> {
        let all_forms: Vec<Query> = forms.iter().cloned().chain(loose.clone()).collect();
        let near = network.by_near(&all_forms);

        let (_, _, everyone, loosely) = tokio::try_join!(
            self.session.ask_where_written(&near),
            self.session.collect(links, &near, MOST_READ),
            async {
                // Before paging through a crowd, which takes long.
                let first = self.session.collect(links, forms, CROWD - 1).await?;
                if first.is_whole_where_answered {
                    return Ok(first);
                }
                self.session.collect(links, &network.by_further(forms, FURTHER_ASKED), MOST_READ).await?;
                self.session.collect(links, forms, MOST_READ).await
            },
            self.session.collect(links, loose.as_slice(), LOOSE_LABELS_READ),
        )?;
        if !loosely.is_whole_where_answered {
            self.session
                .collect(links, &network.by_further(loose.as_slice(), FURTHER_ASKED), LOOSE_LABELS_READ)
                .await?;
        }
        Ok(everyone.is_complete)
    }

    async fn fetch_deletions(&self, links: &[RelayLink], about: &About) -> Result<()> {
        let (verdicts, _) = self.verdicts(&self.viewer.lens()?, about)?;
        let events: Vec<_> =
            verdicts.into_iter().take(CHECKED_FOR_DELETION).map(|verdict| verdict.cached.event).collect();
        // By their authors, so that strangers' deletions of them, which mean nothing, cannot fill the answer.
        let by_authors = |some: &[nostr::Event]| -> Vec<Query> {
            deletions_of(some).into_iter().map(|query| query.by(some.iter().map(|event| event.pubkey))).collect()
        };
        self.session.ask(links, &events.chunks(100).flat_map(by_authors).collect::<Vec<_>>()).await.map(drop)
    }

    fn verdicts(&self, lens: &Lens, about: &About) -> Result<(Vec<Verdict>, Option<Film>)> {
        let network = self.follows.graph(&lens.circle)?;
        let (keys, same) = match about {
            About::Relay(typed) => (vec![server_address::relay(typed)?], None),
            About::Film(film) => Sameness::of(self.works, lens, &network, &film.clone().checked()?)
                .map(|same| (same.keys(), Some(same)))?,
        };
        let judge = |found: (Cached, Review)| {
            let (Some(same), Subject::Film(film)) = (&same, &found.1.subject) else {
                return Some(Verdict::new(lens, &network, found, true));
            };
            let is_sure = same.surely_holds(film) && network.weight(&found.0.event.pubkey).is_some();
            (is_sure || same.may_hold(film)).then(|| Verdict::new(lens, &network, found, is_sure))
        };
        let mut verdicts = one_each(reviews_by_keys(lens, &network, &keys)?.into_iter().filter_map(judge));
        verdicts.sort_by_cached_key(|v| {
            (v.tier, v.cached.event.content.trim().is_empty(), std::cmp::Reverse(v.written_at()), v.cached.event.id)
        });
        Ok((verdicts, same.map(|same| same.film().clone())))
    }
}

/// Each way in which a review's tags can name the film exactly.
fn film_forms(film: &Film) -> Vec<Query> {
    let ids = film.imdb.iter().map(|id| format!("imdb:{id}")).chain(film.tmdb.map(|id| format!("tmdb:movie:{id}")));
    let reviews = || Query::of_kinds([kind::FILM_REVIEW]);
    let labels = Query::of_kinds([kind::LABEL]).tag("r", film.label_spellings());
    [reviews().tag("d", film.keys()), reviews().tag("i", ids), labels]
        .into_iter()
        .filter(|form| !form.matches_nothing())
        .collect()
}
