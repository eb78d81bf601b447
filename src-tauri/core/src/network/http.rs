//! HTTP under the network policy, which sees every address, redirect and name look-up.

use std::{
    collections::{HashMap, hash_map::Entry},
    net::SocketAddr,
    sync::{Arc, Mutex},
    time::Duration,
};

use bytes::Bytes;
use reqwest::{
    Client, Method, Proxy, RequestBuilder, Response, StatusCode,
    dns::{Addrs, Name, Resolve, Resolving},
    header::LOCATION,
    redirect,
};
use tokio::time::timeout;
use url::Url;

use super::{
    USER_AGENT,
    gateway::Gateway,
    policy::{NamedBy, Reach},
    root_cause, tls, traffic,
};
use crate::{Code, Failure, Result, failure::Cause, sync::lock};

const CONNECT: Duration = Duration::from_secs(8);
pub const SILENCE: Duration = Duration::from_secs(15);
const WHOLE_DOWNLOAD: Duration = Duration::from_secs(180);
const MAX_REDIRECTS: usize = 5;

pub struct Http {
    gateway: Gateway,
    /// By proxy, and by [`NamedBy`], since a client's resolver cannot tell its callers apart.
    clients: Mutex<HashMap<(Option<SocketAddr>, NamedBy), Client>>,
}

impl Http {
    pub fn new(gateway: Gateway) -> Self {
        Self { gateway, clients: Mutex::default() }
    }

    pub fn request(&self, method: Method, url: Url, named_by: NamedBy) -> Result<RequestBuilder> {
        let reach = self.gateway.reach;
        reach.check(&url, named_by)?;
        let (proxy, mut clients) = (self.gateway.proxy()?, lock(&self.clients));
        let client = match clients.entry((proxy, named_by)) {
            Entry::Occupied(built) => built.into_mut(),
            Entry::Vacant(vacant) => vacant.insert(client(proxy, CheckedResolver { reach, named_by })?),
        };
        Ok(client.request(method, url))
    }

    /// Asks for an address that a stranger named, through its redirects.
    /// The user's `own_servers` may be on a private network.
    pub async fn follow(&self, method: Method, url: &str, own_servers: &[String]) -> Result<Response> {
        let mut url = Url::parse(url).map_err(|_| network("its address is not valid"))?;
        for _ in 0..=MAX_REDIRECTS {
            let request = self.request(method.clone(), url.clone(), NamedBy::of(&url, own_servers))?;
            let response = send(request, SILENCE).await?;
            match response.headers().get(LOCATION).and_then(|to| url.join(to.to_str().ok()?).ok()) {
                Some(next) if response.status().is_redirection() => url = next,
                _ => return Ok(response),
            }
        }
        Err(network("it redirects too often"))
    }

    pub async fn exists(&self, url: &str, own_servers: &[String]) -> Result<bool> {
        let mut status = self.follow(Method::HEAD, url, own_servers).await?.status();
        if !status.is_success() {
            // Some servers know no HEAD, and say so with any status. This body is never read.
            status = self.follow(Method::GET, url, own_servers).await?.status();
        }
        if status.is_success() || is_gone(status) { Ok(status.is_success()) } else { Err(answered(status)) }
    }
}

fn client(proxy: Option<SocketAddr>, resolver: CheckedResolver) -> Result<Client> {
    let builder = Client::builder()
        .tls_backend_preconfigured(rustls::ClientConfig::clone(&*tls::config()?))
        .user_agent(USER_AGENT)
        .no_proxy()
        .redirect(redirect::Policy::none())
        .dns_resolver(Arc::new(resolver))
        .connect_timeout(CONNECT);
    let builder = match proxy {
        // The `h` has the proxy look names up.
        Some(address) => Proxy::all(format!("socks5h://{address}")).map(|proxy| builder.proxy(proxy)),
        None => Ok(builder),
    };
    builder.and_then(|builder| builder.build()).map_err(|error| failed(&error))
}

pub async fn send(request: RequestBuilder, patience: Duration) -> Result<Response> {
    timeout(patience, request.send()).await.map_err(|_| silent())?.map_err(|error| failed(&error))
}

pub fn is_gone(status: StatusCode) -> bool {
    matches!(status, StatusCode::NOT_FOUND | StatusCode::GONE)
}

pub(super) fn answered(status: StatusCode) -> Failure {
    network(format!("the server answered {status}"))
}

pub(super) async fn next_chunk(response: &mut Response) -> Result<Option<Bytes>> {
    let chunk = timeout(SILENCE, response.chunk()).await.map_err(|_| silent())?.map_err(|error| failed(&error))?;
    Ok(chunk.inspect(|chunk| traffic::count_received(chunk.len())))
}

pub async fn read_body(response: Response, limit: usize) -> Result<Vec<u8>> {
    read_rest(Vec::new(), response, limit).await
}

pub(super) async fn read_rest(mut body: Vec<u8>, mut response: Response, limit: usize) -> Result<Vec<u8>> {
    let too_large = || too_large(limit as u64);
    if response.content_length().is_some_and(|left| left.saturating_add(body.len() as u64) > limit as u64) {
        return Err(too_large());
    }
    let read = async {
        while let Some(chunk) = next_chunk(&mut response).await? {
            if body.len() + chunk.len() > limit {
                return Err(too_large());
            }
            body.extend_from_slice(&chunk);
        }
        Ok(body)
    };
    timeout(WHOLE_DOWNLOAD, read).await.map_err(|_| network("it is too slow"))?
}

pub(super) fn too_large(limit: u64) -> Failure {
    let (amount, unit) = if limit < 1_000_000_000 { (limit / 1_000_000, "MB") } else { (limit / 1_000_000_000, "GB") };
    network(format!("its answer is larger than {amount} {unit}"))
}

pub fn network(cause: impl std::fmt::Display) -> Failure {
    Failure::new(Code::Network, cause)
}

pub fn silent() -> Failure {
    network("it did not answer in time").caused_by(Cause::TimedOut)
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
        Box::pin(async move { Ok(Box::new(reach.resolve(name.as_str(), 0, named_by).await?.into_iter()) as Addrs) })
    }
}
