//! A row of a feed: a card, with its author, its counts, and what the user may see of it.

use nostr::{Event, PublicKey};
use serde::Serialize;

use super::{
    Block, Card, Counts, LabelView, ListLink, Person, Reaction, Veil, ViewContext, blocks::shorten, elsewhere,
    moderation::Judgement,
};
use crate::{
    account::Treatment,
    media::PictureView,
    protocol::{
        Message,
        conversation::{self, Room},
        facet::Facet,
        kind,
        label::{self, Thing},
        list::Bookmark,
        person::one_line,
        query::Query,
        reaction::{self, Gesture},
        reference::{self, parse_post_name},
        review::Review,
        server_address::{self, short_name},
    },
    store::{event_cache::Cached, seconds},
};

const TARGETS_SHOWN: usize = 12;
const SIGN_CHARACTERS: usize = 24;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Entry {
    /// The row's own id, which for a repost or a reaction is not the card's.
    pub key: String,
    /// Later rows sort after earlier ones, as text.
    pub cursor: String,
    pub card: Card,
    pub author: Person,
    /// `nostr:…`
    pub link: String,
    pub lead: Option<Lead>,
    pub is_reply: bool,
    pub answering: Option<Person>,
    /// Present for a comment on a list, and for the replies to one.
    pub on_list: Option<ListLink>,
    pub veil: Option<Veil>,
    /// When false, pictures wait for a click.
    pub loads_media: bool,
    pub counts: Counts,
    /// With a like or an emoji.
    pub liked: bool,
    pub reposted: bool,
    pub reactions: Vec<Reaction>,
    pub bookmark: Option<Bookmark>,
    /// From its author and from people the user trusts.
    pub labels: Vec<LabelView>,
    /// Present when the row is itself a label or a report.
    pub labelling: Option<Labelling>,
    /// Present for a chat message whose room is known.
    pub room: Option<Room>,
}

