//! How much is asked of one relay at once, and how soon after it has said to slow down. Relays count by address, so
//! all of this process's connections to one share it.

use std::{
    collections::BTreeMap,
    sync::{
        Arc, Mutex, Weak,
        atomic::{AtomicBool, AtomicUsize},
    },
    time::Duration,
};

use tokio::{
    sync::Semaphore,
    time::{Instant, sleep_until},
};

use crate::{Failure, Result, sync::lock};

/// With one for a signer, they are half of the 20 subscriptions that large relays allow.
const QUERIES_AT_ONCE: usize = 3;
const LIVE_AT_ONCE: usize = 6;
const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(20);
/// khatru allows more requests once a minute.
const PATIENCE: Duration = Duration::from_secs(75);

pub struct Pace {
    pub queries: Semaphore,
    pub live: Semaphore,
    /// The most events that it has given in one answer, so it cuts none shorter.
    pub longest_answer: AtomicUsize,
    pub refuses_words: AtomicBool,
    pause: Mutex<Option<Pause>>,
}

#[derive(Clone)]
struct Pause {
    why: Failure,
    first_refused: Instant,
    last_refused: Instant,
    length: Duration,
}

impl Pause {
    fn end(&self) -> Instant {
        self.last_refused + self.length
    }
}

impl Pace {
    pub fn of(url: &str) -> Arc<Self> {
        static IN_USE: Mutex<BTreeMap<String, Weak<Pace>>> = Mutex::new(BTreeMap::new());
        let mut in_use = lock(&IN_USE);
        in_use.retain(|_, pace| pace.strong_count() > 0);
        in_use.get(url).and_then(Weak::upgrade).unwrap_or_else(|| {
            let pace = Arc::new(Self {
                queries: Semaphore::new(QUERIES_AT_ONCE),
                live: Semaphore::new(LIVE_AT_ONCE),
                longest_answer: AtomicUsize::default(),
                refuses_words: AtomicBool::default(),
                pause: Mutex::default(),
            });
            in_use.insert(url.to_owned(), Arc::downgrade(&pace));
            pace
        })
    }

    /// Sits out a pause. Fails at once where the relay has been refusing for too long to wait for.
    pub async fn wait(&self) -> Result<()> {
        while let Some(pause) = self.current_pause() {
            if pause.last_refused - pause.first_refused > PATIENCE {
                return Err(pause.why);
            }
            sleep_until(pause.end()).await;
        }
        Ok(())
    }

    pub fn is_paused(&self) -> bool {
        self.current_pause().is_some()
    }

    pub fn slow_down(&self, why: &Failure) {
        let (mut pause, now) = (lock(&self.pause), Instant::now());
        let (first_refused, length) = match &*pause {
            // Requests that left together are refused together.
            Some(current) if now < current.end() => return,
            Some(last) if now < last.end() + PATIENCE => (last.first_refused, LONGEST_PAUSE.min(last.length * 2)),
            _ => (now, FIRST_PAUSE),
        };
        *pause = Some(Pause { why: why.clone(), first_refused, last_refused: now, length });
    }

    /// The relay has answered a request that left at this time.
    pub fn note_answer(&self, asked_at: Instant) {
        lock(&self.pause).take_if(|pause| asked_at >= pause.end());
    }

    fn current_pause(&self) -> Option<Pause> {
        lock(&self.pause).clone().filter(|pause| Instant::now() < pause.end())
    }
}
