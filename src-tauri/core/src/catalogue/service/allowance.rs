//! Keeps catalogues' [`Usage`] in one file. A server counts by IP address, so every account and process shares it.

use std::{
    collections::BTreeMap,
    fs::File,
    io::{Read, Seek, Write},
    path::PathBuf,
    time::{SystemTime, UNIX_EPOCH},
};

use url::Url;

use super::usage::{Usage, Wait};
use crate::{
    Result,
    account::CatalogueName,
    config::Config,
    network::wikimedia::is_wikimedia,
    store::{files, to_json},
};

pub struct Allowance {
    catalogue: CatalogueName,
    path: PathBuf,
}

impl Allowance {
    pub fn new(catalogue: CatalogueName, config: &Config) -> Self {
        Self { catalogue, path: config.home().join("cache").join("catalogue-usage.json") }
    }

    /// `None` if a request may go now, which is then counted. It `leaves` that many of a minute's for others.
    pub fn take(&self, url: &Url, is_anonymous: bool, leaves: usize) -> Result<Option<Wait>> {
        self.with_usage(url, |usage, now| {
            usage.asked_wait(now).or_else(|| is_anonymous.then(|| usage.take(url, leaves, now))?)
        })
    }

    pub fn note_refusal(&self, url: &Url, seconds: u32) -> Result<()> {
        self.with_usage(url, |usage, now| usage.note_refusal(seconds, now))
    }

    fn with_usage<T>(&self, url: &Url, work: impl FnOnce(&mut Usage, u64) -> T) -> Result<T> {
        let server = match is_wikimedia(url) {
            true => "Wikimedia".to_owned(),
            false => format!("{} {}", self.catalogue, url.origin().ascii_serialization()),
        };
        files::touch(&self.path)?;
        let (mut file, mut before) = (File::options().read(true).write(true).open(&self.path)?, Vec::new());
        // Nobody holds it for longer than these few lines take.
        file.lock()?;
        file.read_to_end(&mut before)?;
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis() as u64;
        let mut all: BTreeMap<String, Usage> = serde_json::from_slice(&before).unwrap_or_default();
        all.retain(|_, usage| usage.bring_up_to(now));
        let outcome = work(all.entry(server).or_default(), now);
        all.retain(|_, usage| *usage != Usage::default());
        let after = to_json(&all)?;
        if after.as_bytes() != before {
            file.rewind()?;
            file.write_all(after.as_bytes())?;
            file.set_len(after.len() as u64)?;
        }
        Ok(outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    // These tests only count; nothing is contacted.
    #[test]
    fn wikimedias_hosts_share_ten_a_minute_among_processes_and_accounts() {
        let folder = tempfile::tempdir().unwrap();
        let first = Config::new(folder.path());
        let second = Config { home: Some(folder.path().into()), ..Config::new(folder.path().join("another")) };
        let may = |config, url: &str, is_anonymous, leaves| {
            Allowance::new(CatalogueName::Wikidata, config)
                .take(&Url::parse(url).unwrap(), is_anonymous, leaves)
                .unwrap()
                .is_none()
        };
        let imported = (0..20).filter(|_| may(&first, "https://query.wikidata.org/sparql", true, 3)).count();
        let searched = (0..20).filter(|_| may(&second, "https://www.wikidata.org/w/api.php", true, 0)).count();
        assert_eq!((imported, searched), (7, 3));
        assert!(!may(&first, "https://en.wikipedia.org./w/api.php", true, 0));
        assert!(may(&first, "https://www.wikidata.org/w/api.php", false, 3));
        assert!((0..20).all(|_| may(&first, "https://notwikidata.org/sparql", true, 3)));

        std::fs::write(Allowance::new(CatalogueName::Wikidata, &first).path, b"\0damaged").unwrap();
        assert!(may(&first, "https://query.wikidata.org/sparql", true, 0));
    }
}
