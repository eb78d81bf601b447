//! Switches that WebKitGTK takes only from the environment. They must be set first in `main`, before any thread.

use std::{
    env, fs,
    path::Path,
    sync::{Mutex, PoisonError},
};

static SET: Mutex<Vec<&str>> = Mutex::new(Vec::new());

/// WebKit shares its frames as DMA buffers, which leaves the window blank under NVIDIA's driver or with no GPU.
pub fn avoid_blank_window() {
    if !can_share_buffers(Path::new("/")) {
        set_unless_chosen("WEBKIT_DISABLE_DMABUF_RENDERER", "1");
    }
}

/// Tuned for a browser, the script engine lets garbage and compiled code pile up for as long as a feed is scrolled.
pub fn keep_script_memory_small() {
    // Rows live long enough to count as old, and old objects are collected rarely.
    set_unless_chosen("JSC_useGenerationalGC", "0");
    // Its last compiler, which is for long computations. Those are the core's.
    set_unless_chosen("JSC_useFTLJIT", "0");
}

/// The page connects only to the video server on this computer, which the system's proxy must not be asked for.
pub fn avoid_proxies() {
    set_unless_chosen("GIO_USE_PROXY_RESOLVER", "dummy");
}

#[expect(unsafe_code, reason = "WebKit reads these only from the environment")]
fn set_unless_chosen(switch: &'static str, value: &str) {
    if cfg!(target_os = "linux") && env::var_os(switch).is_none() {
        // SAFETY: no other thread has been started.
        unsafe { env::set_var(switch, value) };
        SET.lock().unwrap_or_else(PoisonError::into_inner).push(switch);
    }
}

/// Those that Matinee has set, and not the user.
#[cfg(target_os = "linux")]
pub fn switches_set() -> Vec<&'static str> {
    SET.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

fn can_share_buffers(root: &Path) -> bool {
    let mut devices = fs::read_dir(root.join("dev/dri")).into_iter().flatten().flatten();
    devices.any(|device| device.file_name().to_string_lossy().starts_with("renderD"))
        && !root.join("sys/module/nvidia").exists()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_gpu_without_nvidias_driver_shares_buffers() {
        let root = tempfile::tempdir().unwrap();
        for (added, can) in [("dev/dri/card0", false), ("dev/dri/renderD128", true), ("sys/module/nvidia", false)] {
            fs::create_dir_all(root.path().join(added)).unwrap();
            assert_eq!(can_share_buffers(root.path()), can, "{added}");
        }
    }
}
