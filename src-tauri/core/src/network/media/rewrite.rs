//! What a server serves, where that is not what it was sent. Such servers misreport it, so only the bytes count.

use std::{
    fs::{self, File},
    io::BufReader,
};

use matinee_picture::Facts;
use matinee_video::Video;
use tempfile::NamedTempFile;
use tokio::task::spawn_blocking;
use url::Url;

use super::{Blob, MediaServer, Result};
use crate::{
    network::{download::Wanted, http::network},
    store::{files, incoming::Received},
};

pub struct Rewrite {
    /// Beside the file that was sent.
    pub file: NamedTempFile,
    pub facts: Facts,
    pub duration_ms: Option<u32>,
}

impl MediaServer<'_> {
    pub(super) async fn rewrite_at(&self, url: &Url, sent: &Blob) -> Result<Option<Rewrite>> {
        let (folder, own, sort) = (files::folder_of(&sent.path), [self.url.to_owned()], sent.sort());
        let served = self.http.download_into(folder, url.as_str(), &own, sort, &|_, _| ()).await?;
        if served.sha256 == sent.facts.sha256 {
            return Ok(None);
        }
        let facts = sent.facts.clone();
        let measured = spawn_blocking(move || match sort {
            Wanted::Picture => measure_picture(served),
            Wanted::Video => measure_video(served, facts),
        });
        Ok(Some(measured.await.map_err(crate::Failure::from)??))
    }
}

fn measure_picture(Received { file, .. }: Received) -> crate::Result<Rewrite> {
    let measured = matinee_picture::measure(&fs::read(&file)?);
    let (facts, _) =
        measured.map_err(|refusal| network(format!("it changed the picture, and the result {refusal}")))?;
    Ok(Rewrite { file, facts, duration_ms: None })
}

/// It keeps the blurhash, since it looks the same.
fn measure_video(Received { file, sha256, size }: Received, sent: Facts) -> crate::Result<Rewrite> {
    let opened = Video::open(&mut BufReader::new(File::open(&file)?));
    let video = opened.map_err(|refusal| network(format!("it changed the video, and the result {refusal}")))?;
    let video = video.description();
    let facts = Facts { width: video.width, height: video.height, size, sha256, ..sent };
    Ok(Rewrite { file, facts, duration_ms: Some(video.duration_ms) })
}
