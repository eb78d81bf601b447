//! How events answer one another: NIP-10 replies, NIP-22 comments, quotes, and NIP-C7 chat.

use nostr::Event;
use serde::{Deserialize, Serialize};

use super::{
    Message, address, kind,
    reference::{self, Reference, Referent},
    review::Subject,
    server_address, text,
    work::{Film, Medium, Work},
};
use crate::{Failure, Result};

/// Relays refuse events with very many tags.
const MOST_PEOPLE_TOLD: usize = 50;

/// Someone's event, and a relay that has it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cited {
    pub event: Event,
    pub relay: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Room {
    Relay { url: String },
    Film { imdb: String },
}

/// What a post answers. It is stored in drafts, so it is a file format.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Context {
    Reply(Cited),
    Quote(Cited),
    Chat {
        room: Room,
        parent: Option<Cited>,
        /// The user typed the relay's address, so it may be on a private network.
        is_typed: bool,
    },
}

/// Where a reply stands. Each end has its address, if it has one, before its id.
#[derive(Debug, Default)]
pub struct Ancestry {
    pub root: Vec<Reference>,
    pub parent: Vec<Reference>,
}

pub fn ancestry(message: &Message) -> Ancestry {
    let first = |names: [&str; 2]| -> Vec<Reference> {
        let find = |name| message.tags_named(name).find(|tag| !is_mention(tag));
        names.into_iter().filter_map(find).filter_map(Reference::in_tag).collect()
    };
    let (root, parent) = match message.kind {
        kind::COMMENT => (first(["A", "E"]), first(["a", "e"])),
        kind::NOTE => note_ancestry(message),
        _ => return Ancestry::default(),
    };
    let either = |one: &Vec<Reference>, other: &Vec<Reference>| if one.is_empty() { other } else { one }.clone();
    Ancestry { root: either(&root, &parent), parent: either(&parent, &root) }
}

/// Whether a note or a comment tags these ids or addresses only to mention them. Some apps mark a repost's target so.
pub fn only_mentions(message: &Message, is_target: impl Fn(&str) -> bool) -> bool {
    let tags = ["e", "a", "E", "A"].into_iter().flat_map(|name| message.tags_named(name));
    let mut pointing = tags.filter(|tag| tag.first().is_some_and(|name| is_target(name))).peekable();
    matches!(message.kind, kind::NOTE | kind::COMMENT) && pointing.peek().is_some() && pointing.all(is_mention)
}

/// Of a tag without its name.
fn is_mention(tag: &[String]) -> bool {
    tag.get(2).is_some_and(|marker| marker == "mention")
}

fn note_ancestry(message: &Message) -> (Vec<Reference>, Vec<Reference>) {
    let marked = |marker: &str| -> Vec<Reference> {
        let find = |name| message.tags_named(name).find(|tag| tag.get(2).is_some_and(|found| found == marker));
        ["a", "e"].into_iter().filter_map(find).filter_map(Reference::in_tag).collect()
    };
    let (root, parent) = (marked("root"), marked("reply"));
    if !root.is_empty() || !parent.is_empty() || message.value("e").is_none() {
        return (root, parent);
    }
    // The older form goes by position, and lists what it only quotes among the rest.
    let quoted = text::references(&message.content);
    let unmarked = message.tags_named("e").filter(|tag| !is_mention(tag));
    let listed: Vec<Reference> =
        unmarked.filter_map(Reference::in_tag).filter(|one| quoted.iter().all(|other| other.to != one.to)).collect();
    (listed.first().cloned().into_iter().collect(), listed.last().cloned().into_iter().collect())
}

impl Cited {
    pub fn link(&self) -> String {
        reference::link(&self.event, self.relay.as_deref())
    }

    pub fn hint(&self) -> &str {
        self.relay.as_deref().unwrap_or_default()
    }

    fn is_in(&self, text: &str) -> bool {
        text::references(text).iter().any(|reference| reference.is_to(&self.event))
    }

    fn quote_tag(&self, message: &mut Message) {
        message.tag(&["q", &reference::lasting_name(&self.event), self.hint(), &self.event.pubkey.to_hex()]);
    }
}

impl Context {
    pub fn cited(&self) -> Option<&Cited> {
        match self {
            Self::Reply(cited) | Self::Quote(cited) => Some(cited),
            Self::Chat { parent, .. } => parent.as_ref(),
        }
    }

