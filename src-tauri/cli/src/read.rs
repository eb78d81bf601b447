//! Asking the relays: `query`, `count`, `reviews` and `relay-info`.

use matinee_core::{About, Precision, Result, Score};
use serde_json::{Value, json};

use crate::{
    filters::Filters,
    location::Location,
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

pub async fn reviews(location: &Location, about: About, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    // Only private mutes need the key, and reading is no reason to ask for a passphrase.
    let _ = profile.unlock(None).await;
    if let About::Relay(url) = &about {
        profile.relays().typed(url)?;
    }
    // Without a catalogue, the reviews themselves tell the work's other ids.
    match &about {
        About::Film(film) => drop(profile.films().describe(film).await),
        About::Work(work) => drop(profile.works().describe(work).await),
        _ => {}
    }
    let is_complete = profile.reviews().fetch(&about).await?;
    let (reviews, ratings) = profile.reviews().all(&about)?;
    let scores =
        [("people you follow", &ratings.follows), ("your network", &ratings.network), ("everyone", &ratings.everyone)];
    let stars = |stars: Option<f64>| stars.map_or("  –".to_owned(), |stars| format!("{stars:.1}"));
    let mut lines: Vec<String> =
        scores.iter().map(|(name, score)| format!("{}  from {:5}  {name}", stars(score.mean), score.count)).collect();
    lines.extend(reviews.iter().map(|review| {
        let text = review
            .content_warning
            .as_ref()
            .map_or_else(|| excerpt(&review.text), |reason| format!("[covered: {reason}]"));
        format!("{}  {:.12}  {text}", stars(review.stars), review.author)
    }));
    let score = |score: &Score| json!({ "mean": score.mean, "count": score.count });
    let line = json!({
        "reviews": reviews, "follows": score(&ratings.follows), "network": score(&ratings.network),
        "everyone": score(&ratings.everyone), "complete": is_complete,
    });
    output.result(&line, &lines.join("\n"));
    Ok(Exit::Done)
}

/// A relay that is down is an answer, and a failure too.
pub async fn relay_info(location: &Location, typed: &str, with_write_test: bool, output: Output) -> Result<Exit> {
    let profile = location.open().await?;
    let (relays, url) = (profile.relays(), profile.relays().typed(typed)?);
    let writing = async { if with_write_test { relays.test_writing(&url).await.map(Some) } else { Ok(None) } };
    let ((found, served), written) = tokio::try_join!(relays.measure(&url), writing)?;
    let measurements = json!({
        "reachable": !found.connect_times.is_empty(), "problem": found.problem,
        "connect_ms": found.connect_time(), "read_ms": found.read_time(),
        "connect_tries_ms": found.connect_times, "read_tries_ms": found.read_times,
        "auth_required": found.demands_sign_in, "payment_required": found.demands_payment,
        "count": found.count, "search": found.search, "write": written,
    });
    let mut lines = vec![url.clone()];
    if let Some(document) = found.document.clone() {
        lines.extend([document.name, document.description, document.contact, document.software].into_iter().flatten());
        lines.extend(document.fees.into_iter().chain(document.limits));
        lines.extend(document.policies.into_iter().map(|(name, link)| format!("{name}: {link}")));
    }
    lines.push(found.summary());
    lines.extend(written.map(|test| {
        if test.accepted {
            format!("Takes a post in {} ms.", test.milliseconds)
        } else {
            format!("Takes no post from a new key: {}.", test.reason)
        }
    }));
    let mut line = json!({ "url": url, "document": served, "measurements": measurements });
    let is_down = found.connect_times.is_empty();
    if is_down {
        line["error"] = json!(matinee_core::Failure::new(matinee_core::Code::Network, found.summary()));
    }
    output.result(&line, &lines.join("\n"));
    Ok(if is_down { Exit::Failed } else { Exit::Done })
}

fn excerpt(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(EXCERPT_CHARACTERS).collect()
}

fn summary(event: &Value) -> String {
    let text = |field: &str| event[field].as_str().unwrap_or_default();
    let excerpt = excerpt(text("content"));
    format!(
        "{}  kind {}  by {:.12}  at {}\n  {excerpt}",
        text("id"),
        event["kind"],
        text("pubkey"),
        event["created_at"]
    )
}
