use std::sync::{Arc, mpsc};

use tempfile::TempDir;
use tokio::task::LocalSet;

use super::*;
use crate::store::{PROFILE_MIGRATIONS, drafts};

/// Only so that a deadlock fails the test instead of hanging it.
const DEADLOCK: Duration = Duration::from_secs(30);

fn profile() -> (Arc<Database>, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let db = Database::open(&folder.path().join("profile.db"), PROFILE_MIGRATIONS).unwrap();
    db.set_setting("colour", &"red").unwrap();
    (Arc::new(db), folder)
}

fn colour(db: &Connection) -> Result<String> {
    settings::get(db, "colour").map(Option::unwrap)
}

#[test]
fn a_full_disk_is_named_and_leaves_the_saved_draft_whole() {
    let (db, _folder) = profile();
    db.write(|db| drafts::put(db, "a", &"saved")).unwrap();

    lock(&db.writer).execute_batch("PRAGMA max_page_count = 1").unwrap();
    let refusal = db.write(|db| drafts::put(db, "a", &"long".repeat(50_000))).unwrap_err();

    assert!(refusal.message.starts_with("The disk is full."), "{refusal}");
    assert_eq!(db.read(|db| drafts::get::<String>(db, "a")).unwrap().0, "saved");
}

#[test]
fn a_read_inside_a_write_sees_what_was_committed() {
    let ((db, _folder), (tell, told)) = (profile(), mpsc::channel());
    std::thread::spawn(move || {
        let inside = db.write(|writer| settings::set(writer, "colour", &"blue").and_then(|()| db.read(colour)));
        tell.send([inside.unwrap(), db.read(colour).unwrap()]).unwrap();
    });
    assert_eq!(told.recv_timeout(DEADLOCK).unwrap(), ["red", "blue"]);
}

#[test]
fn a_reader_cannot_write() {
    let (db, _folder) = profile();
    assert!(db.read(|reader| settings::set(reader, "colour", &"blue")).is_err());
    assert_eq!(db.read(colour).unwrap(), "red");
}

#[tokio::test(flavor = "multi_thread", worker_threads = 1)]
async fn a_long_read_holds_up_no_task_no_write_and_no_other_read() {
    let ((db, _folder), (finish, finished)) = (profile(), mpsc::channel());
    let other = db.clone();
    let long_read = tokio::spawn(async move {
        db.read_snapshot(|reader| {
            colour(reader)?;
            tokio::spawn(async move {
                other.set_setting("colour", &"blue").unwrap();
                finish.send(other.read(colour).unwrap()).unwrap();
            });
            Ok([finished.recv_timeout(DEADLOCK).unwrap(), colour(reader)?])
        })
    });
    assert_eq!(long_read.await.unwrap().unwrap(), ["blue", "red"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_host_may_call_from_a_local_set() {
    let ((db, _folder), local) = (profile(), LocalSet::new());
    let read = local.spawn_local(async move { [db.read(colour).unwrap(), db.read(colour).unwrap()] });
    assert_eq!(local.run_until(read).await.unwrap(), ["red", "red"]);
}
