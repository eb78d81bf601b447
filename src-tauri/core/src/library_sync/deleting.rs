//! Takes the shards off the user's relays.

use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::join_all;
use nostr::Event;

use super::{
    LibrarySync, SyncStage,
    asking::{BLOCK, Holdings, NUMBERS_AHEAD},
    envelope::MOST_SHARDS,
    known::latest_date,
    round::{Occasion, Round},
    sending::Sender,
};
use crate::{
    Code, Failure, Result,
    network::http::network,
    protocol::{Message, kind, list::Role, shard},
    store::now,
};

/// Ids and addresses in one deletion.
const MOST_TAGS: usize = 250;

impl LibrarySync<'_> {
    /// Turns sync off, and deletes the shards from the user's relays. The library stays whole on every computer, and
    /// the others turn sync off too. Gives how many events were sent. Fails if any relay may still hold a shard.
    pub async fn delete_from_relays(&self) -> Result<u32> {
        self.check_may_sync()?;
        self.turn_off()?;
        let (_lease, _showing) = (self.lease().await?, self.showing_progress());
        let links = self.session.relays_to(Role::Write)?.into_iter().map(|url| self.session.own_link(&url));
        let mut round = Round::new(Occasion::Asked, links.map(|link| Holdings::new(link, None)).collect());
        let count = self.list_shards(&mut round, self.saved()?.shards.max(1)).await?;

        let newest = round.relays.iter().flat_map(|holdings| holdings.versions.values()).map(|(_, time)| *time);
        let time = now().max(newest.fold(self.saved()?.deleted_at, u32::max).saturating_add(1)).min(latest_date());
        let mut deletions = Vec::new();
        for message in self.deletions(&round, count) {
            deletions.push(self.session.signer()?.sign(&message, time.into()).await?);
        }
        self.save(|saved| {
            saved.note_deletion(time);
            saved.has_copy = true;
        })?;
        // A relay that refuses deletions may still take an empty version.
        join_all(round.relays.iter().map(|holdings| self.send_all(holdings, deletions.iter().collect()))).await;

        let mut empty = BTreeMap::new();
        self.list_shards(&mut round, count).await?;
        let left: BTreeSet<u32> = round.relays.iter().flat_map(numbers_held).collect();
        for (done, number) in (0..).zip(&left) {
            self.show_progress(SyncStage::Deleting, done, left.len() as u32);
            let message = shard::message(&self.session.author, *number, String::new());
            empty.insert(*number, self.session.signer()?.sign(&message, time.into()).await?);
        }
        let overwrite =
            |holdings| self.send_all(holdings, numbers_held(holdings).iter().map(|one| &empty[one]).collect());
        let answers = join_all(round.relays.iter().map(overwrite)).await;
        round.note_failures(answers)?;
        if !left.is_empty() {
            self.list_shards(&mut round, count).await?;
            let check =
                |holdings: &Holdings| holdings.versions.is_empty().then_some(()).ok_or_else(|| network("it keeps it"));
            round.note_failures(round.relays.iter().map(check).collect())?;
        }
        if !round.problems.is_empty() {
            let message = format!("Sync is off, and a copy may remain. {}", round.problems.join(" "));
            return Err(Failure::new(Code::Network, message));
        }
        self.save(|saved| saved.has_copy = false).map(|()| (deletions.len() + empty.len()) as u32)
    }

    /// Without decrypting any. Gives how many numbers are in use, which is at least `count`.
    async fn list_shards(&self, round: &mut Round, mut count: u32) -> Result<u32> {
        let mut start = 0;
        round.relays.iter_mut().for_each(|holdings| holdings.versions.clear());
        while start < MOST_SHARDS.min(count + NUMBERS_AHEAD) {
            let asking = round.relays.iter_mut().map(|holdings| self.ask_for_block(holdings, start..start + BLOCK));
            let answers = join_all(asking).await;
            round.keep_answering(answers)?;
            round.relays.iter_mut().for_each(|holdings| holdings.unread.clear());
            count = round.relays.iter().flat_map(numbers_held).fold(count, |count, number| count.max(number + 1));
            start += BLOCK;
        }
        Ok(count)
    }

    /// By address and by id, since some relays honour only one of them.
    fn deletions(&self, round: &Round, count: u32) -> Vec<Message> {
        let ids: BTreeSet<_> = round.relays.iter().flat_map(|holdings| holdings.versions.keys()).collect();
        let addresses = (0..count).map(|number| ("a", shard::address(&self.session.author, number)));
        let tags: Vec<(&str, String)> = addresses.chain(ids.into_iter().map(|id| ("e", id.to_hex()))).collect();
        let deletion = |tags: &[(&str, String)]| {
            let mut message = Message::new(kind::DELETION, "");
            tags.iter().for_each(|(name, value)| message.tag(&[name, value]));
            message.tag(&["k", &kind::APP_DATA.to_string()]);
            message
        };
        tags.chunks(MOST_TAGS).map(deletion).collect()
    }

    async fn send_all(&self, holdings: &Holdings, events: Vec<&Event>) -> Result<()> {
        let mut sender = Sender::beside(&holdings.link, self.session);
        for event in events {
            sender.send(event).await?;
        }
        Ok(())
    }
}

fn numbers_held(holdings: &Holdings) -> BTreeSet<u32> {
    holdings.versions.values().map(|(number, _)| *number).collect()
}
