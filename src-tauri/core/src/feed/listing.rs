//! What each screen lists: as queries of the cache, and as the wider ones that relays understand.

use nostr::PublicKey;
use serde::Deserialize;

use super::{Criteria, counts::pointing_at};
use crate::{
    Result,
    protocol::{
        address,
        conversation::{self, Room},
        facet::Facet,
        kind,
        label::{self, Thing},
        older_review,
        query::{Query, split_authors},
        reference::{post_reference, public_key, split_address},
        review::review_kinds,
        server_address,
        work::Medium,
        work_list::FAVOURITES,
    },
    view::{ViewContext, replies_to},
};

/// Besides notes, the kinds that are made to hold a picture.
const PICTURE_KINDS: [u16; 2] = [kind::PICTURE_POST, kind::FILE_METADATA];
pub(super) const LABELS: [u16; 2] = [kind::LABEL, kind::REPORT];
const REPOSTS: [u16; 2] = [kind::REPOST, kind::GENERIC_REPOST];

#[derive(Debug, Clone, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Listing {
    /// The user and whom they follow. With nobody followed: everyone's pictures and reviews.
    Home,
    Pictures {
        everyone: bool,
    },
    /// All that they have written.
    Person {
        pubkey: String,
    },
    /// As [`Self::Person`], without the reviews that they imported. This and the next three also fetch their favourites.
    PersonPosts {
        pubkey: String,
    },
    PersonPictures {
        pubkey: String,
    },
    PersonReviews {
        pubkey: String,
    },
    /// Their lists of works, the last changed first.
    PersonLists {
        pubkey: String,
    },
    /// Replies, reactions, reposts and mentions.
    Activity,
    /// What matches any of the alternatives.
    Search {
        alternatives: Vec<Criteria>,
    },
    Labels {
        thing: Thing,
    },
    Chat {
        room: Room,
    },
    /// The pictures that this relay holds.
    RelayPictures {
        url: String,
    },
    /// In the order of time. [`Feed::thread`](super::Feed::thread) gives it as a tree.
    Thread {
        link: String,
    },
    /// By when each was posted.
    Bookmarks,
}

#[derive(Default, PartialEq)]
pub(super) struct Plan {
    pub local: Vec<Query>,
    pub remote: Vec<Query>,
    /// In place of the user's relays.
    pub relay: Option<String>,
}

impl Listing {
    /// Whether its plan can change as events arrive.
    pub(super) fn looks_names_up(&self) -> bool {
        match self {
            Self::Search { .. } | Self::Labels { .. } | Self::Thread { .. } => true,
            Self::Home
            | Self::Pictures { .. }
            | Self::Person { .. }
            | Self::PersonPosts { .. }
            | Self::PersonPictures { .. }
            | Self::PersonReviews { .. }
            | Self::PersonLists { .. }
            | Self::Activity
            | Self::Bookmarks
            | Self::Chat { .. }
            | Self::RelayPictures { .. } => false,
        }
    }
}

impl Plan {
    fn of(local: Vec<Query>, remote: Vec<Query>) -> Self {
        Self { local, remote: remote.into_iter().flat_map(split_authors).collect(), relay: None }
    }

    /// One tab of a person's page.
    fn of_person(pubkey: &str, shown: Vec<Facet>, mut remote: Vec<Query>) -> Result<Self> {
        let key = public_key(pubkey)?;
        remote.extend([Query::of_kinds([kind::DELETION]), Query::of_kinds([kind::WORK_LIST]).tag("d", [FAVOURITES])]);
        Ok(Self::of(vec![Query::with(shown).by([key])], remote.into_iter().map(|query| query.by([key])).collect()))
    }
}

/// The kinds that have a card of their own, and any `others`.
pub(super) fn posts_and(others: &[u16]) -> Vec<u16> {
    [kind::NOTE].into_iter().chain(media_kinds()).chain(review_kinds()).chain(others.iter().copied()).collect()
}

fn media_kinds() -> impl Iterator<Item = u16> {
    PICTURE_KINDS.into_iter().chain(kind::VIDEO_POSTS)
}

pub(super) fn older_reviews() -> Query {
    Query::of_kinds([kind::LABEL, kind::OLD_RELAY_REVIEW]).tag("l", older_review::values())
}

/// The newest version of the list at this address, and its withdrawal. `None` for anything but a list.
fn list_changes(address: &str) -> Option<Vec<Query>> {
    let (_, author, _) = split_address(address).filter(|(kind, ..)| *kind == kind::WORK_LIST)?;
    Some(vec![Query::named(address), Query::of_kinds([kind::DELETION]).tag("a", [address]).by([author])])
}

