use matinee_core::{App, Code, Mode, Profile, Status};
use matinee_tests::{
    cli::{Cli, Run, assert_says},
    folder_holds,
    relay::{Mood, Relay},
};
use nostr::{Keys, ToBech32};

use crate::user::{self, User};

async fn init_with(cli: &Cli, input: &[u8]) -> Run {
    Run::of(cli.command().args(["--json", "init", "--key-stdin"]), input).await
}

#[tokio::test]
async fn init_contacts_nothing_and_keeps_the_key_only_encrypted() {
    let (relay, keys, cli) = (Relay::start(Mood::Willing).await, Keys::generate(), Cli::default());
    let Ok(nsec) = keys.secret_key().to_bech32();

    let run =
        Run::of(cli.command().args(["--json", "init", "--key-stdin", "--relay", &relay.url]), nsec.as_bytes()).await;

    assert_eq!(run.line(0)["pubkey"], keys.public_key().to_hex());
    assert_eq!(relay.connections(), 0);
    assert!(folder_holds(&cli.profile(), b"ncryptsec1"));
    for secret in [nsec.as_bytes(), keys.secret_key().to_secret_hex().as_bytes(), keys.secret_key().as_secret_bytes()] {
        assert!(!folder_holds(&cli.profile(), secret));
    }
    let servers = cli.json(&["servers"]).await.line(0);
    assert_eq!(
        servers,
        serde_json::json!({ "relays": [relay.url], "media_servers": [], "indexers": [], "search_relays": [] })
    );
}

#[tokio::test]
async fn a_key_is_read_as_people_save_it() {
    let keys = Keys::generate();
    let Ok(nsec) = keys.secret_key().to_bech32();
    let utf16: Vec<u8> = format!("\u{FEFF}{nsec}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms =
        [format!("\u{FEFF} {} \r\n", nsec.to_uppercase()).into(), keys.secret_key().to_secret_hex().into(), utf16];
    for form in forms {
        assert_eq!(init_with(&Cli::default(), &form).await.line(0)["pubkey"], keys.public_key().to_hex());
    }
}

#[tokio::test]
async fn no_error_repeats_a_key() {
    let cli = Cli::default();
    let Ok(nsec) = Keys::generate().secret_key().to_bech32();
    let runs = [
        (init_with(&cli, &nsec.as_bytes()[..60]).await, 1),
        (cli.json(&["init", &nsec]).await, 2),
        (cli.json(&["init", "--relay", &format!("ftp://{nsec}")]).await, 1),
        (cli.json(&["prepare", &nsec, "--out", "out"]).await, 1),
    ];
    for (run, status) in runs {
        assert!(run.line(status)["error"]["message"].is_string());
        assert!(!format!("{run:?}").contains(&nsec[5..40]), "{run:?}");
    }
}

#[tokio::test]
async fn a_second_init_and_a_wrong_passphrase_change_nothing() {
    let relay = Relay::start(Mood::Willing).await;
    let mut cli = Cli::default();
    let pubkey = cli.json(&["init", "--relay", &relay.url]).await.line(0)["pubkey"].clone();
    assert_eq!(cli.json(&["init"]).await.line(1)["error"]["code"], "account_exists");

    let right = std::mem::replace(&mut cli.passphrase, "wrong");
    assert_eq!(cli.json(&["post", "--text", "one"]).await.line(1)["error"]["code"], "wrong_passphrase");
    cli.passphrase = right;
    cli.json(&["post", "--text", "two"]).await.line(0);
    assert_eq!(pubkey, relay.only(1).pubkey.to_hex());
}

#[tokio::test]
async fn the_profile_flag_wins_over_the_environment() {
    let cli = Cli::default();
    cli.json(&["--profile", "elsewhere", "init"]).await.line(0);
    assert!(cli.folder.path().join("elsewhere/profile.db").exists());
    assert_says(&cli.json(&["outbox", "list"]).await.line(1)["error"]["message"], "matinee-cli init");
}

#[tokio::test]
async fn a_mistyped_network_guard_is_refused() {
    let cli = Cli::default();
    let run =
        Run::of(cli.command().env("MATINEE_NETWORK", "loopbak").args(["--json", "--practice", "servers"]), b"").await;
    assert_says(&run.line(1)["error"]["message"], "MATINEE_NETWORK");
}

#[tokio::test]
async fn a_forgotten_passphrase_is_mended_by_the_backup() {
    let nsec = matinee_core::new_secret_key();
    let mut account = user::account(&[], &[]);
    account.secret_key = Some(nsec.clone());
    let mut user = User::with(account).await;
    user::draft(&user.profile, user::text("still here"), &[]).await;
    user.config.passphrase = None;

    let app = App::new(user.config.clone());
    assert!(matches!(app.start().await.unwrap(), Status::Locked { .. }));
    assert_eq!(app.unlock("guess".into()).await.unwrap_err().code, Code::WrongPassphrase);
    let another = matinee_core::new_secret_key();
    assert_eq!(app.restore_key(&another, Some("new".into())).await.unwrap_err().code, Code::InvalidKey);
    let status = app.restore_key(&nsec, Some("new".into())).await.unwrap();

    assert!(matches!(status, Status::Ready { mode: Mode::Nostr, .. }));
    let reopened = Profile::open(&user.config).unwrap();
    reopened.unlock(Some("new".into())).await.unwrap();
    assert_eq!(reopened.drafts().list().unwrap()[0].writing.text, "still here");
}

#[tokio::test]
async fn a_profile_from_a_newer_version_is_refused_untouched() {
    let cli = Cli::joined(&[], &[]).await;
    let path = cli.profile().join("profile.db");
    let mut bytes = std::fs::read(&path).unwrap();
    // SQLite keeps `user_version` at this offset of its header.
    bytes[60..64].copy_from_slice(&999u32.to_be_bytes());
    std::fs::write(&path, &bytes).unwrap();

    assert_eq!(cli.json(&["outbox", "list"]).await.line(1)["error"]["code"], "newer_profile");
    assert_eq!(std::fs::read(&path).unwrap(), bytes);
}
