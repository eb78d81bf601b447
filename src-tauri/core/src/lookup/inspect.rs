//! What Matinee reads in an event, as JSON for scripts. Offline, and signatures are not checked.

use serde_json::{Value, json};

use crate::{
    Failure, Result,
    protocol::{
        Message,
        content::{self, Part},
        imeta::Media,
        inline_metadata::{absorbed, without_fragment},
        kind, label,
        review::{Review, Subject},
        text::Piece,
        work::{Film, Scheme},
    },
};

/// Takes an event, or a relay's `["EVENT", …]` message.
pub fn inspect(json: &Value) -> Result<Value> {
    let event = json
        .as_array()
        .filter(|message| message.first() == Some(&json!("EVENT")))
        .and_then(|m| m.last())
        .unwrap_or(json);
    let message = message(event)?;
    let parts = content::parts(&message);
    let mut media: Vec<Media> = parts.iter().filter_map(Part::media).cloned().collect();
    if message.kind == kind::FILE_METADATA && media.is_empty() {
        media.extend(content::described(&message).iter().map(absorbed));
    }
    let mut seen = std::collections::HashSet::new();
    media.retain(|media| seen.insert(without_fragment(&media.url).to_owned()));
    let links = parts.iter().filter_map(|part| if let Part::Words(Piece::Link(url)) = part { Some(url) } else { None });
    let labels = label::read(&message).into_iter();
    let labels = labels.map(|l| json!({ "namespace": l.namespace, "value": l.value, "confidence": l.confidence }));
    Ok(json!({
        "id": event["id"],
        "media": media.iter().map(describe).collect::<Vec<_>>(),
        "links": links.collect::<Vec<_>>(),
        "hashtags": content::hashtags(&message),
        "content_warning": content::warnings(&message, &parts).first(),
        "labels": labels.collect::<Vec<_>>(),
        "review": Review::read(&message).map(review),
    }))
}

fn message(event: &Value) -> Result<Message> {
    let wrong = |what: &str| Failure::invalid(format!("It is not an event: {what}."));
    let kind = event["kind"].as_u64().and_then(|kind| kind.try_into().ok());
    let kind = kind.ok_or_else(|| wrong("it needs a “kind” from 0 to 65535"))?;
    let content = event["content"].as_str().ok_or_else(|| wrong("its “content” must be a string"))?;
    let tags: Option<_> =
        serde_json::from_value(event["tags"].clone()).map_err(|_| wrong("its “tags” must be lists of strings"))?;
    Ok(Message { kind, content: content.to_owned(), tags: tags.unwrap_or_default() })
}

fn describe(media: &Media) -> Value {
    let (width, height) = media.dimensions.unzip();
    json!({
        "url": media.url, "mime": media.mime, "width": width, "height": height,
        "blurhash": media.blurhash, "alt": media.alt, "sha256": media.sha256, "duration": media.seconds(),
    })
}

fn review(review: Review) -> Value {
    let stars = review.stars.map(|stars| f64::from(stars.halves()) / 2.0);
    match review.subject {
        Subject::Work(work) => {
            let Film { imdb, tmdb, .. } = Film::from(&work);
            let isbn = work.id(Scheme::Isbn);
            json!({ "subject": work.medium, "imdb": imdb, "tmdb": tmdb, "isbn": isbn, "relay": null, "stars": stars })
        }
        Subject::Relay(url) => {
            json!({ "subject": "relay", "imdb": null, "tmdb": null, "isbn": null, "relay": url, "stars": stars })
        }
    }
}
