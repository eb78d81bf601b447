//! A SOCKS5 proxy that leads only to this computer, and notes what passes.

use std::{
    io::Result,
    sync::{Arc, Mutex},
    time::Duration,
};

use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    sync::mpsc,
    task::{JoinHandle, JoinSet},
    time::sleep,
};

#[derive(Default)]
struct Tunnel {
    /// As the client gave it, so a name if the client did not look it up.
    target: String,
    sent: Vec<u8>,
}

type Log = Arc<Mutex<Vec<Tunnel>>>;

pub struct Proxy {
    pub address: String,
    log: Log,
    serving: JoinHandle<()>,
}

impl Proxy {
    pub async fn start() -> Self {
        Self::serve(None).await
    }

    /// As one in front of a slow line: it takes all that it is sent at once, and passes it on at this rate.
    pub async fn slow(bytes_a_second: u32) -> Self {
        Self::serve(Some(bytes_a_second)).await
    }

    async fn serve(rate: Option<u32>) -> Self {
        let (listener, log) = (TcpListener::bind("127.0.0.1:0").await.unwrap(), Log::default());
        let (address, noted) = (listener.local_addr().unwrap().to_string(), log.clone());
        let serving = tokio::spawn(async move {
            let mut tunnels = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                tunnels.spawn(carry(client, noted.clone(), rate));
            }
        });
        Self { address, log, serving }
    }

    /// How many HTTP requests went to the host and port of this URL. Opening a WebSocket is one.
    pub fn requests(&self, url: &str) -> usize {
        let (log, target) = (self.log.lock().unwrap(), url.split('/').nth(2).unwrap());
        let requests = |tunnel: &Tunnel| tunnel.sent.windows(11).filter(|end| end == b" HTTP/1.1\r\n").count();
        log.iter().filter(|tunnel| tunnel.target == target).map(requests).sum()
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

async fn read(client: &mut TcpStream, length: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    client.read_exact(&mut bytes).await.map(|_| bytes)
}

async fn carry(mut client: TcpStream, log: Log, rate: Option<u32>) -> Result<()> {
    let methods = read(&mut client, 2).await?[1];
    read(&mut client, methods.into()).await?;
    client.write_all(&[5, 0]).await?;
    let host = if read(&mut client, 4).await?[3] == 3 {
        let length = client.read_u8().await?;
        String::from_utf8(read(&mut client, length.into()).await?).unwrap()
    } else {
        std::net::Ipv4Addr::from(client.read_u32().await?).to_string()
    };
    let port = client.read_u16().await?;
    assert!(["localhost", "127.0.0.1"].contains(&host.as_str()), "{host}");
    let place = {
        let mut log = log.lock().unwrap();
        log.push(Tunnel { target: format!("{host}:{port}"), ..Tunnel::default() });
        log.len() - 1
    };
    let mut server = TcpStream::connect(("127.0.0.1", port)).await?;
    client.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).await?;
    let ((mut from_client, mut to_client), (mut from_server, mut to_server)) = (client.split(), server.split());
    let (buffer, mut buffered) = mpsc::unbounded_channel::<Vec<u8>>();
    let taking = async move {
        let mut chunk = [0; 8192];
        while let Ok(length @ 1..) = from_client.read(&mut chunk).await {
            log.lock().unwrap()[place].sent.extend(&chunk[..length]);
            buffer.send(chunk[..length].to_vec()).unwrap();
        }
        drop(buffer);
        std::future::pending().await
    };
    let passing_on = async {
        while let Some(chunk) = buffered.recv().await {
            if let Some(rate) = rate {
                sleep(Duration::from_secs(chunk.len() as u64) / rate).await;
            }
            to_server.write_all(&chunk).await?;
        }
        Ok(())
    };
    tokio::select! {
        never = taking => never,
        ended = passing_on => ended,
        ended = tokio::io::copy(&mut from_server, &mut to_client) => ended.map(drop),
    }
}
