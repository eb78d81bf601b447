//! The way out: what may be contacted, and the proxy that everything then goes through.

use std::{fs, io::ErrorKind, net::SocketAddr, path::PathBuf};

use super::policy::{NamedBy, Reach};
use crate::{Code, Failure, Result, config::Config};

#[derive(Debug, Clone)]
pub struct Gateway {
    pub reach: Reach,
    /// Read at each connection, so that a change holds at once, in every process.
    proxy_file: Option<PathBuf>,
}

impl Gateway {
    pub const PRACTICE: Self = Self { reach: Reach::Practice, proxy_file: None };

    pub fn of(config: &Config) -> Self {
        Self {
            reach: if config.loopback_only { Reach::Loopback } else { Reach::Anywhere },
            proxy_file: Some(config.proxy_file()),
        }
    }

    pub fn check_link(&self, link: &str) -> Result<()> {
        let url = url::Url::parse(link).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let url = url.ok_or_else(|| Failure::invalid("Only web links can be opened."))?;
        self.reach
            .check(&url, NamedBy::User)
            .map_err(|refusal| Failure::new(refusal.code, format!("That site was {refusal}.")))
    }

    /// A setting that cannot be read is an error, and never taken for no proxy.
    pub fn proxy(&self) -> Result<Option<SocketAddr>> {
        let unreadable =
            || Failure::new(Code::Network, "not contacted: the proxy setting cannot be read; set it again");
        match self.proxy_file.as_ref().map(fs::read_to_string) {
            None => Ok(None),
            Some(Err(error)) if error.kind() == ErrorKind::NotFound => Ok(None),
            Some(text) => {
                let address: SocketAddr = text.ok().and_then(|text| text.trim().parse().ok()).ok_or_else(unreadable)?;
                let outside =
                    || Failure::new(Code::NotAllowed, "not contacted: MATINEE_NETWORK=loopback rules out the proxy");
                self.reach.allows(address.ip(), NamedBy::User).then_some(Some(address)).ok_or_else(outside)
            }
        }
    }
}
