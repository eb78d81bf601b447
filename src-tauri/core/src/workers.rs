//! Threads for work on pixels: one a core, which end when they have been idle for a while.
//!
//! On the shared blocking pool, a batch would wander over ever more threads, and each would keep its buffers.

use std::{num::NonZero, thread};

use tokio::runtime::{Builder, Runtime};
use tokio_util::task::AbortOnDropHandle;

use crate::{Failure, Result};

/// A runtime that is used for its blocking pool alone. It is there until the drop.
pub struct Workers(Option<Runtime>);

impl Workers {
    pub fn new() -> Result<Self> {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        Ok(Self(Some(Builder::new_current_thread().max_blocking_threads(cores).build().map_err(Failure::internal)?)))
    }

    /// Queues the work at once, so in the order of the calls. What has not begun is dropped with its future.
    pub fn run<T, Job>(&self, job: Job) -> impl Future<Output = Result<T>> + use<T, Job>
    where
        T: Send + 'static,
        Job: FnOnce() -> T + Send + 'static,
    {
        let queued = self.0.as_ref().map(|runtime| AbortOnDropHandle::new(runtime.spawn_blocking(job)));
        async { Ok(queued.ok_or_else(|| Failure::internal("the workers have stopped"))?.await?) }
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        // A plain drop would wait, which an asynchronous caller may not.
        self.0.take().into_iter().for_each(Runtime::shutdown_background);
    }
}
