//! All that this computer knows of the shards, read at one moment.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde::{Deserialize, Serialize};

use super::{
    LibrarySync,
    envelope::{FORMAT, Fault},
    pieces::{Outline, Pieces},
    saved::Saved,
};
use crate::{
    Result,
    library::documents::DocumentVersion,
    store::{
        now,
        shards::{self, Kept},
    },
};

/// Relays take nothing dated over 15 minutes ahead.
const MOST_SECONDS_AHEAD: u32 = 14 * 60;

/// What is in a shard. It is stored, so a new field needs a default.
#[derive(Default, Serialize, Deserialize)]
pub struct Contents {
    pub documents: Vec<DocumentVersion>,
    pub outlines: Vec<Outline>,
    pub pieces: Vec<String>,
    pub weight: usize,
    /// The names of the documents that were on no relay when this computer wrote it.
    #[serde(default)]
    pub news: Vec<String>,
}

impl Contents {
    pub fn versions(&self) -> impl Iterator<Item = &DocumentVersion> {
        self.documents.iter().chain(self.outlines.iter().map(|outline| &outline.of))
    }
}

pub struct Known {
    pub saved: Saved,
    pub shards: BTreeMap<u32, Kept<Contents>>,
    /// Shards of which some version could not be read. Nothing is ever written over them.
    pub faults: BTreeMap<u32, Fault>,
    /// The keys of outlines, and the hashes of pieces, that the library has taken in.
    pub merged: HashSet<String>,
    /// Shards whose newest version no relay has shown or accepted.
    pub unsent: HashSet<u32>,
}

/// A shard that one release could not read is tried again by the next.
pub fn release() -> String {
    format!("{} {FORMAT}", env!("CARGO_PKG_VERSION"))
}

pub fn latest_date() -> u32 {
    now() + MOST_SECONDS_AHEAD
}

impl Known {
    pub fn may_rewrite(&self, number: u32) -> bool {
        !self.faults.contains_key(&number)
            && self.shards.get(&number).is_some_and(|kept| kept.created_at < latest_date())
    }

    /// Those that hold what they held when they were last read. A newer release keeps what it finds in a shard.
    pub fn trusted(&self) -> impl Iterator<Item = (u32, &Contents)> {
        let with = move |fault: Option<Fault>| {
            let shards = self.shards.iter().filter(move |(number, _)| self.faults.get(number).copied() == fault);
            shards.map(|(number, kept)| (*number, &kept.contents))
        };
        with(None).chain(with(Some(Fault::Newer)))
    }

    /// The names and versions of the documents that have reached a relay.
    pub fn delivered(&self) -> HashSet<(&str, &str)> {
        let delivered = self.trusted().flat_map(|(number, contents)| {
            let is_sent = !self.unsent.contains(&number);
            contents.versions().filter(move |copy| is_sent || !contents.news.contains(&copy.name))
        });
        delivered.map(|copy| (&*copy.name, &*copy.version)).collect()
    }

    /// Numbers that another computer has announced, and no relay has shown.
    pub fn missing(&self) -> usize {
        self.unused(0..self.saved.shards).filter(|number| !self.saved.reserved.contains(number)).count()
    }

    /// Numbers that this computer has announced, and not written yet.
    pub fn reserved(&self) -> BTreeSet<u32> {
        self.unused(self.saved.reserved.iter().copied()).collect()
    }

    /// Documents of which a piece has not come.
    pub fn incomplete(&self) -> usize {
        let outlines = self.trusted().flat_map(|(_, contents)| &contents.outlines);
        let waiting = outlines.filter(|outline| !self.merged.contains(&outline.key()));
        waiting.map(|outline| &outline.of.name).collect::<HashSet<_>>().len()
    }

    fn unused(&self, numbers: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
        numbers.filter(|number| !self.shards.contains_key(number) && !self.faults.contains_key(number))
    }
}

impl LibrarySync<'_> {
    pub(super) fn known(&self) -> Result<Known> {
        let fault = |name: &str| if name == Fault::Newer.name() { Fault::Newer } else { Fault::Damaged };
        self.session.db.read_snapshot(|db| {
            let faults = shards::faults(db, &release())?.iter().map(|(number, name)| (*number, fault(name))).collect();
            let (merged, unsent) = (shards::merged(db)?, shards::unsent(db)?);
            Ok(Known { saved: Saved::read(db)?, shards: shards::all(db)?, faults, merged, unsent })
        })
    }

    /// Those of them that are here.
    pub(super) fn pieces<'a>(&self, hashes: impl IntoIterator<Item = &'a String>) -> Result<Pieces> {
        self.session.db.read(|db| {
            let one = |hash: &String| Some(shards::piece(db, hash).transpose()?.map(|piece| (hash.clone(), piece)));
            hashes.into_iter().filter_map(one).collect()
        })
    }
}
