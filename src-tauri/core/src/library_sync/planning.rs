//! Works out which shards no longer say what the library does, and what each of them should hold.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{
    LibrarySync,
    envelope::{Item, MOST_DEFLATED_BYTES, deflate},
    known::Known,
    pieces::{Outline, Pieces},
};
use crate::{
    Failure, Result,
    library::documents::{Document, DocumentVersion},
    store::to_json,
};

/// Of JSON. A longer document goes in pieces.
const LONGEST_WHOLE_BYTES: usize = 10_000;

/// An item as it is written.
pub struct Packed {
    pub json: String,
    pub label: Label,
}

pub enum Label {
    Document(DocumentVersion),
    Outline(Outline),
    Piece(String, Vec<String>),
}

/// What stays in a shard.
#[derive(Default)]
struct Staying<'a> {
    documents: Vec<&'a str>,
    outlines: Vec<&'a Outline>,
    pieces: Vec<&'a String>,
}

/// The shards as they should be, before any is too full.
pub struct Wanted<'a> {
    staying: BTreeMap<u32, Staying<'a>>,
    /// The shards that must be written, each with its new items.
    pub changed: BTreeMap<u32, Vec<Packed>>,
    /// New items that belong in no shard yet.
    pub homeless: Vec<Packed>,
    /// Documents whose outline alone is more than a shard.
    pub too_large: usize,
}

impl Packed {
    fn piece(hash: String, tokens: Vec<String>) -> Result<Self> {
        Ok(Self { json: to_json(&Item::Piece(tokens.clone()))?, label: Label::Piece(hash, tokens) })
    }

    fn outline(outline: Outline) -> Result<Self> {
        Ok(Self { json: to_json(&Item::Outline(outline.clone()))?, label: Label::Outline(outline) })
    }

    fn document(document: Document) -> Result<Self> {
        Ok(Self { label: Label::Document(document.version()), json: to_json(&Item::Document(document))? })
    }
}

impl LibrarySync<'_> {
    /// Of two current copies the one in the lower shard stays, on every computer, so that they come to rest.
    pub(super) fn wanted<'a>(&self, known: &'a Known, versions: &'a [DocumentVersion]) -> Result<Wanted<'a>> {
        let mut unplaced: BTreeMap<&str, &str> = versions.iter().map(|one| (&*one.name, &*one.version)).collect();
        let held: HashSet<&String> = known.trusted().flat_map(|(_, contents)| &contents.pieces).collect();
        let (mut staying, mut stale) = (BTreeMap::<u32, Staying>::new(), Vec::new());
        for (number, contents) in known.trusted() {
            let mut place = |copy: &DocumentVersion| {
                unplaced.get(&*copy.name) == Some(&&*copy.version) && unplaced.remove(&*copy.name).is_some()
            };
            let stays = staying.entry(number).or_default();
            for copy in &contents.documents {
                if place(copy) { stays.documents.push(&copy.name) } else { stale.push((number, copy, None)) }
            }
            for outline in &contents.outlines {
                let is_complete = outline.pieces.iter().all(|hash| held.contains(hash));
                match !known.merged.contains(&outline.key()) || (is_complete && place(&outline.of)) {
                    true => stays.outlines.push(outline),
                    false => stale.push((number, &outline.of, Some(outline))),
                }
            }
        }

        let mut wanted = Wanted { staying, changed: BTreeMap::new(), homeless: Vec::new(), too_large: 0 };
        let (mut homes, mut earlier) = (HashMap::new(), HashMap::<String, Vec<&String>>::new());
        for (number, copy, outline) in stale {
            let Some(name) = self.present_name(&copy.name, &unplaced)? else { continue };
            let pieces = outline.iter().flat_map(|outline| &outline.pieces);
            earlier.entry(name.clone()).or_default().extend(pieces.filter(|hash| held.contains(hash)));
            if known.may_rewrite(number) {
                wanted.changed.entry(number).or_default();
                homes.entry(name).or_insert(number);
            }
        }
        let outlines = wanted.staying.values().flat_map(|stays| &stays.outlines);
        let mut needed: HashSet<String> = outlines.flat_map(|outline| outline.pieces.clone()).collect();
        for name in unplaced.into_keys() {
            let Some(document) = self.library.document(name)? else { continue };
            let Some(mut items) = pack(document, &self.pieces(earlier.remove(name).unwrap_or_default())?)? else {
                wanted.too_large += 1;
                continue;
            };
            items.retain(|item| match &item.label {
                Label::Piece(hash, _) => needed.insert(hash.clone()) && !held.contains(hash),
                _ => true,
            });
            match homes.get(name) {
                Some(home) => wanted.changed.entry(*home).or_default().extend(items),
                None => wanted.homeless.extend(items),
            }
        }
        wanted.settle_pieces(known, &needed);
        Ok(wanted)
    }

    /// The items that stay in a shard, read from the library.
    pub(super) fn staying_items(&self, wanted: &Wanted, number: u32) -> Result<Vec<Packed>> {
        let Some(stays) = wanted.staying.get(&number) else { return Ok(Vec::new()) };
        let mut items = Vec::new();
        for name in &stays.documents {
            // It may have grown since the round began.
            items.extend(self.library.document(name)?.map(|one| pack(one, &Pieces::new())).transpose()?.flatten());
        }
        let outlines = stays.outlines.iter().map(|outline| Packed::outline((*outline).clone()));
        let pieces = self.pieces(stays.pieces.iter().copied())?.into_iter();
        let pieces = pieces.map(|(hash, tokens)| Packed::piece(hash, tokens));
        pieces.chain(outlines).chain(items.into_iter().flatten().map(Ok)).collect()
    }

    /// Two documents of one work become one.
    fn present_name(&self, name: &str, unplaced: &BTreeMap<&str, &str>) -> Result<Option<String>> {
        match unplaced.contains_key(name) {
            true => Ok(Some(name.to_owned())),
            false => Ok(self.library.document(name)?.map(|document| document.version().name)),
        }
    }
}

impl<'a> Wanted<'a> {
    /// A piece that this computer has never seen in a whole document stays: its outline may be in a shard that has not come.
    fn settle_pieces(&mut self, known: &'a Known, needed: &HashSet<String>) {
        let mut placed = BTreeSet::new();
        for (number, contents) in known.trusted() {
            for hash in &contents.pieces {
                if (needed.contains(hash) || !known.merged.contains(hash)) && placed.insert(hash) {
                    self.staying.entry(number).or_default().pieces.push(hash);
                } else if known.may_rewrite(number) {
                    self.changed.entry(number).or_default();
                }
            }
        }
    }
}

/// `None` if it is too large even in pieces.
fn pack(document: Document, earlier: &Pieces) -> Result<Option<Vec<Packed>>> {
    let whole = Packed::document(document.clone())?;
    if whole.json.len() <= LONGEST_WHOLE_BYTES {
        return Ok(Some(vec![whole]));
    }
    let json = serde_json::to_value(&document).map_err(Failure::internal)?;
    let (outline, pieces) = Outline::cut(document.version(), &json, earlier);
    let outline = Packed::outline(outline)?;
    if deflate([&*outline.json])?.weight() > MOST_DEFLATED_BYTES {
        return Ok(None);
    }
    let pieces = pieces.into_iter().map(|(hash, tokens)| Packed::piece(hash, tokens));
    pieces.chain([Ok(outline)]).collect::<Result<_>>().map(Some)
}
