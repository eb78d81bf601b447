//! Asking the relays: `query` and `count`.

use matinee_core::{Precision, Result};
use serde_json::{Value, json};

use crate::{
    account::Location,
    filters::Filters,
    output::{Exit, Output},
};

const EXCERPT_CHARACTERS: usize = 200;

pub async fn query(location: &Location, filters: Filters, output: Output) -> Result<Exit> {
    let found = location.open().await?.lookup().query(&filters.build()?).await?;
    for event in &found.events {
        output.result(event, &summary(event));
    }
    if found.events.is_empty() {
        output.remark("Nothing matches.");
    }
    found.problems.iter().for_each(|problem| output.caution(&format!("There may be more. {problem}")));
    Ok(Exit::Done)
}

pub async fn count(location: &Location, filters: Filters, output: Output) -> Result<Exit> {
    let tally = location.open().await?.lookup().count(&filters.build()?).await?;
    let for_people = match tally.precision {
        Precision::Exact => tally.count.to_string(),
        Precision::AtLeast => format!("{}+", tally.count),
        _ => format!("about {}", tally.count),
    };
    let approximate = tally.precision != Precision::Exact;
    output.result(
        &json!({ "count": tally.count, "approximate": approximate, "precision": tally.precision }),
        &for_people,
    );
    Ok(Exit::Done)
}

fn summary(event: &Value) -> String {
    let text = |field: &str| event[field].as_str().unwrap_or_default();
    let excerpt: String =
        text("content").split_whitespace().collect::<Vec<_>>().join(" ").chars().take(EXCERPT_CHARACTERS).collect();
    format!(
        "{}  kind {}  by {:.12}  at {}\n  {excerpt}",
        text("id"),
        event["kind"],
        text("pubkey"),
        event["created_at"]
    )
}
