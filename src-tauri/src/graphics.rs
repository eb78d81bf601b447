//! WebKitGTK shares its frames as DMA buffers, which leaves the window blank under NVIDIA's driver or with no GPU.

use std::{env, fs, path::Path};

const SWITCH: &str = "WEBKIT_DISABLE_DMABUF_RENDERER";

/// Must come first in `main`. A value that the user has set stays.
#[expect(unsafe_code, reason = "WebKit reads this only from the environment")]
pub fn avoid_blank_window() {
    if cfg!(target_os = "linux") && env::var_os(SWITCH).is_none() && !can_share_buffers(Path::new("/")) {
        // SAFETY: no other thread has been started.
        unsafe { env::set_var(SWITCH, "1") };
    }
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
