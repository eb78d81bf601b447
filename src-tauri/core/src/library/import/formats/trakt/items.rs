//! What one element of a Trakt JSON file says. Its keys show its kind, whatever the file is called.

use serde_json::Value;

use super::{collected, part_of_series};
use crate::{
    library::{
        import::{
            gathering::Gathering,
            history::{History, Loss},
            json::{self, Item},
            row::Row,
        },
        record::WorkStatus,
    },
    protocol::work::Medium,
};

/// In the order of reading: a summary adds only what the history lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Play,
    Summary,
    Rating,
    Comment,
    Note,
    Listed,
    Collected,
    Hidden,
    Paused,
}

impl Kind {
    pub fn of(value: &Value) -> Option<Self> {
        let kinds = [
            ("listed_at", Self::Listed),
            ("comment", Self::Comment),
            ("note", Self::Note),
            ("watched_at", Self::Play),
            ("last_watched_at", Self::Summary),
            ("rating", Self::Rating),
            ("collected_at", Self::Collected),
            ("last_collected_at", Self::Collected),
            ("hidden_at", Self::Hidden),
            ("paused_at", Self::Paused),
        ];
        // What the user has liked is other people's.
        let is_own = value.get("liked_at").is_none();
        kinds.into_iter().find(|(key, _)| is_own && value.get(key).is_some()).map(|(_, kind)| kind)
    }
}

/// `is_dropped` is for the file of series that the user has given up.
pub fn row(item: &mut Item, is_dropped: bool, export: &Gathering, history: &mut History) -> Result<Row, Loss> {
    let value = item.value;
    let kind = Kind::of(value).filter(|_| item.subject().is_object());
    let kind = kind.ok_or_else(|| Loss::of_type("Rows about people and lists", "it is about no film or series"))?;
    let (episode, is_season) =
        (value.get("episode").filter(|episode| episode.is_object()), value["season"].is_object());
    let mut row = item.row(if value["movie"].is_object() { Medium::Film } else { Medium::Series })?;
    match kind {
        Kind::Collected => return Err(collected()),
        Kind::Paused => return Err(Loss::new("Paused playbacks", "it only says where playback was paused")),
        Kind::Hidden if !is_dropped => return Err(Loss::new("Titles that you have hidden", "it is only hidden")),
        Kind::Play | Kind::Rating if episode.is_some() => {}
        _ if is_season || episode.is_some() => return Err(part_of_series()),
        _ => {}
    }
    let source = |kind: &str, id: &Value| (!id.is_null()).then(|| format!("trakt:{kind}{}", json::text(id)));
    match kind {
        Kind::Play => (row.watched_on, row.source) = (item.day(&value["watched_at"]), source("", &value["id"])),
        Kind::Summary => summary(item, &mut row, export, history),
        Kind::Rating => {
            (row.half_stars, row.made_on) = (item.half_stars(&value["rating"]), item.day(&value["rated_at"]))
        }
        Kind::Comment => {
            let comment = &value["comment"];
            let text = json::text(&comment["comment"]);
            row.is_spoiler = comment["spoiler"] == true || text.contains("[spoiler]");
            row.text = text.replace("[spoiler]", "").replace("[/spoiler]", "");
            row.half_stars = item.half_stars(&comment["user_rating"]);
            (row.made_on, row.source) = (item.day(&comment["created_at"]), source("comment-", &comment["id"]));
        }
        Kind::Note => row.note = json::text(&value["note"]["notes"]),
        Kind::Listed => (row.added_on, row.note) = (item.day(&value["listed_at"]), json::text(&value["notes"])),
        _ => (row.status, row.added_on) = (Some(WorkStatus::Dropped), item.day(&value["hidden_at"])),
    }
    match episode {
        Some(episode) => row.set_episode(json::number(&episode["season"]), json::number(&episode["number"]))?,
        None => row.is_seen |= matches!(kind, Kind::Play | Kind::Rating),
    }
    Ok(row)
}

/// How often a film was played and when last, or which episodes of a series were.
fn summary(item: &mut Item, row: &mut Row, export: &Gathering, history: &mut History) {
    let value = item.value;
    let last = item.day(&value["last_watched_at"]);
    if row.work.medium == Medium::Film {
        let (known, plays) = (export.viewings_of(row), usize::from(json::number(&value["plays"]).unwrap_or(1)));
        history.leave("Earlier viewings, which the export only counts", plays.saturating_sub(known.max(1)) as u32);
        (row.is_seen, row.watched_on) = (true, last.filter(|_| known == 0));
        return;
    }
    (row.episodes, row.added_on) = (item.episodes("last_watched_at"), last);
    let regular = row.episodes.iter().filter(|episode| episode.season > 0).count();
    let aired = json::number(&value["show"]["aired_episodes"]).filter(|_| regular > 0);
    row.status = aired.map(|aired| if regular < aired.into() { WorkStatus::InProgress } else { WorkStatus::Done });
    row.is_begun = true;
}
