//! Posts, reviews, chat, follows and the outbox.

use std::path::Path;

use futures_util::StreamExt;
use matinee_core::{Code, Failure, Intake, MAX_PICTURES, Profile, Result, Source, Writing, WritingKind};
use serde_json::json;

use crate::{
    account::Location,
    arguments::{Chat, Post, Review},
    output::{Exit, Output},
    pictures::{expand, in_order},
};

pub async fn post(location: &Location, post: Post, output: Output) -> Result<Exit> {
    let inputs = expand(&post.files, output);
    if post.alts.len() > inputs.len() {
        return Ok(output.wrong_usage("error: there are more --alt descriptions than files"));
    }
    if inputs.len() > MAX_PICTURES {
        return Err(Failure::new(Code::InvalidInput, format!("A post can have up to {MAX_PICTURES} pictures.")));
    }
    let profile = location.open_unlocked().await?;
    let mut alts = post.alts.into_iter();
    let mut pictures = Vec::new();
    let take = async |path: &Path| match path
        .to_str()
        .filter(|text| text.starts_with("https://") || text.starts_with("http://"))
    {
        Some(link) => profile.drafts().take_link(link).await,
        None => profile.drafts().take_in(Source::File(path.to_owned()), post.size.map(Into::into)).await,
    };
    let mut results = in_order(&inputs, &take);
    while let Some((source, picture)) = results.next().await {
        let alt = alts.next();
        match picture {
            Ok(picture) => {
                output.remark(&format!("{}: {}", source.display(), picture.summary()));
                pictures.push((picture, alt));
            }
            Err(failure) => drop(output.failure(&failure, Some(source))),
        }
    }
    // A post cannot be taken back or completed later, so it goes whole or not at all.
    if pictures.len() < inputs.len() {
        output.remark("Nothing was posted.");
        return Ok(Exit::Failed);
    }
    let mut writing = Writing::default();
    writing.text = post.text.unwrap_or_default();
    writing.warning = post.content_warning;
    writing.picture_post = post.picture_post;
    writing.title = post.title.unwrap_or_default();
    writing.file_metadata = post.file_metadata;
    writing.inline_metadata = post.inline_metadata;
    publish(&profile, writing, pictures, output).await
}

pub async fn review(location: &Location, review: Review, output: Output) -> Result<Exit> {
    let mut writing = Writing::default();
    let verdict = match review {
        Review::Film { imdb, tmdb, title, year, verdict, spoiler } => {
            writing.kind = WritingKind::Film;
            writing.film.title = title.unwrap_or_default();
            writing.film.year = year.unwrap_or_default();
            let links: Vec<String> = imdb.into_iter().chain(tmdb.map(|id| format!("tmdb:movie:{id}"))).collect();
            writing.film.links = links.join(" ");
            writing.warning = spoiler.then(|| "spoilers".to_owned());
            verdict
        }
        Review::Relay { url, verdict, aspects } => {
            (writing.kind, writing.relay, writing.aspects) = (WritingKind::Relay, url, aspects);
            verdict
        }
    };
    writing.half_stars = verdict.half_stars;
    writing.text = verdict.text.unwrap_or_default();
    publish(&location.open_unlocked().await?, writing, Vec::new(), output).await
}

pub async fn chat(location: &Location, chat: Chat, output: Output) -> Result<Exit> {
    let Some(room) = chat.relay.or(chat.film) else { return Ok(output.wrong_usage("error: give --relay or --film")) };
    let profile = location.open_unlocked().await?;
    deliver(&profile, &profile.drafts().post_chat(&room, chat.reply_to.as_deref(), &chat.text).await?, output).await
}

pub async fn follow(location: &Location, key: &str, followed: bool, output: Output) -> Result<Exit> {
    let profile = location.open_unlocked().await?;
    deliver(&profile, &profile.people().set_followed(key, followed)?, output).await
}

pub async fn list_outbox(location: &Location, output: Output) -> Result<Exit> {
    let mut items = location.open().await?.outbox().list()?;
    items.retain(|item| item.sent_at.is_none());
    if items.is_empty() {
        output.remark("The outbox is empty.");
    }
    for item in items {
        let problem = item.problem.as_deref().unwrap_or("Not tried yet.");
        let line = json!({
            "item": item.id, "id": item.event_id, "title": item.title, "text": item.excerpt,
            "queued_at": item.queued_at, "attempts": item.attempts, "retry_at": item.retry_at, "problem": item.problem,
        });
        output.result(&line, &format!("{}  {}\n  {problem}", item.title, item.excerpt.replace('\n', " ")));
    }
    Ok(Exit::Done)
}

pub async fn flush_outbox(location: &Location, output: Output) -> Result<Exit> {
    let receipts = location.open_unlocked().await?.outbox().flush().await?;
    if receipts.is_empty() {
        output.remark("The outbox is empty.");
    }
    let exits: Vec<Exit> = receipts.iter().map(|receipt| output.receipt(receipt)).collect();
    Ok(if exits.contains(&Exit::InOutbox) { Exit::InOutbox } else { Exit::Done })
}

async fn publish(
    profile: &Profile,
    writing: Writing,
    pictures: Vec<(Intake, Option<String>)>,
    output: Output,
) -> Result<Exit> {
    deliver(profile, &profile.drafts().post_new(writing, pictures)?, output).await
}

async fn deliver(profile: &Profile, item: &str, output: Output) -> Result<Exit> {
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
