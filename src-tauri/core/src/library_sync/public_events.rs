//! Fetches the reviews and lists that the user has published. They are part of the library, and are in no shard.

use futures_util::future::join_all;

use super::{LibrarySync, round::Round};
use crate::{
    Result,
    protocol::{kind, query::Query, work::Medium},
    store::now,
};

/// An event may reach a relay some while after its date.
const OVERLAP_SECONDS: u32 = 24 * 3600;

impl LibrarySync<'_> {
    /// A relay that does not give them all is asked again in the next round.
    pub(super) async fn fetch_public(&self, round: &Round) -> Result<()> {
        let (asked_at, started_at) = (self.saved()?.asked_for_public_at, now());
        let kinds = Medium::review_kinds().chain([kind::LABEL, kind::WORK_LIST, kind::DELETION]);
        let query = Query::of_kinds(kinds).by([self.session.author]);
        let answers = join_all(round.relays.iter().map(async |holdings| {
            let last = asked_at.get(&holdings.link.url).filter(|time| **time <= started_at);
            let query = Query { since: last.map(|time| time.saturating_sub(OVERLAP_SECONDS)), ..query.clone() };
            let answer = self.session.ask_for_all(std::slice::from_ref(&holdings.link), &[query], usize::MAX).await;
            (answer == Ok(true)).then(|| (holdings.link.url.clone(), started_at))
        }));
        let answers = answers.await;
        self.save(|saved| saved.asked_for_public_at.extend(answers.into_iter().flatten()))
    }
}
