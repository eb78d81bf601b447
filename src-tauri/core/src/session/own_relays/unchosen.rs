//! The default relays that the user never chose, and how long each has been silent.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::DROPPED;
use crate::{
    Code, Result,
    account::Settings,
    network::policy::{NamedBy, Reach},
    protocol::list::ListSearch,
    session::{Session, Topic},
    store::{deliveries, now, setting_names::UNCHOSEN_RELAYS, settings},
};

const SILENCES: &str = "silent_relays";
const DAY_SECONDS: u32 = 24 * 3600;
const DEAD_AFTER_SECONDS: u32 = 7 * DAY_SECONDS;
/// Two looks a week apart may have met two short outages.
const LEAST_DAYS: u32 = 3;

/// It is stored, so a new field needs a default.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Silence {
    since: u32,
    last: u32,
    /// On which it was asked in vain.
    days: u32,
    /// The user wants it all the same.
    is_kept: bool,
}

type Silences = BTreeMap<String, Silence>;

impl Session {
    pub fn unchosen_relays(&self) -> Result<Vec<String>> {
        self.db.setting(UNCHOSEN_RELAYS)?.map_or_else(|| Ok(self.settings()?.first_default_relays()), Ok)
    }

    pub fn set_chosen(&self, url: &str, is_chosen: bool) -> Result<()> {
        let mut unchosen = self.unchosen_relays()?;
        unchosen.retain(|other| other != url);
        unchosen.extend((!is_chosen).then(|| url.to_owned()));
        self.db.set_setting(UNCHOSEN_RELAYS, &unchosen)
    }

    /// Those that have been silent for a week while others answered, and that the user has not said to keep.
    pub fn dead_defaults(&self) -> Result<Vec<String>> {
        let (silences, mut dead) = (self.silences()?, self.unchosen_relays()?);
        dead.retain(|url| {
            silences.get(url).is_some_and(|silence| {
                let is_long = silence.last.saturating_sub(silence.since) >= DEAD_AFTER_SECONDS;
                is_long && silence.days >= LEAST_DAYS && !silence.is_kept
            })
        });
        Ok(dead)
    }

    /// Until it has answered, and died again.
    pub fn keep_dead_default(&self, url: &str) -> Result<()> {
        self.change_silences(|silences| {
            silences.entry(url.to_owned()).and_modify(|silence| silence.is_kept = true);
            Ok(())
        })
    }

    /// A default or a spare that the user neither has nor has dropped.
    pub fn replacement_relay(&self) -> Result<Option<String>> {
        let mut known: BTreeSet<String> = self.db.setting(DROPPED)?.unwrap_or_default();
        known.extend(self.all_relays()?);
        Ok(Settings::replacement_relays().find(|url| !known.contains(*url)).map(str::to_owned))
    }

    pub(in crate::session) fn note_silences(&self, search: &ListSearch) -> Result<()> {
        let unchosen = self.unchosen_relays()?;
        if unchosen.is_empty() {
            return Ok(());
        }
        self.change_silences(|silences| {
            silences.retain(|url, _| unchosen.contains(url) && !search.has_answered(url));
            for url in &unchosen {
                let has_failed = matches!(search.relays.get(url), Some(Err(why)) if why.code == Code::Network);
                // A relay in the user's own home answers while the internet is away.
                let is_online = search.answering().any(|other| is_public(other) || !is_public(url));
                if !has_failed || !is_online {
                    continue;
                }
                let begun = Silence { since: now(), last: now(), days: 1, is_kept: false };
                let silence = silences.entry(url.clone()).or_insert(begun.clone());
                if self.db.read(|db| deliveries::has_answered_since(db, url, silence.since))? {
                    *silence = begun;
                }
                silence.days += u32::from(silence.last / DAY_SECONDS != now() / DAY_SECONDS);
                silence.last = now();
            }
            Ok(())
        })
    }

    fn silences(&self) -> Result<Silences> {
        Ok(self.db.setting(SILENCES)?.unwrap_or_default())
    }

    fn change_silences(&self, change: impl FnOnce(&mut Silences) -> Result<()>) -> Result<()> {
        let dead = self.dead_defaults()?;
        self.db.write(|db| {
            let before: Silences = settings::get(db, SILENCES)?.unwrap_or_default();
            let mut silences = before.clone();
            change(&mut silences)?;
            if silences == before { Ok(()) } else { settings::set(db, SILENCES, &silences) }
        })?;
        if self.dead_defaults()? != dead {
            self.notify(Topic::Relays);
        }
        Ok(())
    }
}

/// By its address alone.
pub(super) fn is_public(address: &str) -> bool {
    url::Url::parse(address).is_ok_and(|url| Reach::Anywhere.check(&url, NamedBy::Stranger).is_ok())
}
