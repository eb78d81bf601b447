//! Drafts that answer something: replies, quotes and chat messages.

use serde::{Deserialize, Serialize};

use super::{DraftView, Drafts};
use crate::{
    Code, Failure, Result,
    draft::{Draft, Writing},
    network::policy::NamedBy,
    protocol::{
        conversation::{Cited, Context, Room},
        kind,
        query::Query,
        reference::post_reference,
    },
    store::{drafts, event_cache::Cached},
    view::{Entry, RoomView},
};

/// A post is named by its link or its id.
#[derive(Debug, Clone, Deserialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Intent {
    Reply { post: String },
    Quote { post: String },
    Chat { room: Room },
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Answering {
    pub is_quote: bool,
    pub post: Option<Entry>,
    pub room: Option<RoomView>,
}

impl Drafts<'_> {
    /// The draft already begun for this, if there is one.
    pub fn begin(&self, intent: &Intent) -> Result<DraftView> {
        let context = match intent {
            Intent::Reply { post } => Context::Reply(self.session.cited(post)?),
            Intent::Quote { post } => Context::Quote(self.session.cited(post)?),
            Intent::Chat { room } => {
                let is_typed = matches!(room, Room::Relay { url } if self.session.named_by(url) == Ok(NamedBy::User));
                Context::Chat { room: room.checked()?, parent: None, is_typed }
            }
        };
        let is_same = |other: &Context| match (other, &context) {
            (Context::Chat { room, .. }, Context::Chat { room: wanted, .. }) => room == wanted,
            _ => *other == context,
        };
        match self.stored()?.into_iter().find(|(_, draft, _)| draft.context.as_ref().is_some_and(is_same)) {
            Some((id, draft, updated_at)) => Ok(self.view(id, &draft, updated_at)),
            None => self.insert(&Draft { context: Some(context), ..Draft::default() }),
        }
    }

    /// Makes a chat message a reply to another, or no reply.
    pub fn set_chat_parent(&self, id: &str, message: Option<&str>) -> Result<DraftView> {
        let cited = message.map(|name| self.chat_message(name)).transpose()?;
        self.change(id, |draft| match &mut draft.context {
            Some(Context::Chat { room, parent, .. }) => {
                *parent = cited.map(|cited| seen_in(room, cited));
                Ok(())
            }
            _ => Err(Failure::invalid("This draft is not a chat message.")),
        })?;
        let (draft, updated_at) = self.session.db.read(|db| drafts::get(db, id))?;
        Ok(self.view(id.to_owned(), &draft, updated_at))
    }

    /// Straight to the outbox, for a host without drafts. A parent that is not cached is looked for first.
    pub async fn post_chat(&self, room: &Room, reply_to: Option<&str>, text: &str) -> Result<String> {
        let (room, mut parent) = (room.checked()?, None);
        if let Some(name) = reply_to {
            let wanted = post_reference(name)?;
            if let (Room::Relay { url }, Err(_)) = (&room, self.session.cited(name)) {
                let query = Query::named(wanted.post().unwrap_or_default());
                self.session.ask(&[self.session.own_link(url)], &[query]).await?;
            }
            let asked = self.session.find_posts(&[wanted], true).await;
            parent = Some(seen_in(&room, self.chat_message(name).map_err(|missing| asked.err().unwrap_or(missing))?));
        }
        let writing = Writing { text: text.to_owned(), ..Writing::default() };
        let context = Some(Context::Chat { room, parent, is_typed: true });
        self.outbox.accept(None, |_| Ok(Draft { writing, context, ..Draft::default() }))
    }

    pub(super) fn answering(&self, context: &Context) -> Option<Answering> {
        let view_context = self.viewer.context().ok()?;
        let cached =
            context.cited().map(|cited| Cached { position: 0, event: cited.event.clone(), relay: cited.relay.clone() });
        Some(Answering {
            is_quote: matches!(context, Context::Quote(_)),
            post: cached.and_then(|cached| view_context.quoted_entry(&cached)),
            room: if let Context::Chat { room, .. } = context {
                Some(view_context.room_view(room.clone()))
            } else {
                None
            },
        })
    }

    fn chat_message(&self, name: &str) -> Result<Cited> {
        let cited = self
            .session
            .cited(name)
            .map_err(|_| Failure::new(Code::NotFound, "The message to reply to was not found."))?;
        if cited.event.kind.as_u16() == kind::CHAT {
            Ok(cited)
        } else {
            Err(Failure::invalid("That post is not a chat message."))
        }
    }
}

fn seen_in(room: &Room, cited: Cited) -> Cited {
    if let Room::Relay { url } = room { Cited { relay: Some(url.clone()), ..cited } } else { cited }
}
