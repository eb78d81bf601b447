use std::time::Duration;

use tokio::{task::spawn_blocking, time::sleep};

use super::Profile;
use crate::{Result, session::Topic};

const CACHED_EVENTS: u32 = 200_000;
/// It rewrites the file, and deletions often come several at a time.
const BEFORE_FORGETTING: Duration = Duration::from_secs(3);

impl Profile {
    /// Frees the disk of sent items, of pictures that nothing names any more, and of the oldest downloads and events.
    pub(crate) async fn tidy(&self) {
        let profile = self.clone();
        if let Ok(Err(failure)) = spawn_blocking(move || profile.free_disk()).await {
            tracing::warn!("tidying: {failure}");
        }
    }

    /// Takes deleted words out of the profile's file soon after their deletion, whichever app sent that. Runs until
    /// dropped.
    pub(crate) async fn keep_forgetting_deleted(&self) {
        let mut changes = self.session.listen();
        loop {
            changes.next(&[Topic::Library, Topic::Outbox]).await;
            sleep(BEFORE_FORGETTING).await;
            let profile = self.clone();
            if self.outbox.holds_deleted_words() == Ok(true)
                && let Ok(Err(failure)) = spawn_blocking(move || profile.forget_deleted()).await
            {
                tracing::warn!("forgetting what was deleted: {failure}");
            }
        }
    }

    fn forget_deleted(&self) -> Result<()> {
        self.library().update_documents()?;
        self.outbox.forget_sent()
    }

    fn free_disk(&self) -> Result<()> {
        // It fails on a full disk, which is when the rest is needed most.
        let forgotten = self.session.forget_expired_events().and(self.forget_deleted());
        let mut wanted = self.drafts().tidy()?;
        wanted.extend(self.outbox.pictures_in_use()?);
        wanted.extend(self.uploads.stored()?.iter().flat_map(|upload| upload.files()));
        self.pictures.free_disk(&wanted);
        self.outbox.clear_leases()?;
        self.session.lookups.forget_old()?;
        self.session.events.trim(CACHED_EVENTS, &self.session.author).and(forgotten)
    }
}
