//! Takes the samples out of the practice profile, and leaves what the user made.

use nostr::{Event, Filter, Kind, PublicKey};

use super::{
    PracticeServers, Samples, media_server,
    samples::{ADDED, films, note},
    script,
};
use crate::{
    Failure, Result,
    compose::DraftView,
    library::SampleRecords,
    protocol::{content, kind, person::Description},
    session::Topic,
};

impl Samples<'_> {
    pub fn in_library(&self) -> Result<SampleRecords> {
        if self.session.db.setting(ADDED)? != Some(true) {
            return Ok(SampleRecords::default());
        }
        let mut wanted: Vec<_> = films().map(|(film, _)| film).collect();
        Ok(SampleRecords { logged: wanted.split_off(script::WANTED), wanted, text: script::DIARY_ENTRY })
    }

    pub async fn remove(&self, servers: &PracticeServers) -> Result<()> {
        self.library.remove_samples(&self.in_library()?)?;
        let has_only_the_sample =
            |draft: &&DraftView| draft.writing.text == note(script::DRAFT).text && draft.pictures.len() <= 1;
        self.drafts.list()?.iter().filter(has_only_the_sample).try_for_each(|draft| self.drafts.discard(&draft.id))?;
        self.remove_own_post(servers).await?;
        self.remove_accounts(servers).await?;
        self.session.db.set_setting(ADDED, &false)?;
        self.session.notify_all(&[Topic::Library, Topic::Follows, Topic::Relays]);
        Ok(())
    }

    async fn remove_own_post(&self, servers: &PracticeServers) -> Result<()> {
        let own = servers.events(Filter::new().author(self.session.author).kind(Kind::from(kind::NOTE))).await?;
        for post in own.iter().filter(|post| post.content.starts_with(&note(script::OWN_POST).text)) {
            self.outbox.deliver(&self.outbox.find_and_delete(&post.id.to_hex()).await?).await?;
            for hash in pictures_in(post) {
                // The user may have deleted it already.
                let _ = self.people.uploads.delete(&hash).await;
            }
        }
        Ok(())
    }

    /// Their keys were not kept, so they cannot ask for it themselves.
    async fn remove_accounts(&self, servers: &PracticeServers) -> Result<()> {
        let is_sample = |profile: &&Event| {
            profile.pubkey != self.session.author && Description::of(profile).about.as_deref() == Some(script::ABOUT)
        };
        let profiles = servers.events(Filter::new().kind(Kind::from(kind::PROFILE))).await?;
        let accounts: Vec<PublicKey> = profiles.iter().filter(is_sample).map(|profile| profile.pubkey).collect();
        if accounts.is_empty() {
            return Ok(());
        }
        self.outbox.deliver(&self.people.set_all_followed("samples", &accounts, false)?).await?;
        let theirs = Filter::new().authors(accounts.iter().copied());
        for hash in servers.events(theirs.clone()).await?.iter().flat_map(pictures_in) {
            media_server::remove(&servers.folder, &hash).await?;
        }
        servers.database.delete(theirs).await.map_err(Failure::storage)?;
        accounts.iter().try_for_each(|account| self.session.events.forget_author(account))
    }
}

impl PracticeServers {
    async fn events(&self, filter: Filter) -> Result<Vec<Event>> {
        Ok(self.database.query(filter).await.map_err(Failure::storage)?.to_vec())
    }
}

fn pictures_in(post: &Event) -> Vec<String> {
    content::described(&post.into()).into_iter().filter_map(|picture| picture.sha256).collect()
}
