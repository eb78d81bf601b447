//! One window a profile. A second start leaves what it was to open in a folder that the first watches.
//!
//! Tauri's plugin allows one window a user, whatever the profile, and on Linux needs a session bus.

use std::{
    error::Error,
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    process,
    thread::sleep,
    time::Duration,
};

use matinee_core::Config;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

const BETWEEN_LOOKS: Duration = Duration::from_millis(25);
const LOOKS: u32 = 600;
const REQUEST: &str = "request";

pub struct Instance {
    requests: PathBuf,
    _lock: File,
}

impl Instance {
    /// `None` once a window that is open already has taken the `uris`.
    pub fn claim(config: &Config, uris: &[String]) -> Result<Option<Self>, Box<dyn Error>> {
        // Not emptied, since on Windows the other window's lock bars writing.
        let lock = config.private_folder("window")?.join("lock");
        let lock = File::options().write(true).create(true).truncate(false).open(lock)?;
        let requests = config.private_folder("window/requests")?;
        let request = requests.join(format!("{}.{REQUEST}", process::id()));
        for look in 0..LOOKS {
            if look > 0 && !request.exists() {
                return Ok(None);
            }
            // Asked each time, since the other window may be closing.
            if !matches!(lock.try_lock(), Err(TryLockError::WouldBlock)) {
                let _ = fs::remove_file(&request);
                return Ok(Some(Self { requests, _lock: lock }));
            }
            if look == 0 {
                let partial = request.with_extension("partial");
                fs::write(&partial, uris.join("\n")).and_then(|()| fs::rename(&partial, &request))?;
            }
            sleep(BETWEEN_LOOKS);
        }
        fs::remove_file(&request)?;
        Err("it is open already, and does not answer".into())
    }

    /// Hands over what later starts ask for, until the watcher is dropped.
    pub fn listen(&self, open: impl Fn(Vec<String>) + Clone + Send + 'static) -> notify::Result<RecommendedWatcher> {
        let (requests, on_change) = (self.requests.clone(), open.clone());
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            // Reading the folder is an event too.
            if !event.is_ok_and(|event| event.kind.is_access()) {
                take_requests(&requests, &on_change);
            }
        })?;
        watcher.watch(&self.requests, RecursiveMode::NonRecursive)?;
        take_requests(&self.requests, &open);
        Ok(watcher)
    }
}

fn take_requests(folder: &Path, open: &impl Fn(Vec<String>)) {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == REQUEST)) {
        if let (Ok(text), Ok(())) = (fs::read_to_string(&path), fs::remove_file(&path)) {
            open(text.lines().map(str::to_owned).collect());
        }
    }
}
