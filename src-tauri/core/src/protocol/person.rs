//! What people say of themselves (kind 0).

use nostr::Event;
use serde_json::Value;

use super::emoji::{EmojiSet, Run};

const NAME_CHARACTERS: usize = 60;
const ABOUT_CHARACTERS: usize = 2000;

#[derive(Debug, Default)]
pub struct Description {
    pub name: Option<String>,
    pub handle: Option<String>,
    pub about: Option<String>,
    pub picture: Option<String>,
    pub nip05: Option<String>,
    pub emoji: EmojiSet,
}

impl Description {
    pub fn of(profile: &Event) -> Self {
        Self { emoji: EmojiSet::of(&profile.into()), ..Self::read(&profile.content) }
    }

    /// Without its custom emoji, for where only text can stand. A name of nothing else keeps their codes.
    pub fn plain_name(&self) -> Option<String> {
        let name = self.name.as_deref()?;
        let runs = self.emoji.split(name);
        let words = runs.iter().filter_map(|run| if let Run::Text(words) = run { Some(words.trim()) } else { None });
        let plain = words.filter(|words| !words.is_empty()).collect::<Vec<_>>().join(" ");
        Some(if plain.is_empty() { name.to_owned() } else { plain })
    }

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
            emoji: EmojiSet::default(),
        }
    }
}

/// Without line breaks, or the marks that would turn the text around it backwards.
pub fn one_line(text: &str, characters: usize) -> String {
    let is_turning = |character: &char| matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let plain = text.chars().filter(|c| !is_turning(c)).map(|c| if c.is_control() { ' ' } else { c });
    plain.take(characters).collect::<String>().trim().to_owned()
}
