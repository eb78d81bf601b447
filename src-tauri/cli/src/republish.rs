//! Putting back on the user's relays what they have lost.

use clap::Args;
use matinee_core::{Code, Failure, Losses, Missing, Result};
use serde_json::json;

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct Options {
    /// Only say what each relay lacks
    #[arg(long)]
    dry_run: bool,
    /// Send to this relay alone, which must be one that you post to
    #[arg(long, value_name = "URL", conflicts_with = "dry_run")]
    relay: Option<String>,
    /// Also send what a relay has refused before
    #[arg(long, conflicts_with = "dry_run")]
    with_refused: bool,
}

pub async fn run(location: &Location, options: Options, output: Output) -> Result<Exit> {
    let profile = if options.dry_run { location.open().await? } else { location.open_unlocked().await? };
    let republishing = profile.republishing();
    output.progress("Asking your relays…");
    let found = republishing.check().await?;
    if found.is_empty() {
        return Err(Failure::new(Code::Network, "No relay is set."));
    }
    let mut latest = found.clone();
    if !options.dry_run {
        republishing.queue(options.relay.as_deref(), options.with_refused)?;
        output.progress("Sending what they lack, about one event a second…");
        latest = republishing.send_queued().await?;
    }
    for losses in &latest {
        let missing = found.iter().find(|earlier| earlier.relay == losses.relay).unwrap_or(losses).missing;
        let line = json!({
            "relay": losses.relay, "missing": missing, "sent": losses.sent, "refused": losses.refused,
            "problem": losses.problem,
        });
        output.result(&line, &in_words(losses, missing));
    }
    Ok(if latest.iter().all(|losses| losses.problem.is_some()) { Exit::Failed } else { Exit::Done })
}

fn in_words(losses: &Losses, missing: Missing) -> String {
    let mut lines = vec![losses.relay.clone()];
    let Missing { posts, reviews, others, .. } = missing;
    if posts + reviews + others > 0 {
        lines.push(format!("  missing  posts: {posts}, reviews: {reviews}, others: {others}"));
    }
    lines.extend((losses.sent > 0).then(|| format!("  sent     {}", losses.sent)));
    lines.extend(losses.refused.iter().map(|refusal| format!("  refused  {}: {}", refusal.count, refusal.reason)));
    lines.extend(losses.problem.iter().map(|problem| format!("  failed   {problem}")));
    if lines.len() == 1 {
        lines.push("  Nothing is missing.".to_owned());
    }
    lines.join("\n")
}
