//! For the benchmarks: what the app on a desktop, with its webview's processes, takes of the computer.

use std::{fs, path::PathBuf};

use crate::desktop::Desktop;

fn processes(desktop: &Desktop) -> Vec<PathBuf> {
    let found = desktop.processes(&["matinee", "empty_window", "WebKitWebProc", "WebKitNetwork", "WebKitGPU"]);
    assert!(found.len() > 1, "the app's processes were not found");
    found
}

/// The proportional set size, in megabytes.
pub fn memory(desktop: &Desktop) -> f64 {
    let kibibytes = |process: &PathBuf| -> f64 {
        let usage = fs::read_to_string(process.join("smaps_rollup")).unwrap();
        usage.lines().find_map(|line| line.strip_prefix("Pss:")).unwrap().trim_end_matches("kB").trim().parse().unwrap()
    };
    processes(desktop).iter().map(kibibytes).sum::<f64>() * 1.024 / 1000.0
}

/// So far, in user and kernel mode. Linux counts hundredths of a second.
pub fn processor_seconds(desktop: &Desktop) -> f64 {
    let ticks = |process: &PathBuf| -> f64 {
        let stat = fs::read_to_string(process.join("stat")).unwrap();
        stat.rsplit(") ").next().unwrap().split(' ').skip(11).take(2).map(|field| field.parse::<f64>().unwrap()).sum()
    };
    processes(desktop).iter().map(ticks).sum::<f64>() / 100.0
}
