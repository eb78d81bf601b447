//! A key can take minutes to load, as when the keychain waits for the user. A named pipe stands in for that wait.

use std::{fs, io::Write, process::Command, time::Duration};

use matinee_core::{App, Mode, Status};
use tokio::{task::spawn_blocking, time::timeout};

use crate::user::User;

/// Only so that a deadlock fails the test instead of hanging it.
const DEADLOCK: Duration = Duration::from_secs(60);

/// Starts the app, and lets its key load only once `meanwhile` is over.
async fn start_slowly(user: &User, app: &App, meanwhile: impl Future<Output = ()>) -> Status {
    let path = user.config.folder.join("keys").join(format!("{}.ncryptsec", user.key()));
    let key = fs::read(&path).unwrap();
    fs::remove_file(&path).unwrap();
    assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
    let release = async {
        // Opening a pipe waits for its reader.
        let mut pipe = spawn_blocking(|| fs::File::create(path).unwrap()).await.unwrap();
        let outcome = timeout(DEADLOCK, meanwhile).await;
        pipe.write_all(&key).unwrap();
        outcome.expect("the app waited for the key");
    };
    tokio::join!(app.start(), release).0.unwrap()
}

#[tokio::test]
async fn the_app_answers_while_the_key_loads_and_what_needs_the_profile_waits_for_it() {
    let user = User::new(&[], &[]).await;
    let app = App::new(user.config.clone());
    let meanwhile = async {
        assert_eq!(app.unsent().await, 0);
        app.check_link("http://127.0.0.1/").await.unwrap();
        app.set_proxy(None).await.unwrap();
    };

    let (status, profile) = tokio::join!(biased; start_slowly(&user, &app, meanwhile), app.profile());

    assert!(matches!(status, Status::Ready { mode: Mode::Nostr, .. }), "{status:?}");
    assert_eq!(profile.unwrap().account().unwrap().pubkey, user.key());
}

#[tokio::test]
async fn a_key_that_loads_late_does_not_undo_a_later_switch() {
    let user = User::new(&[], &[]).await;
    let app = App::new(user.config.clone());

    let status = start_slowly(&user, &app, async { drop(app.switch_to(Mode::Practice).await.unwrap()) }).await;

    assert!(matches!(status, Status::Ready { mode: Mode::Practice, .. }), "{status:?}");
    assert_eq!(app.profile().await.unwrap().mode(), Mode::Practice);
}
