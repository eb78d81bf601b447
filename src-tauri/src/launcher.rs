//! Opens a link or a folder in the program that the desktop has for it.

use std::{ffi::OsStr, io};

#[cfg(not(target_os = "linux"))]
pub async fn open(target: impl AsRef<OsStr>) -> io::Result<()> {
    open::that_detached(target)
}

/// Without Matinee's switches for WebKit, which the user's browser may be built on too.
#[cfg(target_os = "linux")]
pub async fn open(target: impl AsRef<OsStr>) -> io::Result<()> {
    use std::{os::unix::process::CommandExt, process::Stdio, thread, time::Duration};

    /// A launcher may run for as long as the program that it started.
    const TIME_TO_FAIL: Duration = Duration::from_millis(500);

    let (launchers, (tell, told)) = (open::commands(target), tokio::sync::oneshot::channel());
    thread::spawn(move || {
        tell.send(launchers.into_iter().any(|mut launcher| {
            for switch in crate::webkit::switches_set() {
                launcher.env_remove(switch);
            }
            // A group of its own, so that Ctrl+C in Matinee's terminal leaves the browser open.
            launcher.process_group(0).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
            launcher.status().is_ok_and(|status| status.success())
        }))
    });
    match tokio::time::timeout(TIME_TO_FAIL, told).await {
        Ok(Ok(false)) => Err(io::Error::other("xdg-open and its like are missing, or know no program for it")),
        _ => Ok(()),
    }
}
