//! Gets an item's pictures and videos onto the user's media servers, saving each before starting the next.

use super::{
    Progress, Stage,
    delivery::DeliveryRun,
    task::{Item, Task},
};
use crate::{
    Result,
    draft::{Attachment, Draft},
    network::{http::network, relay::RelayLink},
    store::outbox as rows,
};

impl DeliveryRun<'_> {
    pub(super) async fn upload_pictures(&self, item: &mut Item, links: &[RelayLink]) -> Result<()> {
        let size = |picture: &Attachment| picture.local.as_ref().map_or(0, |local| local.facts.size);
        let Some(mut draft) = item.task.draft().cloned() else { return Ok(()) };
        let total: u64 = draft.pictures.iter().map(size).sum();
        if total == 0 {
            return Ok(());
        }
        self.session.fetch_media_servers(links).await?;
        if draft.pictures.iter().all(|picture| picture.local.is_none() || picture.hosted.is_none()) {
            self.check_size(&draft, links).await?;
        }
        for index in 0..draft.pictures.len() {
            let Attachment { local: Some(local), hosted: None, alt, .. } = &draft.pictures[index] else { continue };
            let before: u64 = draft.pictures[..index].iter().map(size).sum();
            let percent = |sent: usize| ((before + sent as u64) * 100 / total) as u8;
            let progress = |sent| self.report(&item.id, Progress { stage: Stage::Uploading, percent: percent(sent) });
            draft.pictures[index].hosted = self.uploader.upload(local, alt, &progress).await?.media();
            self.save(item, &draft)?;
        }
        // Before signing, since the event lists the copies.
        for index in 0..draft.pictures.len() {
            let (count, size) = (draft.pictures.len() as u64, size(&draft.pictures[index]).max(1));
            let percent = |sent: usize| ((index as u64 * 100 + sent as u64 * 100 / size) / count).min(100) as u8;
            let progress = |sent| self.report(&item.id, Progress { stage: Stage::Copying, percent: percent(sent) });
            progress(0);
            let picture = &mut draft.pictures[index];
            let Some(hash) = picture.local.as_ref().and(picture.media().sha256) else { continue };
            picture.hosted = match self.outbox.uploads.find(&hash)? {
                // Copies are a safeguard, and their failure holds up no post.
                Some(upload) => self.uploader.spread(upload.clone(), &progress).await.unwrap_or(upload).media(),
                None => None,
            };
            if picture.hosted.is_none() {
                // Lost by its server while the post waited. The next try uploads it again.
                self.save(item, &draft)?;
                return Err(network("A picture is no longer on any media server."));
            }
        }
        self.save(item, &draft)
    }

    fn save(&self, item: &mut Item, draft: &Draft) -> Result<()> {
        item.task = Task::Publish(Box::new(draft.clone()));
        self.session.db.write(|db| rows::set_task(db, &item.id, &item.task))
    }
}
