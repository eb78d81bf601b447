use tokio::task::spawn_blocking;

use super::Profile;
use crate::Result;

const CACHED_EVENTS: u32 = 200_000;

impl Profile {
    /// Frees the disk of sent items, of pictures that nothing names any more, and of the oldest downloads and events.
    pub(crate) async fn tidy(&self) {
        let profile = self.clone();
        if let Ok(Err(failure)) = spawn_blocking(move || profile.free_disk()).await {
            tracing::warn!("tidying: {failure}");
        }
    }

    fn free_disk(&self) -> Result<()> {
        // It fails on a full disk, which is when the rest is needed most.
        let forgotten = self.outbox.forget_sent();
        let mut wanted = self.drafts().tidy()?;
        wanted.extend(self.outbox.pictures_in_use()?);
        wanted.extend(self.uploads.stored()?.into_iter().map(|upload| upload.facts.sha256));
        self.pictures.free_disk(&wanted);
        self.outbox.clear_leases()?;
        self.session.lookups.forget_old()?;
        self.session.events.trim(CACHED_EVENTS, &self.session.author).and(forgotten)
    }
}
