//! glibc keeps freed memory that lies between allocations in use, and each picture that is decoded leaves some.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// By pictures and not by the clock, so that an idle window does nothing.
const PICTURES_BETWEEN_TRIMS: usize = 100;

pub fn trim_now_and_then() {
    static PICTURES: AtomicUsize = AtomicUsize::new(1);
    if PICTURES.fetch_add(1, Relaxed).is_multiple_of(PICTURES_BETWEEN_TRIMS) {
        #[expect(unsafe_code, reason = "Rust has no word for this")]
        // SAFETY: it takes no pointer, and locks each arena itself.
        tauri::async_runtime::spawn_blocking(|| unsafe { libc::malloc_trim(0) });
    }
}
