//! Pictures and videos that the user dropped, pasted or picked. The page gets a token for each and never a path,
//! so no command can name a file.

use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicU32, Ordering},
    },
};

use matinee_core::{
    App, Code, Failure, Intake, MAX_PICTURES, Meter, Preparation, Profile, Result, Source, link_name,
    read_folder_with_videos,
};
use tauri::{AppHandle, Manager};
use tokio::task::{AbortHandle, JoinHandle, spawn_blocking};

use crate::events::{Arrival, Arrived, tell};

pub enum Handed {
    Picture(Source),
    Link { url: String, tentative: bool },
    Upload(String),
}

#[derive(Default)]
pub struct Handover {
    pending: Mutex<HashMap<u32, Pending>>,
    next_token: AtomicU32,
}

struct Pending {
    /// Until it is claimed.
    work: Option<JoinHandle<Result<Intake>>>,
    stop: AbortHandle,
    file: Option<PathBuf>,
    meter: Meter,
}

impl Handover {
    /// Waits for the picture. A token works once.
    pub async fn claim(&self, token: u32) -> Result<Intake> {
        let work = self.pending().get_mut(&token).and_then(|pending| pending.work.take());
        let result = work.ok_or_else(|| Failure::new(Code::NotFound, "No such picture was handed over."))?.await;
        self.pending().remove(&token);
        result.map_err(|error| Failure::new(Code::Internal, error))?
    }

    pub fn abandon(&self, token: u32) {
        self.pending().remove(&token).inspect(|pending| pending.stop.abort());
    }

    pub fn file(&self, token: u32) -> Option<PathBuf> {
        self.pending().get(&token)?.file.clone()
    }

    pub fn percent(&self, token: u32) -> u8 {
        self.pending().get(&token).map_or(0, |pending| pending.meter.percent())
    }

    fn start(&self, profile: Profile, handed: Handed) -> Arrival {
        let (name, tentative) = match &handed {
            Handed::Picture(source) => (source.name(), false),
            Handed::Link { url, tentative } => (link_name(url), *tentative),
            Handed::Upload(_) => ("your upload".to_owned(), false),
        };
        let file = if let Handed::Picture(Source::File(path)) = &handed { Some(path.clone()) } else { None };
        let choices = Preparation::default();
        let meter = choices.meter.clone();
        let work = match handed {
            Handed::Picture(source) => tokio::spawn(profile.drafts().take_in_with(source, choices)),
            Handed::Link { url, .. } => tokio::spawn(async move { profile.drafts().take_link(&url).await }),
            Handed::Upload(id) => tokio::spawn(async move { profile.drafts().take_upload(&id) }),
        };
        let token = self.next_token.fetch_add(1, Ordering::Relaxed);
        self.pending().insert(token, Pending { stop: work.abort_handle(), work: Some(work), file, meter });
        Arrival { token, name, tentative }
    }

    fn pending(&self) -> MutexGuard<'_, HashMap<u32, Pending>> {
        self.pending.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub fn receive(host: &AppHandle, handed: Vec<Handed>) {
    if handed.is_empty() {
        return;
    }
    let host = host.clone();
    tauri::async_runtime::spawn(async move {
        let arrived = start_all(&host, handed).await;
        tell(&host, arrived.unwrap_or_else(|failure| Arrived { arrivals: Vec::new(), remarks: vec![failure.message] }));
    });
}

async fn start_all(host: &AppHandle, handed: Vec<Handed>) -> Result<Arrived> {
    let profile = host.state::<App>().profile().await?;
    let (handed, mut remarks) =
        spawn_blocking(|| open_folders(handed)).await.map_err(|error| Failure::new(Code::Internal, error))?;
    if handed.len() > MAX_PICTURES {
        remarks.push(format!(
            "A post can have {MAX_PICTURES} pictures, so {} more were left out.",
            handed.len() - MAX_PICTURES
        ));
    }
    let start = |one| host.state::<Handover>().start(profile.clone(), one);
    Ok(Arrived { arrivals: handed.into_iter().take(MAX_PICTURES).map(start).collect(), remarks })
}

fn open_folders(handed: Vec<Handed>) -> (Vec<Handed>, Vec<String>) {
    let (mut opened, mut remarks) = (Vec::new(), Vec::new());
    for one in handed {
        match one {
            Handed::Picture(Source::File(path)) if path.is_dir() => match read_folder_with_videos(&path) {
                Ok(folder) => {
                    opened.extend(folder.pictures.into_iter().map(Source::File).map(Handed::Picture));
                    remarks.extend(folder.remark);
                }
                Err(failure) => remarks.push(failure.message),
            },
            other => opened.push(other),
        }
    }
    (opened, remarks)
}
