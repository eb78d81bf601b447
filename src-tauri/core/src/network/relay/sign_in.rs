//! NIP-42: telling a relay who the user is, only once it has refused something for want of that.

use std::{sync::Arc, time::Duration};

use futures_util::future::BoxFuture;
use nostr::Event;
use tokio::time::timeout;

use super::{
    Connection, QUERY, RelayLink,
    requests::{Request, Response},
};
use crate::{
    Result,
    network::http::{network, silent},
    protocol::{Message, kind},
};

/// A remote signer may ask the user first.
const SIGNING: Duration = Duration::from_secs(30);

/// Signs the message for that relay, or says why not.
pub type SignIn = Arc<dyn Fn(String, Message) -> BoxFuture<'static, Result<Event>> + Send + Sync>;

impl RelayLink {
    pub fn signing_in(self, sign_in: SignIn) -> Self {
        Self { sign_in: Some(sign_in), ..self }
    }

    pub fn was_challenged(&self) -> bool {
        matches!(self.connection.peek(), Some(Ok(open)) if open.dispatcher.challenge.borrow().is_some())
    }

    /// `None` if signing in is no answer to this refusal. Otherwise, whether it is worth asking again.
    pub(super) async fn sign_in_after(&self, refusal: &str) -> Option<Result<()>> {
        let sign_in = self.sign_in.as_ref().filter(|_| refusal.starts_with("auth-required"))?;
        let connection = self.connection().await.ok()?;
        let done = connection.signed_in.get_or_try_init(|| self.answer_challenge(&connection, sign_in)).await;
        Some(done.copied().map_err(|why| network(format!("auth-required: {why}"))))
    }

    async fn answer_challenge(&self, connection: &Connection, sign_in: &SignIn) -> Result<()> {
        let mut challenges = connection.dispatcher.challenge.subscribe();
        let challenge =
            timeout(QUERY, challenges.wait_for(Option::is_some)).await.ok().and_then(|found| found.ok()?.clone());
        let mut message = Message::new(kind::SIGN_IN, "");
        message.tag(&["relay", &self.url]);
        message.tag(&["challenge", &challenge.ok_or_else(|| network("it demands a sign-in, and offers none"))?]);
        let event = timeout(SIGNING, sign_in(self.url.clone(), message))
            .await
            .map_err(|_| network("your signer has not answered"))??;
        let mut request = Request::sign_in(connection, event)?;
        match timeout(QUERY, request.next()).await.map_err(|_| silent())?? {
            Response::Closed(reason) => Err(super::refusal::refusal(&reason)),
            _ => Ok(()),
        }
    }
}
