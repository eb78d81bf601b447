//! My uploads as hosts see them. It adds what needs the outbox.

use super::Profile;
use crate::{Failure, Result, media::UploadView, session::MediaServers};

pub struct Uploads<'a> {
    pub(super) profile: &'a Profile,
}

impl Uploads<'_> {
    pub fn servers(&self) -> Result<MediaServers> {
        self.profile.session.media_servers()
    }

    /// Newest first, as last seen. Contacts nothing.
    pub fn list(&self) -> Result<Vec<UploadView>> {
        self.profile.uploads.list()
    }

    /// Asks each server whether it still holds the picture.
    pub async fn check(&self, id: &str) -> Result<UploadView> {
        self.profile.uploads.check(id).await
    }

    /// Puts the picture back on each server in use that lacks it.
    pub async fn restore(&self, id: &str) -> Result<UploadView> {
        self.profile.uploads.restore(id).await
    }

    /// Deletes it from every server. It stays listed, with each reason, while any may still hold it.
    pub async fn delete(&self, id: &str) -> Result<()> {
        if self.profile.outbox.waits_with(id)? {
            return Err(Failure::invalid("A post in the outbox needs this picture. Send it or take it back first."));
        }
        self.profile.uploads.delete(id).await
    }
}
