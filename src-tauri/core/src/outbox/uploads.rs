//! Gets an item's pictures onto a media server, saving each before starting the next.

use bytes::Bytes;
use matinee_picture::sha256;

use super::{
    Progress, Stage,
    delivery::Round,
    task::{Item, Task},
};
use crate::{
    Code, Failure, Result,
    compose::draft::{Attachment, LocalPicture},
    network::{blossom::Upload, http},
    protocol::{imeta::Media, server_address::short_name},
    store::outbox as rows,
};

impl Round<'_> {
    pub(super) async fn upload_pictures(&mut self, item: &mut Item) -> Result<()> {
        let Task::Publish(draft) = &item.task else { return Ok(()) };
        let mut draft = draft.clone();
        let size = |picture: &Attachment| picture.local.as_ref().map_or(0, |local| local.facts.size);
        let total: u64 = draft.pictures.iter().map(size).sum();
        let mut servers = self.profile.settings()?.media_servers;
        for index in 0..draft.pictures.len() {
            let Attachment { local: Some(local), hosted: None, .. } = &draft.pictures[index] else { continue };
            let before: u64 = draft.pictures[..index].iter().map(size).sum();
            let percent = move |sent: usize| ((before + sent as u64) * 100 / total) as u8;
            let (media, server) = self.upload(&item.id, local, &servers, percent).await?;
            // The next picture starts with the server that has just worked.
            servers.rotate_left(server);
            draft.pictures[index].hosted = Some(media);
            item.task = Task::Publish(draft.clone());
            self.profile.0.db.write(|db| rows::set_task(db, &item.id, &item.task))?;
        }
        Ok(())
    }

    /// Gives what the first willing server now serves, and that server's place in `servers`.
    async fn upload(
        &mut self,
        id: &str,
        picture: &LocalPicture,
        servers: &[String],
        percent: impl Fn(usize) -> u8 + Sync,
    ) -> Result<(Media, usize)> {
        let name = &picture.name;
        let bytes = self.profile.0.pictures.get(&picture.facts.sha256).await.ok();
        let bytes = Bytes::from(bytes.filter(|bytes| sha256(bytes) == picture.facts.sha256).ok_or_else(|| {
            Failure::new(
                Code::Storage,
                format!("Matinee’s copy of “{name}” is gone. Go back to the draft and add it again."),
            )
        })?);
        let mut reasons = String::new();
        for (place, server) in servers.iter().enumerate() {
            let progress = |sent| self.report(id, Progress { stage: Stage::Uploading, percent: percent(sent) });
            let result = match self.silent_media_servers.get(server) {
                Some(failure) => Err(failure.clone()),
                None => {
                    progress(0);
                    let (facts, keys, patience) = (&picture.facts, self.profile.keys()?, self.patience);
                    let upload = Upload { bytes: bytes.clone(), facts, keys, patience, progress: &progress };
                    upload.to(server, &self.profile.0.http).await
                }
            };
            match result {
                Ok(media) => return Ok((media, place)),
                Err(failure) => {
                    reasons += &format!(" {}: {failure}.", short_name(server));
                    if failure == http::silent() {
                        self.silent_media_servers.insert(server.clone(), failure);
                    }
                }
            }
        }
        if servers.is_empty() {
            reasons = " No media server is set. Add one in Settings.".to_owned();
        }
        Err(Failure::new(Code::Network, format!("“{name}” was not uploaded.{reasons}")))
    }
}
