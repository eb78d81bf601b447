//! One open profile, as hosts see it. It wires the parts together, and no part imports it.

mod accounts;
mod films;
mod library_sync;
mod outbox;
mod practice;
mod public_lists;
mod taste;
#[cfg(test)]
mod tests;
mod tidying;
mod uploads;

use std::sync::Arc;

pub use self::{
    films::{DiaryFilm, FilmView, Films},
    outbox::Outbox,
    uploads::Uploads,
};
use crate::{
    Result,
    account::{Preferences, Settings, identity_in},
    catalogue::Works,
    compose::{Drafts, Suggestions, SuggestionsState},
    config::Config,
    feed::Feed,
    follows::Follows,
    library::Library,
    library_sync::LibrarySyncState,
    lookup::Lookup,
    media::Pictures,
    network::gateway::Gateway,
    people::{People, TruncatedList},
    practice::PracticeServers,
    protocol::work::{is_on_site, link_in},
    recent::Recent,
    relays::{Relays, Republishing},
    respond::Respond,
    reviews::{Asked, Reviews},
    session::{Mode, Session},
    taste::TasteState,
    view::Viewer,
};

const CATALOGUE_SITES: [&str; 5] = ["wikipedia.org", "wikidata.org", "tvmaze.com", "openlibrary.org", "themoviedb.org"];

pub type Shrunken = TruncatedList;

#[derive(Clone)]
pub struct Profile {
    pub(crate) session: Arc<Session>,
    pub(crate) outbox: Arc<crate::outbox::Outbox>,
    pictures: Arc<Pictures>,
    uploads: Arc<crate::media::Uploads>,
    follows: Arc<Follows>,
    works: Arc<Works>,
    viewer: Arc<Viewer>,
    asked_for_reviews: Arc<Recent<Asked>>,
    library_sync: Arc<LibrarySyncState>,
    taste: Arc<TasteState>,
    suggestions: Arc<SuggestionsState>,
    /// They run for as long as the profile is open.
    practice_servers: Option<Arc<PracticeServers>>,
}

impl Profile {
    pub fn exists(config: &Config) -> Result<bool> {
        Ok(identity_in(&config.folder)?.is_some_and(|identity| !identity.is_signed_out))
    }

    /// Opens the Nostr profile, still locked. Contacts nothing.
    pub fn open(config: &Config) -> Result<Self> {
        Self::assemble(config, Gateway::of(config), None)
    }

    pub fn mode(&self) -> Mode {
        self.session.mode()
    }

    pub fn settings(&self) -> Result<Settings> {
        self.session.settings()
    }

    /// Waiting posts go to the new servers at once. Practice keeps its own servers whatever is saved.
    pub fn save_settings(&self, changed: &Settings) -> Result<Settings> {
        self.relays().save_settings(changed)?;
        self.settings()
    }

    /// Looks for the account's own relays and lists, unless that was done today. Silence is no failure. Posting does
    /// this by itself, and so does [`App`](crate::App).
    pub async fn find_lists(&self) -> Result<()> {
        self.session.find_lists_if_due().await
    }

    pub fn preferences(&self) -> Result<Preferences> {
        self.session.preferences()
    }

    /// Of two rules for one reason, the later stays.
    pub fn save_preferences(&self, changed: &Preferences) -> Result<Preferences> {
        self.session.save_preferences(changed)
    }

    /// Whether the network policy lets a link that the user clicked be opened in their browser.
    pub fn check_link(&self, link: &str) -> Result<()> {
        // Catalogues' terms ask for a link back, and a user who practises with them on has let those sites in.
        let leads_to_catalogue =
            link_in(link).is_some_and(|url| CATALOGUE_SITES.iter().any(|site| is_on_site(&url, site)));
        match leads_to_catalogue && self.session.are_catalogues_on()? {
            true => Gateway::of(&self.session.config).check_link(link),
            false => self.session.gateway.check_link(link),
        }
    }

    /// As [`People::truncated_lists`].
    pub fn shrunken_lists(&self) -> Result<Vec<TruncatedList>> {
        self.people().truncated_lists()
    }

    /// As [`People::settle_truncated`].
    pub fn settle_shrunken(&self, id: &str, restore: bool) -> Result<Option<String>> {
        self.people().settle_truncated(id, restore)
    }

    pub fn drafts(&self) -> Drafts<'_> {
        let Self { session, viewer, pictures, uploads, outbox, .. } = self;
        Drafts { session, viewer, pictures, uploads, outbox, library: self.library() }
    }

    pub fn suggestions(&self) -> Suggestions<'_> {
        let Self { session, viewer, follows, pictures, suggestions: state, .. } = self;
        Suggestions { session, viewer, follows, pictures, state }
    }

    pub fn outbox(&self) -> Outbox<'_> {
        Outbox { profile: self }
    }

    pub fn feed(&self) -> Feed<'_> {
        let Self { session, viewer, follows, pictures, .. } = self;
        Feed { session, viewer, follows, pictures }
    }

    pub fn library(&self) -> Library<'_> {
        let Self { session, viewer, follows, works, outbox, .. } = self;
        Library { session, viewer, follows, works, outbox }
    }

    pub fn works(&self) -> &Works {
        &self.works
    }

    pub fn films(&self) -> Films<'_> {
        Films { session: &self.session, works: &self.works, library: self.library() }
    }

    pub fn reviews(&self) -> Reviews<'_> {
        let Self { session, viewer, follows, works, asked_for_reviews: asked, .. } = self;
        Reviews { session, viewer, follows, works, asked }
    }

    pub fn relays(&self) -> Relays<'_> {
        let Self { session, viewer, follows, uploads, outbox, .. } = self;
        Relays { session, viewer, follows, uploads, outbox }
    }

    pub fn republishing(&self) -> Republishing<'_> {
        Republishing { session: &self.session, outbox: &self.outbox }
    }

    pub fn people(&self) -> People<'_> {
        let Self { session, viewer, follows, uploads, outbox, .. } = self;
        People { session, viewer, follows, uploads, outbox }
    }

    pub fn respond(&self) -> Respond<'_> {
        Respond { session: &self.session, outbox: &self.outbox }
    }

    pub fn lookup(&self) -> Lookup<'_> {
        Lookup { session: &self.session }
    }

    pub fn uploads(&self) -> Uploads<'_> {
        Uploads { profile: self }
    }

    fn assemble(config: &Config, gateway: Gateway, practice: Option<PracticeServers>) -> Result<Self> {
        let session = Session::open(config, gateway, practice.as_ref().map(|servers| servers.addresses.clone()))?;
        let pictures = Arc::new(Pictures::new(session.clone())?);
        let uploads = Arc::new(crate::media::Uploads::new(session.clone(), pictures.clone()));
        let follows = Arc::new(Follows::new(session.clone()));
        let works = Arc::new(Works::new(&session, pictures.clone()));
        let outbox = Arc::new(crate::outbox::Outbox::new(session.clone(), pictures.clone(), uploads.clone()));
        if let Err(failure) = outbox.forget_backlog() {
            tracing::warn!("old items stay in the outbox: {failure}");
        }
        let viewer = Arc::new(Viewer::new(session.clone(), pictures.clone(), works.clone(), outbox.clone()));
        Ok(Self {
            session,
            outbox,
            pictures,
            uploads,
            follows,
            works,
            viewer,
            asked_for_reviews: Arc::default(),
            library_sync: Arc::default(),
            taste: Arc::default(),
            suggestions: Arc::default(),
            practice_servers: practice.map(Arc::new),
        })
    }
}
