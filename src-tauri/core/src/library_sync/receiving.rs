//! Reads every version of a shard that a relay shows and that is new here, and heeds a deletion of them all.

use std::{cmp::Reverse, collections::HashSet};

use futures_util::future::join_all;
use nostr::Event;

use super::{
    LibrarySync, SyncStage,
    asking::{BLOCK, NUMBERS_AHEAD},
    envelope::{self, Fault, MOST_SHARDS, Opened},
    known::Contents,
    round::Round,
    saved::Saved,
};
use crate::{
    Code, Result,
    session::Topic,
    store::{seconds, shards},
};

impl LibrarySync<'_> {
    /// False if another computer has deleted the shards, which turns sync off.
    pub(super) async fn receive(&self, round: &mut Round) -> Result<bool> {
        let mut start = 0;
        while start < MOST_SHARDS.min(self.saved()?.shards + NUMBERS_AHEAD) {
            let answers = join_all(round.relays.iter_mut().map(async |holdings| {
                let link = holdings.link.clone();
                let deletion = async { if start == 0 { self.ask_for_deletion(&link).await } else { Ok(0) } };
                let (deleted_at, ()) = tokio::try_join!(deletion, self.ask_for_block(holdings, start..start + BLOCK))?;
                holdings.deleted_at = holdings.deleted_at.max(deleted_at);
                Ok(())
            }));
            let answers = answers.await;
            round.keep_answering(answers)?;
            if !self.read_unread(round).await? {
                return Ok(false);
            }
            start += BLOCK;
        }
        self.merge_outlines(round).map(|()| true)
    }

    async fn read_unread(&self, round: &mut Round) -> Result<bool> {
        let saved = self.saved()?;
        let deleted_at = round.relays.iter().map(|holdings| holdings.deleted_at).fold(saved.deleted_at, u32::max);
        let (mut unread, mut seen) = (Vec::new(), HashSet::new());
        round.relays.iter_mut().for_each(|holdings| unread.append(&mut holdings.unread));
        unread.retain(|(_, event)| seconds(event.created_at) > deleted_at && seen.insert(event.id));
        unread.sort_by_key(|(_, event)| Reverse(event.created_at));

        let mut newest = None;
        if deleted_at > saved.deleted_at {
            if let Some((_, event)) = unread.first() {
                newest = Some(self.open_shard(event).await?);
            }
            let is_on_again = matches!(&newest, Some(Ok(opened)) if opened.deleted_at >= deleted_at);
            let was_turned_on_since = !saved.has_begun || saved.on_since > Some(deleted_at);
            if !self.heed_deletion(deleted_at, is_on_again || was_turned_on_since)? {
                return Ok(false);
            }
        }
        for (place, (number, event)) in unread.iter().enumerate() {
            let announced = if saved.has_begun { 0 } else { self.saved()?.shards };
            let total = announced.max(round.received + (unread.len() - place) as u32);
            self.show_progress(SyncStage::Receiving, round.received, total);
            let opened = match newest.take() {
                Some(opened) => opened,
                None => self.open_shard(event).await?,
            };
            round.changed += self.merge_shard(*number, event, opened)?;
            round.received += 1;
            tokio::task::yield_now().await;
        }
        Ok(true)
    }

    /// Gives `goes_on` back.
    fn heed_deletion(&self, deleted_at: u32, goes_on: bool) -> Result<bool> {
        self.session.db.write(|db| {
            if !goes_on {
                return Saved::turn_off(db, |saved| {
                    saved.note_deletion(deleted_at);
                    saved.was_deleted_elsewhere = true;
                });
            }
            let (deleted, left): (Vec<_>, Vec<_>) =
                shards::all::<Contents>(db)?.into_iter().partition(|(_, kept)| kept.created_at <= deleted_at);
            deleted.iter().try_for_each(|(number, _)| shards::forget(db, *number))?;
            Saved::change(db, |saved| {
                saved.note_deletion(deleted_at);
                saved.shards = left.last().map_or(0, |(number, _)| number + 1);
            })
        })?;
        self.session.notify(Topic::Outbox);
        Ok(goes_on)
    }

    /// The outer failure is the signer's.
    async fn open_shard(&self, event: &Event) -> Result<Result<Opened, Fault>> {
        if let Err(fault) = envelope::check_sealed(&event.content) {
            return Ok(Err(fault));
        }
        match self.session.signer()?.decrypt_own_asking_anew(&event.content).await {
            Ok(text) => Ok(envelope::open(&text)),
            Err(failure) if failure.code == Code::InvalidInput => Ok(Err(Fault::Damaged)),
            Err(failure) => Err(failure),
        }
    }
}
