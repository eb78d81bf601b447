//! Files each published version of the user's own lists in the library, wherever it was written.

use nostr::Event;
use rusqlite::Connection;
use sha2::{Digest, Sha256};

use super::{
    merging::Merge,
    publication::{Publication, name_of},
};
use crate::{
    Result,
    library::{lines, work_list::StoredList},
    outbox::WaitingChange,
    protocol::{
        Message, kind, signed,
        work::{Medium, Scheme, Work},
        work_list::{PublishedList, Version, address},
    },
    store::{
        library::{lists as rows, published_lists},
        new_id,
    },
};

const ID_DIGITS: usize = 32;

/// Takes the lists among these events, oldest first, with any that were replaced before the library saw them.
pub fn take_in_lists<'a>(db: &Connection, events: impl Iterator<Item = &'a Event>) -> Result<()> {
    let mut versions = published_lists::take_missed(db)?;
    versions.extend(events.filter(|event| event.kind.as_u16() == kind::WORK_LIST).cloned());
    versions.sort_by_key(|event| (event.created_at, std::cmp::Reverse(event.id)));
    versions.iter().try_for_each(|event| take_in(db, event))
}

fn take_in(db: &Connection, event: &Event) -> Result<()> {
    let (message, version) = (Message::from(event), Version::from(event));
    let identifier = message.value("d").unwrap_or_default();
    let is_deleted = published_lists::is_deleted(db, identifier, &version)?;
    let address = address(&event.pubkey, identifier);
    let is_withdrawn = published_lists::is_withdrawn(db, &address, &version)?
        || WaitingChange::at(db, &address)?.is_some_and(|waiting| waiting.change.is_withdrawal && is_deleted);
    let is_signed_here = published_lists::is_signed_here(db, &version)?;
    let Some((id, mut list)) = published_lists::find::<StoredList>(db, identifier, &id_for(identifier))? else {
        let published = PublishedList::read(&message).filter(|_| !is_deleted && !is_signed_here && !is_withdrawn);
        return published.map_or(Ok(()), |published| add(db, version, published));
    };
    if !version.replaces(list.publication.as_ref().map(|publication| &publication.version)) {
        return Ok(());
    }
    // Another app may have taken every work off it.
    let mut theirs = PublishedList::read(&message).unwrap_or_else(|| PublishedList::heading(&message));
    // The list began after its namesake was deleted, and owes that nothing.
    let is_successor = is_deleted && is_withdrawn && list.publication.is_none();
    if !is_signed_here && !is_successor {
        let is_by_matinee = signed::keeps(&theirs.message(Some(&message)), &message);
        tell_series_from_films(db, &mut theirs)?;
        let (before, base) = (list.clone(), list.publication.take().unwrap_or_default());
        let taken_off = Merge { base: &base, theirs: &theirs, is_by_matinee }.into_list(&mut list);
        // Matinee signs only over a version that it has seen, unless relays had lost that.
        let is_suspect = !is_by_matinee || (taken_off > 1 && taken_off * 2 > base.items.len());
        if taken_off > 0 && is_suspect {
            keep_earlier(db, before, &base.version)?;
        }
    }
    list.identifier = Some(identifier.to_owned());
    list.publication = Some(Publication::of(version, &theirs));
    rows::put(db, &id, &list)
}

fn add(db: &Connection, version: Version, mut published: PublishedList) -> Result<()> {
    tell_series_from_films(db, &mut published)?;
    let id = id_for(&published.identifier);
    let id = if rows::get::<StoredList>(db, &id)?.is_some() { new_id() } else { id };
    let list = StoredList {
        name: name_of(&published).to_owned(),
        publication: Some(Publication::of(version, &published)),
        identifier: Some(published.identifier),
        description: published.description,
        is_ranked: published.is_ranked,
        items: published.items,
        ..StoredList::default()
    };
    rows::put(db, &id, &list)
}

/// As a private list of its own.
fn keep_earlier(db: &Connection, list: StoredList, version: &Version) -> Result<()> {
    let name = format!("{} (earlier version)", list.name);
    let copy = StoredList { name, identifier: None, publication: None, source: None, ..list };
    let id = id_for(&version.id);
    rows::put(db, &if rows::get::<StoredList>(db, &id)?.is_some() { new_id() } else { id }, &copy)
}

/// An IMDb id does not say which it is, and the library may know.
fn tell_series_from_films(db: &Connection, list: &mut PublishedList) -> Result<()> {
    let is_in_doubt = |work: &&mut Work| work.medium == Medium::Film && work.id(Scheme::Imdb).is_some();
    for work in list.items.iter_mut().map(|item| &mut item.work).filter(is_in_doubt) {
        let series = Work { medium: Medium::Series, ..work.clone() };
        if lines::by_id(db, &series)?.is_some() {
            *work = series;
        }
    }
    Ok(())
}

/// The same on every computer. Matinee publishes a list under its id.
fn id_for(identifier: &str) -> String {
    match identifier.len() == ID_DIGITS && identifier.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        true => identifier.to_owned(),
        false => hex::encode(&Sha256::digest(identifier)[..ID_DIGITS / 2]),
    }
}
