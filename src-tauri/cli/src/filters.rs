//! The options that `query` and `count` share.

use std::collections::BTreeSet;

use clap::Args;
use matinee_core::{Filter, Result, hashtag_spellings, parse_post_name, parse_public_key};
use serde_json::{Map, Value, json};

const REPLY_KINDS: [u16; 2] = [1, 1111];

/// Repeating an option gives alternatives. Different options must all match.
#[derive(Args)]
pub struct Filters {
    #[arg(long = "kind", value_name = "N")]
    kinds: Vec<u16>,
    /// An npub or hex
    #[arg(long = "author", value_name = "KEY", value_parser = parse_public_key)]
    authors: Vec<String>,
    /// A post's link or id. Without --kind, only notes and comments count
    #[arg(long, value_name = "ID", value_parser = parse_post_name)]
    replies_to: Vec<String>,
    #[arg(long, value_name = "KEY", value_parser = parse_public_key)]
    mentions: Vec<String>,
    /// A name of any length. A hashtag, t, is found in any case and with or without its #
    #[arg(long = "tag", value_name = "NAME=VALUE", value_parser = parse_tag)]
    tags: Vec<(String, String)>,
    /// Words that the text must hold
    #[arg(long, value_name = "WORDS")]
    search: Option<String>,
    /// The newest N. It has no effect on a count
    #[arg(long, value_name = "N")]
    limit: Option<u32>,
    /// A NIP-01 filter, or a list of them, in place of the other options
    #[arg(long = "filter", value_name = "JSON", value_parser = parse_filters)]
    #[arg(conflicts_with_all = ["kinds", "authors", "replies_to", "mentions", "tags", "search", "limit"])]
    filters: Vec<Given>,
}

#[derive(Clone)]
struct Given(Vec<Filter>);

impl Filters {
    pub fn build(self) -> Result<Vec<Filter>> {
        if !self.filters.is_empty() {
            return Ok(self.filters.into_iter().flat_map(|given| given.0).collect());
        }
        let kinds =
            if self.kinds.is_empty() && !self.replies_to.is_empty() { REPLY_KINDS.to_vec() } else { self.kinds };
        let mut common = Map::from_iter([("search".into(), json!(self.search)), ("limit".into(), json!(self.limit))]);
        let lists = kinds.into_iter().map(|kind| ("kinds".to_owned(), json!(kind)));
        let lists = lists.chain(self.authors.into_iter().map(|key| ("authors".to_owned(), json!(key))));
        let lists = lists.chain(self.mentions.into_iter().map(|key| ("#p".to_owned(), json!(key))));
        let tags = self.tags.into_iter().flat_map(|(name, value)| {
            let mut values = if name == "t" { hashtag_spellings(&value) } else { BTreeSet::new() };
            values.insert(value);
            values.into_iter().map(move |value| (format!("#{name}"), json!(value)))
        });
        for (key, value) in lists.chain(tags) {
            add(&mut common, &key, value);
        }
        // Ids and addresses go under different keys, so as alternatives they need a filter each.
        let (addresses, ids): (Vec<String>, Vec<String>) =
            self.replies_to.into_iter().partition(|name| name.contains(':'));
        let parents = [("#e", ids), ("#a", addresses)].into_iter().filter(|(_, names)| !names.is_empty());
        let filters: Vec<_> = parents.map(|(key, names)| with_all(common.clone(), key, names)).collect();
        if filters.is_empty() {
            return Ok(vec![Filter::from_json(&common.into())?]);
        }
        filters.into_iter().map(|filter| Filter::from_json(&filter.into()).map(Filter::without_mentions)).collect()
    }
}

fn add(filter: &mut Map<String, Value>, key: &str, value: Value) {
    if let Value::Array(values) = filter.entry(key).or_insert(json!([])) {
        values.push(value);
    }
}

fn with_all(mut filter: Map<String, Value>, key: &str, values: Vec<String>) -> Map<String, Value> {
    values.into_iter().for_each(|value| add(&mut filter, key, value.into()));
    filter
}

fn parse_tag(typed: &str) -> Result<(String, String), &'static str> {
    let (name, value) = typed
        .trim_start_matches('#')
        .split_once('=')
        .filter(|(name, _)| !name.is_empty())
        .ok_or("write it as NAME=VALUE, such as t=sunset")?;
    Ok((name.to_owned(), value.to_owned()))
}

fn parse_filters(typed: &str) -> Result<Given, String> {
    let filters = match serde_json::from_str(typed).map_err(|error| format!("it is not JSON: {error}"))? {
        Value::Array(filters) if !filters.is_empty() => filters,
        filter => vec![filter],
    };
    filters.iter().map(Filter::from_json).collect::<Result<_>>().map(Given).map_err(|failure| failure.message)
}