impl ViewContext<'_> {
    pub(super) fn plan(&self, listing: &Listing) -> Result<Plan> {
        let circle: Vec<PublicKey> = self.circle.follows.iter().copied().chain([self.user]).collect();
        let all_by = |kinds: Vec<u16>, authors: &[PublicKey]| {
            // With their deletions, which would otherwise be seen only when a post is scrolled to.
            let queries = [Query::of_kinds(kinds), older_reviews(), Query::of_kinds([kind::DELETION])];
            queries.map(|query| query.by(authors.iter().copied())).to_vec()
        };
        // Asked for apart, or the plain notes would crowd them out.
        let everyones = |rare: &[u16]| vec![Query::of_kinds(rare.iter().copied()), Query::of_kinds([kind::NOTE])];
        let review_facets = || Medium::ALL.iter().copied().map(Facet::WorkReview).chain([Facet::RelayReview]);
        // Apart, or thousands of imported reviews would crowd out the notes.
        let notes_and_reviews = |others: &[u16]| {
            let notes = [kind::NOTE, kind::COMMENT].into_iter().chain(media_kinds()).chain(others.iter().copied());
            vec![Query::of_kinds(notes), Query::of_kinds(review_kinds()), older_reviews()]
        };
        let top_level = Query::with([Facet::TopLevel]);
        Ok(match listing {
            Listing::Home => {
                let mut plan =
                    Plan::of(vec![top_level.clone().by(circle.clone())], all_by(posts_and(&REPOSTS), &circle));
                if self.circle.follows.is_empty() {
                    plan.local.push(top_level.and(review_facets().chain([Facet::Picture])));
                    let kinds: Vec<u16> = review_kinds().chain(PICTURE_KINDS).collect();
                    plan.remote.extend(everyones(&kinds).into_iter().chain([older_reviews()]));
                }
                plan
            }
            Listing::Pictures { everyone: true } => {
                Plan::of(vec![Query::with([Facet::Picture])], everyones(&PICTURE_KINDS))
            }
            Listing::Pictures { everyone: false } => Plan::of(
                vec![Query::with([Facet::Picture]).by(circle.clone())],
                vec![Query::of_kinds(posts_and(&[])).by(circle)],
            ),
            Listing::Person { pubkey } => {
                let key = [public_key(pubkey)?];
                let kinds = [posts_and(&REPOSTS), vec![kind::COMMENT]].concat();
                Plan::of(vec![Query::with([Facet::Shown, Facet::TopLevel]).by(key)], all_by(kinds, &key))
            }
            Listing::PersonPosts { pubkey } => {
                Plan::of_person(pubkey, vec![Facet::TopLevel, Facet::Reply], notes_and_reviews(&REPOSTS))?
            }
            Listing::PersonPictures { pubkey } => {
                Plan::of_person(pubkey, vec![Facet::Picture], notes_and_reviews(&[]))?
            }
            Listing::PersonReviews { pubkey } => {
                let reviews = vec![Query::of_kinds(review_kinds()), older_reviews()];
                Plan::of_person(pubkey, review_facets().collect(), reviews)?
            }
            Listing::PersonLists { pubkey } => {
                Plan::of_person(pubkey, vec![Facet::WorkList], vec![Query::of_kinds([kind::WORK_LIST])])?
            }
            Listing::Activity => {
                let kinds = [posts_and(&REPOSTS), vec![kind::COMMENT, kind::REACTION, kind::CHAT]].concat();
                let user = || [self.user.to_hex()];
                let queries =
                    vec![Query::of_kinds(kinds).tag("p", user()), Query::of_kinds([kind::COMMENT]).tag("P", user())];
                Plan::of(queries.clone(), queries)
            }
            Listing::Search { alternatives } => {
                let searches = self.searches(alternatives)?;
                let local = searches.iter().map(|search| search.local.clone()).collect();
                Plan::of(
                    local,
                    searches.into_iter().flat_map(|search| [search.counted, search.also].concat()).collect(),
                )
            }
            Listing::Labels { thing } => {
                let targets = thing.tags(|name| self.cache.get(name))?;
                let about = targets.iter().map(|(name, value)| Facet::About(name, label::spelled(name, value)));
                let spellings = |(name, value): &(&str, String)| {
                    Query::of_kinds(LABELS).tag(name, [value, value.trim_end_matches('/')])
                };
                Plan::of(vec![Query::with(about)], targets.iter().map(spellings).collect())
            }
            Listing::Chat { room: Room::Film { imdb } } => {
                let messages = vec![Query::of_kinds([kind::CHAT]).tag("i", [format!("imdb:{imdb}")])];
                Plan::of(messages.clone(), messages)
            }
            Listing::Chat { room: Room::Relay { url } } => {
                let url = server_address::relay(url)?;
                let local = vec![Query::with([Facet::OpenChat]).and([Facet::SeenOn(url.clone())])];
                Plan { local, remote: vec![Query::of_kinds([kind::CHAT])], relay: Some(url) }
            }
            Listing::RelayPictures { url } => {
                let url = server_address::relay(url)?;
                let local = vec![Query::with([Facet::SeenOn(url.clone())]).and([Facet::Picture])];
                Plan { local, remote: everyones(&PICTURE_KINDS), relay: Some(url) }
            }
            // Fetching finds them by their names.
            Listing::Bookmarks => Plan::of(Query::all_named(self.bookmarks()?.keys().map(String::as_str)), Vec::new()),
            Listing::Thread { link } => self.thread_plan(post_reference(link)?.post().unwrap_or_default())?,
        })
    }

    fn thread_plan(&self, name: &str) -> Result<Plan> {
        let Some(post) = self.cache.get(name)? else {
            return Ok(Plan::of(Vec::new(), list_changes(name).unwrap_or_else(|| vec![Query::named(name)])));
        };
        let local = vec![replies_to(&post)];
        let mut remote = pointing_at(std::slice::from_ref(&post), &[kind::NOTE, kind::COMMENT]);
        remote.extend(pointing_at(std::slice::from_ref(&post), &[kind::REACTION, kind::REPOST, kind::GENERIC_REPOST]));
        if let Some(changes) = address(&post).and_then(|address| list_changes(&address)) {
            let by_id = Query::of_kinds([kind::DELETION]).tag("e", [post.id.to_hex()]).by([post.pubkey]);
            remote.extend(changes.into_iter().chain([by_id]));
        }
        // A reply's own replies name the root, and not always the reply.
        for root in conversation::ancestry(&(&post).into()).root.iter().filter_map(|root| root.post()) {
            let tag = if root.contains(':') { "a" } else { "e" };
            let tag = if post.kind.as_u16() == kind::COMMENT { tag.to_uppercase() } else { tag.to_owned() };
            remote.extend([Query::named(root), Query::of_kinds([post.kind.as_u16()]).tag(&tag, [root])]);
        }
        Ok(Plan::of(local, remote))
    }
}
