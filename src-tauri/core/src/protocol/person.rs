//! What people say of themselves (kind 0), and their lists of others (NIP-02 follows, NIP-51 mutes).

use nostr::{
    Keys, PublicKey,
    nips::{nip04, nip44},
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Message, kind};
use crate::{Failure, Result};

const NAME_CHARACTERS: usize = 60;
const ABOUT_CHARACTERS: usize = 2000;

#[derive(Debug, Default)]
pub struct Description {
    pub name: Option<String>,
    pub handle: Option<String>,
    pub about: Option<String>,
    pub picture: Option<String>,
    pub nip05: Option<String>,
}

impl Description {
    /// A field of the wrong type costs that field alone.
    pub fn read(content: &str) -> Self {
        let json: Value = serde_json::from_str(content).unwrap_or_default();
        let text = |field: &str| json[field].as_str().map(str::trim).filter(|text| !text.is_empty());
        let name = |field: &str| Some(one_line(text(field)?, NAME_CHARACTERS)).filter(|name| !name.is_empty());
        Self {
            name: ["display_name", "displayName", "name"].into_iter().find_map(name),
            handle: name("name"),
            about: text("about").map(|about| about.chars().take(ABOUT_CHARACTERS).collect()),
            picture: text("picture").filter(|url| url.starts_with("http")).map(str::to_owned),
            nip05: text("nip05").map(str::to_lowercase),
        }
    }
}

/// Without line breaks, or the marks that would turn the text around it backwards.
pub fn one_line(text: &str, characters: usize) -> String {
    let is_turning = |character: &char| matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let plain = text.chars().filter(|c| !is_turning(c)).map(|c| if c.is_control() { ' ' } else { c });
    plain.take(characters).collect::<String>().trim().to_owned()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum List {
    Follows,
    Mutes,
}

/// It is stored in the outbox, so it is a file format.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct ListEdit {
    pub list: List,
    pub person: PublicKey,
    pub listed: bool,
}

impl List {
    pub fn kind(self) -> u16 {
        match self {
            Self::Follows => kind::FOLLOWS,
            Self::Mutes => kind::MUTES,
        }
    }
}

impl ListEdit {
    /// Everything else in the list stays as other apps wrote it.
    pub fn apply(&self, list: &mut Message, keys: &Keys) -> Result<()> {
        let key = self.person.to_hex();
        let is_theirs = |tag: &Vec<String>| tag.len() > 1 && tag[0] == "p" && tag[1].eq_ignore_ascii_case(&key);
        let mut private = private_tags(list, keys);
        let is_private = private.iter().any(is_theirs);
        if !self.listed {
            list.tags.retain(|tag| !is_theirs(tag));
        } else if !is_private && !list.tags.iter().any(is_theirs) {
            list.tag(&["p", &key]);
        }
        if is_private && !self.listed {
            private.retain(|tag| !is_theirs(tag));
            let json = serde_json::to_string(&private).map_err(Failure::internal)?;
            list.content = nip44::encrypt(keys.secret_key(), &keys.public_key(), json, nip44::Version::V2)
                .map_err(Failure::internal)?;
        }
        Ok(())
    }
}

/// The entries of a mute list that only its owner can read.
pub fn private_tags(list: &Message, keys: &Keys) -> Vec<Vec<String>> {
    let (secret, own) = (keys.secret_key(), keys.public_key());
    let json = match &list.content {
        content if content.is_empty() || list.kind != kind::MUTES => None,
        content if content.contains("?iv=") => nip04::decrypt(secret, &own, content).ok(),
        content => nip44::decrypt(secret, &own, content).ok(),
    };
    json.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default()
}
