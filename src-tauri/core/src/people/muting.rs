//! Muted words, hashtags and conversations. They say much about the user, so they are kept encrypted.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::People;
use crate::{
    Failure, Result,
    failure::holds_secret_key,
    protocol::{
        Message, conversation,
        list::{List, ListEdit, post_entry},
        reference::{Reference, lasting_name, parse_post_name},
        text, words,
    },
    view::{Entry, Showing},
};

const MAX_CHARACTERS: usize = 100;

/// As typed, or as [`Mutes`] lists it.
#[derive(Debug, Clone, Deserialize, specta::Type)]
#[serde(tag = "type", content = "value", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mute {
    /// Or a phrase.
    Word(String),
    Hashtag(String),
    /// The link or id of any post in it.
    Thread(String),
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Mutes {
    pub words: BTreeSet<String>,
    /// Without `#`.
    pub hashtags: BTreeSet<String>,
    /// The id or address of each one's first post, and that post if it is known.
    pub threads: Vec<(String, Option<Entry>)>,
}

impl People<'_> {
    pub fn mutes(&self) -> Result<Mutes> {
        let list = self.session.list_now(List::Mutes, &self.session.waiting_list_edits()?)?.whole();
        let entries: Vec<String> = list.tags.iter().filter_map(|tag| List::Mutes.entry(tag)).collect();
        let values = |names: &[&str]| -> BTreeSet<String> {
            let tags = entries.iter().filter_map(|entry| entry.split_once(' '));
            tags.filter(|(name, _)| names.contains(name)).map(|(_, value)| value.to_owned()).collect()
        };
        let context = self.viewer.context()?;
        let with_post = |name: String| {
            let first = context.cache.named(&name)?;
            Ok((name, first.and_then(|first| context.post(&first, &(&first.event).into(), Showing::Opened))))
        };
        let threads = values(&["e", "a"]).into_iter().map(with_post).collect::<Result<_>>()?;
        Ok(Mutes { words: values(&["word"]), hashtags: values(&["t"]), threads })
    }

    /// Queues the change, which counts at once. Gives the outbox item's id.
    pub fn set_mute(&self, mute: &Mute, muted: bool) -> Result<String> {
        let (name, typed) = match mute {
            Mute::Word(typed) => ("word", typed),
            Mute::Hashtag(typed) => ("t", typed),
            // Another app may have muted a reply, and only its own id takes that back.
            Mute::Thread(name) if !muted => return self.edit_mutes(post_entry(name), false),
            Mute::Thread(link) => return self.edit_mutes(post_entry(&self.first_post_of(link)?), true),
        };
        if muted {
            check(mute, typed.trim())?;
        }
        self.edit_mutes(List::Mutes.entry(&[name.to_owned(), typed.clone()]).unwrap_or_default(), muted)
    }

    fn edit_mutes(&self, entry: String, listed: bool) -> Result<String> {
        self.outbox.edit_list(ListEdit { is_private: true, ..ListEdit::new(List::Mutes, entry, listed) })
    }

    fn first_post_of(&self, link: &str) -> Result<String> {
        let name = parse_post_name(link)?;
        let Some(post) = self.session.events.get(&name)? else { return Ok(name) };
        let roots = conversation::ancestry(&Message::from(&post)).root;
        Ok(roots.first().and_then(Reference::post).map_or_else(|| lasting_name(&post), str::to_owned))
    }
}

fn check(mute: &Mute, typed: &str) -> Result<()> {
    let problem = match mute {
        _ if holds_secret_key(typed) => "That is a secret key. It has not been saved; keep it to yourself.".to_owned(),
        _ if typed.chars().nth(MAX_CHARACTERS).is_some() => {
            format!("What you mute has up to {MAX_CHARACTERS} characters.")
        }
        Mute::Word(_) if words::split(typed).is_empty() => "Give a word: punctuation alone cannot be muted.".to_owned(),
        Mute::Hashtag(_) if !text::is_hashtag(typed) => {
            format!("“{typed}” is not a hashtag. One has letters, and no spaces.")
        }
        _ => return Ok(()),
    };
    Err(Failure::invalid(problem))
}
