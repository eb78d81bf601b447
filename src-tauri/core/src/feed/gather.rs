//! Fetches what the rows on screen still lack: names, quoted posts, labels, deletions and counts.

use std::collections::BTreeSet;

use nostr::{Event, PublicKey};

use super::{Feed, Lens, counts::pointing_at, listing::LABELS, split_authors};
use crate::{
    Result,
    lookup::deletions_of,
    protocol::{
        Message, conversation, kind, label,
        query::Query,
        reaction,
        reference::{Reference, Referent},
        review::{Review, Subject},
        text,
    },
    store::now,
};

const MOST_ROWS: usize = 60;
const REFERENCES_A_POST: usize = 8;
const HINTED_RELAYS: usize = 4;
const PERSON_FRESH_SECONDS: u32 = 3600;
const LABELS_AT_ONCE: u32 = 300;

impl Feed<'_> {
    /// For the rows with these keys. Fails if no relay answers.
    pub async fn gather(&self, keys: &[String]) -> Result<()> {
        let cached = |name: &str| self.0.0.events.get(name).ok().flatten();
        let mut posts: Vec<Event> = keys.iter().take(MOST_ROWS).filter_map(|key| cached(key)).collect();
        let own_people: BTreeSet<PublicKey> = posts.iter().map(|post| post.pubkey).collect();
        let (links, uses_hints) = (self.0.lookup().links()?, self.0.preferences()?.load_media);
        let widen = async {
            // Twice, for the quote inside a repost.
            for _ in 0..2 {
                let wanted: Vec<Reference> = posts.iter().flat_map(references).collect();
                self.find_posts(&wanted, uses_hints).await?;
                posts.extend(wanted.iter().filter_map(|reference| cached(reference.post()?)));
                posts.sort_by_key(|post| post.id);
                posts.dedup();
            }
            Ok(())
        };
        tokio::try_join!(widen, self.ask_about(own_people))?;
        let mentioned = posts.iter().flat_map(references).filter_map(|reference| match reference.to {
            Referent::Person(key) => Some(key),
            Referent::Post(_) => None,
        });
        let people = posts.iter().map(|post| post.pubkey).chain(mentioned).collect();
        let queries = self.about_posts(&posts)?;
        let with_labellers = async {
            let answers = self.ask(&links, &queries).await?;
            let labels = answers.iter().flatten().filter(|event| LABELS.contains(&event.kind.as_u16()));
            self.ask_about(labels.map(|label| label.pubkey).collect()).await
        };
        tokio::try_join!(with_labellers, self.ask_about(people), self.gather_counts(&links, &posts)).map(drop)
    }

    /// From the user's relays, and then from the relays that the references name.
    pub(crate) async fn find_posts(&self, wanted: &[Reference], uses_hints: bool) -> Result<()> {
        let missing =
            || wanted.iter().filter(|one| one.post().is_some_and(|name| self.0.0.events.get(name) == Ok(None)));
        let queries = || {
            let (mut by_id, by_address): (Vec<Query>, _) =
                missing().filter_map(Reference::post).map(Query::named).partition(|query| query.ids.is_some());
            let ids = by_id.drain(..).filter_map(|query| query.ids).flatten().collect();
            [vec![Query { ids: Some(ids), ..Query::default() }], by_address].concat()
        };
        if missing().next().is_none() {
            return Ok(());
        }
        let asked = self.ask(&self.0.lookup().links()?, &queries()).await;
        let hints: BTreeSet<&String> =
            missing().flat_map(|reference| &reference.hints).filter(|_| uses_hints).collect();
        let hinted = hints
            .into_iter()
            .take(HINTED_RELAYS)
            .map(|url| self.0.relays().quiet_link(url))
            .collect::<Result<Vec<_>>>()?;
        self.ask(&hinted, &queries()).await.or(asked).map(drop)
    }

    /// Their description, from the relays that came with their key, if it is not known yet.
    pub(crate) async fn meet(&self, key: &PublicKey, hints: &[String]) {
        let to = Referent::Post(format!("{}:{}:", kind::PROFILE, key.to_hex()));
        if !hints.is_empty() {
            // Their page opens without it.
            let _ = self.find_posts(&[Reference { to, author: None, hints: hints.to_vec() }], true).await;
        }
    }

    pub(crate) async fn ask_about(&self, mut people: BTreeSet<PublicKey>) -> Result<()> {
        let met = &self.0.0.reading.people_met;
        people.retain(|key| met.get(&key.to_hex()).is_none_or(|time| time + PERSON_FRESH_SECONDS < now()));
        if !people.is_empty() {
            let described =
                |keys: Vec<PublicKey>| split_authors(Query::of_kinds([kind::PROFILE, kind::MEDIA_SERVERS]).by(keys));
            self.ask(&self.0.lookup().links()?, &described(people.iter().copied().collect())).await?;
            // A stranger who appears on screen must not make Matinee connect to a relay of their choosing.
            let mut unknown: Vec<PublicKey> =
                Lens::new(self.0)?.circle.follows.intersection(&people).copied().collect();
            unknown.retain(|key| self.0.0.events.latest(kind::PROFILE, key) == Ok(None));
            self.ask_where_written(&described(unknown)).await?;
            people.iter().for_each(|key| met.put(&key.to_hex(), now()));
        }
        Ok(())
    }

    fn about_posts(&self, posts: &[Event]) -> Result<Vec<Query>> {
        let lens = Lens::new(self.0)?;
        // By author, so that a flood of strangers' labels cannot push out the ones that count.
        let mut labels = pointing_at(posts, &LABELS);
        labels.push(Query::of_kinds(LABELS).tag("p", posts.iter().map(|post| post.pubkey.to_hex())));
        let trusted = labels
            .into_iter()
            .flat_map(|query| split_authors(query.by(lens.trusted.iter().copied()).limit(LABELS_AT_ONCE)));
        let gestures = pointing_at(posts, &[kind::REACTION, kind::REPOST, kind::GENERIC_REPOST]);
        let unnamed = posts.iter().filter_map(|post| match Review::read(&post.into())?.subject {
            Subject::Film(film) if film.title.is_none() => film.identifier(),
            _ => None,
        });
        let names = Query::of_kinds([kind::FILM_NAME]).tag("d", unnamed);
        let own = gestures.into_iter().map(|query| query.by([lens.user]));
        Ok(trusted.chain(own).chain(deletions_of(posts)).chain([names]).collect())
    }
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
