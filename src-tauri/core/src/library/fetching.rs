//! Fetches the reviews of the user and of their network, for the diary and the shelves.

use std::time::Duration;

use futures_util::future::try_join_all;
use nostr::PublicKey;
use tokio::time::{Instant, sleep, timeout};

use super::{Library, Shelves};
use crate::{
    Result,
    follows::InBackground,
    protocol::{kind, older_review, query::Query, work::Medium},
    reviews::{FURTHER_ASKED, of_all_subjects},
    session::{Depth, Question, Topic},
};

/// The first screen has the network and the processor to itself.
const BEFORE_FIRST_UPDATE: Duration = Duration::from_secs(2);
/// The user may be following one person after another.
const BETWEEN_UPDATES: Duration = Duration::from_secs(5);
const BETWEEN_LOOKS: Duration = Duration::from_secs(120);
const REVIEWS_FRESH: Duration = Duration::from_secs(3600);
/// Of the reviews of the people whom the user follows: a few imported histories are more than is read of everyone's.
const MOST_OF_FOLLOWS: usize = 100_000;

impl Library<'_> {
    /// Fetches the user's own reviews, and the newest of their network. Each call goes a page further back, if the
    /// background has not. Fails only if no relay answers.
    pub async fn refresh_shelves(&self, medium: Medium) -> Result<()> {
        let reviews = async {
            self.follows.fetch_graph().await?;
            self.fetch_reviews(Depth::Glance, self.follows.screen_depth()).await
        };
        // Those who are on the shelves already need not wait for the slowest relay's reviews.
        let (fetched, _) = tokio::join!(reviews, self.fetch_reviewers(medium));
        fetched?;
        self.fetch_reviewers(medium).await
    }

    /// The names of those whom the shelves show.
    async fn fetch_reviewers(&self, medium: Medium) -> Result<()> {
        let Shelves { new, recent, .. } = self.shelves(medium)?;
        let people = new.into_iter().chain(recent).filter_map(|shelved| PublicKey::from_hex(&shelved.by?.pubkey).ok());
        self.follows.fetch_descriptions(people.collect()).await
    }

    /// Fetches the network's reviews and the follow graph, so that no screen has to. Runs until dropped.
    pub(crate) async fn keep_network_current(&self, _claim: InBackground) {
        let mut changes = self.session.listen();
        let mut last: Option<(Instant, _)> = None;
        sleep(BEFORE_FIRST_UPDATE).await;
        loop {
            let update = async {
                let basis = (self.follows.circle()?.follows, self.session.all_relays()?);
                if last.as_ref().is_none_or(|(at, earlier)| at.elapsed() > REVIEWS_FRESH || *earlier != basis) {
                    self.fetch_reviews(Depth::Whole, Depth::Whole).await?;
                    last = Some((Instant::now(), basis));
                    for medium in Medium::ALL {
                        self.fetch_reviewers(*medium).await?;
                    }
                }
                Result::<()>::Ok(())
            };
            if let Err(failure) = update.await {
                tracing::info!("the network's reviews were not fetched: {failure}");
            }
            if let Err(failure) = self.follows.update_work_lists().await {
                tracing::info!("lists of works were not updated: {failure}");
            }
            // Last, since they are far larger, and only the wider rating needs them.
            if let Err(failure) = self.follows.update_lists().await {
                tracing::warn!("follow lists were not updated: {failure}");
            }
            sleep(BETWEEN_UPDATES).await;
            let _ = timeout(BETWEEN_LOOKS, changes.next(&[Topic::Follows, Topic::Relays])).await;
        }
    }

    /// All of them, whatever has been fetched before.
    pub(super) async fn fetch_own(&self) -> Result<()> {
        self.session.ask_for_all(&self.session.all_links()?, &self.own_queries(), usize::MAX).await.map(drop)
    }

    pub(crate) async fn fetch_reviews(&self, depth: Depth, own_depth: Depth) -> Result<()> {
        let links = self.session.read_links()?;
        let graph = self.follows.graph(&self.follows.circle()?)?;
        let others = async |query: Query| {
            let question = of_all_subjects(query, depth);
            let near = graph.near_only(&question);
            // Most labels repeat a review, and would take its room in the cache.
            let are_labels = near.query.kinds.as_ref().is_some_and(|kinds| kinds.contains(&kind::LABEL));
            let near = if are_labels { near } else { Question { most: MOST_OF_FOLLOWS, ..near } };
            let on_own_relays = async {
                let everyone = self.follows.fetch_network_first(&links, &question, FURTHER_ASKED).await?;
                if everyone.is_flooded && depth == Depth::Whole && !are_labels {
                    self.session.catch_up(&links, &near).await?;
                }
                Ok(())
            };
            tokio::try_join!(on_own_relays, self.session.catch_up_where_written(&near))
        };
        tokio::try_join!(self.catch_up_on_own(own_depth), try_join_all(forms().map(others))).map(drop)
    }

    pub(crate) async fn catch_up_on_own(&self, depth: Depth) -> Result<()> {
        let links = self.session.all_links()?;
        let own = async |query: Query| {
            let question = Question { name: "own", most: usize::MAX, ..of_all_subjects(query, depth) };
            self.session.catch_up(&links, &question).await
        };
        try_join_all(self.own_queries().into_iter().map(own)).await.map(drop)
    }

    fn own_queries(&self) -> Vec<Query> {
        let queries = forms().chain([kind::DELETION, kind::WORK_LIST].map(|kind| Query::of_kinds([kind])));
        queries.map(|query| query.by([self.session.author])).collect()
    }
}

/// Of all media, since each kind holds reviews of every one. Only films have reviews that are labels.
fn forms() -> impl Iterator<Item = Query> {
    Medium::review_kinds().map(|kind| Query::of_kinds([kind])).chain([older_review::query(Medium::Film)])
}
