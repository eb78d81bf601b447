//! Asks relays for the reviews of one subject.

use futures_util::future::try_join_all;
use nostr::Event;

use super::{About, MOST_READ, Reviews, work_matcher::WorkMatcher};
use crate::{
    Result,
    follows::FollowGraph,
    network::relay::RelayLink,
    protocol::{
        deletion::deletions_of,
        kind, older_review,
        query::Query,
        review::Subject,
        server_address,
        work::{Editions, Work},
    },
    session::{Depth, Question},
    store::now,
};

/// Of the reviews of all subjects together.
const MOST_OF_ALL_SUBJECTS: usize = 10_000;
const OVERLAP_OF_ALL_SUBJECTS: usize = 40;
/// Up to this many reviews of a subject are asked for anew each time.
const OVERLAP: usize = 300;
pub(crate) const FURTHER_ASKED: usize = 50_000;
const CHECKED_FOR_DELETION: usize = 2000;
const DELETIONS_A_REQUEST: usize = 500;
const FURTHER_ROUNDS: usize = 3;
const SAME_VISIT_SECONDS: u32 = 90;

/// What a visit to a work's page has asked relays for.
#[derive(Clone, Default)]
pub(crate) struct Asked {
    at: u32,
    forms: Vec<Query>,
    is_complete: bool,
}

/// For a query that matches the reviews of many subjects. Whoever asks it shares what has been fetched.
pub(crate) fn of_all_subjects(query: Query, depth: Depth) -> Question {
    Question { name: "everyone", query, most: MOST_OF_ALL_SUBJECTS, overlap: OVERLAP_OF_ALL_SUBJECTS, depth }
}

pub(crate) fn all_relay_reviews() -> [Question; 2] {
    let labels = Query::of_kinds([kind::LABEL, kind::OLD_RELAY_REVIEW]).tag("l", older_review::RELAY_VALUES);
    [Query::of_kinds([kind::RELAY_REVIEW]), labels].map(|query| of_all_subjects(query, Depth::Whole))
}

impl Reviews<'_> {
    /// False if there are more than could be read, which leaves only the rating of everyone short. Fails only if no
    /// relay answers.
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
        let known_now = || -> Result<Editions> {
            Ok(WorkMatcher::of(self.works, &self.viewer.context()?, &graph, work)?.editions())
        };
        let key = work.keys().join(" ");
        let mut asked = match self.asked.get(&key) {
            // A page asks again once a catalogue has named other ids, and then only those are news.
            Some(earlier) if earlier.at + SAME_VISIT_SECONDS > now() && !earlier.unasked(&known_now()?).is_empty() => {
                earlier
            }
            // First as it was given, so that every visit puts the same questions, whatever has been learnt since.
            _ => {
                let forms = Asked::default().unasked(&Editions::new(work.clone(), []));
                let loose = work.format().loose_queries().into_iter();
                let loose: Vec<_> = loose.map(|query| of_all_subjects(query, self.follows.screen_depth())).collect();
                Asked { is_complete: self.fetch_forms(links, &graph, &forms, &loose).await?, forms, at: now() }
            }
        };
        // Reviews tell of other ids, under which there may be more.
        for _ in 0..FURTHER_ROUNDS {
            let forms = asked.unasked(&known_now()?);
            if forms.is_empty() {
                break;
            }
            asked.is_complete &= self.fetch_forms(links, &graph, &forms, &[]).await?;
            asked.forms.extend(forms);
        }
        self.asked.put(&key, asked.clone());
        Ok(asked.is_complete)
    }

    async fn fetch_of_relay(&self, links: &[RelayLink], url: &str) -> Result<bool> {
        // The reviewed relay may answer when none of the user's does.
        let graph = self.follows.fetch_graph().await.or_else(|_| self.follows.graph(&self.follows.circle()?))?;
        let spellings = server_address::spellings(url);
        let forms = [
            Query::of_kinds([kind::RELAY_REVIEW]).tag("d", spellings.clone()),
            Query::of_kinds([kind::LABEL, kind::OLD_RELAY_REVIEW]).tag("r", spellings),
        ];
        self.fetch_forms(links, &graph, &forms, &all_relay_reviews()).await
    }

    /// `loose` finds those that name the subject in a way that cannot be asked for, among reviews of other subjects.
    async fn fetch_forms(
        &self,
        links: &[RelayLink],
        graph: &FollowGraph,
        forms: &[Query],
        loose: &[Question],
    ) -> Result<bool> {
        let exactly = async |query: &Query| {
            let (query, depth) = (query.clone(), Depth::Whole);
            let question = Question { name: "everyone", query, most: MOST_READ, overlap: OVERLAP, depth };
            self.follows.fetch_network_first(links, &question, FURTHER_ASKED).await
        };
        let loosely = async |question: &Question| {
            let near = graph.near_only(question);
            let on_own_relays = self.follows.fetch_network_first(links, question, FURTHER_ASKED);
            tokio::try_join!(on_own_relays, self.session.catch_up_where_written(&near))
        };
        let by_near = graph.by_near(forms);
        let (coverages, ..) = tokio::try_join!(
            try_join_all(forms.iter().map(exactly)),
            try_join_all(loose.iter().map(loosely)),
            self.session.ask_where_written(&by_near),
        )?;
        Ok(coverages.iter().all(|coverage| coverage.is_whole && !coverage.has_silent_relay))
    }

    async fn fetch_deletions(&self, links: &[RelayLink], about: &About) -> Result<()> {
        let (reviews, _) = self.counted_reviews(&self.viewer.context()?, about)?;
        let events: Vec<_> =
            reviews.into_iter().take(CHECKED_FOR_DELETION).map(|weighed| weighed.cached.event).collect();
        // By their authors, so that strangers' deletions of them, which mean nothing, cannot fill the answer.
        let by_authors = |some: &[Event]| -> Vec<Query> {
            deletions_of(some).into_iter().map(|query| query.by(some.iter().map(|event| event.pubkey))).collect()
        };
        let queries: Vec<Query> = events.chunks(DELETIONS_A_REQUEST).flat_map(by_authors).collect();
        self.session.ask_for_all(links, &queries, MOST_READ).await.map(drop)
    }
}

impl Asked {
    /// The queries for the work's reviews, narrowed to the names that have not been asked for yet.
    fn unasked(&self, editions: &Editions) -> Vec<Query> {
        let mut forms = editions.review_queries();
        for form in &mut forms {
            for earlier in self.forms.iter().filter(|earlier| earlier.kinds == form.kinds) {
                for (name, values) in &mut form.tags {
                    values.retain(|value| earlier.tags.get(name).is_none_or(|known| !known.contains(value)));
                }
            }
        }
        forms.retain(|form| !form.matches_nothing());
        forms
    }
}
