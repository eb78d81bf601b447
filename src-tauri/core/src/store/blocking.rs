//! Keeps waiting for the disk off the threads that run asynchronous tasks.

use std::{
    cell::Cell,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use tokio::{
    runtime::{Handle, RuntimeFlavor},
    task::{block_in_place, try_id},
};

thread_local! {
    /// Tokio forbids `block_in_place` in a `LocalSet`, and says so only by panicking.
    static IS_FORBIDDEN: Cell<bool> = const { Cell::new(false) };
}

/// Hands this thread's other tasks to another thread for as long as `work` takes. The core's reading functions are
/// synchronous and borrow their arguments, so the work cannot move instead.
pub fn off_async_threads<T>(work: impl FnOnce() -> T) -> T {
    let has_other_threads =
        || Handle::try_current().is_ok_and(|runtime| runtime.runtime_flavor() == RuntimeFlavor::MultiThread);
    if try_id().is_none() || !has_other_threads() || IS_FORBIDDEN.get() {
        return work();
    }
    let mut work = Some(work);
    let done = catch_unwind(AssertUnwindSafe(|| block_in_place(|| work.take().map(|work| work()))));
    match (done, work) {
        (Ok(Some(value)), _) => value,
        (_, Some(not_begun)) => {
            IS_FORBIDDEN.set(true);
            not_begun()
        }
        (Err(panic), None) => resume_unwind(panic),
        (Ok(None), None) => unreachable!("the work is taken only by running it"),
    }
}
