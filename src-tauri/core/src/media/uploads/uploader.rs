//! Carries pictures to the user's media servers: to the first that will have each, then to the others.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard},
    time::Duration,
};

use futures_util::future::join_all;
use matinee_picture::{Facts, sha256};

use super::record::{ServerCopy, Upload};
use crate::{
    Code, Failure, Result,
    failure::Cause,
    media::{Holding, LocalPicture, Pictures, Uploads},
    network::{
        http::SILENCE,
        media::{Blob, BlobLocation, MediaServer, Progress, Stored, TokenScope, UploadError},
    },
    protocol::server_address::short_name,
    session::Session,
    store::{now, uploads as rows},
    sync::lock,
};

/// A server, and the hash of the picture that it refused; no hash if it would refuse any.
type Refused = (String, Option<String>);

/// Remembers failures, so that one run asks each server once and waits for a silent one once.
pub struct Uploader<'a> {
    session: &'a Session,
    pictures: &'a Pictures,
    uploads: &'a Uploads,
    /// How long a server may be silent.
    pub patience: Duration,
    refusals: Mutex<HashMap<Refused, UploadError>>,
}

impl<'a> Uploader<'a> {
    pub(super) fn new(uploads: &'a Uploads) -> Self {
        Self {
            session: &uploads.session,
            pictures: &uploads.pictures,
            uploads,
            patience: SILENCE,
            refusals: Mutex::default(),
        }
    }

    /// Gets the picture onto one server, unless it is on one already.
    pub async fn upload(&self, picture: &LocalPicture, alt: &str, progress: Progress<'_>) -> Result<Upload> {
        let (uploads, hash) = (self.uploads, &picture.facts.sha256);
        let servers = self.session.media_servers()?.in_use;
        if uploads.find(hash)?.is_some() {
            let known = uploads.check_copies(hash).await?;
            if known.held().any(|copy| servers.contains(&copy.server)) {
                return Ok(known);
            }
        }
        let blob = self.load(&picture.name, &picture.facts).await?;
        let mut reasons = String::new();
        for server in &servers {
            progress(0);
            match self.ask(server, hash, async |server, scope| server.upload_with(&blob, scope, progress).await).await {
                Ok(stored) => return self.record(server, stored, picture, alt).await,
                Err(UploadError { failure, .. }) if failure.is(Cause::SignerRefused) => return Err(failure),
                Err(UploadError { failure, .. }) => reasons += &format!(" {}: {failure}.", short_name(server)),
            }
        }
        if servers.is_empty() {
            reasons = " No media server is set. Add one in Settings.".to_owned();
        }
        Err(Failure::new(Code::Network, format!("“{}” was not uploaded.{reasons}", picture.name)))
    }

    /// Copies an upload to each server that lacks it. A server's failure is noted on the upload.
    pub async fn spread(&self, upload: Upload) -> Result<Upload> {
        let mut servers = self.session.media_servers()?.in_use;
        servers.retain(|server| {
            upload.copy_on(server).is_none_or(|copy| matches!(copy.holding, Holding::Missing | Holding::Unknown))
        });
        if servers.is_empty() {
            return Ok(upload);
        }
        let blob = self.load(&upload.name, &upload.facts).await?;
        let from = upload.held().next().map(|copy| copy.location.url.as_str());
        let asked_as = upload.original_sha256.as_ref().unwrap_or(&upload.facts.sha256);
        let copy_to = async |server: String| {
            let (location, holding, problem) =
                match self.ask(&server, asked_as, async |to, scope| to.copy(&blob, scope, from).await).await {
                    Ok(Stored { location, rewritten: None, .. }) => (location, Holding::Held, None),
                    Ok(Stored { location, .. }) => (location, Holding::Changed, None),
                    Err(UploadError { failure, .. }) => {
                        let known = upload.copy_on(&server).map(|copy| copy.location.clone());
                        // A server that fell silent may have taken it all the same.
                        let holding = if failure.is(Cause::TimedOut) { Holding::Unknown } else { Holding::Missing };
                        (
                            known.unwrap_or_else(|| BlobLocation::expected(&server, &upload.facts)),
                            holding,
                            Some(failure.message),
                        )
                    }
                };
            ServerCopy { server, location, holding, problem }
        };
        let copies = join_all(servers.into_iter().map(copy_to)).await;
        self.uploads.note(&upload.facts.sha256, copies)
    }

    async fn ask(
        &self,
        server: &str,
        hash: &str,
        request: impl AsyncFnOnce(MediaServer<'_>, TokenScope) -> Result<Stored, UploadError>,
    ) -> Result<Stored, UploadError> {
        let (any, this) = ((server.to_owned(), None), (server.to_owned(), Some(hash.to_owned())));
        if let Some(earlier) = [&any, &this].into_iter().find_map(|key| self.refusals().get(key).cloned()) {
            return Err(earlier);
        }
        if let Some(seconds) = self.uploads.pause(server)? {
            return Err(UploadError::waiting(seconds));
        }
        let (http, signer) = (&self.session.http, self.session.signer()?);
        let scope = self.uploads.token_scope(server)?;
        let answer = request(MediaServer { url: server, http, signer, patience: self.patience }, scope).await;
        if let Some(stored) = answer.as_ref().ok().filter(|stored| stored.scope != scope) {
            self.uploads.set_token_scope(server, stored.scope)?;
        }
        if let Err(error) = &answer {
            if let Some(seconds) = error.retry_after {
                self.uploads.set_pause(server, seconds)?;
            }
            self.refusals().insert(if error.is_about_the_server() { any } else { this }, error.clone());
        }
        answer
    }

    async fn load(&self, name: &str, facts: &Facts) -> Result<Blob> {
        let bytes = self.pictures.local.get(&facts.sha256).await.ok().filter(|bytes| sha256(bytes) == facts.sha256);
        let gone =
            || Failure::new(Code::Storage, format!("Matinee’s copy of “{name}” is gone. Add it to the draft again."));
        Ok(Blob { bytes: bytes.ok_or_else(gone)?.into(), facts: facts.clone() })
    }

    async fn record(&self, server: &str, stored: Stored, picture: &LocalPicture, alt: &str) -> Result<Upload> {
        let mut upload = Upload {
            name: picture.name.clone(),
            alt: alt.trim().to_owned(),
            facts: picture.facts.clone(),
            original_sha256: None,
            uploaded_at: now(),
            copies: Vec::new(),
        };
        if let Some(Blob { bytes, facts }) = stored.rewritten {
            // The other servers must get these very bytes, or they could not stand in for this one.
            self.pictures.local.put(&facts.sha256, bytes).await?;
            upload.original_sha256 = Some(std::mem::replace(&mut upload.facts, facts).sha256);
        }
        self.session.db.write(|db| {
            let known: Option<Upload> = rows::get(db, &upload.facts.sha256)?;
            upload.copies = known.map(|known| known.copies).unwrap_or_default();
            upload.copies.retain(|copy| copy.server != server);
            let copy = ServerCopy {
                server: server.to_owned(),
                location: stored.location,
                holding: Holding::Held,
                problem: None,
            };
            upload.copies.insert(0, copy);
            rows::put(db, &upload.facts.sha256, &upload)
        })?;
        Ok(upload)
    }

    fn refusals(&self) -> MutexGuard<'_, HashMap<Refused, UploadError>> {
        lock(&self.refusals)
    }
}
