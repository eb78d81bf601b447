//! Follow packs: named sets of people, which anyone can publish for others to follow at once.

use std::collections::HashSet;

use nostr::PublicKey;

use super::{Message, kind, person::one_line};

/// More would take a new list of follows close to the size that relays refuse.
const MOST_PEOPLE: usize = 500;
const TITLE_CHARACTERS: usize = 80;
const DESCRIPTION_CHARACTERS: usize = 300;

pub struct Pack {
    pub title: String,
    pub description: String,
    /// In the pack's order.
    pub people: Vec<PublicKey>,
}

impl Pack {
    /// `None` for one without a title, or with nobody or too many in it.
    pub fn read(message: &Message) -> Option<Self> {
        kind::FOLLOW_PACKS.contains(&message.kind).then_some(())?;
        let text = |name: &str, characters| one_line(message.value(name).unwrap_or_default(), characters);
        let mut seen = HashSet::new();
        let keys = message.values("p").filter_map(|key| PublicKey::from_hex(key).ok());
        let pack = Self {
            title: text("title", TITLE_CHARACTERS),
            description: text("description", DESCRIPTION_CHARACTERS),
            people: keys.filter(|key| seen.insert(*key)).collect(),
        };
        (!pack.title.is_empty() && (1..=MOST_PEOPLE).contains(&pack.people.len())).then_some(pack)
    }
}
