//! Encrypts and signs a shard.

use std::collections::HashSet;

use super::{
    LibrarySync,
    envelope::deflate,
    known::{Contents, Known},
    merging::note_merged,
    planning::{Label, Packed, Wanted},
    saved::Saved,
};
use crate::{
    Result,
    protocol::shard,
    store::{now, shards},
};

impl LibrarySync<'_> {
    /// It is saved before it leaves, so it is signed once, however often it has to be sent.
    pub(super) async fn sign_shard(
        &self,
        known: &Known,
        delivered: &HashSet<(&str, &str)>,
        number: u32,
        count: u32,
        items: Vec<Packed>,
    ) -> Result<()> {
        let (signer, deleted_at) = (self.session.signer()?, known.saved.deleted_at);
        let deflated = deflate(items.iter().map(|item| item.json.as_str()))?;
        let sealed = signer.encrypt_own(&deflated.in_envelope(count, deleted_at)?).await?;
        let last = known.shards.get(&number).map_or(0, |kept| kept.created_at).max(deleted_at);
        let message = shard::message(&self.session.author, number, sealed);
        let event = signer.sign(&message, now().max(last + 1).into()).await?;
        self.session.db.write(|db| {
            let mut contents = Contents { weight: deflated.weight(), ..Contents::default() };
            for item in items {
                match item.label {
                    Label::Document(version) => contents.documents.push(version),
                    Label::Outline(outline) => contents.outlines.push(outline),
                    Label::Piece(hash, tokens) => {
                        shards::keep_piece(db, &hash, &tokens)?;
                        contents.pieces.push(hash);
                    }
                }
            }
            let news = contents.versions().filter(|copy| !delivered.contains(&(&*copy.name, &*copy.version)));
            contents.news = news.map(|copy| copy.name.clone()).collect();
            shards::keep(db, number, &event, &contents)?;
            Saved::change(db, |saved| {
                saved.reserved.extend(saved.shards..count);
                saved.reserved.remove(&number);
                (saved.shards, saved.has_copy) = (count, true);
            })
        })?;
        Ok(())
    }

    /// Before anything is signed, so that pieces which a killed round has left without an outline are known to be spare.
    pub(super) fn note_own_outlines(&self, wanted: &Wanted) -> Result<()> {
        let new = wanted.changed.values().flatten().chain(&wanted.homeless);
        let own: Vec<_> =
            new.filter_map(|item| if let Label::Outline(one) = &item.label { Some(one) } else { None }).collect();
        if own.is_empty() {
            return Ok(());
        }
        self.session.db.write(|db| own.iter().try_for_each(|outline| note_merged(db, outline)))
    }
}
