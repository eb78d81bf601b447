//! The log: Matinee's own lines, in three files of a megabyte, with nothing in them that could be a secret.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::{LazyLock, Mutex},
};

use file_rotate::{ContentLimit, FileRotate, compression::Compression, suffix::AppendCount};
use matinee_core::{Config, Result, without_secrets};
use regex::Regex;
use tracing::Level;
use tracing_subscriber::{filter::Targets, fmt::layer, prelude::*};

const FILE_BYTES: usize = 1_000_000;
const OLDER_FILES: usize = 2;

pub fn file(config: &Config) -> Result<PathBuf> {
    Ok(config.private_folder("logs")?.join("matinee.log"))
}

pub fn start(config: &Config) -> Result<()> {
    let ours = |level: Level| Targets::new().with_target("matinee", level);
    tracing_subscriber::registry()
        .with(layer().with_writer(Mutex::new(rotating(&file(config)?))).with_filter(ours(Level::INFO)))
        .with(layer().with_writer(|| Masked(io::stderr())).with_filter(ours(Level::WARN)))
        .init();
    std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));
    tracing::info!("Matinee {} started on {}", env!("CARGO_PKG_VERSION"), std::env::consts::OS);
    Ok(())
}

fn rotating(path: &Path) -> Masked<FileRotate<AppendCount>> {
    let (older, limit) = (AppendCount::new(OLDER_FILES), ContentLimit::BytesSurpassed(FILE_BYTES));
    Masked(FileRotate::new(path, older, limit, Compression::None, None))
}

/// Each write is a whole line.
struct Masked<W>(W);

impl<W: Write> Write for Masked<W> {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        // An encrypted key, a key in hex, and an address's query, where signers and catalogues put their secrets.
        static SECRET: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"(?i-u)ncryptsec1[a-z0-9]+|[0-9a-f]{64}|\?[a-z_]+=[!-~]+").expect("a valid pattern")
        });
        let text = without_secrets(&String::from_utf8_lossy(line));
        // A log that cannot be written, as on a full disk, must cause no further trouble.
        let _ = self.0.write_all(SECRET.replace_all(&text, "[left out]").as_bytes());
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_log_stays_within_three_files_and_holds_no_secret() {
        let (folder, nsec, hex) = (tempfile::tempdir().unwrap(), matinee_core::new_secret_key(), "5e".repeat(32));
        let mut log = rotating(&folder.path().join("log"));
        let filler = "-".repeat(100_000);
        for _ in 0..45 {
            log.write_all(format!("{nsec} {hex} ncryptsec1qgg9 bunker://a?relay=b&secret=c {filler}\n").as_bytes())
                .unwrap();
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
        let newest = fs::read_to_string(folder.path().join("log")).unwrap();
        assert!(
            newest.starts_with("[a secret key] [left out] [left out] bunker://a[left out] ---")
                && newest.len() < FILE_BYTES
        );
    }
}
