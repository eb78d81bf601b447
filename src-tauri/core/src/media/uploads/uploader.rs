//! Carries pictures and videos to the user's media servers: to the first that will have each, then to the others.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard},
    time::Duration,
};

use futures_util::future::join_all;
use matinee_picture::Facts;
use tokio::task::spawn_blocking;

use super::record::{HostedStill, ServerCopy, Upload};
use crate::{
    Code, Failure, Result,
    failure::Cause,
    media::{Holding, LocalPicture, Pictures, Uploads},
    network::{
        http::SILENCE,
        media::{Blob, BlobLocation, MediaServer, Progress, Rewrite, Stored, TokenScope, UploadError},
    },
    protocol::server_address::short_name,
    session::Session,
    store::{files, now, uploads as rows},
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

    /// Gets the picture or the video onto one server, unless it is on one already.
    pub async fn upload(&self, local: &LocalPicture, alt: &str, progress: Progress<'_>) -> Result<Upload> {
        let unsent = |facts: &Facts| Upload {
            name: local.name.clone(),
            alt: alt.trim().to_owned(),
            facts: facts.clone(),
            original_sha256: None,
            uploaded_at: now(),
            copies: Vec::new(),
            video: None,
            hosted_still: None,
        };
        let video = local.video_facts();
        let upload = self.upload_file(Upload { video: video.cloned(), ..unsent(&local.facts) }, progress).await?;
        // Second, so that no server gets the still of a video that none would take.
        let Some(still) = video.and_then(|video| video.still.as_ref()) else { return Ok(upload) };
        match self.upload_file(unsent(still), &|_| ()).await {
            Ok(still) => self.note_still(&upload, &still),
            Err(failure) if failure.is(Cause::SignerRefused) => Err(failure),
            // The video plays without it.
            Err(_) => Ok(upload),
        }
    }

    /// Copies an upload to each server that lacks it. A server's failure is noted on the upload. `progress` follows the
    /// slowest of those that are sent it again.
    pub async fn spread(&self, upload: Upload, progress: Progress<'_>) -> Result<Upload> {
        let upload = self.spread_file(upload, progress).await?;
        let Some(still) = self.uploads.still_of(&upload)? else { return Ok(upload) };
        self.note_still(&upload, &self.spread_file(still, &|_| ()).await?)
    }

    async fn upload_file(&self, unsent: Upload, progress: Progress<'_>) -> Result<Upload> {
        let (uploads, hash) = (self.uploads, &unsent.facts.sha256);
        let servers = self.session.media_servers()?.in_use;
        if uploads.find(hash)?.is_some() {
            let known = uploads.check_copies(hash).await?;
            if known.held().any(|copy| servers.contains(&copy.server)) {
                return Ok(known);
            }
        }
        let blob = self.load(&unsent).await?;
        let (mut reasons, mut too_small) = (String::new(), 0);
        for server in &servers {
            progress(0);
            match self.ask(server, hash, async |server, scope| server.upload_with(&blob, scope, progress).await).await {
                Ok(stored) => return self.record(server, stored, unsent).await,
                Err(UploadError { failure, .. }) if failure.is(Cause::SignerRefused) => return Err(failure),
                Err(UploadError { failure, is_too_large, .. }) => {
                    reasons += &format!(" {}: {failure}.", short_name(server));
                    too_small += usize::from(is_too_large);
                }
            }
        }
        if servers.is_empty() {
            reasons = " No media server is set. Add one in Settings.".to_owned();
        }
        let failure = Failure::new(Code::Network, format!("“{}” was not uploaded.{reasons}", unsent.name));
        // Each try could send gigabytes, only to hear the same.
        let is_hopeless = unsent.video.is_some() && too_small > 0 && too_small == servers.len();
        Err(if is_hopeless { failure.caused_by(Cause::TooLarge) } else { failure })
    }

    async fn spread_file(&self, upload: Upload, progress: Progress<'_>) -> Result<Upload> {
        let mut servers = self.session.media_servers()?.in_use;
        servers.retain(|server| {
            upload.copy_on(server).is_none_or(|copy| matches!(copy.holding, Holding::Missing | Holding::Unknown))
        });
        if servers.is_empty() {
            return Ok(upload);
        }
        let blob = self.load(&upload).await?;
        let from = upload.held().next().map(|copy| copy.location.url.as_str());
        let asked_as = upload.original_sha256.as_ref().unwrap_or(&upload.facts.sha256);
        let sent_to = Mutex::new(HashMap::new());
        let copy_to = async |server: String| {
            let note = |sent| {
                let mut sent_to = lock(&sent_to);
                sent_to.insert(server.clone(), sent);
                progress(sent_to.values().copied().min().unwrap_or(sent));
            };
            let copied = self.ask(&server, asked_as, async |to, scope| to.copy(&blob, scope, from, &note).await).await;
            lock(&sent_to).remove(&server);
            let (location, holding, problem) = match copied {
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

    async fn load(&self, Upload { name, facts, .. }: &Upload) -> Result<Blob> {
        let path = self.pictures.local.path(&facts.sha256)?;
        match spawn_blocking(move || files::sha256(&path).map(|hash| (hash, path))).await? {
            Ok((hash, path)) if hash == facts.sha256 => Ok(Blob { path, facts: facts.clone() }),
            _ => Err(Failure::new(
                Code::Storage,
                format!("Matinee’s copy of “{name}” is gone. Add it to the draft again."),
            )),
        }
    }

    fn note_still(&self, video: &Upload, still: &Upload) -> Result<Upload> {
        let upload_id = still.facts.sha256.clone();
        let hosted = still.media().map(|media| HostedStill { upload_id, url: media.url });
        self.uploads.change(&video.facts.sha256, |video| video.hosted_still = hosted.or(video.hosted_still.take()))
    }

    async fn record(&self, server: &str, stored: Stored, mut upload: Upload) -> Result<Upload> {
        upload.uploaded_at = now();
        if let Some(Rewrite { file, facts, duration_ms }) = stored.rewritten {
            // The other servers must get these very bytes, or they could not stand in for this one.
            self.pictures.local.keep(&facts.sha256, file).await?;
            upload.original_sha256 = Some(std::mem::replace(&mut upload.facts, facts).sha256);
            if let Some((video, duration_ms)) = upload.video.as_mut().zip(duration_ms) {
                video.duration_ms = duration_ms;
            }
        }
        self.session.db.write(|db| {
            let known: Option<Upload> = rows::get(db, &upload.facts.sha256)?;
            (upload.copies, upload.hosted_still) =
                known.map(|known| (known.copies, known.hosted_still)).unwrap_or_default();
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
