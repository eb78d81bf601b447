//! Asks relays for the reviews of one subject, so that no number of strangers can crowd out the network's.

use super::{About, MOST_READ, Reviews, work_matcher::WorkMatcher};
use crate::{
    Result,
    follows::FollowGraph,
    network::relay::RelayLink,
    protocol::{deletion::deletions_of, kind, older_review, query::Query, review::Subject, server_address, work::Work},
};

/// Labels whose `r` cannot be asked for, since it holds a date or JSON, are looked for among this many.
const LOOSE_LABELS_READ: usize = 1000;
const FURTHER_ASKED: usize = 50_000;
/// A relay that gives fewer, and says that is all, has left none of the network's out.
const CROWD: usize = 100;
const CHECKED_FOR_DELETION: usize = 2000;
const ROUNDS: usize = 3;

impl Reviews<'_> {
    /// Asks by author for the network's reviews, and pages through the rest. False if there are more than could be
    /// read, which leaves only the rating of everyone short. Fails only if no relay answers.
    pub async fn fetch(&self, about: &About) -> Result<bool> {
        let mut links = self.session.read_links()?;
        let is_complete = match about.checked()? {
            Subject::Work(work) => self.fetch_of_work(&links, &work).await?,
            Subject::Relay(url) => {
                if links.iter().all(|link| link.url != url) {
                    links.push(self.session.link(&url)?);
                }
                self.fetch_of_relay(&links, &url).await?
            }
        };
        self.fetch_deletions(&links, about).await?;
        Ok(is_complete)
    }

    async fn fetch_of_work(&self, links: &[RelayLink], work: &Work) -> Result<bool> {
        let graph = self.follows.fetch_graph().await?;
        let (mut asked, mut is_complete) = (Vec::new(), true);
        // Reviews tell of other ids, under which there may be more.
        for _ in 0..ROUNDS {
            let mut forms = work
                .format()
                .review_queries(WorkMatcher::of(self.works, &self.viewer.context()?, &graph, work)?.work());
            forms.retain(|form| !form.matches_nothing() && !asked.contains(form));
            let loose = asked.is_empty().then(|| older_review::query(work.medium));
            is_complete &= self.fetch_forms(links, &graph, &forms, loose).await?;
            asked.extend(forms);
        }
        Ok(is_complete)
    }

    async fn fetch_of_relay(&self, links: &[RelayLink], url: &str) -> Result<bool> {
        // The reviewed relay may answer when none of the user's does.
        let graph = self.follows.fetch_graph().await.or_else(|_| self.follows.graph(&self.follows.circle()?))?;
        let spellings = server_address::spellings(url);
        let labels = || Query::of_kinds([kind::LABEL, kind::OLD_RELAY_REVIEW]);
        let forms = [Query::of_kinds([kind::RELAY_REVIEW]).tag("d", spellings.clone()), labels().tag("r", spellings)];
        let is_complete = self.fetch_forms(links, &graph, &forms, None).await?;
        let loose = [Query::of_kinds([kind::RELAY_REVIEW]), labels().tag("l", older_review::RELAY_VALUES)];
        self.session.ask_for_all(links, &[&loose[..], &graph.by_near(&loose)].concat(), LOOSE_LABELS_READ).await?;
        Ok(is_complete)
    }

    /// `loose` also matches reviews of other subjects.
    async fn fetch_forms(
        &self,
        links: &[RelayLink],
        graph: &FollowGraph,
        forms: &[Query],
        loose: Option<Query>,
    ) -> Result<bool> {
        let all_forms: Vec<Query> = forms.iter().cloned().chain(loose.clone()).collect();
        let near = graph.by_near(&all_forms);

        let (_, _, everyone, loosely) = tokio::try_join!(
            self.session.ask_where_written(&near),
            self.session.ask_for_all(links, &near, MOST_READ),
            async {
                // Before paging through a crowd, which takes long.
                let first = self.session.ask_for_all(links, forms, CROWD - 1).await?;
                if first.is_whole_where_answered {
                    return Ok(first);
                }
                self.session.ask_for_all(links, &graph.by_further(forms, FURTHER_ASKED), MOST_READ).await?;
                self.session.ask_for_all(links, forms, MOST_READ).await
            },
            self.session.ask_for_all(links, loose.as_slice(), LOOSE_LABELS_READ),
        )?;
        if !loosely.is_whole_where_answered {
            self.session
                .ask_for_all(links, &graph.by_further(loose.as_slice(), FURTHER_ASKED), LOOSE_LABELS_READ)
                .await?;
        }
        Ok(everyone.is_complete)
    }

    async fn fetch_deletions(&self, links: &[RelayLink], about: &About) -> Result<()> {
        let (reviews, _) = self.counted_reviews(&self.viewer.context()?, about)?;
        let events: Vec<_> =
            reviews.into_iter().take(CHECKED_FOR_DELETION).map(|weighed| weighed.cached.event).collect();
        // By their authors, so that strangers' deletions of them, which mean nothing, cannot fill the answer.
        let by_authors = |some: &[nostr::Event]| -> Vec<Query> {
            deletions_of(some).into_iter().map(|query| query.by(some.iter().map(|event| event.pubkey))).collect()
        };
        self.session.ask(links, &events.chunks(100).flat_map(by_authors).collect::<Vec<_>>()).await.map(drop)
    }
}
