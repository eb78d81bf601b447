//! What is offered while the user types `@`, `#` or `:`. All of it comes from the cache, so nobody learns what is typed.

mod hashtags;
mod people;

use std::sync::Mutex;

use serde::Serialize;

pub use self::people::Mention;
use self::{hashtags::KnownHashtags, people::KnownNames};
use crate::{
    Result,
    follows::Follows,
    media::{PictureView, Pictures},
    protocol::imeta::Media,
    session::Session,
    view::Viewer,
};

const OFFERED: usize = 8;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct CustomEmoji {
    /// Without its colons.
    pub code: String,
    /// `None` while automatic loading is off.
    pub picture: Option<PictureView>,
}

/// What would take too long to read again for each letter.
#[derive(Default)]
pub struct SuggestionsState {
    names: Mutex<KnownNames>,
    hashtags: Mutex<KnownHashtags>,
}

pub struct Suggestions<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) pictures: &'a Pictures,
    pub(crate) state: &'a SuggestionsState,
}

impl Suggestions<'_> {
    /// The user's custom emoji. A post gets the tag of each whose `:code:` is in its text.
    pub fn emoji(&self) -> Result<Vec<CustomEmoji>> {
        let loads_media = self.session.preferences()?.load_media;
        let view =
            |(code, url)| CustomEmoji { code, picture: loads_media.then(|| self.pictures.view(&Media::at(url))) };
        Ok(self.session.own_emoji()?.0.into_iter().map(view).collect())
    }
}
