//! Sending what is in the outbox, and seeing what still waits there.

use matinee_core::{Code, Failure, Profile, Result};
use serde_json::json;
use time::{OffsetDateTime, format_description::well_known::Rfc3339};

use crate::{
    location::Location,
    output::{Exit, Output},
};

pub async fn list(location: &Location, output: Output) -> Result<Exit> {
    let mut items = location.open().await?.outbox().list()?;
    items.retain(|item| item.sent_at.is_none());
    if items.is_empty() {
        output.remark("The outbox is empty.");
    }
    for item in items {
        let scheduled = item
            .held_until
            .and_then(|time| OffsetDateTime::from_unix_timestamp(time.into()).ok()?.format(&Rfc3339).ok());
        let state = scheduled.map(|time| format!("Scheduled for {time}.")).or(item.problem.clone());
        let line = json!({
            "item": item.id, "id": item.event_id, "title": item.title, "text": item.excerpt,
            "queued_at": item.queued_at, "attempts": item.attempts, "retry_at": item.retry_at, "problem": item.problem,
            "scheduled_for": item.held_until,
        });
        let (text, state) = (item.excerpt.replace('\n', " "), state.as_deref().unwrap_or("Not tried yet."));
        output.result(&line, &format!("{}  {}  {text}\n  {state}", item.id, item.title));
    }
    Ok(Exit::Done)
}

pub async fn flush(location: &Location, output: Output) -> Result<Exit> {
    let receipts = location.open_unlocked().await?.outbox().flush().await?;
    if receipts.is_empty() {
        output.remark("Nothing is due.");
    }
    let exits: Vec<Exit> = receipts.iter().map(|receipt| output.receipt(receipt)).collect();
    Ok(if exits.contains(&Exit::InOutbox) { Exit::InOutbox } else { Exit::Done })
}

pub async fn send(location: &Location, id: &str, output: Output) -> Result<Exit> {
    let profile = location.open_unlocked().await?;
    let item = find(&profile, id)?;
    profile.outbox().send_now(&item)?;
    deliver(&profile, &item, output).await
}

pub async fn cancel(location: &Location, id: &str, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    let item = find(&profile, id)?;
    let is_draft = profile.outbox().take_back(&item)?.is_some();
    output.result(&json!({ "item": item }), if is_draft { "It is a draft again." } else { "It is cancelled." });
    Ok(Exit::Done)
}

pub async fn deliver(profile: &Profile, item: &str, output: Output) -> Result<Exit> {
    output.progress("Saved in the outbox. Sending…");
    match profile.outbox().deliver(item).await {
        Ok(receipt) => Ok(output.receipt(&receipt)),
        // It is queued all the same, and a script that saw 1 would post it again.
        Err(failure) => {
            output.failure(&failure, None);
            Ok(Exit::InOutbox)
        }
    }
}

fn find(profile: &Profile, id: &str) -> Result<String> {
    profile.outbox().find(id)?.ok_or_else(|| {
        Failure::new(
            Code::NotFound,
            "That is not in the outbox, which keeps a sent post for a week, or until it is deleted.",
        )
    })
}
