//! Real parts on loopback for the tests: a relay, a media server, the built programs, and pictures made on the spot.

pub mod archive;
pub mod author;
pub mod catalogue;
pub mod cli;
pub mod converters;
pub mod crowd;
pub mod exiftool;
pub mod ffmpeg;
pub mod gate;
pub mod large_account;
pub mod media_server;
pub mod peers;
pub mod pictures;
pub mod proxy;
pub mod ratings;
pub mod relay;
pub mod signer;
pub mod tls;

use std::{
    env,
    net::TcpListener,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use sha2::{Digest, Sha256};

pub const PASSPHRASE: &str = "open sesame";
/// Only ever reached by a failing test.
const PATIENCE: Duration = Duration::from_secs(90);

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Above the folder of the running test, where Cargo puts the programs.
pub fn build_folder() -> PathBuf {
    env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned()
}

/// A program of this workspace: in `MATINEE_PROGRAMS`, or as it was built.
pub fn program(name: &str) -> PathBuf {
    let path = env::var_os("MATINEE_PROGRAMS").map_or_else(build_folder, PathBuf::from).join(name);
    assert!(path.exists(), "{} is not built; run `make test`", path.display());
    path
}

/// A folder of the corpus, which is not in the repository. `images` is `MATINEE_CORPUS`, and the others are beside it.
///
/// Mark the test `#[ignore = "needs the corpus: FOLDER…"]`, and `scripts/run-tests.sh` runs it where those exist.
#[track_caller]
pub fn corpus(folder: &str) -> PathBuf {
    let images = PathBuf::from(env::var_os("MATINEE_CORPUS").expect("MATINEE_CORPUS names no corpus"));
    let path = if folder == "images" { images } else { images.with_file_name(folder) };
    assert!(path.is_dir(), "the corpus has no {}", path.display());
    path
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn sha256(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

#[expect(deprecated, reason = "it is the provider that the core uses")]
pub async fn download(url: &str) -> Vec<u8> {
    // reqwest wants one even for plain HTTP. It fails only if the core has installed it already.
    let _ = rustls::crypto::ring::default_provider().install_default();
    reqwest::get(url).await.unwrap().bytes().await.unwrap().into()
}

pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

pub async fn eventually<T>(what: &str, mut look: impl AsyncFnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look().await {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "never happened: {what}");
        tokio::time::sleep(Duration::from_millis(40)).await;
    }
}

pub async fn until(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    eventually(what, async || holds().await.then_some(())).await;
}

pub async fn until_listening(port: u16) {
    until("a server listens", async || tokio::net::TcpStream::connect(("127.0.0.1", port)).await.is_ok()).await;
}

/// Whether any file under `folder` holds `needle`.
pub fn folder_holds(folder: &Path, needle: &[u8]) -> bool {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).any(|path| match path.is_dir() {
        true => folder_holds(&path, needle),
        false => std::fs::read(&path).is_ok_and(|bytes| holds(&bytes, needle)),
    })
}

pub fn holds(bytes: &[u8], needle: &[u8]) -> bool {
    bytes.windows(needle.len()).any(|window| window == needle)
}
