//! Finds the list that an imported one is a version of, and remembers what was imported.

use rusqlite::Connection;

use super::merging::merged;
use crate::{
    Result,
    library::work_list::StoredList,
    protocol::{day::Day, work_list::FAVOURITES},
    store::{library::lists as rows, new_id},
};

const LETTERBOXD_FAVOURITES: &str = "letterboxd:favourites";
const OWN_FILE: &str = "matinee";

/// Each updates the list that it is a version of, unless that came with a later export. Gives how many are new or
/// changed. `is_own_file` is for Matinee's export, which holds the user's edits and not what a service has.
pub fn merge_lists(
    db: &Connection,
    incoming: &[StoredList],
    exported_on: Option<Day>,
    is_own_file: bool,
) -> Result<u32> {
    let (mut stored, mut changed) = (rows::all::<StoredList>(db)?, 0);
    let mut identifiers: Vec<String> = stored.iter().filter_map(|(_, list)| list.identifier.clone()).collect();
    for list in incoming {
        let mut list = list.clone();
        // Taken out, so that two lists of one name stay two.
        let found = version_among(db, &stored, &list)?.map(|index| stored.remove(index));
        let (id, mut own) = found.unwrap_or_else(|| (new_id(), StoredList::default()));
        if exported_on.is_some() && exported_on < own.exported_on {
            continue;
        }
        let origin = if is_own_file { OWN_FILE.to_owned() } else { list.source.clone().unwrap_or_default() };
        let mut earlier = rows::imported::<StoredList>(db, &id, &origin)?;
        // So that ids which matching has found since are no difference.
        [&mut own, &mut list].into_iter().chain(&mut earlier).try_for_each(|version| version.fill_ids(db))?;
        // Such a file may be older than the edits that it lacks.
        earlier.take_if(|earlier| is_own_file && !says_the_same(earlier, &own));
        // Another computer has taken this export in, and its version has come here, perhaps edited.
        let is_taken_in = earlier.is_none() && !is_own_file && list.source.is_some() && own.source == list.source;
        let is_taken_in = is_taken_in && exported_on.is_some() && exported_on == own.exported_on;

        let mut new = if is_taken_in { own.clone() } else { merged(&own, earlier.as_ref(), &list) };
        if new.identifier.is_none() {
            new.identifier = identifier_of(&list).filter(|wanted| !identifiers.contains(wanted));
            identifiers.extend(new.identifier.clone());
        }
        let is_changed = new != own;
        changed += u32::from(is_changed);
        rows::put(db, &id, &StoredList { exported_on: exported_on.max(own.exported_on), ..new })?;
        if is_changed || !is_own_file {
            rows::put_imported(db, &id, &origin, &list)?;
        }
    }
    Ok(changed)
}

fn version_among(db: &Connection, stored: &[(String, StoredList)], list: &StoredList) -> Result<Option<usize>> {
    let is_another =
        |own: &StoredList| own.identifier.is_some() && list.identifier.is_some() && own.identifier != list.identifier;
    let find = |is_it: &dyn Fn(&String, &StoredList) -> bool| {
        stored.iter().position(|(id, own)| !is_another(own) && is_it(id, own))
    };
    let is_favourites = identifier_of(list).as_deref() == Some(FAVOURITES);
    let by_id = find(&|_, own| list.identifier.is_some() && own.identifier == list.identifier)
        .or_else(|| find(&|_, own| list.source.is_some() && own.source == list.source))
        .or_else(|| find(&|_, own| is_favourites && own.is_favourites() && own.items.is_empty()));
    if by_id.is_some() {
        return Ok(by_id);
    }
    // The favourites that the user has chosen here have no room for a service's.
    let may_be_it = |own: &StoredList| list.source.is_none() || (own.source.is_none() && !own.is_favourites());
    let renamed = rows::imported_as(db, &list.name)?;
    let by_name = find(&|id, own| may_be_it(own) && renamed.contains(id));
    Ok(by_name.or_else(|| find(&|_, own| may_be_it(own) && own.name == list.name)))
}

fn identifier_of(list: &StoredList) -> Option<String> {
    let is_favourites = list.source.as_deref() == Some(LETTERBOXD_FAVOURITES);
    list.identifier.clone().or_else(|| is_favourites.then(|| FAVOURITES.to_owned()))
}

fn says_the_same(one: &StoredList, other: &StoredList) -> bool {
    (&one.name, &one.description, one.is_ranked, &one.tags, &one.items)
        == (&other.name, &other.description, other.is_ranked, &other.tags, &other.items)
}
