//! Pictures that the user dropped, pasted or picked. The page gets a token for each and never a path,
//! so no command can name a file.

use std::{
    collections::HashMap,
    num::NonZero,
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering},
    },
    thread,
};

use matinee_core::{App, Code, Failure, MAX_PICTURES, Picture, Result, Size, Source, prepare};
use tauri::{
    AppHandle, Manager,
    async_runtime::{JoinHandle, spawn},
};
use tokio::sync::{Mutex, Semaphore};

use crate::events::{Arrival, Arrived, tell};

pub struct Handover {
    preparing: Mutex<HashMap<u32, JoinHandle<Result<Picture>>>>,
    next_token: AtomicU32,
    /// One picture a core: more would only hold more pixels in memory.
    cores: Arc<Semaphore>,
}

impl Default for Handover {
    fn default() -> Self {
        let cores = Semaphore::new(thread::available_parallelism().map_or(1, NonZero::get));
        Self { preparing: Mutex::default(), next_token: AtomicU32::default(), cores: Arc::new(cores) }
    }
}

impl Handover {
    /// Waits for the picture. A token works once.
    pub async fn claim(&self, token: u32) -> Result<Picture> {
        let work = self.preparing.lock().await.remove(&token);
        let work = work.ok_or_else(|| Failure::new(Code::NotFound, "No such picture was handed over."))?;
        work.await.map_err(|error| Failure::new(Code::Internal, error))?
    }

    async fn start(&self, source: Source) -> Arrival {
        let arrival = Arrival { token: self.next_token.fetch_add(1, Ordering::Relaxed), name: source.name() };
        let cores = self.cores.clone();
        let work = spawn(async move {
            let _core = cores.acquire().await;
            prepare(source, Size::Standard).await
        });
        self.preparing.lock().await.insert(arrival.token, work);
        arrival
    }
}

pub fn receive(host: &AppHandle, sources: Vec<Source>) {
    if sources.is_empty() {
        return;
    }
    let host = host.clone();
    spawn(async move {
        let arrived = start_all(&host, sources).await;
        tell(&host, arrived.unwrap_or_else(|failure| Arrived { arrivals: Vec::new(), problem: Some(failure) }));
    });
}

async fn start_all(host: &AppHandle, sources: Vec<Source>) -> Result<Arrived> {
    host.state::<App>().profile().await?;
    let problem = (sources.len() > MAX_PICTURES).then(|| {
        let left_out = sources.len() - MAX_PICTURES;
        Failure::new(
            Code::InvalidInput,
            format!("A post can have {MAX_PICTURES} pictures, so {left_out} were left out."),
        )
    });
    let mut arrivals = Vec::new();
    for source in sources.into_iter().take(MAX_PICTURES) {
        arrivals.push(host.state::<Handover>().start(source).await);
    }
    Ok(Arrived { arrivals, problem })
}
