//! Programs that we did not write, installed by `make test`.

use std::{
    fs,
    process::Stdio,
    sync::{Arc, Mutex},
};

use serde_json::{Value, json};
use tempfile::TempDir;
use tokio::{
    io::{AsyncBufReadExt, BufReader},
    process::{Child, Command},
};

use crate::{archive::Archive, author::Author, cli::Run, eventually, free_port, repository, until, until_listening};

/// Runs a script of `tests/peers`, which takes JSON and gives JSON.
pub async fn node(script: &str, input: Value) -> Value {
    let mut node = Command::new("node");
    node.arg(repository().join("tests/peers").join(script));
    node.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Run::of(&mut node, input.to_string().as_bytes()).await.line(0)
}

/// A remote signer from npm. It can open no connection but to the relays that it is given.
pub struct NpmSigner {
    pub bunker: String,
    reports: Arc<Mutex<Vec<Value>>>,
    _process: Child,
}

impl NpmSigner {
    /// `library` names a script of `tests/peers/signers`. With an `invitation`, it is as after scanning the code.
    pub async fn start(library: &str, user: &Author, relays: &[&Archive], invitation: Option<&str>) -> Self {
        let urls: Vec<&str> = relays.iter().map(|relay| relay.url.as_str()).collect();
        let key = user.keys.secret_key().to_secret_hex();
        let settings = json!({ "secretKey": key, "relays": urls, "invitation": invitation });
        let mut node = Command::new("node");
        node.arg(repository().join("tests/peers/signers/main.js")).args([library, &settings.to_string()]);
        let mut process = node.stdout(Stdio::piped()).kill_on_drop(true).spawn().unwrap();
        let (mut lines, reports) =
            (BufReader::new(process.stdout.take().unwrap()).lines(), Arc::<Mutex<Vec<Value>>>::default());
        let log = reports.clone();
        tokio::spawn(async move {
            while let Ok(Some(line)) = lines.next_line().await {
                log.lock().unwrap().extend(serde_json::from_str::<Value>(&line));
            }
        });
        let address =
            async || reports.lock().unwrap().iter().find_map(|line| Some(line["bunker"].as_str()?.to_owned()));
        let bunker = eventually("the signer starts", address).await;
        until("the signer listens", async || relays.iter().all(|relay| relay.asked("24133") > 0)).await;
        Self { bunker, reports, _process: process }
    }

    pub fn asked(&self, method: &str) -> usize {
        self.reports.lock().unwrap().iter().filter(|line| line["method"] == method).count()
    }

    #[track_caller]
    pub fn assert_stayed_on_its_relays(&self) {
        assert_eq!(self.reports.lock().unwrap().iter().find(|line| line["strayed"].is_string()), None);
    }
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
