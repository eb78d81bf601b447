use std::sync::{Mutex, MutexGuard, PoisonError};

/// Ignores poisoning, so that a panic in one task does not spread to every other that shares the value.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
