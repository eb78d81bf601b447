//! A post, with what it answers above it and its replies below.

use std::collections::{HashMap, HashSet};

use serde::Serialize;

use super::Feed;
use crate::{
    Result,
    protocol::{
        Message, conversation,
        facet::Facet,
        query::Query,
        reference::{names, post_reference},
    },
    store::event_cache::Cached,
    view::{Entry, Showing, ViewContext},
};

const MOST_ABOVE: usize = 30;
/// Of a longer conversation, the newest are read.
const MOST_READ: usize = 1000;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Thread {
    /// The first answers a post that has not been found, or is hidden.
    pub is_cut_above: bool,
    /// Oldest first.
    pub above: Vec<Entry>,
    /// `None` until it is found, and once it is deleted.
    pub post: Option<Entry>,
    /// Each before its own replies, with its depth from 0.
    pub replies: Vec<(u32, Entry)>,
    pub has_more: bool,
}

impl Feed<'_> {
    /// From the cache, with up to `limit` replies. `link` is a `nostr:` link, an id or an address.
    pub fn thread(&self, link: &str, limit: u32) -> Result<Thread> {
        let context = self.viewer.context()?;
        let Some(post) = context.cache.named(post_reference(link)?.post().unwrap_or_default())? else {
            return Ok(Thread::default());
        };
        let message = Message::from(&post.event);
        let mut thread = Thread { post: context.post(&post, &message, Showing::Opened), ..Thread::default() };
        context.climb(&message, &mut thread);
        context.descend(&post, &message, limit as usize, &mut thread)?;
        Ok(thread)
    }
}

impl ViewContext<'_> {
    fn climb(&self, message: &Message, thread: &mut Thread) {
        let mut parents = conversation::ancestry(message).parent;
        while !parents.is_empty() && thread.above.len() < MOST_ABOVE {
            let Some(parent) = parents.iter().find_map(|parent| self.cache.named(parent.post()?).ok()?) else { break };
            let message = Message::from(&parent.event);
            let Some(entry) = self.post(&parent, &message, Showing::InFeed) else { break };
            thread.above.insert(0, entry);
            parents = conversation::ancestry(&message).parent;
        }
        thread.is_cut_above = !parents.is_empty();
    }

    fn descend(&self, post: &Cached, message: &Message, limit: usize, thread: &mut Thread) -> Result<()> {
        let (own, roots) = (names(&post.event), conversation::ancestry(message).root);
        let under = own.iter().map(String::as_str).chain(roots.iter().filter_map(|root| root.post()));
        let rows =
            self.cache.find(&[Query::with(under.map(|name| Facet::Under(name.to_owned())))], i64::MAX, MOST_READ)?;
        let known: HashSet<String> = rows.iter().map(|row| row.event.id.to_hex()).collect();
        let mut children: HashMap<String, Vec<(&Cached, Message)>> = HashMap::new();
        for row in &rows {
            let message = Message::from(&row.event);
            let parents = conversation::ancestry(&message).parent;
            let named = || parents.iter().filter_map(|parent| parent.post());
            let found = named().find(|name| known.contains(*name));
            // Under the root, a reply whose parent is gone is still part of the conversation.
            let is_direct =
                named().any(|name| own.iter().any(|own| own == name)) || (roots.is_empty() && found.is_none());
            let parent = if is_direct { own[0].as_str() } else { found.unwrap_or_default() };
            children.entry(parent.to_owned()).or_default().push((row, message));
        }
        // Newest first, so that the oldest comes off the top.
        let mut take = |name: &str, depth: u32| {
            children.remove(name).unwrap_or_default().into_iter().map(move |child| (depth, child))
        };
        let mut waiting: Vec<_> = take(&own[0], 0).collect();
        while let Some((depth, (row, message))) = waiting.pop() {
            let entry = self.post(row, &message, Showing::InFeed);
            if entry.is_some() && thread.replies.len() == limit {
                thread.has_more = true;
                break;
            }
            waiting.extend(take(&row.event.id.to_hex(), depth + u32::from(entry.is_some())));
            thread.replies.extend(entry.map(|entry| (depth, entry)));
        }
        Ok(())
    }
}
