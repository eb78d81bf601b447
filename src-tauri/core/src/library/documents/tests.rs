//! Merging alone, with no relay, down to the documents themselves.

use proptest::prelude::*;
use rusqlite::Connection;

use super::{
    Document,
    content::{self, Content},
    receiving,
};
use crate::{
    library::{
        lines,
        record::{Entry, Episode, EpisodeNote, Origin, Rating, Record},
        work_list::{ListItem, StoredList},
    },
    protocol::work::{Medium, Work},
    store::{
        PROFILE_MIGRATIONS, from_json,
        library::{self as rows, documents},
        new_id, to_json,
    },
};

struct Computer(Connection);

impl Computer {
    fn new() -> Self {
        let db = Connection::open_in_memory().unwrap();
        db.execute_batch("PRAGMA foreign_keys = ON").unwrap();
        PROFILE_MIGRATIONS.iter().for_each(|migration| db.execute_batch(migration).unwrap());
        Self(db)
    }

    /// Fails if writing the documents changes the library.
    fn documents(&self) -> Vec<String> {
        let (db, before) = (&self.0, self.texts());
        for id in [documents::changed(db).unwrap(), documents::missing(db).unwrap()].concat() {
            content::current(db, &id).unwrap();
        }
        assert_eq!(self.texts(), before);
        let mut query = db.prepare("SELECT body FROM document ORDER BY name").unwrap();
        query.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    fn receive(&self, json: &str) {
        receiving::receive(&self.0, from_json::<Document>(json).unwrap().0).unwrap();
        receiving::order_lists(&self.0).unwrap();
    }

    fn records(&self) -> Vec<Record> {
        let mut records: Vec<Record> = rows::all(&self.0, None).unwrap().into_iter().map(|line| line.body).collect();
        records.sort_by_key(|record| to_json(record).unwrap());
        records
    }

    fn lists(&self) -> Vec<StoredList> {
        rows::lists::all(&self.0).unwrap().into_iter().map(|(_, list)| list).collect()
    }

    /// The tokens that the edits have written.
    fn texts(&self) -> Vec<String> {
        let all = to_json(&(self.records(), self.lists())).unwrap();
        let mut texts: Vec<String> =
            all.split('«').skip(1).map(|rest| rest.split('»').next().unwrap().into()).collect();
        texts.sort();
        texts
    }

    fn edit(&self, action: u8, target: usize, text: String) {
        if action >= 9 {
            return self.edit_list(action, target, text);
        }
        let mut line = lines::find_or_new(&self.0, &work(target)).unwrap();
        let (record, place) = (&mut line.body, (1, target as u16 % 2));
        let entry = target.checked_rem(record.entries.len());
        match (action, entry) {
            (0, Some(index)) => record.entries[index].text = text,
            (1, Some(index)) => drop(record.entries.remove(index)),
            (2, _) => record.note = text,
            (3, _) => *record = Record::of(record.work.clone()),
            (4, _) => record.rating = Some(Rating { half_stars: target as u8 % 10 + 1, on: None, as_of: None }),
            (5, _) => record.replace_episode(EpisodeNote { episode: Episode::at(place), text }),
            (6, _) => record.add_episode(Episode::at(place)),
            (7, _) => {
                let origin = Origin::Imported { fingerprint: "line".into(), exported_on: None, is_edited: false };
                record.add_entry(Entry { origin, ..Entry::new() });
            }
            _ => record.add_entry(Entry { text, ..Entry::new() }),
        }
        lines::save(&self.0, &line).unwrap();
    }

    fn edit_list(&self, action: u8, target: usize, text: String) {
        let mut lists = rows::lists::all::<StoredList>(&self.0).unwrap();
        let new = || (new_id(), StoredList { name: new_id(), ..StoredList::default() });
        let (id, mut list) = if lists.len() > target % 2 { lists.remove(target % 2) } else { new() };
        match (action, target.checked_rem(list.items.len())) {
            (9, _) => list.description = text,
            (10, Some(index)) => list.items[index].note = text,
            (11, Some(index)) => drop(list.items.remove(index)),
            (12, Some(index)) => list.items.rotate_left(index),
            (13, _) if target < 8 => return Content::save(&self.0, &id, None).map(drop).unwrap(),
            (14, Some(index)) if target < 12 => list.items[index].work = matched(&list.items[index].work),
            _ => list.items.push(ListItem { work: work(target), note: text }),
        }
        rows::lists::put(&self.0, &id, &list).unwrap();
    }
}

fn work(target: usize) -> Work {
    let ids = ["tt0017136"].into_iter().filter(|_| target.is_multiple_of(3));
    Work::from_typed(Medium::Film, &format!("Film {}", target % 3), "1927", ids).unwrap()
}

/// As a catalogue leaves it.
fn matched(work: &Work) -> Work {
    let title = work.title.as_deref().unwrap();
    let id = format!("tt001713{}", 6 + title.trim_start_matches("Film ").parse::<u8>().unwrap());
    Work::from_typed(Medium::Film, title, "1927", [id.as_str()]).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..ProptestConfig::default() })]

    #[test]
    fn computers_end_up_equal_and_keep_every_text_that_nobody_removed(
        steps in prop::collection::vec((0..3usize, 0..26u8, 0..24usize), 1..70),
    ) {
        let computers = [Computer::new(), Computer::new(), Computer::new()];
        let (mut sent, mut written, mut removed) = (Vec::<String>::new(), Vec::new(), Vec::new());
        for (step, (who, action, target)) in steps.into_iter().enumerate() {
            let computer = &computers[who];
            match action {
                0..16 => {
                    let before = computer.texts();
                    computer.edit(action, target, format!("«{step}»"));
                    let after = computer.texts();
                    removed.extend(before.into_iter().filter(|text| !after.contains(text)));
                    written.extend(after);
                }
                16..21 => sent.extend(computer.documents()),
                // Some of what was ever sent, newest first.
                _ => sent.iter().rev().skip(target % 4).step_by(target / 8 + 1).for_each(|json| computer.receive(json)),
            }
        }
        for _ in 0..3 {
            let all: Vec<String> = computers.iter().flat_map(Computer::documents).collect();
            computers.iter().for_each(|computer| all.iter().chain(&sent).for_each(|json| computer.receive(json)));
        }
        let [first, others @ ..] = &computers;
        for other in others {
            prop_assert_eq!(other.documents(), first.documents());
            prop_assert_eq!((other.records(), other.lists()), (first.records(), first.lists()));
        }
        let kept = first.texts();
        prop_assert!(written.iter().all(|text| removed.contains(text) || kept.contains(text)));
    }
}
