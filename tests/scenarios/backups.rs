use std::fs;

use matinee_tests::{
    PASSPHRASE,
    cli::{Cli, assert_says},
    holds,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta},
    signer::Signer,
    zip,
};
use nostr::{FromBech32, Keys, nips::nip49::EncryptedSecretKey};

async fn backed_up(cli: &Cli) -> Vec<u8> {
    cli.json(&["backup", "--out", "backup"]).await.line(0);
    fs::read(cli.folder.path().join("backup")).unwrap()
}

#[tokio::test]
async fn one_file_carries_the_key_the_outbox_and_its_pictures_to_another_computer() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::Refusing(503, "later")).await);
    let (old, new) = (Cli::joined(&[&relay.url], &[&media.url]).await, Cli::default());
    old.json(&["post", "--text", "private words", old.file("a.png", &pictures::png(20, 20))]).await.line(3);
    let (pubkey, backup) = (old.json(&["accounts"]).await.line(0)["pubkey"].clone(), backed_up(&old).await);
    for secret in [&b"private words"[..], b"PNG", pubkey.as_str().unwrap().as_bytes()] {
        assert!(!holds(&backup, secret));
    }
    drop(old);

    assert_eq!(new.json(&["restore", new.file("backup", &backup)]).await.line(0)["pubkey"], pubkey);
    media.set(Quirk::None);
    new.json(&["outbox", "flush"]).await.line(0);

    assert_eq!(pubkey, relay.only(1).pubkey.to_hex());
    pictures::assert_upright(&media.blob(imeta(&relay.only(1), "x")[0]), (20, 20));
    assert_eq!(new.json(&["restore", "backup"]).await.line(1)["error"]["code"], "account_exists");
}

#[tokio::test]
async fn a_pairing_is_restored_beside_another_account() {
    let (signer, relay, old) = (Signer::start().await, Relay::start(Mood::Willing).await, Cli::default());
    old.json(&["init", "--bunker", &signer.bunker(), "--relay", &relay.url]).await.line(0);
    assert_says(
        &old.json(&["backup", "--key-only", "--out", "key"]).await.line(1)["error"]["message"],
        "in your signer",
    );
    let new = Cli::joined(&[], &[]).await;

    new.json(&["restore", new.file("backup", &backed_up(&old).await)]).await.line(0);

    new.json(&["--account", &signer.user.hex, "post", "--text", "still paired"]).await.line(0);
    assert_eq!(new.json(&["accounts"]).await.lines(0).len(), 2);
}

#[tokio::test]
async fn a_file_that_is_no_whole_backup_restores_nothing() {
    let (backup, mut new) = (backed_up(&Cli::joined(&[], &[]).await).await, Cli::default());
    let mut flipped = backup.clone();
    flipped[backup.len() / 2] ^= 1;
    for bytes in
        [&[][..], &backup[..backup.len() - 30], &flipped, &zip(&[("lock", b"words")]), &zip(&[("../key", b"")])]
    {
        let refusal = new.json(&["restore", new.file("backup", bytes)]).await.line(1);
        assert_says(&refusal["error"]["message"], "not a whole Matinee backup");
    }
    new.passphrase = "wrong";
    assert_eq!(new.json(&["restore", new.file("backup", &backup)]).await.line(1)["error"]["code"], "wrong_passphrase");
    assert_eq!(fs::read_dir(new.profile()).unwrap().count(), 0);
}

#[tokio::test]
async fn the_key_alone_is_backed_up_as_other_apps_read_it() {
    let cli = Cli::joined(&[], &[]).await;
    cli.json(&["backup", "--key-only", "--out", "key.txt"]).await.line(0);
    let sealed = EncryptedSecretKey::from_bech32(fs::read_to_string(cli.folder.path().join("key.txt")).unwrap().trim());
    let pubkey = Keys::new(sealed.unwrap().decrypt(PASSPHRASE).unwrap()).public_key().to_hex();
    assert_eq!(cli.json(&["accounts"]).await.line(0)["pubkey"], pubkey);
}
