//! Whether the newest version of a list that was found is safe to edit, or a newer one may be somewhere else.

use std::collections::BTreeMap;

use nostr::Event;
use serde::{Deserialize, Serialize};

use crate::{
    Code, Failure, Result,
    failure::Cause,
    outbox::{Outbox, task::Item},
    protocol::list::{List, ListSearch, Role, silences},
    store::{now, review_versions, seconds, settings},
};

const QUESTIONS: &str = "list_questions";
const DAY_SECONDS: u32 = 24 * 3600;
const OLD_SECONDS: u32 = 30 * DAY_SECONDS;
/// Whoever changed a list here most likely still keeps it here.
const OLD_IF_MADE_HERE_SECONDS: u32 = 365 * DAY_SECONDS;

/// What the user has been asked about a list. It is stored, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub(in crate::outbox) struct Question {
    /// The time of the newest version, if any was found.
    pub found: Option<u32>,
    /// Those in Settings at the time.
    relays: Vec<String>,
}

/// By kind.
type Questions = BTreeMap<u16, Question>;

/// How much may be taken on trust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Care {
    /// Takes the relays at their word.
    Usual,
    /// Has the user confirm what the relays cannot.
    Asking,
    /// Nobody asked for the change, so it can wait until everyone has answered.
    Utmost,
}

impl Outbox {
    /// Fails if the edit must wait, for a relay or for the user.
    pub(super) fn check_search(&self, list: List, search: &ListSearch, care: Care) -> Result<()> {
        let (session, own) = (&self.session, self.session.all_relays()?);
        if !own.iter().any(|url| search.has_answered(url)) {
            return Err(if own.is_empty() { super::no_relay() } else { unread(list, &silences(&search.relays)) });
        }
        let (newest, relay_list) = (session.own_list(list)?, session.own_list(List::Relays)?);
        let is_routed_here = relay_list.as_ref().map_or(Ok(true), |version| self.is_made_here(version))?;
        if session.has_new_key()? && is_routed_here && care != Care::Utmost {
            return Ok(());
        }

        // Where other apps put the user's lists.
        let homes = session.published_relays()?.into_iter().filter(|(_, role)| role.includes(Role::Write));
        let homes: Vec<String> = homes.map(|(url, _)| url).collect();
        let (unchosen, has_home_answered) =
            (session.unchosen_relays()?, homes.iter().any(|url| search.has_answered(url)));
        let has_veto = |url: &String| !unchosen.contains(url) || (homes.contains(url) && !has_home_answered);
        let vetoes =
            || search.relays.iter().filter(|(url, answer)| answer.is_err() && own.contains(url) && has_veto(url));
        let is_home_silent = vetoes().any(|(url, _)| homes.contains(url));
        let is_held_at_home = homes.iter().any(|url| search.held_by(url, list).next().is_some());

        let is_current = match &newest {
            Some(version) if self.is_made_here(version)? => {
                let has_moved =
                    !is_routed_here && relay_list.as_ref().is_some_and(|r| r.created_at > version.created_at);
                !has_moved && age(version) < OLD_IF_MADE_HERE_SECONDS
            }
            _ => false,
        };
        let is_old_or_missing = |version: &Option<Event>| version.as_ref().is_none_or(|found| age(found) > OLD_SECONDS);
        let is_doubtful = !is_current && is_old_or_missing(&newest);
        // The list of relays is exempt, or nobody could leave a home that has died.
        let is_stray_copy = !is_current && is_home_silent && !is_held_at_home && list != List::Relays;

        if vetoes().next().is_some() && (newest.is_none() || is_stray_copy || care == Care::Utmost) {
            let why = silences(vetoes());
            return Err(unread(list, &format!("{why} If that relay is gone for good, drop it in Relays.")));
        }
        if search.are_indexers_silent() && (care == Care::Utmost || (is_doubtful && is_old_or_missing(&relay_list))) {
            let why = silences(&search.indexers);
            return Err(unread(
                list,
                &format!("No indexer has said where it is kept. {why} Settings can name others."),
            ));
        }
        let is_unconfirmed = newest.is_none() || (is_doubtful && (homes.is_empty() || is_home_silent));
        if care == Care::Asking && is_unconfirmed { self.ask(list, search, newest.as_ref()) } else { Ok(()) }
    }

    /// What this item waits for the user to answer, with [`Outbox::begin_list`].
    pub(in crate::outbox) fn question(&self, item: &Item) -> Result<Option<(List, Question)>> {
        let Some(edit) = item.task.list_edit().filter(|edit| edit.asks_first && item.problem.is_some()) else {
            return Ok(None);
        };
        // Without a cause, another process made the last attempt.
        if self.attempts.last_cause(&item.id).is_some_and(|cause| cause != Some(Cause::ListInDoubt)) {
            return Ok(None);
        }
        Ok(self.questions()?.remove(&edit.list.kind()).map(|question| (edit.list, question)))
    }

    pub(super) fn forget_question(db: &rusqlite::Connection, list: List) -> Result<()> {
        let mut questions: Questions = settings::get(db, QUESTIONS)?.unwrap_or_default();
        questions.remove(&list.kind()).map_or(Ok(()), |_| settings::set(db, QUESTIONS, &questions))
    }

    /// Adding the relay that holds the list is an answer too.
    fn ask(&self, list: List, search: &ListSearch, newest: Option<&Event>) -> Result<()> {
        let (mut questions, relays) = (self.questions()?, self.session.settings()?.relays);
        let holds_newest = |url: &String| search.held_by(url, list).any(|version| Some(version) == newest);
        let is_added = |url: &&String| questions.get(&list.kind()).is_some_and(|asked| !asked.relays.contains(url));
        let added: Vec<&String> = relays.iter().filter(is_added).collect();
        if added.iter().any(|url| holds_newest(url)) {
            return Ok(());
        }
        // One that was added and has not answered yet still counts as added.
        let known = relays.iter().filter(|url| !added.contains(url) || search.has_answered(url)).cloned().collect();
        let found = newest.map(|version| seconds(version.created_at));
        questions.insert(list.kind(), Question { found, relays: known });
        self.session.db.set_setting(QUESTIONS, &questions)?;
        let name = list.name();
        let message = match newest.map(|version| age(version) / DAY_SECONDS) {
            None => format!("Your relays hold no {name} of yours. If you have one, add the relay that holds it."),
            Some(days) => format!(
                "The newest {name} that was found is {days} days old. If you have a newer one, add the relay that holds it."
            ),
        };
        Err(Failure::new(Code::Network, message).caused_by(Cause::ListInDoubt))
    }

    fn questions(&self) -> Result<Questions> {
        Ok(self.session.db.setting(QUESTIONS)?.unwrap_or_default())
    }

    fn is_made_here(&self, version: &Event) -> Result<bool> {
        let address = crate::protocol::address(version).unwrap_or_default();
        self.session.db.read(|db| review_versions::has(db, &address, seconds(version.created_at)))
    }
}

fn age(version: &Event) -> u32 {
    now().saturating_sub(seconds(version.created_at))
}

fn unread(list: List, why: &str) -> Failure {
    Failure::new(Code::Network, format!("Your {} could not be read, so it is left as it is. {why}", list.name()))
}
