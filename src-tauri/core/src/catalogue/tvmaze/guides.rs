//! A show's episodes, which are asked for again much sooner while it runs.

use std::collections::{BTreeMap, HashSet};

use futures_util::future::BoxFuture;
use jiff::Timestamp;
use serde_json::Value;

use super::{Tvmaze, cache_key, reading};
use crate::{
    Result,
    catalogue::{
        episodes::{EpisodeGuide, EpisodeGuides, ListedEpisode, SPECIALS},
        service::{Urgency, list},
    },
    protocol::work::{Scheme, Work},
    store::now,
};

const RUNNING_FRESH_SECONDS: u32 = 12 * 3600;
const ENDED_FRESH_SECONDS: u32 = 30 * 24 * 3600;
const MOST_EPISODES: usize = 30_000;
/// TVmaze does not number specials, so theirs come from its ids: they stay when it adds an earlier special, and are
/// past the numbers that other services give to theirs.
const FIRST_SPECIAL: u16 = 1000;
const SPECIAL_NUMBERS: u32 = 64_000;

impl EpisodeGuides for Tvmaze {
    fn guide(&self, series: &Work) -> Option<EpisodeGuide> {
        self.session.lookups.get(&cache_key("episodes", series.id(Scheme::Tvmaze)?))
    }

    fn summaries(&self, series: &Work, season: u16) -> Vec<(u16, String)> {
        series
            .id(Scheme::Tvmaze)
            .and_then(|id| self.session.lookups.get(&summaries_key(id, season)))
            .unwrap_or_default()
    }

    fn fetch_guide<'a>(&'a self, series: &'a Work, urgency: Urgency) -> BoxFuture<'a, Result<bool>> {
        Box::pin(async move {
            let _turn = self.fetching.lock().await;
            let known = self.guide(series);
            let Some(id) = series.id(Scheme::Tvmaze).filter(|_| !known.as_ref().is_some_and(is_fresh)) else {
                return Ok(false);
            };
            // The show too, since only that says whether it has ended.
            let has_ended = self.fetch_show(id, urgency).await?.is_some_and(|show| show.has_ended);
            let answer = self.ask(&format!("shows/{id}/episodes"), &[("specials", "1")], urgency).await?;
            let mut summaries: BTreeMap<u16, Vec<(u16, String)>> = BTreeMap::new();
            let mut episodes = Vec::new();
            for (episode, summary) in read_episodes(&answer) {
                summaries.entry(episode.season).or_default().extend(summary.map(|text| (episode.number, text)));
                episodes.push(episode);
            }
            let guide = match known {
                // What was known of a show that TVmaze has removed still serves.
                Some(known) if !answer.is_array() => EpisodeGuide { asked_at: now(), ..known },
                _ => EpisodeGuide { asked_at: now(), has_ended, episodes },
            };
            self.session
                .lookups
                .put(summaries.into_iter().map(|(season, texts)| (summaries_key(id, season), texts)))?;
            self.session.lookups.put([(cache_key("episodes", id), guide)]).map(|()| true)
        })
    }
}

fn is_fresh(guide: &EpisodeGuide) -> bool {
    let longest = if guide.has_ended { ENDED_FRESH_SECONDS } else { RUNNING_FRESH_SECONDS };
    now().checked_sub(guide.asked_at).is_some_and(|age| age < longest)
}

fn summaries_key(id: &str, season: u16) -> String {
    cache_key("summaries", &format!("{id} {season}"))
}

/// In the order of a guide, each with its summary.
fn read_episodes(answer: &Value) -> Vec<(ListedEpisode, Option<String>)> {
    let mut places = HashSet::new();
    let mut episodes: Vec<_> = (list(answer).iter())
        .filter_map(|episode| Some((read_episode(episode)?, reading::summary(&episode["summary"]))))
        .filter(|(episode, _)| places.insert(episode.place()))
        .take(MOST_EPISODES)
        .collect();
    episodes.sort_by_key(|(episode, _)| {
        (episode.season, episode.air_date.filter(|_| episode.season == SPECIALS), episode.number)
    });
    episodes
}

/// `None` for what is no part of the story, such as a look behind the scenes.
fn read_episode(episode: &Value) -> Option<ListedEpisode> {
    let number = |key: &str| u16::try_from(episode[key].as_u64()?).ok();
    let (season, number) = match number("season").zip(number("number")) {
        Some(place) => place,
        None if episode["type"] == "insignificant_special" => return None,
        None => (SPECIALS, FIRST_SPECIAL + (reading::id(episode)? % SPECIAL_NUMBERS) as u16),
    };
    // Without an `airtime`, the stamp is only a made-up noon.
    let stamp = episode["airstamp"].as_str().filter(|_| reading::name(&episode["airtime"]).is_some());
    Some(ListedEpisode {
        season,
        number,
        title: reading::name(&episode["name"]),
        air_date: episode["airdate"].as_str().and_then(|day| day.to_owned().try_into().ok()),
        airs_at: stamp.and_then(|stamp| stamp.parse::<Timestamp>().ok()?.as_second().try_into().ok()),
        minutes: reading::minutes(&episode["runtime"]),
    })
}
