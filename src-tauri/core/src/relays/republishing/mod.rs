//! Finds which of the user's own events their relays lack and, when the user says so, sends them again as they are.

mod checking;
mod sending;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    Failure, Result,
    outbox::Outbox,
    protocol::{kind, list::Role, review::review_kinds, server_address},
    session::{Session, Topic},
    store::{
        now,
        own_events::lost::{self, State},
        settings,
    },
};

const CHECKS: &str = "checks_for_lost_events";
const POST_KINDS: [u16; 6] =
    [kind::NOTE, kind::PICTURE_POST, kind::COMMENT, kind::VIDEO_POST, kind::SHORT_VIDEO_POST, kind::ARTICLE];
/// Only kinds that are known to be for everyone. Deletions are left out, since a relay need not serve them.
const OTHER_KINDS: [u16; 14] = [
    kind::PROFILE,
    kind::FOLLOWS,
    kind::REPOST,
    kind::REACTION,
    kind::GENERIC_REPOST,
    kind::FILE_METADATA,
    kind::REPORT,
    kind::LABEL,
    kind::OLD_RELAY_REVIEW,
    kind::MUTES,
    kind::BOOKMARKS,
    kind::RELAYS,
    kind::MEDIA_SERVERS,
    kind::FILM_NAME,
];

/// What one of the relays that the user posts to lacks of theirs.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Losses {
    pub relay: String,
    /// `None` before the first check.
    pub checked_at: Option<u32>,
    /// Why it could not be checked, or why sending stopped.
    pub problem: Option<String>,
    /// What can be sent again.
    pub missing: Missing,
    /// A post or a review is missing that the user has not been told of.
    pub is_news: bool,
    /// How many wait to be sent.
    pub queued: u32,
    /// How many it has accepted since the last check.
    pub sent: u32,
    pub refused: Vec<Refusal>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Missing {
    pub posts: u32,
    pub reviews: u32,
    /// Likes, reposts, labels, lists and the like.
    pub others: u32,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Refusal {
    pub reason: String,
    pub count: u32,
}

/// It is stored, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Check {
    at: u32,
    is_answered: bool,
    problem: Option<String>,
}

pub struct Republishing<'a> {
    pub(crate) session: &'a Session,
    pub(crate) outbox: &'a Outbox,
}

impl Republishing<'_> {
    /// For each relay that the user posts to, as last checked. Contacts nothing.
    pub fn losses(&self) -> Result<Vec<Losses>> {
        let checks = self.checks()?;
        let of_relay = |relay: String| self.losses_of(checks.get(&relay), relay);
        self.session.relays_to(Role::Write)?.into_iter().map(of_relay).collect()
    }

    /// Queues what the last check found missing on one relay, or on all. The app sends it in the background; any other
    /// host calls [`Self::send_queued`]. `with_refused` includes what a relay has refused before.
    pub fn queue(&self, relay: Option<&str>, with_refused: bool) -> Result<()> {
        self.session.may_publish()?;
        let (relays, checks) = (self.chosen_relays(relay)?, self.checks()?);
        for relay in relays.iter().filter(|relay| checks.get(*relay).is_some_and(|check| check.is_answered)) {
            self.session.db.write(|db| {
                lost::change_state(db, relay, State::Missing, State::Queued)?;
                if with_refused { lost::change_state(db, relay, State::Refused, State::Queued) } else { Ok(()) }
            })?;
            self.note_problem(relay, None)?;
        }
        Ok(())
    }

    /// What has not been sent yet counts as missing again.
    pub fn stop(&self) -> Result<()> {
        for relay in self.session.db.read(lost::relays_with_queue)? {
            self.unqueue(&relay)?;
        }
        Ok(())
    }

    /// What is missing now is no longer news.
    pub fn dismiss(&self) -> Result<()> {
        self.session.db.write(|db| lost::dismiss(db))?;
        self.session.notify(Topic::Outbox);
        Ok(())
    }

    fn losses_of(&self, check: Option<&Check>, relay: String) -> Result<Losses> {
        let Some(check) = check else { return Ok(Losses { relay, ..Losses::default() }) };
        let mut losses = Losses { checked_at: Some(check.at), problem: check.problem.clone(), ..Losses::default() };
        let mut refused = BTreeMap::<String, u32>::new();
        for group in self.session.db.read(|db| lost::groups(db, &relay))? {
            let (is_post, is_review) =
                (POST_KINDS.contains(&group.kind), review_kinds().any(|kind| kind == group.kind));
            let count = match group.state {
                State::Queued => &mut losses.queued,
                // A relay that does not answer has lost nothing.
                _ if !check.is_answered => continue,
                State::Sent => &mut losses.sent,
                State::Refused => refused.entry(group.reason).or_default(),
                State::Missing if is_post => &mut losses.missing.posts,
                State::Missing if is_review => &mut losses.missing.reviews,
                State::Missing => &mut losses.missing.others,
            };
            *count += group.count;
            losses.is_news |= group.state == State::Missing && (is_post || is_review) && !group.is_dismissed;
        }
        let refused = refused.into_iter().map(|(reason, count)| Refusal { reason, count }).collect();
        Ok(Losses { relay, refused, ..losses })
    }

    fn chosen_relays(&self, typed: Option<&str>) -> Result<Vec<String>> {
        let own = self.session.relays_to(Role::Write)?;
        match typed.map(server_address::relay).transpose()? {
            None => Ok(own),
            Some(url) if own.contains(&url) => Ok(vec![url]),
            Some(url) => Err(Failure::invalid(format!("{url} is not one of the relays that you post to."))),
        }
    }

    fn unqueue(&self, relay: &str) -> Result<()> {
        self.session.db.write(|db| lost::change_state(db, relay, State::Queued, State::Missing))?;
        self.session.notify(Topic::Outbox);
        Ok(())
    }

    fn checks(&self) -> Result<BTreeMap<String, Check>> {
        Ok(self.session.db.setting(CHECKS)?.unwrap_or_default())
    }

    fn note_check(&self, relay: &str, problem: Option<String>) -> Result<()> {
        let check = Check { at: now(), is_answered: problem.is_none(), problem };
        self.change_checks(|checks| drop(checks.insert(relay.to_owned(), check)))
    }

    fn note_problem(&self, relay: &str, problem: Option<String>) -> Result<()> {
        self.change_checks(|checks| {
            if let Some(check) = checks.get_mut(relay) {
                check.problem = problem;
            }
        })
    }

    fn change_checks(&self, change: impl FnOnce(&mut BTreeMap<String, Check>)) -> Result<()> {
        self.session.db.write(|db| {
            let mut checks = settings::get(db, CHECKS)?.unwrap_or_default();
            change(&mut checks);
            settings::set(db, CHECKS, &checks)
        })?;
        self.session.notify(Topic::Outbox);
        Ok(())
    }
}

fn public_kinds() -> Vec<u16> {
    POST_KINDS.into_iter().chain(OTHER_KINDS).chain(review_kinds()).collect()
}
