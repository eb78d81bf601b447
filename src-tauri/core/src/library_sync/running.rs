//! One round: ask every relay, merge what is new, and only then write.

use std::time::Duration;

use tokio::time::sleep;

use super::{
    LibrarySync, Synced,
    asking::Holdings,
    known::{Known, latest_date},
    round::{Occasion, Round},
    saved::Saved,
};
use crate::{
    Code, Failure, Result,
    protocol::list::Role,
    session::Topic,
    store::{lease::Lease, now, shards},
};

/// For versions from a clock that is behind.
const OVERLAP_SECONDS: u32 = 15 * 60;
const WORTH_WAITING_SECONDS: u32 = 10;

impl LibrarySync<'_> {
    /// The window and the command line take turns.
    pub(super) async fn lease(&self) -> Result<Lease> {
        Lease::take(&self.session.config.folder.join("sync.lock")).await
    }

    pub(super) async fn run_round(&self, occasion: Occasion) -> Result<Synced> {
        let _lease = self.lease().await?;
        let (saved, _showing) = (self.saved()?, self.showing_progress());
        if !saved.is_on() || (saved.is_paused && occasion != Occasion::Asked) {
            return Ok(Synced::default());
        }
        let outcome = tokio::select! {
            biased;
            () = self.until_off() => Ok(Synced::default()),
            outcome = self.exchange(occasion, &saved) => outcome,
        };
        if !self.saved()?.is_on() {
            // What the round has kept since it was turned off.
            return self.session.db.write(|db| shards::forget_all(db)).and(outcome);
        }
        self.save(|saved| {
            saved.is_paused = outcome.as_ref().is_err_and(|failure| failure.code == Code::Signer);
            if let Err(failure) = &outcome {
                (saved.problems, saved.is_incomplete) = (vec![failure.message.clone()], false);
            }
        })?;
        outcome
    }

    async fn until_off(&self) {
        let mut changes = self.session.listen();
        while self.saved().is_ok_and(|saved| saved.is_on()) {
            changes.next(&[Topic::Outbox]).await;
        }
    }

    async fn exchange(&self, occasion: Occasion, saved: &Saved) -> Result<Synced> {
        self.session.signer()?;
        self.session.find_lists_if_due().await?;
        self.forget_misdated()?;
        let started_at = now();
        let holdings = |url: &String| {
            let asked_at = saved.asked_at.get(url).filter(|time| occasion == Occasion::Quick && **time <= started_at);
            Holdings::new(self.session.own_link(url), asked_at.map(|time| time.saturating_sub(OVERLAP_SECONDS)))
        };
        let mut round = Round::new(occasion, self.session.relays_to(Role::Write)?.iter().map(holdings).collect());
        if !self.receive(&mut round).await? {
            return Ok(Synced::default());
        }
        self.save(|saved| {
            saved.has_begun = true;
            saved.asked_at.extend(round.relays.iter().map(|holdings| (holdings.link.url.clone(), started_at)));
        })?;
        if occasion != Occasion::Quick || round.received > 0 {
            self.fetch_public(&round).await?;
        }

        outwait_deletion(self.saved()?.deleted_at).await?;
        let (known, versions) = (self.known()?, self.library.document_versions()?);
        let mut wanted = self.wanted(&known, &versions)?;
        tied(&round, &known).for_each(|number| _ = wanted.changed.entry(number).or_default());
        self.note_own_outlines(&wanted)?;
        let too_large = wanted.too_large;
        self.write(&mut round, &known, self.plan(&known, wanted)?).await?;
        self.finish(round, too_large)
    }

    /// What this computer signed while its clock was far ahead, and no relay took, is written anew.
    fn forget_misdated(&self) -> Result<()> {
        for number in self.session.db.read(shards::unsent)? {
            if self.session.db.read(|db| shards::event(db, number))?.created_at.as_secs() > latest_date().into() {
                self.session.db.write(|db| {
                    shards::forget(db, number)?;
                    Saved::change(db, |saved| _ = saved.reserved.insert(number))
                })?;
            }
        }
        Ok(())
    }
}

/// Some relays take nothing at a deleted address until their clock has passed the deletion's date.
async fn outwait_deletion(deleted_at: u32) -> Result<()> {
    if deleted_at >= latest_date() {
        return Err(Failure::invalid("This computer’s clock is behind your other computer’s. Set it right."));
    }
    if let Some(seconds) = deleted_at.checked_sub(now()).filter(|seconds| *seconds < WORTH_WAITING_SECONDS) {
        sleep(Duration::from_secs(u64::from(seconds) + 1)).await;
    }
    Ok(())
}

/// Shards of which a relay has another version from the same second. Relays differ in which of two such they keep.
fn tied<'a>(round: &'a Round, known: &'a Known) -> impl Iterator<Item = u32> + 'a {
    round.relays.iter().flat_map(move |holdings| {
        holdings.versions.values().filter_map(move |(number, time)| {
            let kept = known.shards.get(number).filter(|_| known.may_rewrite(*number))?;
            (kept.created_at == *time && !holdings.versions.contains_key(&kept.id)).then_some(*number)
        })
    })
}