/// Who brought the card here.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Lead {
    pub by: Person,
    pub at: u32,
    /// `None` for a repost; `+` is a like.
    pub reaction: Option<String>,
    /// For a custom emoji that may be loaded unasked.
    pub picture: Option<PictureView>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Labelling {
    pub labels: Vec<LabelView>,
    /// Each with its name in words.
    pub targets: Vec<(Thing, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    InFeed,
    Quoted,
    /// On the page of what it reviews.
    AmongReviews,
    /// The user asked for this very post, so it is at most covered.
    Opened,
}

impl ViewContext<'_> {
    /// `None` for what is muted or hidden, or only repeats another row.
    pub fn entry(&self, row: &Cached) -> Option<Entry> {
        let message = Message::from(&row.event);
        if !matches!(message.kind, kind::REACTION | kind::REPOST | kind::GENERIC_REPOST) {
            return if self.is_repeat(&row.event, &message) { None } else { self.post(row, &message, Showing::InFeed) };
        }
        if self.circle.muted.contains(&row.event.pubkey) {
            return None;
        }
        let targets = reaction::target(&message);
        let entry = match targets.iter().rev().find_map(|target| self.cache.named(target.post()?).ok()?) {
            Some(target) => {
                let post = Message::from(&target.event);
                // The user's own post is never hidden, but a muted conversation brings no news.
                if self.circle.mutes_thread_of(&target.event, &post) {
                    return None;
                }
                self.post(&target, &post, Showing::InFeed)?
            }
            None => {
                let name = targets.last()?.post()?.to_owned();
                let author = message.values("p").last().and_then(|key| PublicKey::from_hex(key).ok());
                if author.is_some_and(|author| self.cache.deleted_at(&name, &author) != Ok(None)) {
                    return None;
                }
                let mut entry = self.post(row, &Message::new(message.kind, ""), Showing::Quoted)?;
                entry.card.blocks = vec![Block::Quote { link: name, entry: None, hidden: false }];
                entry.card.elsewhere = None;
                entry
            }
        };
        let reaction = (message.kind == kind::REACTION).then(|| one_line(reaction::sign_of(&message), SIGN_CHARACTERS));
        let picture = self.reaction_picture(&message, &row.event.pubkey);
        let lead = Lead { by: self.person(&row.event.pubkey), at: seconds(row.event.created_at), reaction, picture };
        Some(Entry { key: row.event.id.to_hex(), cursor: cursor(row.position), lead: Some(lead), ..entry })
    }

    pub fn review_entry(&self, cached: &Cached) -> Option<Entry> {
        self.post(cached, &Message::from(&cached.event), Showing::AmongReviews)
    }

    pub fn quoted_entry(&self, cached: &Cached) -> Option<Entry> {
        self.post(cached, &Message::from(&cached.event), Showing::Quoted)
    }

    pub fn post(&self, cached: &Cached, message: &Message, showing: Showing) -> Option<Entry> {
        let (event, id) = (&cached.event, cached.event.id.to_hex());
        let may_hide = event.pubkey != self.user && showing != Showing::Opened;
        let is_muted = || match showing {
            Showing::AmongReviews => self.mutes_review(event),
            _ => self.circle.mutes(event, message),
        };
        if event.is_expired() || (may_hide && is_muted()) {
            return None;
        }
        let is_whole = showing != Showing::Quoted;
        let mut card =
            self.card(id.clone(), crate::protocol::review::written_at(event), message, Some(&event.pubkey), is_whole);
        let link = reference::link(event, cached.relay.as_deref());
        if card.review.is_none() && card.list.is_none() && !elsewhere::is_shown(message) {
            card = self.card_for_elsewhere(card, message, &event.pubkey, &link);
        }
        let Judgement { treatment, veil, labels } = self.judge(event, message, card.review.is_some());
        if may_hide && treatment == Treatment::Hide {
            return None;
        }
        let is_labelling = card.review.is_none() && matches!(message.kind, kind::LABEL | kind::REPORT);
        let labelling = is_labelling.then(|| self.labelling(event, message));
        if is_whole {
            self.add_implied_quotes(message, labelling.as_ref(), &mut card.blocks);
        }
        let parent = conversation::ancestry(message).parent;
        let above = parent.iter().find_map(|parent| self.cache.get(parent.post()?).ok()?);
        let counts = if is_whole { self.counts(event) } else { Counts::default() };
        let has_made = |gesture| is_whole && self.own_gesture(gesture, event).is_some();
        let liked = has_made(Gesture::Like);
        Some(Entry {
            key: id,
            cursor: cursor(cached.position),
            card,
            author: self.person(&event.pubkey),
            link,
            lead: None,
            is_reply: !parent.is_empty(),
            answering: above.map(|above| self.person(&above.pubkey)),
            on_list: self.list_above(message),
            veil,
            loads_media: self.loads_media_of(&event.pubkey),
            counts,
            liked,
            reposted: has_made(Gesture::Repost),
            reactions: if liked || counts.likes.count > 0 { self.reactions(event) } else { Vec::new() },
            bookmark: self.bookmark_of(event),
            labels,
            labelling,
            room: room_of(cached, message),
        })
    }

    /// A labelled post, and the parent of a chat reply whose text leaves it out. In chat the parent comes first.
    fn add_implied_quotes(&self, message: &Message, labelling: Option<&Labelling>, blocks: &mut Vec<Block>) {
        if let Some((Thing::Post(name), _)) = labelling.and_then(|labelling| labelling.targets.first()) {
            blocks.push(self.quote(name.clone()));
        }
        if let Some(parent) = message.value("q").filter(|_| message.kind == kind::CHAT) {
            let is_parent = |link: &str| parse_post_name(link).is_ok_and(|name| name == parent);
            if !blocks.iter().any(|block| matches!(block, Block::Quote { link, .. } if is_parent(link))) {
                blocks.insert(0, self.quote(parent.to_owned()));
            }
        }
    }

    fn labelling(&self, event: &Event, message: &Message) -> Labelling {
        let name = |(tag, value): (&str, String)| match tag {
            "e" | "a" => Some((Thing::Post(value), "a post".to_owned())),
            "p" => Some((Thing::Person(value.clone()), self.person(&PublicKey::from_hex(&value).ok()?).name)),
            "t" => Some((Thing::Topic(value.clone()), format!("#{}", one_line(&value, 60)))),
            "r" if server_address::is_relay_url(&value) => {
                Some((Thing::Relay(value.clone()), one_line(short_name(&value), 60)))
            }
            "r" => Some((Thing::Url(value.clone()), one_line(&shorten(&value), 80))),
            _ => None,
        };
        // A review's id and its address are one target.
        let targets =
            label::targets(message).into_iter().filter(|(tag, _)| *tag != "e" || message.value("a").is_none());
        Labelling {
            labels: label::given(message)
                .iter()
                .take(TARGETS_SHOWN)
                .map(|one| self.label_view(one, &event.pubkey))
                .collect(),
            targets: targets.filter_map(name).take(TARGETS_SHOWN).collect(),
        }
    }

    /// An author counts once a subject, and a file's description is not shown beside the post that holds the file.
    fn is_repeat(&self, event: &Event, message: &Message) -> bool {
        let by_author = |query: Query| self.cache.find(&[query.by([event.pubkey])], i64::MAX, 20).unwrap_or_default();
        if let Some(review) = Review::read(message) {
            let versions = by_author(Query::with([Facet::ReviewOf(review.subject.identifier())]));
            let best = versions.iter().min_by_key(|version| !version.event.kind.is_addressable());
            return best.is_some_and(|best| best.event.id != event.id);
        }
        let Some(url) = message.value("url").filter(|_| message.kind == kind::FILE_METADATA) else { return false };
        let time = seconds(event.created_at);
        let nearby =
            Query { since: Some(time.saturating_sub(60)), until: Some(time.saturating_add(60)), ..Query::default() };
        let holds = |other: &Message| {
            other.content.contains(url) || other.tags_named("imeta").flatten().any(|f| f.contains(url))
        };
        let posts = by_author(Query {
            kinds: Some([kind::NOTE, kind::PICTURE_POST, kind::VIDEO_POST, kind::SHORT_VIDEO_POST].into()),
            ..nearby
        });
        posts.iter().any(|post| holds(&Message::from(&post.event)))
    }
}

pub fn cursor(position: i64) -> String {
    format!("{position:016x}")
}

fn room_of(cached: &Cached, message: &Message) -> Option<Room> {
    let is_in_a_group = message.value("h").is_some();
    if message.kind != kind::CHAT || is_in_a_group {
        return None;
    }
    match message.value("i") {
        Some(subject) => Some(Room::Film { imdb: subject.strip_prefix("imdb:")?.to_owned() }),
        None => Some(Room::Relay { url: cached.relay.clone()? }),
    }
}
