//! The entries of the user's mutes and bookmarks that only they can read.

use std::time::Duration;

use futures_util::FutureExt;

use crate::{
    Code, Result,
    failure::Cause,
    network::signer::Signer,
    protocol::list::List,
    session::{Session, Topic},
    store::from_json,
};

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);
/// Each try may make the user's phone ring.
const AFTER_A_SILENT_SIGNER: Duration = Duration::from_secs(600);

type Tags = Vec<Vec<String>>;

impl Session {
    /// As last opened.
    pub(super) fn private_entries(&self, list: List) -> Result<Tags> {
        let is_local = matches!(self.signer.get(), Some(Signer::Local(_)));
        let opened = is_local.then(|| self.open_private_entries(list).now_or_never()?.ok()).flatten();
        opened.map_or_else(|| Ok(self.last_opened(list)?.1), Ok)
    }

    pub(super) async fn keep_private_entries_open(&self) {
        let mut changes = self.listen();
        while matches!(self.signer.get(), Some(Signer::Remote(..))) {
            let mut is_silent = false;
            for list in List::WITH_PRIVATE_PART {
                // After a refusal, a look does not reach the signer.
                is_silent =
                    is_silent || self.open_private_entries(list).await.is_err_and(|why| !why.is(Cause::SignerRefused));
            }
            tokio::time::sleep(if is_silent { AFTER_A_SILENT_SIGNER } else { BETWEEN_LOOKS }).await;
            changes.next(&[Topic::Feed]).await;
        }
    }

    /// Opens them again if they have changed. A remote signer may take long over it, so no screen waits for this.
    pub async fn open_private_entries(&self, list: List) -> Result<Tags> {
        let sealed = self.own_list(list)?.map(|version| version.content).unwrap_or_default();
        let (known, tags) = self.last_opened(list)?;
        if sealed == known {
            return Ok(tags);
        }
        let tags = self.open_sealed(&sealed).await?.unwrap_or_default();
        self.db.set_setting(setting_of(list), &(&sealed, &tags))?;
        self.notify_all(Topic::of_kind(list.kind(), true));
        Ok(tags)
    }

    /// `None` where another app has put something else than encrypted tags.
    pub async fn open_sealed(&self, sealed: &str) -> Result<Option<Tags>> {
        if sealed.is_empty() {
            return Ok(Some(Vec::new()));
        }
        match self.signer()?.decrypt_own(sealed).await {
            Err(failure) if failure.code == Code::Signer => Err(failure),
            json => Ok(json.and_then(|json| from_json(&json)).ok()),
        }
    }

    fn last_opened(&self, list: List) -> Result<(String, Tags)> {
        Ok(self.db.setting(setting_of(list))?.unwrap_or_default())
    }
}

fn setting_of(list: List) -> &'static str {
    if list == List::Mutes { "private_mutes" } else { "private_bookmarks" }
}
