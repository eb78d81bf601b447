//! What an outbox item is for, and how one enters the outbox. `Task` is a file format, as `Draft` is.

use nostr::{Event, PublicKey};
use rusqlite::Connection;
use serde::{Deserialize, Serialize};

use super::{DiaryReview, ListChange, ReadyEvent, displacing::set_aside};
use crate::{
    Result,
    draft::Draft,
    protocol::{
        Message,
        conversation::{Context, Room},
        deletion::Target,
        kind,
        list::ListEdit,
        post::Post,
        review::{Review, Subject},
        work_list,
    },
    session::Topic,
    store::outbox as rows,
};

pub type Item = rows::Item<Task>;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    Publish(Box<Draft>),
    Delete {
        event: Box<Event>,
        replaces: Vec<Target>,
    },
    #[serde(rename = "announce")]
    Ready(ReadyEvent),
    EditList(ListEdit),
    Import(Box<DiaryReview>),
    WorkList(Box<ListChange>),
}

impl Item {
    /// It is scheduled for later, or can still be undone.
    pub fn is_held(&self) -> bool {
        self.not_before.is_some_and(|time| time > crate::store::now())
    }
}

impl Task {
    pub fn draft(&self) -> Option<&Draft> {
        if let Self::Publish(draft) = self { Some(draft) } else { None }
    }

    /// What the user wrote, if it can be published.
    pub fn post(&self) -> Option<Post> {
        if let Self::Import(review) = self { Some(review.post()) } else { self.draft()?.post().ok() }
    }

    pub fn list_edit(&self) -> Option<&ListEdit> {
        if let Self::EditList(edit) = self { Some(edit) } else { None }
    }

    /// The user did not ask for it, so it is never shown, and no command waits for it.
    pub fn is_announcement(&self) -> bool {
        self.list_edit().is_some_and(|edit| edit.is_announcement)
    }

    /// A post, a review or a list of works, which people will look for on the user's relays.
    pub fn is_post(&self) -> bool {
        match self {
            Self::WorkList(change) => !change.is_withdrawal,
            _ => matches!(self, Self::Publish(_) | Self::Import(_)) && self.room().is_none(),
        }
    }

    pub fn subject(&self) -> Option<Subject> {
        match self {
            Self::Publish(draft) => draft.writing.subject().ok().flatten(),
            Self::Delete { event, .. } => Review::read(&Message::from(&**event)).map(|review| review.subject),
            Self::Import(review) => Some(Subject::Work(review.work.clone())),
            Self::Ready(_) | Self::EditList(_) | Self::WorkList(_) => None,
        }
    }

    /// The screen shows it as done already, and nobody waits for its answers.
    pub fn is_minor(&self) -> bool {
        match self {
            Self::Ready(ready) => ready.slot.is_some(),
            Self::EditList(_) | Self::Import(_) => true,
            _ => self.room().is_some(),
        }
    }

    /// What looks different on screen while it waits.
    pub fn topics(&self) -> &'static [Topic] {
        match self {
            Self::EditList(edit) => Topic::of_kind(edit.list.kind(), true),
            Self::WorkList(_) => &[Topic::Library],
            _ => &[Topic::Feed],
        }
    }

    pub fn room(&self) -> Option<&Room> {
        if let Some(Context::Chat { room, .. }) = &self.draft()?.context { Some(room) } else { None }
    }

    pub fn deletes_chat(&self) -> Option<&Event> {
        if let Self::Delete { event, .. } = self { (event.kind.as_u16() == kind::CHAT).then_some(event) } else { None }
    }

    /// What it shares with the tasks that it takes the place of.
    pub fn address(&self, author: &PublicKey) -> Option<String> {
        match self {
            Self::Ready(ready) => ready.slot.clone(),
            Self::EditList(edit) => Some(format!("list {}:{}", edit.list.kind(), edit.entry)),
            Self::WorkList(change) => Some(work_list::address(author, &change.list.identifier)),
            _ => self.subject().map(|subject| subject.address(author)),
        }
    }

    /// What stops being published once this is.
    pub fn replaces(&self) -> &[Target] {
        match self {
            Self::Publish(draft) => &draft.replaces,
            Self::Delete { replaces, .. } | Self::Ready(ReadyEvent { replaces, .. }) => replaces,
            Self::Import(review) => &review.replaces,
            Self::EditList(_) | Self::WorkList(_) => &[],
        }
    }

    /// Every address that this writes to or deletes.
    pub fn addresses(&self, author: &PublicKey) -> Vec<String> {
        let replaced = self.replaces().iter().filter_map(|target| target.address.clone());
        let mut addresses: Vec<String> = self.address(author).into_iter().chain(replaced).collect();
        addresses.sort();
        addresses.dedup();
        addresses
    }

    /// Adds the task, in place of older ones at the same address: an older version that was signed later would win.
    pub fn enqueue(mut self, db: &Connection, author: &PublicKey) -> Result<String> {
        let mut displaced = Vec::new();
        for address in self.addresses(author) {
            for older in rows::at_address::<Task>(db, &address)? {
                let unfinished =
                    if older.due_at.is_some() || older.sent_at.is_none() { older.task.replaces() } else { &[] };
                let written =
                    older.events.first().filter(|event| event.kind.as_u16() != kind::DELETION).map(Target::from);
                self.also_replace(unfinished.iter().cloned().chain(written));
                rows::remove(db, &older.id)?;
                if older.sent_at.is_none() && older.task.subject().is_some() {
                    displaced.push(older);
                }
            }
        }
        let id = rows::insert(db, &self, self.address(author).as_deref())?;
        displaced.into_iter().try_for_each(|older| set_aside(db, older, (&id, &self)))?;
        Ok(id)
    }

    pub fn also_replace(&mut self, targets: impl IntoIterator<Item = Target>) {
        let replaces = match self {
            Self::Publish(draft) => &mut draft.replaces,
            Self::Delete { replaces, .. } | Self::Ready(ReadyEvent { replaces, .. }) => replaces,
            Self::EditList(_) | Self::Import(_) | Self::WorkList(_) => return,
        };
        for target in targets {
            if !replaces.contains(&target) {
                replaces.push(target);
            }
        }
    }
}
