//! Hashtags by their start: the user's own, then those of people they follow, then anyone's.

use std::{
    cmp::Reverse,
    collections::{HashMap, HashSet},
};

use super::{OFFERED, Suggestions};
use crate::{
    Result,
    protocol::{content, facet::Facet, hashtag, query::Query, text},
    store::{event_cache::Position, now},
    sync::lock,
    view::ViewContext,
};

const OWN_POSTS_READ: usize = 500;
const POSTS_READ: usize = 1500;
const FRESH_SECONDS: u32 = 60;

#[derive(Default)]
pub(super) struct KnownHashtags {
    read_at: u32,
    /// The user's newest post at that time.
    newest_own: Vec<Position>,
    /// Best first.
    names: Vec<String>,
}

/// Others count once each, or a bot would fill the list.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Uses {
    own_posts: u32,
    followed_people: u32,
    strangers: u32,
}

impl Suggestions<'_> {
    /// Without `#`.
    pub fn hashtags(&self, typed: &str) -> Result<Vec<String>> {
        let (context, typed) = (self.viewer.context()?, hashtag::normalised(typed));
        let newest_own = context.cache.positions(&[posts().by([context.user])], 1)?;
        let mut known = lock(&self.state.hashtags);
        if known.newest_own != newest_own || known.read_at.abs_diff(now()) > FRESH_SECONDS {
            *known = KnownHashtags { read_at: now(), newest_own, names: by_use(&context)? };
        }
        let offered = known.names.iter().filter(|name| name.starts_with(&typed) && !context.circle.mutes_hashtag(name));
        Ok(offered.take(OFFERED).cloned().collect())
    }
}

fn posts() -> Query {
    Query::with([Facet::Shown])
}

fn by_use(context: &ViewContext) -> Result<Vec<String>> {
    let mut found = context.cache.find(&[posts()], Position::MAX, POSTS_READ)?;
    found.retain(|post| post.event.pubkey != context.user && !context.circle.muted.contains(&post.event.pubkey));
    found.extend(context.cache.find(&[posts().by([context.user])], Position::MAX, OWN_POSTS_READ)?);
    let (mut uses, mut counted) = (HashMap::<String, Uses>::new(), HashSet::new());
    for post in found.iter().map(|cached| &cached.event) {
        for name in content::hashtags(&post.into()) {
            let is_first = u32::from(counted.insert((post.pubkey, name.clone())));
            let uses = uses.entry(name).or_default();
            match post.pubkey {
                author if author == context.user => uses.own_posts += 1,
                author if context.is_stranger(&author) => uses.strangers += is_first,
                _ => uses.followed_people += is_first,
            }
        }
    }
    // A tag may hold spaces, which typed in a text would end the hashtag.
    let mut ranked: Vec<_> =
        uses.into_iter().filter(|(name, _)| text::is_hashtag(name)).map(|(name, uses)| (Reverse(uses), name)).collect();
    ranked.sort_unstable();
    Ok(ranked.into_iter().map(|(_, name)| name).collect())
}