    /// Turns a note into the answer.
    pub fn apply(&self, message: &mut Message) {
        match self {
            Self::Reply(parent) if parent.event.kind.as_u16() == kind::NOTE => reply(parent, message),
            Self::Reply(parent) => comment(parent, message),
            Self::Quote(quoted) => {
                if !quoted.is_in(&message.content) {
                    message.content = format!("{}\n{}", message.content, quoted.link()).trim_start().to_owned();
                }
                quoted.quote_tag(message);
                tell(message, &quoted.event.pubkey.to_hex());
            }
            Self::Chat { room, parent, .. } => {
                message.kind = kind::CHAT;
                if let Room::Film { imdb } = room {
                    message.tag(&["i", &format!("imdb:{imdb}")]);
                }
                if let Some(parent) = parent {
                    if !parent.is_in(&message.content) {
                        message.content = format!("{}\n{}", parent.link(), message.content);
                    }
                    parent.quote_tag(message);
                }
            }
        }
    }
}

/// Tags the people and posts that the text refers to, so that their authors hear of it.
pub fn tag_references(message: &mut Message) {
    for reference in text::references(&message.content) {
        let hint = reference.hints.first().map_or("", String::as_str);
        match &reference.to {
            Referent::Person(key) => tell(message, &key.to_hex()),
            Referent::Post(name) if message.values("q").any(|known| known == name) => {}
            Referent::Post(name) => match reference.author.map(|author| author.to_hex()) {
                Some(author) => {
                    message.tag(&["q", name, hint, &author]);
                    tell(message, &author);
                }
                None => message.tag(&["q", name, hint]),
            },
        }
    }
}

/// The quoted posts whose link named no author, as a `note1…` does not.
pub fn quotes_without_author(message: &Message) -> Vec<Reference> {
    message.tags_named("q").filter(|tag| tag.len() < 3).filter_map(Reference::in_tag).collect()
}

/// Adds what the link left out, so that the quoted author hears of it.
pub fn name_quoted_author(message: &mut Message, quoted: &Cited) {
    let (id, author) = (quoted.event.id.to_hex(), quoted.event.pubkey.to_hex());
    for tag in &mut message.tags {
        if let [name, target, hint] = &mut tag[..]
            && (name.as_str(), &*target) == ("q", &id)
        {
            if hint.is_empty() {
                quoted.hint().clone_into(hint);
            }
            tag.push(author.clone());
        }
    }
    tell(message, &author);
}

fn tell(message: &mut Message, key: &str) {
    if message.values("p").count() < MOST_PEOPLE_TOLD && message.values("p").all(|known| known != key) {
        message.tag(&["p", key]);
    }
}

fn reply(parent: &Cited, message: &mut Message) {
    let (above, author) = (Message::from(&parent.event), parent.event.pubkey.to_hex());
    let roots = ancestry(&above).root;
    for root in &roots {
        let name = root.post().unwrap_or_default();
        let hint = root.hints.first().map_or("", String::as_str);
        message.tag(&[if name.contains(':') { "a" } else { "e" }, name, hint, "root"]);
    }
    let marker = if roots.is_empty() { "root" } else { "reply" };
    message.tag(&["e", &parent.event.id.to_hex(), parent.hint(), marker, &author]);
    tell(message, &author);
    above.values("p").filter(|key| super::is_sha256(key)).for_each(|key| tell(message, key));
}

fn comment(parent: &Cited, message: &mut Message) {
    message.kind = kind::COMMENT;
    let (event, author) = (&parent.event, parent.event.pubkey.to_hex());
    let point = |message: &mut Message, [a, e, k, p]: [&str; 4]| {
        address(event).inspect(|address| message.tag(&[a, address, parent.hint()]));
        message.tag(&[e, &event.id.to_hex(), parent.hint(), &author]);
        message.tag(&[k, &event.kind.as_u16().to_string()]);
        message.tag(&[p, &author]);
    };
    if event.kind.as_u16() == kind::COMMENT {
        let is_root =
            |tag: &Vec<String>| tag.first().is_some_and(|name| matches!(&**name, "A" | "E" | "I" | "K" | "P"));
        message.tags.extend(Message::from(event).tags.into_iter().filter(is_root));
    } else {
        point(message, ["A", "E", "K", "P"]);
    }
    point(message, ["a", "e", "k", "p"]);
}

impl Room {
    pub fn relay(typed: &str) -> Result<Self> {
        server_address::relay(typed).map(|url| Self::Relay { url })
    }

    /// From an IMDb id or link.
    pub fn film(typed: &str) -> Result<Self> {
        let film = Work::from_reference(Medium::Film, typed.trim());
        film.and_then(|film| film.format().room(&film))
            .ok_or_else(|| Failure::invalid(format!("“{typed}” is not a film’s IMDb id or link.")))
    }

    /// A room that comes from a host is checked like anything typed.
    pub(crate) fn checked(&self) -> Result<Self> {
        match self {
            Self::Relay { url } => Self::relay(url),
            Self::Film { imdb } => Self::film(imdb),
        }
    }

    /// What it is about.
    pub(crate) fn subject(&self) -> Subject {
        match self.clone() {
            Self::Relay { url } => Subject::Relay(url),
            Self::Film { imdb } => Subject::Work(Film { imdb: Some(imdb), ..Film::default() }.into()),
        }
    }
}
