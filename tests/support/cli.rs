//! The built `matinee-cli`, on a profile of its own, limited to loopback.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Stdio,
};

use serde_json::Value;
use tempfile::TempDir;
use tokio::{io::AsyncWriteExt, process::Command};

use crate::{PASSPHRASE, program};

pub struct Cli {
    pub folder: TempDir,
    pub passphrase: &'static str,
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Default for Cli {
    fn default() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), passphrase: PASSPHRASE }
    }
}

impl Cli {
    pub async fn joined(relays: &[&str], media_servers: &[&str]) -> Self {
        let cli = Self::default();
        let relays = relays.iter().flat_map(|url| ["--relay", url]);
        let servers = relays.chain(media_servers.iter().flat_map(|url| ["--media-server", url]));
        cli.json(&["init"].into_iter().chain(servers).collect::<Vec<_>>()).await.line(0);
        cli
    }

    pub fn profile(&self) -> PathBuf {
        self.folder.path().join("profile")
    }

    /// Puts a file where commands run, and gives its name back.
    pub fn file<'a>(&self, name: &'a str, bytes: &[u8]) -> &'a str {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
        name
    }

    /// The file that a line of `prepare` names.
    pub fn prepared(&self, line: &Value) -> Vec<u8> {
        fs::read(self.folder.path().join(line["path"].as_str().unwrap_or_else(|| panic!("no path in {line}")))).unwrap()
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(program("matinee-cli"));
        command.current_dir(&self.folder).env("MATINEE_NETWORK", "loopback").env("MATINEE_PROFILE", self.profile());
        command.env("MATINEE_PASSPHRASE", self.passphrase).kill_on_drop(true);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub async fn json(&self, arguments: &[&str]) -> Run {
        Run::of(self.command().arg("--json").args(arguments), b"").await
    }
}

impl Run {
    pub async fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).await.unwrap();
        let output = child.wait_with_output().await.unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn lines(&self, status: i32) -> Vec<Value> {
        assert_eq!(self.status, status, "{self:?}");
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn line(&self, status: i32) -> Value {
        let mut lines = self.lines(status);
        assert_eq!(lines.len(), 1, "{self:?}");
        lines.remove(0)
    }
}

#[track_caller]
pub fn assert_says(value: &Value, words: &str) {
    assert!(value.as_str().is_some_and(|text| text.contains(words)), "{value} does not say {words:?}");
}

/// Writes a row of a profile's settings, as another release or an earlier day left it.
pub fn store_setting(profile: &Path, name: &str, value: &Value) {
    let db = rusqlite::Connection::open(profile.join("profile.db")).unwrap();
    db.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", (name, value.to_string())).unwrap();
}
