use std::{path::Path, process::Command};

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

fn main() {
    // The interface is compiled into the binary. `make` builds it first; `cargo install` knows nothing of it.
    println!("cargo:rerun-if-changed=../ui/dist");
    if !Path::new("../ui/dist/index.html").exists() {
        build_interface();
    }
    tauri_build::build();
}

fn build_interface() {
    let is_node_recent = Command::new("node").arg("../scripts/node-is-recent.js").status();
    let is_node_recent = is_node_recent.expect("Matinee needs Node.js and npm to build its interface").success();
    let newer_node = ["exec", "--yes", "--package=node@22", "--package=npm@11", "--", "npm"];
    for step in [&["ci", "--include=dev", "--no-audit", "--no-fund"][..], &["run", "build"]] {
        let mut npm = Command::new(NPM);
        npm.current_dir("../ui").args(if is_node_recent { &[][..] } else { &newer_node }).args(step);
        assert!(npm.status().is_ok_and(|status| status.success()), "The interface was not built: {npm:?} failed");
    }
}
