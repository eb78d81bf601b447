//! All of one person's reviews of works.

use std::{
    cmp::Reverse,
    collections::HashSet,
    hash::{DefaultHasher, Hash, Hasher},
};

use futures_util::future::join_all;
use nostr::PublicKey;

use super::{Ratings, Reviews, Score, Tier, WeighedReview, read_ratings};
use crate::{
    Result,
    protocol::{facet::Facet, kind, older_review, query::Query, reference::public_key, work::Medium},
    session::{Question, Session},
};

/// In each form.
const MOST_OF_A_PERSON: usize = 30_000;
const OVERLAP: usize = 20;
const NEWEST_DELETIONS: u32 = 500;

/// From the user's relays and from where the person writes, each review once. False if some may be missing. Fails only
/// if none of the user's relays answers.
pub(crate) async fn fetch_reviews_by(session: &Session, person: PublicKey) -> Result<bool> {
    let fetch = async |query: Query| {
        session.catch_up_widely(&Question::of_person(person, query, MOST_OF_A_PERSON, OVERLAP)).await
    };
    let forms = [Query::of_kinds(Medium::review_kinds()), older_review::query(Medium::Film)];
    let deletions = [Query::of_kinds([kind::DELETION]).by([person]).limit(NEWEST_DELETIONS)];
    let (coverages, deleted) = tokio::join!(join_all(forms.map(fetch)), session.ask_widely(&deletions));
    let coverages = coverages.into_iter().collect::<Result<Vec<_>>>()?;
    deleted.map(|_| coverages.iter().all(|coverage| coverage.is_whole))
}

impl Reviews<'_> {
    /// Fetches those of the person's reviews of works that have not been fetched before. False if some may be missing.
    pub async fn fetch_by(&self, person: &str) -> Result<bool> {
        fetch_reviews_by(self.session, public_key(person)?).await
    }

    /// From the cache: how the person's stars are spread, with each work counted once.
    pub fn stars_by(&self, person: &str) -> Result<Score> {
        let (person, context) = (public_key(person)?, self.viewer.context()?);
        if context.circle.muted.contains(&person) {
            return Ok(Score::default());
        }
        let query = Query::with(Medium::ALL.iter().copied().map(Facet::WorkReview)).by([person]);
        // A page asks at every change of any feed, and reading thousands of reviews is slow.
        let mut hasher = DefaultHasher::new();
        context.cache.positions(std::slice::from_ref(&query), 2 * MOST_OF_A_PERSON)?.hash(&mut hasher);
        let (key, fingerprint) = (format!("stars {}", person.to_hex()), hasher.finish());
        if let Some((_, mean, count, histogram)) =
            self.session.lookups.get::<(u64, _, _, _)>(&key).filter(|(counted, ..)| *counted == fingerprint)
        {
            return Ok(Score { mean, count, histogram, aspects: Vec::new() });
        }
        let weighed = |(cached, review)| WeighedReview { cached, review, tier: Tier::Everyone, weight: 0.0 };
        let reviews = read_ratings(&context, query, 2 * MOST_OF_A_PERSON)?.into_iter().map(weighed).collect();
        let Score { mean, count, histogram, .. } = Ratings::of(newest_per_work(reviews).iter()).everyone;
        self.session.lookups.put((count > 0).then_some((key, (fingerprint, mean, count, histogram))))?;
        Ok(Score { mean, count, histogram, aspects: Vec::new() })
    }
}

/// Two reviews are of one work if they share an id, or a title and year where one of them has no id.
fn newest_per_work(mut reviews: Vec<WeighedReview>) -> Vec<WeighedReview> {
    reviews.sort_by_key(|weighed| Reverse(weighed.precedence()));
    let (mut ids, mut titles, mut bare_titles) = (HashSet::new(), HashSet::new(), HashSet::new());
    reviews.retain(|weighed| {
        let Some(work) = weighed.review.subject.work() else { return false };
        let title = work.title_key();
        let same_titles = if work.has_id() { &bare_titles } else { &titles };
        let is_repeat =
            work.id_keys().any(|id| ids.contains(&id)) || title.as_ref().is_some_and(|key| same_titles.contains(key));
        ids.extend(work.id_keys());
        bare_titles.extend(title.clone().filter(|_| !work.has_id()));
        titles.extend(title);
        !is_repeat
    });
    reviews
}
