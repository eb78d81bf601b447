//! HTTP under the network policy, which sees every address, redirect and name look-up.

use std::{
    net::SocketAddr,
    sync::{Arc, OnceLock},
    time::Duration,
};

use reqwest::{
    Client, Method, RequestBuilder, Response,
    dns::{Addrs, Name, Resolve, Resolving},
    header::LOCATION,
    redirect,
};
use tokio::time::timeout;
use url::Url;

use super::{
    install_tls,
    policy::{NamedBy, Reach},
    root_cause,
};
use crate::{Code, Failure, Result};

const CONNECT: Duration = Duration::from_secs(8);
pub const SILENCE: Duration = Duration::from_secs(15);
const WHOLE_DOWNLOAD: Duration = Duration::from_secs(180);
const MAX_DOWNLOAD_BYTES: usize = 64_000_000;
const MAX_REDIRECTS: usize = 5;

pub struct Http {
    reach: Reach,
    /// One a [`NamedBy`], since a client's resolver cannot tell its callers apart.
    /// Built on first use: loading the system's certificates would slow every start.
    clients: [OnceLock<Result<Client>>; 2],
}

impl Http {
    pub fn new(reach: Reach) -> Self {
        Self { reach, clients: Default::default() }
    }

    pub fn request(&self, method: Method, url: Url, named_by: NamedBy) -> Result<RequestBuilder> {
        self.reach.check(&url, named_by)?;
        let client = self.clients[named_by as usize].get_or_init(|| {
            install_tls();
            Client::builder()
                .user_agent(concat!("Matinee/", env!("CARGO_PKG_VERSION")))
                .no_proxy()
                .redirect(redirect::Policy::none())
                .dns_resolver(Arc::new(CheckedResolver { reach: self.reach, named_by }))
                .connect_timeout(CONNECT)
                .build()
                .map_err(|error| failed(&error))
        });
        Ok(client.clone()?.request(method, url))
    }

    /// Fetches an address that a stranger named. The user's `own_servers` may be on a private network.
    pub async fn download(&self, url: &str, own_servers: &[String]) -> Result<Vec<u8>> {
        let mut url = Url::parse(url).map_err(|_| network("its address is not valid"))?;
        for _ in 0..=MAX_REDIRECTS {
            let own = own_servers.iter().any(|server| Url::parse(server).is_ok_and(|own| own.origin() == url.origin()));
            let request =
                self.request(Method::GET, url.clone(), if own { NamedBy::User } else { NamedBy::Stranger })?;
            let response = timeout(SILENCE, request.send()).await.map_err(|_| silent())?.map_err(|e| failed(&e))?;
            let location = response.headers().get(LOCATION).and_then(|to| url.join(to.to_str().ok()?).ok());
            match (response.status(), location) {
                (status, Some(next)) if status.is_redirection() => url = next,
                (status, _) if status.is_success() => return read_body(response, MAX_DOWNLOAD_BYTES).await,
                (status, _) => return Err(network(format!("the server answered {status}"))),
            }
        }
        Err(network("it redirects too often"))
    }
}

pub async fn read_body(mut response: Response, limit: usize) -> Result<Vec<u8>> {
    let too_large = || network(format!("its answer is larger than {} MB", limit / 1_000_000));
    if response.content_length().is_some_and(|length| length > limit as u64) {
        return Err(too_large());
    }
    let read = async {
        let mut body = Vec::new();
        while let Some(chunk) =
            timeout(SILENCE, response.chunk()).await.map_err(|_| silent())?.map_err(|e| failed(&e))?
        {
            if body.len() + chunk.len() > limit {
                return Err(too_large());
            }
            body.extend_from_slice(&chunk);
        }
        Ok(body)
    };
    timeout(WHOLE_DOWNLOAD, read).await.map_err(|_| network("it is too slow"))?
}

pub fn network(cause: impl std::fmt::Display) -> Failure {
    Failure::new(Code::Network, cause)
}

pub fn silent() -> Failure {
    network("it did not answer in time")
}

pub fn failed(error: &reqwest::Error) -> Failure {
    if error.is_timeout() { silent() } else { network(root_cause(error)) }
}

struct CheckedResolver {
    reach: Reach,
    named_by: NamedBy,
}

impl Resolve for CheckedResolver {
    fn resolve(&self, name: Name) -> Resolving {
        let Self { reach, named_by } = *self;
        Box::pin(async move {
            let found = tokio::net::lookup_host((name.as_str(), 0)).await?;
            let allowed: Vec<SocketAddr> = found.filter(|address| reach.allows(address.ip(), named_by)).collect();
            if allowed.is_empty() {
                return Err("its name leads to an address that may not be contacted".into());
            }
            Ok(Box::new(allowed.into_iter()) as Addrs)
        })
    }
}
