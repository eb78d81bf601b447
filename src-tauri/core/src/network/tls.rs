//! The one TLS configuration, for https and wss alike. It trusts what the system trusts, so that Matinee works behind
//! a company's or an antivirus's inspection.

use std::sync::{Arc, OnceLock};

use rustls::ClientConfig;
use rustls_platform_verifier::ConfigVerifierExt;

use super::http::network;
use crate::Result;

/// Built on first use: loading the system's certificates would slow every start.
#[expect(deprecated, reason = "ring lacks post-quantum key exchange, but the relay client is built on it")]
pub fn config() -> Result<Arc<ClientConfig>> {
    static BUILT: OnceLock<Arc<ClientConfig>> = OnceLock::new();
    if let Some(built) = BUILT.get() {
        return Ok(built.clone());
    }
    // Fails only when a provider is installed already, which serves as well.
    let _ = rustls::crypto::ring::default_provider().install_default();
    let config = ClientConfig::with_platform_verifier()
        .map_err(|why| network(format!("this computer’s certificates could not be read ({why})")))?;
    Ok(BUILT.get_or_init(|| Arc::new(config)).clone())
}
