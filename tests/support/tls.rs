//! A certificate authority of the tests' own, and TLS in front of any server.

use std::{fs, path::PathBuf, sync::Arc};

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair, date_time_ymd};
use rustls::{ServerConfig, pki_types::PrivatePkcs8KeyDer};
use tempfile::TempDir;
use tokio::{
    io::copy_bidirectional,
    net::{TcpListener, TcpStream},
    task::{JoinHandle, JoinSet},
};
use tokio_rustls::TlsAcceptor;
use url::Url;

pub struct Authority {
    issuer: CertifiedIssuer<'static, KeyPair>,
    folder: TempDir,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Certificate {
    Valid,
    Expired,
    ForAnotherName,
}

pub struct Secured {
    /// `wss://` or `https://`, at `localhost`.
    pub url: String,
    serving: JoinHandle<()>,
}

impl Default for Authority {
    fn default() -> Self {
        let mut params = CertificateParams::default();
        params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        params.distinguished_name.push(DnType::CommonName, "Matinee tests");
        let issuer = CertifiedIssuer::self_signed(params, KeyPair::generate().unwrap()).unwrap();
        let authority = Self { issuer, folder: tempfile::tempdir().unwrap() };
        fs::write(authority.file(), authority.issuer.pem()).unwrap();
        authority
    }
}

impl Authority {
    /// For `SSL_CERT_FILE`, which makes it the system's root.
    pub fn file(&self) -> PathBuf {
        self.folder.path().join("authority.pem")
    }

    #[expect(deprecated, reason = "it is the provider that the core uses")]
    pub async fn secure(&self, plain_url: &str, certificate: Certificate) -> Secured {
        let name = if certificate == Certificate::ForAnotherName { "elsewhere.example" } else { "localhost" };
        let (key, mut params) = (KeyPair::generate().unwrap(), CertificateParams::new([name.to_owned()]).unwrap());
        if certificate == Certificate::Expired {
            params.not_after = date_time_ymd(2020, 1, 1);
        }
        let chain = vec![params.signed_by(&key, &self.issuer).unwrap().der().clone()];
        // It fails only if the core has installed it already.
        let _ = rustls::crypto::ring::default_provider().install_default();
        let key = PrivatePkcs8KeyDer::from(key.serialize_der());
        let config = ServerConfig::builder().with_no_client_auth().with_single_cert(chain, key.into()).unwrap();
        let (acceptor, plain) = (TlsAcceptor::from(Arc::new(config)), Url::parse(plain_url).unwrap());
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (port, plain_port) = (listener.local_addr().unwrap().port(), plain.port().unwrap());
        let serving = tokio::spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                let handshake = acceptor.accept(client);
                connections.spawn(async move {
                    let mut client = handshake.await?;
                    copy_bidirectional(&mut client, &mut TcpStream::connect(("127.0.0.1", plain_port)).await?).await
                });
            }
        });
        let ending = if plain_url.ends_with('/') { "/" } else { "" };
        Secured { url: format!("{}s://localhost:{port}{ending}", plain.scheme()), serving }
    }
}

impl Drop for Secured {
    fn drop(&mut self) {
        self.serving.abort();
    }
}
