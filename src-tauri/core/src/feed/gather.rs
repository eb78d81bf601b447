//! Fetches what the rows on screen still lack: names, quoted posts, labels, deletions and counts.

use std::{collections::BTreeSet, slice::from_ref};

use nostr::{Event, PublicKey};

use super::{Feed, counts::pointing_at, listing::LABELS};
use crate::{
    Result,
    protocol::{
        Message, conversation,
        deletion::deletions_of,
        kind, label,
        query::Query,
        reaction,
        reference::{Reference, Referent},
        review::reviewed_work,
        text,
        work::Work,
    },
};

const MOST_ROWS: usize = 60;
const REFERENCES_A_POST: usize = 8;
const LABELS_AT_ONCE: u32 = 300;
const STRANGERS_LABELS_READ: usize = 100;
const GESTURES: [u16; 3] = [kind::REACTION, kind::REPOST, kind::GENERIC_REPOST];

impl Feed<'_> {
    /// For the rows with these keys. Fails if no relay answers.
    pub async fn gather(&self, keys: &[String]) -> Result<()> {
        let cached = |name: &str| self.session.events.get(name).ok().flatten();
        let mut posts: Vec<Event> = keys.iter().take(MOST_ROWS).filter_map(|key| cached(key)).collect();
        let own_people: BTreeSet<PublicKey> = posts.iter().map(|post| post.pubkey).collect();
        let (links, uses_hints) = (self.session.read_links()?, self.session.preferences()?.load_media);
        let widen = async {
            // Twice, for the quote inside a repost.
            for _ in 0..2 {
                let wanted: Vec<Reference> = posts.iter().flat_map(references).collect();
                self.session.find_posts(&wanted, uses_hints).await?;
                posts.extend(wanted.iter().filter_map(|reference| cached(reference.post()?)));
                posts.sort_by_key(|post| post.id);
                posts.dedup();
            }
            Ok(())
        };
        tokio::try_join!(widen, self.follows.fetch_descriptions(own_people))?;
        let mentioned = posts.iter().flat_map(references).filter_map(|reference| match reference.to {
            Referent::Person(key) => Some(key),
            Referent::Post(_) => None,
        });
        let people = posts.iter().map(|post| post.pubkey).chain(mentioned).collect();
        let with_labels = async {
            let by_author = Query::of_kinds(LABELS).tag("p", posts.iter().map(|post| post.pubkey.to_hex()));
            let trusted = self.viewer.context()?.trusted;
            let on_authors = self.read_keeping_labels_of(&trusted, &links, from_ref(&by_author), STRANGERS_LABELS_READ);
            let (has_responses, has_labels) =
                tokio::try_join!(self.gather_responses(&links, &posts, &trusted), async {
                    Ok(!on_authors.await.contains(&Ok(false)))
                })?;
            let on_posts = pointing_at(&posts, &LABELS);
            let mut crowded = if has_responses { Vec::new() } else { on_posts.clone() };
            crowded.extend((!has_labels).then(|| by_author.clone()));
            // By author, so that a flood of strangers cannot push out the labels that count, or the user's own likes.
            let by_trusted = |query: Query| query.by(trusted.iter().copied()).limit(LABELS_AT_ONCE);
            let gestures = if has_responses { Vec::new() } else { pointing_at(&posts, &GESTURES) };
            let own = gestures.into_iter().map(|query| query.by([self.session.author]));
            self.session.ask(&links, &crowded.into_iter().map(by_trusted).chain(own).collect::<Vec<_>>()).await?;
            let labels =
                self.session.events.find(&[on_posts, vec![by_author]].concat(), i64::MAX, LABELS_AT_ONCE as usize)?;
            self.follows.fetch_descriptions(labels.iter().map(|label| label.event.pubkey).collect()).await
        };
        let queries = [deletions_of(&posts), vec![names_of_works(&posts)]].concat();
        tokio::try_join!(with_labels, self.follows.fetch_descriptions(people), self.session.ask(&links, &queries))
            .map(drop)
    }
}

fn names_of_works(posts: &[Event]) -> Query {
    let mut untitled: Vec<Work> = posts.iter().filter_map(|post| reviewed_work(&post.into())).collect();
    untitled.retain(|work| work.title.is_none() && work.format().name_kind().is_some());
    let name_kinds = untitled.iter().filter_map(|work| work.format().name_kind());
    Query::of_kinds(name_kinds).tag("d", untitled.iter().filter_map(Work::identifier))
}

/// The posts and people that a row shows beside its own words.
fn references(event: &Event) -> Vec<Reference> {
    let message = Message::from(event);
    let tagged = match message.kind {
        kind::REACTION | kind::REPOST | kind::GENERIC_REPOST => return reaction::target(&message),
        kind::CHAT => message.tags_named("q").filter_map(Reference::in_tag).collect(),
        kind::LABEL | kind::REPORT => label::targets(&message).into_iter().filter_map(labelled).collect(),
        _ => conversation::ancestry(&message).parent,
    };
    tagged.into_iter().chain(text::references(&message.content)).take(REFERENCES_A_POST).collect()
}

fn labelled((tag, value): (&str, String)) -> Option<Reference> {
    match tag {
        "p" => {
            Some(Reference { to: Referent::Person(PublicKey::from_hex(&value).ok()?), author: None, hints: Vec::new() })
        }
        "e" | "a" => Reference::in_tag(&[value]),
        _ => None,
    }
}
