//! A video as a file that a player can open: the user's own copy, or a download that has been checked.

use std::{fs::File, path::PathBuf};

use matinee_picture::video_frame::Codec;
use matinee_video::Video;
use serde::Serialize;
use tokio::task::spawn_blocking;

use super::{Meter, Pictures, source::head, tickets::Origin};
use crate::{
    Code, Failure, Result,
    network::download::{Wanted, video_mime},
    store::incoming::Received,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum VideoCodec {
    H264,
    Hevc,
    Av1,
    Vp9,
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct VideoFile {
    /// In the profile. It is only to be read.
    pub path: PathBuf,
    /// From its bytes.
    pub mime: &'static str,
    /// Known only of an MP4 or a MOV.
    pub codec: Option<VideoCodec>,
}

impl Pictures {
    pub async fn video_file(&self, ticket: &str, meter: &Meter) -> Result<VideoFile> {
        let origin = self.origin(ticket)?;
        let path = match self.own_copy(&origin) {
            Some(path) => path,
            None if origin.is_local() => return Err(Failure::new(Code::Storage, "Matinee’s copy of it is gone")),
            None if origin.is_poster => return Err(Wanted::Video.not_it()),
            None => self.downloaded_video(ticket, &origin, meter).await?,
        };
        spawn_blocking(move || {
            let mime = video_mime(&head(&path)?).ok_or_else(|| Wanted::Video.not_it())?;
            let codec = Video::open(&mut File::open(&path)?).ok().map(|video| match video.description().codec {
                Codec::H264 => VideoCodec::H264,
                Codec::Hevc => VideoCodec::Hevc,
                Codec::Av1 => VideoCodec::Av1,
                Codec::Vp9 => VideoCodec::Vp9,
            });
            Ok(VideoFile { path, mime, codec })
        })
        .await?
    }

    /// Only for the user's own posts: a stranger must not show them a file of theirs by naming its hash.
    fn own_copy(&self, origin: &Origin) -> Option<PathBuf> {
        origin.author.is_none_or(|author| author == self.session.author).then_some(())?;
        self.local.path(origin.sha256.as_deref()?).ok().filter(|path| path.is_file())
    }

    async fn downloaded_video(&self, ticket: &str, origin: &Origin, meter: &Meter) -> Result<PathBuf> {
        let (_turn, files) = (self.queues.take(ticket, 1).await, &self.videos.files);
        if let Some(cached) = files.find(ticket) {
            return Ok(cached);
        }
        let fetch = async |url: String, own_servers: Vec<String>| {
            let progress = |done, total| meter.set(done, total);
            let download =
                self.session.http.download_into(files.folder(), &url, &own_servers, Wanted::Video, &progress);
            download.await.map(|received| (received.sha256.clone(), received))
        };
        let Received { file, size, .. } = self.first_right_copy(origin, Wanted::Video, fetch).await?;
        files.keep(ticket, file).await?;
        self.videos.note_added(size);
        Ok(files.path(ticket)?)
    }
}
