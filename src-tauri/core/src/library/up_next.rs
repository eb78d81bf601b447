//! The next episode of each series that the user follows, and those that are still to air.

use std::cmp::Reverse;

use serde::Serialize;

use super::{
    Library,
    lines::Line,
    progress::{EpisodeView, Series, SeriesProgress},
    record::{Record, WorkStatus},
};
use crate::{
    Result,
    catalogue::EpisodeGuide,
    protocol::work::{Medium, Work},
    session::Topic,
    store::library as rows,
};

/// So that a daily show does not crowd out the rest.
const COMING_OF_EACH: usize = 3;
/// One series may fail for its own reasons. Several in a row mean that the catalogue is out of reach.
const MOST_FAILURES_IN_A_ROW: usize = 3;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct UpNext {
    /// Those in progress, and those that are done and have new episodes. The most recently watched is first.
    pub series: Vec<FollowedSeries>,
    /// Soonest first.
    pub coming: Vec<ComingEpisode>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct FollowedSeries {
    /// As in [`LibraryWork`](super::LibraryWork).
    pub id: String,
    pub work: Work,
    pub name: String,
    /// It has no next episode if the user has caught up.
    pub progress: SeriesProgress,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct ComingEpisode {
    pub work: Work,
    pub name: String,
    pub episode: EpisodeView,
}

impl Library<'_> {
    /// From the cache.
    pub fn up_next(&self) -> Result<UpNext> {
        let mut up_next = UpNext::default();
        for Line { id, body: record, .. } in self.followed_series()? {
            let (guide, name) =
                (self.works.episode_guide(&record.work), self.works.completed(&record.work).work.name());
            let series = Series::new(&record, guide.as_ref());
            let to_air = guide.iter().flat_map(EpisodeGuide::airings).filter(|(episode, has_aired)| {
                !has_aired && episode.day().is_some() && record.episode(episode.place()).is_none()
            });
            let mut to_air: Vec<_> = to_air.map(|(episode, _)| episode).collect();
            to_air.sort_by_key(|episode| episode.day());
            up_next.coming.extend(to_air.into_iter().take(COMING_OF_EACH).map(|episode| ComingEpisode {
                work: record.work.clone(),
                name: name.clone(),
                episode: series.listed(episode, false),
            }));
            let progress = series.progress();
            if progress.next.is_some() || record.status() == Some(WorkStatus::InProgress) {
                up_next.series.push(FollowedSeries { id, work: record.work, name, progress });
            }
        }
        up_next.coming.sort_by_key(|coming| (coming.episode.airs_on.clone(), coming.episode.airs_at));
        Ok(up_next)
    }

    /// Asks for the episodes that the cache lacks or has had too long, if the user has turned catalogues on.
    pub async fn refresh_up_next(&self) -> Result<()> {
        let mut followed = self.followed_series()?;
        followed.sort_by_key(|line| line.body.status() != Some(WorkStatus::InProgress));
        let (mut outcome, mut failures) = (Ok(()), 0);
        for Line { body: record, .. } in followed {
            if failures == MOST_FAILURES_IN_A_ROW || !self.session.are_catalogues_on()? {
                break;
            }
            match self.works.refresh_episodes(&record.work).await {
                Ok(false) => {}
                Ok(true) => {
                    failures = 0;
                    self.session.notify(Topic::Library);
                }
                Err(failure) => (outcome, failures) = (Err(failure), failures + 1),
            }
        }
        outcome
    }

    /// In progress or done, the most recently watched first.
    fn followed_series(&self) -> Result<Vec<Line>> {
        let mut lines = self.read(|db| rows::all::<Record>(db, Some(Medium::Series.name())))?;
        lines.retain(|line| matches!(line.body.status(), Some(WorkStatus::InProgress | WorkStatus::Done)));
        lines.sort_by_cached_key(|Line { body: record, .. }| {
            let tick = Series::new(record, None).last_tick();
            let day = tick.map(|tick| tick.day).max(record.watched_on()).or(record.last_activity());
            Reverse((day, tick.map(|tick| tick.milliseconds)))
        });
        Ok(lines)
    }
}
