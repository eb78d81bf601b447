//! An item's state, for people and for scripts. Partial success is data.

use serde::Serialize;

use super::{
    Outbox,
    task::{Item, Task},
};
use crate::{
    Result,
    media::PictureView,
    protocol::{
        conversation::{Context, Room},
        kind,
        list::{List, ListEdit},
        server_address::short_name,
    },
    store::outbox::{self as rows, Outcome},
};

const EXCERPT_CHARACTERS: usize = 140;
const THUMBNAILS: usize = 4;

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Receipt {
    /// The main event's id, once it is signed.
    pub id: Option<String>,
    pub accepted: Vec<String>,
    pub refused: Vec<Refused>,
    /// Why it is still in the outbox.
    pub problem: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Refused {
    pub relay: String,
    pub reason: String,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OutboxItem {
    pub id: String,
    pub event_id: Option<String>,
    /// Such as "Post", "Review of Braveheart" or "Deleting a post".
    pub title: String,
    pub excerpt: String,
    pub is_deletion: bool,
    /// Taking it back makes it a draft again.
    pub is_from_draft: bool,
    /// A like, a follow or a chat message, which is worth a word only if it does not get through.
    pub is_minor: bool,
    pub room: Option<Room>,
    /// It has a content warning, so its text and pictures are not for showing unasked.
    pub is_warned: bool,
    pub thumbnails: Vec<PictureView>,
    pub queued_at: u32,
    /// When a relay first said OK.
    pub sent_at: Option<u32>,
    pub attempts: u32,
    /// None for an unsent item that every relay has refused for good, or would for its size.
    pub retry_at: Option<u32>,
    /// Until when it is scheduled, or can be undone.
    pub held_until: Option<u32>,
    /// It is sent, and some relay that should have it does not.
    pub is_missed: bool,
    /// The name of the list that it would be the first of, while it waits for `Outbox::begin_list`.
    pub new_list: Option<String>,
    /// The list that it would change, which may be out of date, while it waits for `Outbox::begin_list`.
    pub old_list: Option<OldList>,
    /// Present while an attempt is under way.
    pub progress: Option<Progress>,
    pub problem: Option<String>,
    pub answers: Vec<Answer>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct OldList {
    /// Such as "list of follows".
    pub name: String,
    /// When it was published.
    pub at: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Progress {
    pub stage: Stage,
    pub percent: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stage {
    Uploading,
    /// To the user's other media servers.
    Copying,
    Sending,
    /// Waiting for a remote signer.
    Signing,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Answer {
    pub relay: String,
    pub accepted: bool,
    /// Why not; or, beside an acceptance, which of the item's other events the relay did not take.
    pub reason: String,
}

impl Receipt {
    /// Sent means that a relay said OK.
    pub fn is_sent(&self) -> bool {
        !self.accepted.is_empty()
    }
}

impl Outbox {
    pub(super) fn receipt(&self, id: &str) -> Result<Receipt> {
        let item: Item = self.session.db.read(|db| rows::get(db, id))?;
        let (accepted, refused): (Vec<_>, Vec<_>) =
            self.answers(&item)?.into_iter().partition(|answer| answer.accepted);
        Ok(Receipt {
            id: item.event_id.clone(),
            accepted: accepted.into_iter().map(|answer| answer.relay).collect(),
            refused: refused.into_iter().map(|Answer { relay, reason, .. }| Refused { relay, reason }).collect(),
            problem: item.is_held().then(|| "It is scheduled for later.".to_owned()).or(item.problem),
        })
    }

    pub(super) fn describe(&self, item: &Item, write_relays: &[String]) -> Result<OutboxItem> {
        let reviewed = item.task.subject().map(|subject| subject.name());
        let (title, text) = match (&item.task, reviewed) {
            (Task::Publish(draft), Some(name)) => (format!("Review of {name}"), draft.writing.text.trim()),
            (Task::Publish(draft), None) => (title_of(draft.context.as_ref()).to_owned(), draft.writing.text.trim()),
            (Task::Import(review), _) => (format!("Review of {}", review.work.name()), review.text.as_str()),
            (Task::Ready(ready), _) => (ready.title.clone(), ""),
            (Task::EditList(edit), _) => (self.title_of_edit(edit), ""),
            (Task::WorkList(change), _) => (change.title(), ""),
            (Task::Delete { .. }, Some(name)) => (format!("Deletion of your review of {name}"), ""),
            (Task::Delete { .. }, None) => ("Deletion of a post".to_owned(), ""),
        };
        let pictures = item.task.draft().into_iter().flat_map(|draft| &draft.pictures).take(THUMBNAILS);
        let answers = self.answers(item)?;
        let is_unasked = |url: &String| answers.iter().all(|answer| answer.relay != *url);
        let is_missed = item.sent_at.is_some()
            && (answers.iter().any(|answer| !answer.accepted) || write_relays.iter().any(is_unasked));
        let question = self.question(item)?.map(|(list, question)| (list.name().to_owned(), question.found));
        Ok(OutboxItem {
            is_missed,
            id: item.id.clone(),
            event_id: item.event_id.clone(),
            title,
            excerpt: text.chars().take(EXCERPT_CHARACTERS).collect(),
            is_deletion: matches!(item.task, Task::Delete { .. })
                || matches!(&item.task, Task::WorkList(change) if change.is_withdrawal),
            is_from_draft: item.task.draft().is_some(),
            is_minor: item.task.is_minor(),
            room: item.task.room().cloned(),
            is_warned: item.task.draft().is_some_and(|draft| draft.post().is_ok_and(|post| post.warning.is_some())),
            thumbnails: pictures.map(|picture| self.pictures.view(&picture.shown())).collect(),
            queued_at: item.queued_at,
            sent_at: item.sent_at,
            attempts: item.attempts,
            retry_at: item.due_at,
            held_until: item.not_before.filter(|_| item.is_held()),
            new_list: question.clone().filter(|(_, found)| found.is_none()).map(|(name, _)| name),
            old_list: question.and_then(|(name, found)| Some(OldList { name, at: found? })),
            progress: self.attempts.progress(&item.id),
            problem: item.problem.clone(),
            answers,
        })
    }

    fn title_of_edit(&self, edit: &ListEdit) -> String {
        let verbs = match edit.list {
            list if edit.restored.is_some() => return format!("Restoring your {}", list.name()),
            List::Description => return "Changing your profile".to_owned(),
            List::Follows => ["Unfollowing", "Following"],
            List::Mutes => ["Unmuting", "Muting"],
            List::Bookmarks => {
                return ["Removing a bookmark", "Bookmarking a post"][usize::from(edit.listed)].to_owned();
            }
            List::Relays | List::MediaServers => {
                ["Dropping from your published list:", "Adding to your published list:"]
            }
        };
        let name = match (nostr::PublicKey::from_hex(&edit.entry), edit.entry.split_once(' ')) {
            _ if !edit.several.is_empty() => "several people".to_owned(),
            (Ok(key), _) => self.session.description(&key).plain_name().unwrap_or_else(|| "someone".to_owned()),
            (_, Some(("word", word))) => format!("“{word}”"),
            (_, Some(("t", hashtag))) => format!("#{hashtag}"),
            (_, Some(_)) => "a conversation".to_owned(),
            (_, None) => short_name(&edit.entry).to_owned(),
        };
        format!("{} {name}", verbs[usize::from(edit.listed)])
    }

    fn answers(&self, item: &Item) -> Result<Vec<Answer>> {
        let rows = self.session.db.read(|db| rows::answers(db, &item.id))?;
        let answer = |main: &rows::AnswerRow| {
            let missed = rows.iter().find(|other| other.relay == main.relay && other.outcome != Outcome::Accepted);
            let reason =
                missed.map(|missed| match item.events.get(missed.position as usize).map(|e| e.kind.as_u16()) {
                    _ if missed.position == 0 => missed.reason.clone(),
                    Some(kind::LABEL) => format!("but not the copy for older apps: {}", missed.reason),
                    Some(kind::DELETION) => format!("but not the deletion of the earlier version: {}", missed.reason),
                    Some(kind::FILE_METADATA) => format!("but not a file’s description: {}", missed.reason),
                    _ => format!("but not the film’s name: {}", missed.reason),
                });
            Answer {
                relay: main.relay.clone(),
                accepted: main.outcome == Outcome::Accepted,
                reason: reason.unwrap_or_default(),
            }
        };
        Ok(rows.iter().filter(|row| row.position == 0).map(answer).collect())
    }
}

fn title_of(context: Option<&Context>) -> &'static str {
    match context {
        None => "Post",
        Some(Context::Reply(_)) => "Reply",
        Some(Context::Quote(_)) => "Quote",
        Some(Context::Chat { .. }) => "Chat message",
    }
}
