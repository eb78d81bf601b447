//! Programs that we did not write, installed by `make test`.

use std::{fs, process::Stdio};

use serde_json::Value;
use tempfile::TempDir;
use tokio::process::{Child, Command};

use crate::{cli::Run, free_port, repository, until_listening};

/// Runs a script of `tests/peers`, which takes JSON and gives JSON.
pub async fn node(script: &str, input: Value) -> Value {
    let mut node = Command::new("node");
    node.arg(repository().join("tests/peers").join(script));
    node.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Run::of(&mut node, input.to_string().as_bytes()).await.line(0)
}

/// nostr-relay, from PyPI.
pub struct PythonRelay {
    pub url: String,
    _process: Child,
    _folder: TempDir,
}

impl PythonRelay {
    pub async fn start() -> Self {
        let (folder, port) = (tempfile::tempdir().unwrap(), free_port());
        let settings = fs::read_to_string(repository().join("tests/peers/nostr-relay.yaml")).unwrap();
        fs::write(folder.path().join("config.yaml"), settings.replace("PORT", &port.to_string())).unwrap();
        let mut relay = Command::new(repository().join(".tools/python-peers/bin/nostr-relay"));
        relay.args(["--config", "config.yaml", "serve", "--use-uvicorn"]).current_dir(&folder);
        let process = relay.stdout(Stdio::null()).stderr(Stdio::null()).kill_on_drop(true).spawn().unwrap();
        until_listening(port).await;
        Self { url: format!("ws://127.0.0.1:{port}/"), _process: process, _folder: folder }
    }
}
