//! NIP-77: learning which of a relay's events are missing here, without fetching those that are not.

use std::sync::Arc;

use negentropy::{Id, Negentropy, NegentropyStorageVector};
use nostr::{EventId, Filter};

use super::{
    Connection, QUERY, RelayLink,
    refusal::refusal,
    requests::{Request, Response},
};
use crate::{Result, network::http::network};

/// Sent as hex, beside a filter.
const MESSAGE_BYTES: u64 = 30_000;
const MOST_TURNS: usize = 40;

impl RelayLink {
    /// `known` has the time and id of each match that is here. Fails if more than `most` are missing.
    pub async fn missing(&self, filter: &Filter, known: &[(u32, EventId)], most: usize) -> Result<Vec<EventId>> {
        self.in_turn(|connection| reconcile(connection, filter, known, most)).await
    }
}

async fn reconcile(
    connection: Arc<Connection>,
    filter: &Filter,
    known: &[(u32, EventId)],
    most: usize,
) -> Result<Vec<EventId>> {
    let mut items = NegentropyStorageVector::with_capacity(known.len());
    for (time, id) in known {
        items.insert((*time).into(), Id::from_byte_array(id.to_bytes())).map_err(network)?;
    }
    items.seal().map_err(network)?;
    let mut comparison = Negentropy::owned(items, MESSAGE_BYTES).map_err(network)?;
    let opening = hex::encode(comparison.initiate().map_err(network)?);
    let (mut request, mut missing) = (Request::reconcile(&connection, filter.clone(), opening)?, Vec::new());
    for _ in 0..MOST_TURNS {
        let message = match request.next_within(QUERY).await? {
            Response::Difference(message) => hex::decode(message).map_err(network)?,
            Response::Closed(reason) => return Err(refusal(&reason)),
            _ => break,
        };
        match comparison.reconcile_with_ids(&message, &mut Vec::new(), &mut missing).map_err(network)? {
            _ if missing.len() > most => break,
            Some(next) => request.go_on(hex::encode(next))?,
            None => return Ok(missing.into_iter().map(|id| EventId::from_byte_array(id.to_bytes())).collect()),
        }
    }
    Err(network("it differs too much to compare"))
}
