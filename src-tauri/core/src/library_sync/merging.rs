//! Hands what a shard holds to the library, and notes what that was.

use nostr::Event;
use rusqlite::Connection;

use super::{
    LibrarySync,
    envelope::{self, Fault, Item, Opened},
    known::{Contents, release},
    pieces::{self, Outline},
    round::Round,
    saved::Saved,
};
use crate::{Result, library::documents::Document, store::shards};

impl LibrarySync<'_> {
    /// Gives how many works and lists changed. The shard counts as read only after its documents are in the library.
    pub(super) fn merge_shard(&self, number: u32, event: &Event, opened: Result<Opened, Fault>) -> Result<u32> {
        let note_count = |saved: &mut Saved, announced: u32| {
            (saved.shards, saved.has_copy) = (saved.shards.max(announced).max(number + 1), true);
        };
        let note_fault = |fault: Fault, announced: u32| {
            self.session.db.write(|db| {
                shards::note_version(db, number, event, Some((fault.name(), &release())))?;
                Saved::change(db, |saved| note_count(saved, announced))
            })
        };
        let opened = match opened {
            Ok(opened) => opened,
            Err(fault) => return note_fault(fault, 0).map(|_| 0),
        };
        let mut contents = Contents { weight: opened.weight, ..Contents::default() };
        let (mut documents, mut pieces) = (Vec::new(), Vec::new());
        for item in opened.items {
            match item {
                Item::Document(document) => documents.push(document),
                Item::Outline(outline) => contents.outlines.push(outline),
                Item::Piece(tokens) => pieces.push(tokens),
            }
        }
        contents.documents = documents.iter().map(Document::version).collect();
        contents.pieces = pieces.iter().map(|tokens| pieces::hash(tokens)).collect();
        let changed = self.library.receive_documents(documents)?;
        if opened.is_partial {
            return note_fault(Fault::Newer, opened.shards).map(|_| changed);
        }
        self.session.db.write(|db| {
            contents.pieces.iter().zip(&pieces).try_for_each(|(hash, tokens)| shards::keep_piece(db, hash, tokens))?;
            contents.outlines.iter().try_for_each(|one| shards::keep_outline_waiting(db, &one.key_of_cut(), one))?;
            shards::keep(db, number, event, &contents)?;
            Saved::change(db, |saved| note_count(saved, opened.shards))
        })?;
        Ok(changed)
    }

    /// One that lacks a piece, or cannot be read, goes on waiting, and is carried along as it is.
    pub(super) fn merge_outlines(&self, round: &mut Round) -> Result<()> {
        for outline in self.session.db.read(shards::waiting_outlines::<Outline>)? {
            let is_merged = self.session.db.read(shards::merged)?.contains(&outline.key());
            let json = if is_merged { None } else { outline.assemble(&self.pieces(&outline.pieces)?) };
            match json.map(|json| envelope::read_whole::<Document>(&serde_json::from_str(&json).ok()?)) {
                Some(Some(document)) => round.changed += self.library.receive_documents(vec![document])?,
                Some(None) => {
                    round.has_unreadable_document = true;
                    continue;
                }
                None if is_merged => {}
                None if self.library.document(&outline.of.name)?.is_some_and(|own| own.version() == outline.of) => {}
                None => continue,
            }
            self.session.db.write(|db| note_merged(db, &outline))?;
        }
        Ok(())
    }
}

pub fn note_merged(db: &Connection, outline: &Outline) -> Result<()> {
    shards::forget_part(db, &outline.key_of_cut())?;
    outline.pieces.iter().chain([&outline.key()]).try_for_each(|key| shards::note_merged(db, key))
}
