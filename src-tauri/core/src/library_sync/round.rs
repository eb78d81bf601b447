//! One round: ask every relay, merge what is new, and only then write.

use std::{collections::HashSet, time::Duration};

use tokio::time::sleep;

use super::{
    LibrarySync, Synced,
    asking::Holdings,
    envelope::Fault,
    known::{Known, latest_date},
    saved::Saved,
};
use crate::{
    Code, Failure, Result,
    protocol::{list::Role, server_address::short_name},
    session::Topic,
    store::{lease::Lease, now, shards},
};

/// For versions from a clock that is behind.
const OVERLAP_SECONDS: u32 = 15 * 60;
const WORTH_WAITING_SECONDS: u32 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// The user has said "now".
    Asked,
    /// At the start, and now and then.
    Routine,
    /// Here or on another computer. A relay that cannot list what it holds is asked only for what is new.
    Change,
}

pub struct Round {
    pub occasion: Occasion,
    /// Those that have answered.
    pub relays: Vec<Holdings>,
    pub problems: Vec<String>,
    pub has_unreadable_document: bool,
    pub sent: u32,
    pub received: u32,
    pub changed: u32,
}

impl Round {
    pub fn new(occasion: Occasion, relays: Vec<Holdings>) -> Self {
        Self {
            occasion,
            relays,
            problems: Vec::new(),
            has_unreadable_document: false,
            sent: 0,
            received: 0,
            changed: 0,
        }
    }

    /// One answer a relay. A failure that is not the relay's ends the round.
    pub fn note_failures(&mut self, answers: Vec<Result<()>>) -> Result<()> {
        for (holdings, answer) in self.relays.iter().zip(answers) {
            match answer {
                Err(why) if matches!(why.code, Code::Network | Code::NotAllowed) => {
                    self.problems.push(relay_problem(&holdings.link.url, &why))
                }
                other => other?,
            }
        }
        Ok(())
    }

    /// A relay that has not said what it holds is sent nothing, since that could replace a version that nobody has read.
    pub fn keep_answering(&mut self, answers: Vec<Result<()>>) -> Result<()> {
        self.note_failures(answers.clone())?;
        let mut answers = answers.iter();
        self.relays.retain(|_| answers.next().is_some_and(Result::is_ok));
        match (self.relays.is_empty(), self.problems.join(" ")) {
            (false, _) => Ok(()),
            (true, why) => Err(Failure::new(Code::Network, if why.is_empty() { "No relay is set." } else { &why })),
        }
    }
}

fn relay_problem(url: &str, why: &Failure) -> String {
    format!("{}: {}.", short_name(url), why.message.trim_end_matches('.'))
}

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
            let asked_at = saved.asked_at.get(url).filter(|time| occasion == Occasion::Change && **time <= started_at);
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
        if occasion != Occasion::Change || round.received > 0 {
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

    fn finish(&self, mut round: Round, too_large: usize) -> Result<Synced> {
        let known = self.known()?;
        self.forget_spare_parts(&known)?;
        let has = |fault: Fault| known.faults.values().any(|one| *one == fault);
        let has_newer = has(Fault::Newer) || round.has_unreadable_document;
        let is_partial = known.missing() > 0 || (known.incomplete() > 0 && !has_newer);
        let problems = [
            (
                has_newer,
                "A newer Matinee wrote part of your library, which is left untouched. Update Matinee to get it.",
            ),
            (has(Fault::Damaged), "Part of the copy on your relays cannot be read, and is left untouched."),
            (
                is_partial,
                "Your relays lack part of your library. Open Matinee on the computer that has it, which sends it again.",
            ),
            (too_large > 0, "A work or a list is too large to sync, and stays on this computer."),
        ];
        round.problems.extend(problems.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| text.to_owned()));
        let is_sent = known.reserved().is_empty() && self.session.db.read(shards::unsent)?.is_empty();
        self.save(|saved| {
            saved.problems = round.problems;
            saved.is_incomplete = !is_sent || problems.iter().any(|(holds, _)| *holds);
            saved.synced_at = is_sent.then(now).or(saved.synced_at);
        })?;
        Ok(Synced { sent: round.sent, received: round.received, changed: round.changed })
    }

    /// The pieces and outlines that no shard holds any more.
    fn forget_spare_parts(&self, known: &Known) -> Result<()> {
        let mut needed: HashSet<String> = HashSet::new();
        for contents in known.shards.values().map(|kept| &kept.contents) {
            needed.extend(contents.pieces.iter().cloned());
            needed.extend(contents.outlines.iter().flat_map(|one| one.pieces.iter().cloned().chain([one.key()])));
        }
        let mut spare = self.session.db.read(shards::parts)?;
        spare.retain(|key| !needed.contains(key));
        match spare.is_empty() {
            true => Ok(()),
            false => self.session.db.write(|db| spare.iter().try_for_each(|key| shards::forget_part(db, key))),
        }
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
