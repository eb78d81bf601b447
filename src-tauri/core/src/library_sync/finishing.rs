//! Notes how a round went.

use std::collections::HashSet;

use super::{LibrarySync, Synced, envelope::Fault, known::Known, round::Round};
use crate::{
    Result,
    store::{now, shards},
};

impl LibrarySync<'_> {
    pub(super) fn finish(&self, mut round: Round, too_large: usize) -> Result<Synced> {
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
        let is_sent = known.reserved().is_empty() && known.unsent.is_empty() && !round.is_refused_by_all;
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
            needed
                .extend(contents.outlines.iter().flat_map(|one| one.pieces.iter().cloned().chain([one.key_of_cut()])));
        }
        let mut spare = self.session.db.read(shards::parts)?;
        spare.retain(|key| !needed.contains(key));
        match spare.is_empty() {
            true => Ok(()),
            false => self.session.db.write(|db| spare.iter().try_for_each(|key| shards::forget_part(db, key))),
        }
    }
}
