//! Carrying the library between computers.

use clap::Args;
use matinee_core::{Failure, Profile, Result, Synced};
use serde_json::json;

use crate::{
    location::Location,
    output::{Exit, Output},
};

const WHAT_RELAYS_SEE: &str = "Your relays now hold your library and your private lists, encrypted to your key. They \
                               can see that you sync, how large the library is, and when it changes.";

#[derive(Args)]
pub struct Options {
    /// Turn sync on, and sync at once. Your relays then hold an encrypted copy of your library, and can see its size
    /// and when it changes
    #[arg(long)]
    on: bool,
    /// Turn sync off. The copy stays on your relays
    #[arg(long, conflicts_with = "on")]
    off: bool,
    /// With --off: delete the copy from your relays. Your other computers keep their libraries, and stop syncing
    #[arg(long, requires = "off")]
    delete: bool,
}

pub async fn run(location: &Location, options: Options, output: Output) -> Result<Exit> {
    let mut profile = location.open().await?;
    let was_on = profile.library_sync().status()?.is_on;
    if options.on || options.delete || (was_on && !options.off) {
        profile = location.open_unlocked().await?;
    }
    let (sync, mut synced) = (profile.library_sync(), Synced::default());
    if options.delete {
        synced.sent = sync.delete_from_relays().await?;
    } else if options.off {
        sync.turn_off()?;
    } else if options.on || was_on {
        sync.turn_on()?;
        output.progress("Syncing…");
        let unfinished = |why: Failure| Failure::new(why.code, format!("Sync is on, and did not finish. {why}"));
        synced = sync.sync().await.map_err(unfinished)?;
        if !was_on {
            output.remark(WHAT_RELAYS_SEE);
        }
    }
    report(&profile, synced, output)
}

fn report(profile: &Profile, synced: Synced, output: Output) -> Result<Exit> {
    let (status, waiting) = (profile.library_sync().status()?, profile.library_sync().waiting_changes()?);
    let kept_both: Vec<String> = profile.library().kept_both()?.into_iter().map(|kept| kept.name).collect();
    let Synced { sent, received, changed, .. } = synced;
    let line = json!({
        "enabled": status.is_on, "sent": sent, "received": received, "changed": changed, "waiting": waiting,
        "kept_both": kept_both, "problems": status.problems, "deleted_elsewhere": status.was_deleted_elsewhere,
    });
    let mut lines = vec![match (status.is_on, status.was_deleted_elsewhere, status.has_copy) {
        (true, ..) => format!("Sync is on. Sent: {sent}, received: {received}, works and lists changed: {changed}."),
        (false, true, _) => {
            "Sync is off: another computer deleted the copy on your relays. Your library here is whole.".to_owned()
        }
        (false, false, true) => {
            "Sync is off. Your relays still hold an encrypted copy. To delete it: matinee-cli sync --off --delete"
                .into()
        }
        (false, false, false) => "Sync is off. To turn it on: matinee-cli sync --on".to_owned(),
    }];
    lines.extend((waiting > 0).then(|| format!("  waiting    {waiting}")));
    lines.extend(kept_both.iter().map(|name| format!("  kept both  {name}: two computers changed one text")));
    lines.extend(status.problems.iter().map(|problem| format!("  problem    {problem}")));
    output.result(&line, &lines.join("\n"));
    Ok(if waiting > 0 && !status.problems.is_empty() { Exit::Failed } else { Exit::Done })
}
