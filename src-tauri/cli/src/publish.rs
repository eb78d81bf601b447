//! Posts, reviews, chat, follows and deletions.

use std::path::Path;

use futures_util::StreamExt;
use matinee_core::{
    Code, Failure, MAX_PICTURES, Medium, Result, Source, VideoPost, Work, WorkForm, Writing, WritingKind,
};

use crate::{
    arguments::{Chat, Post, Review, Verdict, WorkReview},
    location::Location,
    outbox::deliver,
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
    let choices = post.choices.at(post.size.map(Into::into));
    let take = async |path: &Path| match path
        .to_str()
        .filter(|text| text.starts_with("https://") || text.starts_with("http://"))
    {
        Some(link) => profile.drafts().take_link(link).await,
        None => profile.drafts().take_in_with(Source::File(path.to_owned()), choices.clone()).await,
    };
    let mut results = in_order(&inputs, &take);
    while let Some((source, picture)) = results.next().await {
        let alt = alts.next();
        match picture {
            Ok(picture) => {
                output.remark(&format!("{}: {}", source.display(), picture.summary()));
                picture.remarks().iter().for_each(|remark| output.caution(&format!("{}: {remark}", source.display())));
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
    writing.video_post = post.video_post.then_some(VideoPost::Normal).or(post.short_video.then_some(VideoPost::Short));
    writing.title = post.title.unwrap_or_default();
    writing.file_metadata = post.file_metadata;
    writing.inline_metadata = post.inline_metadata;
    deliver(&profile, &profile.drafts().post_new_at(writing, pictures, post.at)?, output).await
}

pub async fn review(location: &Location, review: Review, output: Output) -> Result<Exit> {
    let mut writing = Writing::default();
    let mut book = None;
    let verdict = match review {
        Review::Film { ids, review } => {
            writing.kind = WritingKind::Film;
            writing.film = work_form(&review, ids.references("movie").join(" "));
            verdict_of(review, &mut writing)
        }
        Review::Series { ids, review } => {
            writing.kind = WritingKind::Series;
            writing.series = work_form(&review, ids.references("tv").join(" "));
            verdict_of(review, &mut writing)
        }
        Review::Book { isbn, review } => {
            book = isbn.as_deref().map(|isbn| Work::from_typed(Medium::Book, "", "", [isbn])).transpose()?;
            if book.is_none() {
                output.caution("Without an ISBN, Bookstr and Ditto will not show this review.");
            }
            writing.kind = WritingKind::Book;
            writing.book = work_form(&review, isbn.unwrap_or_default());
            verdict_of(review, &mut writing)
        }
        Review::Relay { url, verdict, aspects } => {
            (writing.kind, writing.relay, writing.aspects) = (WritingKind::Relay, url, aspects);
            verdict
        }
    };
    writing.half_stars = verdict.half_stars;
    writing.text = verdict.text.unwrap_or_default();
    let profile = location.open_unlocked().await?;
    if let Some(book) = book {
        // For its other editions, whose review this one replaces. The ISBN is enough to review it by.
        let _ = profile.works().describe(&book).await;
    }
    deliver(&profile, &profile.drafts().post_new(writing, Vec::new())?, output).await
}

fn work_form(review: &WorkReview, links: String) -> WorkForm {
    let mut form = WorkForm::default();
    (form.title, form.year) = (review.title.clone().unwrap_or_default(), review.year.clone().unwrap_or_default());
    form.links = links;
    form
}

fn verdict_of(review: WorkReview, writing: &mut Writing) -> Verdict {
    writing.warning = review.spoiler.then(|| "spoilers".to_owned());
    review.verdict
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

pub async fn delete(location: &Location, id: &str, output: Output) -> Result<Exit> {
    let profile = location.open_unlocked().await?;
    deliver(&profile, &profile.outbox().find_and_delete(id).await?, output).await
}
