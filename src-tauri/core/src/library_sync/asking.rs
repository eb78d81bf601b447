//! Asks one relay which shards it holds, and fetches the versions that are new here.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    ops::Range,
};

use nostr::{Event, EventId};

use super::{LibrarySync, known::release};
use crate::{
    Result,
    network::relay::{PAGE, RelayLink},
    protocol::{kind, query::Query, shard},
    store::{seconds, shards},
};

/// Names in one filter. As many shards come to 4 MB.
pub const BLOCK: u32 = 100;
/// Numbers past the last known that are asked for too: a new shard is announced by few others, or none.
pub const NUMBERS_AHEAD: u32 = 16;
/// Versions of a block's shards, at a relay that keeps old ones.
const MOST_VERSIONS: usize = 100_000;

/// What a relay has shown in this round.
pub struct Holdings {
    pub link: RelayLink,
    /// Each version's number and time.
    pub versions: HashMap<EventId, (u32, u32)>,
    /// Those that have not been read here yet, each with its number.
    pub unread: Vec<(u32, Event)>,
    /// When the shards were last deleted, or 0.
    pub deleted_at: u32,
    /// It was asked only for versions from this time on, unless it can list what it holds.
    pub since: Option<u32>,
}

impl Holdings {
    pub fn new(link: RelayLink, since: Option<u32>) -> Self {
        Self { link, versions: HashMap::new(), unread: Vec::new(), deleted_at: 0, since }
    }
}

impl LibrarySync<'_> {
    pub(super) fn shards_query(&self, numbers: impl IntoIterator<Item = u32>) -> Query {
        let author = self.session.author;
        let names = numbers.into_iter().map(|number| shard::name(&author, number));
        // Asked for one kind and one author, rust-nostr's relay looks up only the first name. The second kind matches
        // nothing, and makes it look up all.
        Query::of_kinds([kind::APP_DATA, kind::DELETION]).by([author]).tag("d", names).limit(PAGE)
    }

    /// Every deletion of the shards names the first.
    pub(super) fn deletions_query(&self) -> Query {
        let author = self.session.author;
        Query::of_kinds([kind::DELETION]).by([author]).tag("a", [shard::address(&author, 0)]).limit(1)
    }

    /// When the shards were last deleted, or 0.
    pub(super) async fn ask_for_deletion(&self, link: &RelayLink) -> Result<u32> {
        let deletions = link.fetch(vec![self.deletions_query().filter()]).await?;
        Ok(deletions.iter().map(|deletion| seconds(deletion.created_at)).max().unwrap_or(0))
    }

    pub(super) async fn ask_for_block(&self, holdings: &mut Holdings, block: Range<u32>) -> Result<()> {
        let (link, query) = (holdings.link.clone(), self.shards_query(block.clone()));
        let listed = match self.session.reconciles(&link.url).await? {
            true => link.missing(&Query { limit: None, ..query.clone() }.filter(), &[], MOST_VERSIONS).await.ok(),
            false => None,
        };
        let events = match listed {
            Some(ids) => {
                holdings.since = None;
                let unread = self.note_read(holdings, ids)?;
                fetch_all(&link, unread, |ids| Query { ids: Some(ids), ..Query::default() }, |event| Some(event.id))
                    .await?
            }
            None => {
                let (names, since) = (query.tags.values().flatten().cloned().collect(), holdings.since);
                let bare = Query { since, tags: BTreeMap::new(), ..query };
                let name_of = |event: &Event| event.tags.identifier().map(str::to_owned);
                fetch_all(&link, names, |names| bare.clone().tag("d", names), name_of).await?
            }
        };
        let numbers: HashMap<String, u32> = block.map(|one| (shard::name(&self.session.author, one), one)).collect();
        let unread = self.note_read(holdings, events.iter().map(|event| event.id).collect())?;
        for event in events {
            let is_own = event.pubkey == self.session.author && shard::is_shard(&event);
            let Some(&number) = event.tags.identifier().and_then(|name| numbers.get(name)).filter(|_| is_own) else {
                continue;
            };
            // An empty version stands in for a deletion, on a relay that ignores those.
            if event.content.is_empty() {
                holdings.deleted_at = holdings.deleted_at.max(seconds(event.created_at));
            } else if unread.contains(&event.id) {
                holdings.versions.insert(event.id, (number, seconds(event.created_at)));
                holdings.unread.push((number, event));
            }
        }
        Ok(())
    }

    /// Adds the versions that have been read here to the holdings, and gives the others.
    fn note_read(&self, holdings: &mut Holdings, ids: Vec<EventId>) -> Result<BTreeSet<EventId>> {
        let (release, mut unread) = (release(), BTreeSet::new());
        self.session.db.read(|db| {
            for id in ids {
                match shards::version(db, &id, &release)? {
                    Some(version) => drop(holdings.versions.insert(id, version)),
                    None => drop(unread.insert(id)),
                }
            }
            Ok(unread)
        })
    }
}

/// A relay cuts its answers to a length that it does not tell, and shards share their seconds, so paging by time would
/// miss some. This asks again for whatever has not come, until nothing more does.
async fn fetch_all<Key: Ord + Clone>(
    link: &RelayLink,
    keys: BTreeSet<Key>,
    query: impl Fn(BTreeSet<Key>) -> Query,
    key_of: impl Fn(&Event) -> Option<Key>,
) -> Result<Vec<Event>> {
    let mut events = Vec::new();
    for some in keys.into_iter().collect::<Vec<_>>().chunks(BLOCK as usize) {
        let mut left: BTreeSet<Key> = some.iter().cloned().collect();
        while !left.is_empty() {
            let answer = link.stored(&query(left.clone()).limit(PAGE).filter()).await?.events;
            if answer.iter().filter_map(&key_of).filter(|key| left.remove(key)).count() == 0 {
                break;
            }
            events.extend(answer);
        }
    }
    Ok(events)
}
