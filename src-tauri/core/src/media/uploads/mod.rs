//! My uploads: each picture and video that this profile has put on a media server, and which servers hold it.

mod pauses;
mod record;
mod token_scopes;
mod uploader;

use std::{collections::HashSet, sync::Arc};

use futures_util::future::join_all;
use serde::Serialize;

use self::record::{ServerCopy, Upload};
pub use self::{record::Holding, uploader::Uploader};
use super::{PictureView, Pictures, local_media};
use crate::{
    Code, Failure, Result,
    file_size::file_size,
    network::{
        http::SILENCE,
        media::{BlobLocation, MediaServer},
    },
    protocol::{imeta::Media, inline_metadata, server_address::short_name},
    session::Session,
    store::uploads as rows,
};

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct UploadView {
    pub id: String,
    pub name: String,
    /// Such as "2048 × 1536 · 620 KB".
    pub summary: String,
    pub uploaded_at: u32,
    pub picture: PictureView,
    /// `None` while no server is known to hold it.
    pub link: Option<String>,
    pub link_with_metadata: Option<String>,
    pub copies: Vec<CopyView>,
    /// One of the servers now in use lacks it.
    pub can_restore: bool,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct CopyView {
    pub server: String,
    pub holding: Holding,
    pub problem: Option<String>,
}

pub struct Uploads {
    session: Arc<Session>,
    pictures: Arc<Pictures>,
}

impl Uploads {
    pub fn new(session: Arc<Session>, pictures: Arc<Pictures>) -> Self {
        Self { session, pictures }
    }

    pub fn uploader(&self) -> Uploader<'_> {
        Uploader::new(self)
    }

    /// Newest first, as last seen. Contacts nothing.
    pub fn list(&self) -> Result<Vec<UploadView>> {
        let (uploads, servers): (Vec<Upload>, _) = (self.stored()?, self.session.media_servers()?.in_use);
        let stills: HashSet<&str> = uploads.iter().filter_map(Upload::still_id).collect();
        let listed = uploads.iter().filter(|upload| !stills.contains(upload.facts.sha256.as_str()));
        Ok(listed.map(|upload| self.view(upload, &servers)).collect())
    }

    /// Asks each server whether it still holds the picture.
    pub async fn check(&self, id: &str) -> Result<UploadView> {
        Ok(self.view(&self.check_copies(id).await?, &self.session.media_servers()?.in_use))
    }

    /// Puts the picture back on each server in use that lacks it, from another server or from this computer.
    pub async fn restore(&self, id: &str) -> Result<UploadView> {
        self.end_pauses()?;
        let upload = self.check_copies(id).await?;
        if let Some(still) = self.still_of(&upload)? {
            self.check_copies(&still.facts.sha256).await?;
        }
        let upload = self.uploader().spread(upload, &|_| ()).await?;
        Ok(self.view(&upload, &self.session.media_servers()?.in_use))
    }

    /// Deletes it from every server. It stays listed, with each reason, while any may still hold it.
    pub async fn delete(&self, id: &str) -> Result<()> {
        if let Some(still) = self.still_of(&self.get(id)?)? {
            // Two cuts of one video can begin with the same frame.
            let videos = self.stored()?.into_iter().filter(|video| video.still_id() == Some(&still.facts.sha256));
            if videos.count() == 1 {
                self.delete_file(&still.facts.sha256).await?;
            }
        }
        self.delete_file(id).await
    }

    async fn delete_file(&self, id: &str) -> Result<()> {
        let (http, signer) = (&self.session.http, self.session.signer()?);
        let delete = async |copy: ServerCopy| match (MediaServer { url: &copy.server, http, signer, patience: SILENCE })
            .delete(&copy.location)
            .await
        {
            Ok(()) => ServerCopy { holding: Holding::Missing, problem: None, ..copy },
            Err(error) => ServerCopy { problem: Some(error.failure.message), ..copy },
        };
        let is_there = |copy: &ServerCopy| copy.holding != Holding::Missing;
        let copies = join_all(self.get(id)?.copies.into_iter().filter(is_there).map(delete)).await;
        let left = self.note(id, copies)?.copies.into_iter().filter(is_there);
        let reasons: String =
            left.map(|copy| format!(" {}: {}.", short_name(&copy.server), copy.problem.unwrap_or_default())).collect();
        if !reasons.is_empty() {
            return Err(Failure::new(Code::Network, format!("It was not deleted everywhere.{reasons}")));
        }
        self.session.db.write(|db| rows::remove(db, id))
    }

    pub fn stored(&self) -> Result<Vec<Upload>> {
        self.session.db.read(rows::all)
    }

    pub fn get(&self, id: &str) -> Result<Upload> {
        self.find(id)?.ok_or_else(gone)
    }

    pub fn find(&self, id: &str) -> Result<Option<Upload>> {
        self.session.db.read(|db| rows::get(db, id))
    }

    fn still_of(&self, video: &Upload) -> Result<Option<Upload>> {
        video.still_id().map_or(Ok(None), |id| self.find(id))
    }

    async fn check_copies(&self, id: &str) -> Result<Upload> {
        let mut upload = self.get(id)?;
        for server in self.session.media_servers()?.in_use {
            if upload.copy_on(&server).is_none() {
                let location = BlobLocation::expected(&server, &upload.facts);
                upload.note(ServerCopy { server, location, holding: Holding::Unknown, problem: None });
            }
        }
        let check = async |copy: ServerCopy| {
            let was_changed = copy.holding == Holding::Changed;
            match self.session.http.exists(&copy.location.url, std::slice::from_ref(&copy.server)).await {
                Ok(false) => ServerCopy {
                    holding: Holding::Missing,
                    problem: copy.problem.filter(|_| copy.holding == Holding::Missing),
                    ..copy
                },
                _ if was_changed => copy,
                Ok(true) => ServerCopy { holding: Holding::Held, problem: None, ..copy },
                Err(failure) => ServerCopy { holding: Holding::Unknown, problem: Some(failure.message), ..copy },
            }
        };
        self.note(id, join_all(upload.copies.into_iter().map(check)).await)
    }

    fn note(&self, id: &str, copies: Vec<ServerCopy>) -> Result<Upload> {
        self.change(id, |upload| copies.into_iter().for_each(|copy| upload.note(copy)))
    }

    fn change(&self, id: &str, edit: impl FnOnce(&mut Upload)) -> Result<Upload> {
        self.session.db.write(|db| {
            let mut upload: Upload = rows::get(db, id)?.ok_or_else(gone)?;
            edit(&mut upload);
            rows::put(db, id, &upload)?;
            Ok(upload)
        })
    }

    fn view(&self, upload: &Upload, servers: &[String]) -> UploadView {
        let (facts, media) = (&upload.facts, upload.media());
        let lacks = |server: &String| upload.copy_on(server).is_none_or(|copy| copy.holding == Holding::Missing);
        let copy = |copy: &ServerCopy| CopyView {
            server: copy.server.clone(),
            holding: copy.holding,
            problem: copy.problem.clone(),
        };
        UploadView {
            id: facts.sha256.clone(),
            name: upload.name.clone(),
            summary: format!("{} × {} · {}", facts.width, facts.height, file_size(facts.size)),
            uploaded_at: upload.uploaded_at,
            picture: self.pictures.view(&Media { alt: upload.alt(), ..local_media(facts, upload.video.as_ref()) }),
            link_with_metadata: media.as_ref().map(inline_metadata::write),
            link: media.map(|media| media.url),
            copies: upload.copies.iter().map(copy).collect(),
            can_restore: servers.iter().any(lacks),
        }
    }
}

fn gone() -> Failure {
    Failure::new(Code::NotFound, "This picture is no longer among your uploads.")
}
