//! The socket under the relay client: ours, so that the policy sees what a name resolves to.

use std::{net::SocketAddr, time::Duration};

use async_wsocket::{ConnectionMode, Message, WebSocket};
use futures_util::{FutureExt, SinkExt, StreamExt, TryStreamExt, sink};
use nostr::util::BoxedFuture;
use nostr_relay_pool::transport::{
    error::TransportError,
    websocket::{WebSocketSink, WebSocketStream, WebSocketTransport},
};
use tokio::{net::TcpStream, task::coop::consume_budget, time::timeout};
use tokio_socks::tcp::Socks5Stream;
use tokio_tungstenite::{Connector, client_async_tls_with_config, tungstenite::ClientRequestBuilder};
use url::Url;

use super::requests::Dispatcher;
use crate::network::{USER_AGENT, gateway::Gateway, policy::NamedBy, tls, traffic};

#[derive(Debug)]
pub struct Transport {
    pub gateway: Gateway,
    pub named_by: NamedBy,
    pub dispatcher: Dispatcher,
}

impl Transport {
    async fn open(&self, url: &Url, proxy: Option<SocketAddr>) -> std::io::Result<WebSocket> {
        let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
        let port = url.port_or_known_default().unwrap_or_default();
        let stream = match proxy {
            // The proxy looks the name up.
            Some(proxy) => match Socks5Stream::connect(proxy, (host, port)).await {
                Ok(tunnel) => tunnel.into_inner(),
                Err(tokio_socks::Error::Io(_) | tokio_socks::Error::ProxyServerUnreachable) => {
                    return Err(std::io::Error::other("the proxy does not answer"));
                }
                Err(error) => return Err(std::io::Error::other(format!("the proxy says: {error}"))),
            },
            None => connect_to_any(&self.gateway.reach.resolve(host, port, self.named_by).await?).await?,
        };
        stream.set_nodelay(true)?;
        let connector = match url.scheme() {
            "wss" => Connector::Rustls(tls::config().map_err(std::io::Error::other)?),
            _ => Connector::Plain,
        };
        let address = url.as_str().parse().map_err(std::io::Error::other)?;
        let request = ClientRequestBuilder::new(address).with_header("User-Agent", USER_AGENT);
        let handshake = client_async_tls_with_config(request, stream, None, Some(connector)).await;
        Ok(WebSocket::Tokio(handshake.map_err(std::io::Error::other)?.0))
    }
}

/// Each address gets a head start on the next, so that a dead IPv6 route costs a moment and no more.
async fn connect_to_any(addresses: &[SocketAddr]) -> std::io::Result<TcpStream> {
    let tries = (0..).zip(addresses).map(|(place, address)| {
        Box::pin(async move {
            tokio::time::sleep(Duration::from_millis(250) * place).await;
            TcpStream::connect(address).await
        })
    });
    Ok(futures_util::future::select_ok(tries).await?.0)
}

impl WebSocketTransport for Transport {
    fn support_ping(&self) -> bool {
        true
    }

    fn connect<'a>(
        &'a self,
        url: &'a Url,
        _: &'a ConnectionMode,
        patience: Duration,
    ) -> BoxedFuture<'a, Result<(WebSocketSink, WebSocketStream), TransportError>> {
        Box::pin(async move {
            let proxy =
                self.gateway.proxy().map_err(|failure| TransportError::backend(std::io::Error::other(failure)))?;
            let opened = timeout(patience, self.open(url, proxy))
                .await
                .unwrap_or_else(|_| Err(std::io::Error::other("timeout")));
            let (outgoing, incoming) = opened.map_err(TransportError::backend)?.split();
            let gateway = self.gateway.clone();
            // `sink_map_err` panics when the client closes a sink that has failed.
            let outgoing = sink::unfold(outgoing, move |mut outgoing, message: Message| {
                // Another process may have set a proxy, which this socket would go round.
                let is_still_the_way = gateway.proxy() == Ok(proxy);
                async move {
                    if !is_still_the_way {
                        return Err(TransportError::backend(std::io::Error::other("the proxy setting has changed")));
                    }
                    traffic::count_sent(message.len());
                    outgoing.send(message).await.map(|()| outgoing).map_err(TransportError::backend)
                }
            });
            let dispatcher = self.dispatcher.clone();
            let incoming = incoming.map_err(TransportError::backend).try_filter(move |message| {
                traffic::count_received(message.len());
                let is_for_client = if let Message::Text(text) = message { dispatcher.hear(text) } else { true };
                // One read can hold hundreds of signatures to check, and other tasks need their turn.
                consume_budget().map(move |()| is_for_client)
            });
            Ok((Box::new(Box::pin(outgoing)) as WebSocketSink, Box::pin(incoming) as WebSocketStream))
        })
    }
}
