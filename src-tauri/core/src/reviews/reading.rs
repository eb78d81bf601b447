//! Reads reviews from the cache, without those of muted people.

use std::collections::HashSet;

use nostr::{TagKind, Tags};

use super::MOST_READ;
use crate::{
    Result,
    follows::FollowGraph,
    protocol::{facet::Facet, query::Query, review::Review},
    store::event_cache::{Cached, Position},
    view::ViewContext,
};

const READ_AT_ONCE: usize = 500;

fn read_reviews(context: &ViewContext, query: Query, limit: usize) -> Result<Vec<(Cached, Review)>> {
    let found = context.cache.find(&[query], Position::MAX, limit)?;
    Ok(found.into_iter().filter_map(|cached| counted(context, cached)).collect())
}

/// For ratings alone. The events come without their text and most tags, which take several kilobytes a review.
pub(crate) fn read_ratings(context: &ViewContext, query: Query, limit: usize) -> Result<Vec<(Cached, Review)>> {
    let (queries, mut from, mut left, mut ratings) = ([query], Position::MAX, limit, Vec::new());
    loop {
        let found = context.cache.find(&queries, from, left.min(READ_AT_ONCE))?;
        let Some(last) = found.last() else { return Ok(ratings) };
        (from, left) = (last.position - 1, left - found.len());
        for (mut cached, review) in found.into_iter().filter_map(|cached| counted(context, cached)) {
            let dates = cached.event.tags.iter().filter(|tag| tag.kind() == TagKind::PublishedAt);
            (cached.event.tags, cached.event.content) = (Tags::from_list(dates.cloned().collect()), String::new());
            ratings.push((cached, review));
        }
    }
}

fn counted(context: &ViewContext, cached: Cached) -> Option<(Cached, Review)> {
    (!context.circle.muted.contains(&cached.event.pubkey) && !cached.event.is_expired()).then_some(())?;
    Review::read(&(&cached.event).into()).map(|review| (cached, review))
}

pub(super) fn reviews_by_keys(
    context: &ViewContext,
    graph: &FollowGraph,
    keys: &[String],
) -> Result<Vec<(Cached, Review)>> {
    let query = Query::with(keys.iter().collect::<HashSet<_>>().into_iter().cloned().map(Facet::ReviewOf));
    let mut found = read_reviews(context, query.clone(), MOST_READ)?;
    if context.cache.count(std::slice::from_ref(&query), MOST_READ)? == MOST_READ {
        found.extend(read_reviews(context, query.by(graph.everyone()), usize::MAX)?);
    }
    Ok(found)
}
