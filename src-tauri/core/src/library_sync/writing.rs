//! Signs the planned shards, and gives each relay those and the ones that it lacks.

use std::{
    collections::{BTreeSet, HashSet},
    sync::Mutex,
};

use futures_util::future::join_all;
use nostr::EventId;
use tokio::sync::mpsc;

use super::{
    LibrarySync, SyncStage,
    asking::Holdings,
    known::Known,
    packing::Plan,
    round::{Occasion, Round},
    sending::Sender,
};
use crate::{Result, network::http::network, protocol::query::Query, store::shards, sync::lock};

/// How often a relay is sent a version that it accepts and does not show.
const MOST_UNSHOWN: u32 = 3;
const DROPS: &str = "it accepts your library, and then does not keep it";

/// The shards that a relay lacks.
#[derive(Default)]
struct Lacking {
    worth_sending: Vec<u32>,
    /// It has been sent these in vain.
    dropped: Vec<u32>,
}

impl LibrarySync<'_> {
    pub(super) async fn write(&self, round: &mut Round, known: &Known, plan: Plan) -> Result<()> {
        let planned: BTreeSet<u32> = plan.shards.iter().map(|(number, _)| *number).collect();
        let lacking = round.relays.iter().map(|holdings| self.lacking(holdings, known, &planned));
        let lacking = lacking.collect::<Result<Vec<_>>>()?;
        let resent: BTreeSet<&u32> = lacking.iter().flat_map(|lacking| &lacking.worth_sending).collect();
        let (total, sent) = ((planned.len() + resent.len()) as u32, Mutex::new(HashSet::<EventId>::new()));
        let note_sent = |id: EventId| {
            let mut sent = lock(&sent);
            sent.insert(id);
            self.show_progress(SyncStage::Sending, sent.len() as u32, total);
        };
        let (queues, signed): (Vec<_>, Vec<_>) = round.relays.iter().map(|_| mpsc::unbounded_channel()).unzip();
        let signing = async move {
            let delivered = known.delivered();
            for (number, items) in plan.shards {
                if queues.iter().all(mpsc::UnboundedSender::is_closed) {
                    break;
                }
                self.sign_shard(known, &delivered, number, plan.count, items).await?;
                queues.iter().for_each(|queue| _ = queue.send(number));
                tokio::task::yield_now().await;
            }
            Ok(())
        };
        let sending =
            round.relays.iter().zip(signed).zip(lacking).map(|((holdings, signed), lacking)| {
                self.send_to(holdings, signed, lacking, round.occasion, &note_sent)
            });
        let (signed, answers) = tokio::join!(signing, join_all(sending));
        round.sent = lock(&sent).len() as u32;
        round.is_refused_by_all = answers.iter().all(Result::is_err);
        round.note_failures(answers)?;
        signed
    }

    /// Also notes what the relay has shown.
    fn lacking(&self, holdings: &Holdings, known: &Known, planned: &BTreeSet<u32>) -> Result<Lacking> {
        let (relay, mut lacking, mut shown) = (&holdings.link.url, Lacking::default(), Vec::new());
        let copies = self.session.db.read(|db| shards::copies(db, relay))?;
        for (number, kept) in &known.shards {
            let was_asked_for = holdings.since.is_none_or(|since| kept.created_at >= since);
            match copies.get(number).filter(|copy| copy.id == kept.id).map(|copy| copy.unshown) {
                Some(0) if holdings.versions.contains_key(&kept.id) => {}
                _ if holdings.versions.contains_key(&kept.id) => shown.push((*number, kept.id)),
                _ if planned.contains(number) || known.faults.contains_key(number) => {}
                Some(MOST_UNSHOWN..) => lacking.dropped.push(*number),
                Some(_) if !was_asked_for => {}
                _ => lacking.worth_sending.push(*number),
            }
        }
        if !shown.is_empty() {
            self.session
                .db
                .write(|db| shown.iter().try_for_each(|(one, id)| shards::note_shown(db, relay, *one, id)))?;
        }
        Ok(lacking)
    }

    async fn send_to(
        &self,
        holdings: &Holdings,
        mut signed: mpsc::UnboundedReceiver<u32>,
        lacking: Lacking,
        occasion: Occasion,
        note_sent: &(impl Fn(EventId) + Sync),
    ) -> Result<()> {
        let (db, relay) = (&self.session.db, &holdings.link.url);
        let (mut sender, mut again) = (Sender::beside(&holdings.link, self.session), lacking.worth_sending.into_iter());
        while let Some(number) = signed.recv().await.or_else(|| again.next()) {
            let event = db.read(|db| shards::event(db, number))?;
            if sender.send(&event).await? {
                db.write(|db| shards::note_accepted(db, relay, number, &event.id))?;
                note_sent(event.id);
            }
        }
        // Each is read back, so that a relay that still drops them is sent only one.
        for number in lacking.dropped {
            let event = db.read(|db| shards::event(db, number))?;
            let by_id = Query { ids: Some([event.id].into()), ..Query::default() }.filter();
            let is_taken = occasion == Occasion::Asked && sender.send(&event).await?;
            if !is_taken || holdings.link.fetch(vec![by_id]).await?.is_empty() {
                return Err(network(DROPS));
            }
            db.write(|db| shards::note_shown(db, relay, number, &event.id))?;
            note_sent(event.id);
        }
        sender.refusal.map_or(Ok(()), |reason| Err(network(reason)))
    }
}
