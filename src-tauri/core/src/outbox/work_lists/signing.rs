//! Signs a list, or its withdrawal, against the newest version that the user's relays hold.

use std::time::Instant;

use futures_util::future::try_join_all;
use nostr::Event;

use super::ListChange;
use crate::{
    Code, Failure, Result,
    failure::Cause,
    outbox::{
        delivery::DeliveryRun,
        lists::LONG_ENOUGH_TO_GO_STALE,
        task::{Item, Task},
    },
    protocol::{
        Message,
        deletion::{self, Target},
        kind,
        list::{Answers, Role, silences},
        signed,
        work_list::{Version, address, queries},
    },
    store::{library::published_lists, now, outbox as rows, seconds},
};

const UNREAD: &str = "The published list could not be read, so it is left as it is.";
const NO_ANSWER: &str = "None of your relays answers. It goes out when one does.";
const CHANGED_ELSEWHERE: &str = "This list was changed in another app or on another computer. Your list now has those \
    changes too: look it over, and publish it again.";

impl DeliveryRun<'_> {
    pub(in crate::outbox) async fn sign_work_list(&self, item: &Item, change: &ListChange) -> Result<Vec<Event>> {
        let address = address(&self.session.author, &change.list.identifier);
        let mut newest = self.newest_version(change, &address).await?;
        let event = loop {
            let (message, latest) = (message(change, &address, newest.as_ref()), self.latest(change, &address)?);
            // A remote signer asks the user about each signature.
            let is_it =
                |event: &&Event| seconds(event.created_at) == latest && signed::keeps(&message, &Message::from(*event));
            let is_unopposed = |event: &&Event| {
                newest.as_ref().is_none_or(|newest| newest == *event || newest.created_at < event.created_at)
            };
            if let Some(event) = item.events.first().filter(is_it).filter(is_unopposed) {
                break event.clone();
            }
            let start = Instant::now();
            let event = self.session.signer()?.sign(&message, now().max(latest.saturating_add(1)).into()).await?;
            let since = match start.elapsed() > LONG_ENOUGH_TO_GO_STALE {
                true => self.newest_version(change, &address).await?,
                false => self.checked_version(change, &address)?,
            };
            if std::mem::replace(&mut newest, since) == newest {
                break event;
            }
        };
        self.session.db.write(|db| {
            rows::get::<Task>(db, &item.id)?;
            rows::record_review_version(db, &address, seconds(event.created_at), None)?;
            published_lists::note_signed(db, &event.id.to_hex())?;
            rows::set_events(db, &item.id, std::slice::from_ref(&event))
        })?;
        Ok(vec![event])
    }

    async fn newest_version(&self, change: &ListChange, address: &str) -> Result<Option<Event>> {
        let ask = async |url: String| {
            let filters = queries(&self.session.author, &change.list.identifier).map(|query| query.filter());
            let answer = self.own_link(&url).fetch(filters.to_vec()).await;
            self.session.cache_events(answer.as_deref().unwrap_or_default(), Some(&url))?;
            Ok::<_, Failure>((url, answer))
        };
        let answers: Answers =
            try_join_all(self.session.all_relays()?.into_iter().map(ask)).await?.into_iter().collect();
        let newest = self.checked_version(change, address)?;
        self.check_answers(change, &answers).map(|()| newest)
    }

    /// The newest that is on this computer. A withdrawal takes any, since the library keeps what it holds.
    fn checked_version(&self, change: &ListChange, address: &str) -> Result<Option<Event>> {
        let newest = self.session.kept_event(address)?;
        match newest.as_ref().filter(|_| !change.is_withdrawal).map(Version::from) {
            Some(version) if !self.session.db.read(|db| change.has_seen(db, &version))? => {
                Err(Failure::invalid(CHANGED_ELSEWHERE).caused_by(Cause::ChangedElsewhere))
            }
            _ => Ok(newest),
        }
    }

    /// A default relay that the user never chose is waited for only if it is all that their list of relays leaves.
    fn check_answers(&self, change: &ListChange, answers: &Answers) -> Result<()> {
        if answers.values().all(Result::is_err) {
            return Err(Failure::new(Code::Network, NO_ANSWER));
        }
        let (written, unchosen) = (self.session.relays_to(Role::Write)?, self.session.unchosen_relays()?);
        let homes = self.session.published_relays()?.into_iter().filter(|(_, role)| role.includes(Role::Write));
        let homes: Vec<String> = homes.map(|(url, _)| url).collect();
        let has_home_answered = homes.iter().any(|url| answers.get(url).is_some_and(Result::is_ok));
        let has_veto = |url: &String| !unchosen.contains(url) || (homes.contains(url) && !has_home_answered);
        let why = silences(answers.iter().filter(|(url, _)| written.contains(url) && has_veto(url)));
        if why.is_empty() || !change.waits_for_relays {
            return Ok(());
        }
        let message = format!("{UNREAD} {why} If that relay is gone for good, drop it in Relays.");
        Err(Failure::new(Code::Network, message).caused_by(Cause::ListInDoubt))
    }

    /// The time of the last version or withdrawal, whether or not a relay has it.
    fn latest(&self, change: &ListChange, address: &str) -> Result<u32> {
        self.session.db.read(|db| {
            let signed = rows::review_versions(db, address)?.into_iter().map(|(time, _)| time);
            let known = published_lists::current_version(db, address)?.into_iter().chain(change.seen.clone());
            let times = signed.chain(known.map(|version| version.created_at));
            Ok(times.chain(published_lists::withdrawn_at(db, address)?).max().unwrap_or(0))
        })
    }
}

fn message(change: &ListChange, address: &str, newest: Option<&Event>) -> Message {
    if !change.is_withdrawal {
        return change.list.message(newest.map(Message::from).as_ref());
    }
    let versions = newest.map(Version::from).into_iter().chain(change.seen.clone());
    // Some relays take an address without an identifier for all of the user's lists.
    let address = (!change.list.identifier.is_empty()).then(|| address.to_owned());
    let target = |Version { id, .. }| Target { id, kind: kind::WORK_LIST, address: address.clone() };
    deletion::message(&versions.map(target).collect::<Vec<_>>())
}
