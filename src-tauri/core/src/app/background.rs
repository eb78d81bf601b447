//! What goes on for the profile in front, for as long as it is in front.

use std::time::{Duration, SystemTime};

use tokio::{sync::watch, task::JoinSet, time::sleep};

use crate::{profile::Profile, session::Changes};

/// So that it takes no core from the first screen.
const BEFORE_FIRST_TIDYING: Duration = Duration::from_secs(3);
const BETWEEN_TIDYINGS: Duration = Duration::from_secs(1800);
const BETWEEN_LOOKS_AT_THE_CLOCK: Duration = Duration::from_secs(5);

pub fn start_background_work(tasks: &mut JoinSet<()>, profile: &Profile, changes: watch::Sender<Changes>) {
    let own = || profile.clone();
    // First, so that it hears of whatever the others change.
    tasks.spawn(profile.session.forward_changes(changes));
    tasks.spawn(profile.session.clone().notice_other_processes());
    tasks.spawn(with(own(), async |profile| profile.outbox.keep_delivering().await));
    tasks.spawn(with(own(), async |profile| profile.library().keep_publishing().await));
    tasks.spawn(with(own(), async |profile| profile.library().keep_matching().await));
    tasks.spawn(with(own(), async |profile| profile.library().keep_describing().await));
    tasks.spawn(with(own(), async |profile| profile.session.keep_lists_open().await));
    tasks.spawn(with(own(), async |profile| profile.session.keep_emoji_current().await));
    tasks.spawn(with(own(), async |profile| profile.feed().watch_account().await));
    // Here, since the first screen may ask before the task has begun.
    let claim = profile.library().follows.update_in_background();
    tasks.spawn(with(own(), async |profile| profile.library().keep_network_current(claim).await));
    tasks.spawn(with(own(), async |profile| profile.republishing().keep_checking().await));
    tasks.spawn(with(own(), async |profile| profile.republishing().keep_sending().await));
    tasks.spawn(with(own(), async |profile| profile.keep_forgetting_deleted().await));
    tasks.spawn(with(own(), async |profile| profile.library_sync().keep_syncing().await));
    tasks.spawn(with(own(), async |profile| profile.taste().keep_current().await));
    tasks.spawn(keep_tidy(own()));
    tasks.spawn(notice_sleep(own()));
}

fn with<Task>(profile: Profile, task: impl FnOnce(Profile) -> Task) -> Task {
    task(profile)
}

async fn keep_tidy(profile: Profile) {
    sleep(BEFORE_FIRST_TIDYING).await;
    loop {
        profile.tidy().await;
        sleep(BETWEEN_TIDYINGS).await;
    }
}

/// After the computer has slept, its sockets look open and are dead.
async fn notice_sleep(profile: Profile) {
    loop {
        let before = SystemTime::now();
        sleep(BETWEEN_LOOKS_AT_THE_CLOCK).await;
        if before.elapsed().is_ok_and(|passed| passed > BETWEEN_LOOKS_AT_THE_CLOCK * 4) {
            profile.session.hang_up();
            if let Err(failure) = profile.outbox.resume() {
                tracing::error!("waking the outbox: {failure}");
            }
        }
    }
}
