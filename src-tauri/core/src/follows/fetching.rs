//! Fetches what everyone has written, in such a way that no number of strangers can crowd out the user's network.

use nostr::JsonUtil;

use super::{FollowGraph, Follows};
use crate::{
    Result,
    network::relay::RelayLink,
    protocol::query::Query,
    session::{Coverage, Depth, Question},
    store::now,
};

const FLOOD_FRESH_SECONDS: u32 = 24 * 3600;

impl Follows {
    /// Pages through everyone's. Where that does not get them all, it asks for the near ones' by author; and only in a
    /// flood, for those of the `further` best known. Gives the coverage of everyone's. Fails only if no relay answers.
    pub async fn fetch_network_first(
        &self,
        links: &[RelayLink],
        question: &Question,
        further: usize,
    ) -> Result<Coverage> {
        let everyone = self.session.catch_up(links, question).await?;
        if !everyone.is_whole {
            let graph = self.graph(&self.circle()?)?;
            self.session.catch_up(links, &graph.near_only(question)).await?;
        }
        if everyone.is_flooded && question.depth == Depth::Whole {
            self.update_lists().await?;
            self.fetch_further(links, question, further, everyone.has_new_gap).await?;
        }
        Ok(everyone)
    }

    /// It takes a request for every 500 people, so it is repeated only if it can find more.
    async fn fetch_further(
        &self,
        links: &[RelayLink],
        question: &Question,
        most: usize,
        has_new_gap: bool,
    ) -> Result<()> {
        let graph = self.graph(&self.circle()?)?;
        let relays: Vec<&str> = links.iter().map(|link| link.url.as_str()).collect();
        let key = format!("flood {most} {} {}", relays.join(" "), question.query.filter().as_json());
        let (network, last) = (graph.fingerprint(), self.session.lookups.get::<(u64, u32)>(&key));
        if !has_new_gap && last.is_some_and(|(asked, at)| asked == network && now().abs_diff(at) < FLOOD_FRESH_SECONDS)
        {
            return Ok(());
        }
        // Until it is done, an earlier time does not count.
        self.session.lookups.put([(key.clone(), (network, 0))])?;
        let by_further: Query = question.query.clone().by(graph.best_known(most));
        let is_done = self.session.ask_for_all(links, &[by_further], question.most).await?;
        self.session.lookups.put(is_done.then_some((key, (network, now()))))
    }
}

impl FollowGraph {
    pub fn near_only(&self, question: &Question) -> Question {
        Question { name: "near", query: question.query.clone().by(self.near.iter().copied()), ..question.clone() }
    }
}
