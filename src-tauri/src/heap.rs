//! glibc keeps freed memory that lies between allocations in use, and each picture that is decoded leaves some.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// By pictures and not by the clock, so that an idle window does nothing.
const PICTURES_BETWEEN_TRIMS: usize = 100;

/// Threads would get an arena each, and trimming frees the end of only the first. It must come before any thread.
#[expect(unsafe_code, reason = "Rust has no word for this")]
pub fn keep_in_one_piece() {
    // SAFETY: it takes no pointer, and no other thread has been started.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
}

pub fn trim_now_and_then() {
    static PICTURES: AtomicUsize = AtomicUsize::new(1);
    if PICTURES.fetch_add(1, Relaxed).is_multiple_of(PICTURES_BETWEEN_TRIMS) {
        #[expect(unsafe_code, reason = "Rust has no word for this")]
        // SAFETY: it takes no pointer, and locks each arena itself.
        tauri::async_runtime::spawn_blocking(|| unsafe { libc::malloc_trim(0) });
    }
}
