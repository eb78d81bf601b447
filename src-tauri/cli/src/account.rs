//! Signing in and out.

use std::io::{self, IsTerminal, Read};

use clap::{ArgGroup, Args};
use matinee_core::{Account, Code, Failure, KeyHome, NewAccount, Profile, Result};
use serde_json::json;

use crate::{
    connections::Servers,
    location::{Location, ask, ask_twice},
    output::{Exit, Output},
};

const MAX_KEY_INPUT_BYTES: u64 = 4096;

#[derive(Args)]
#[command(group(ArgGroup::new("way").args(["key_stdin", "bunker", "read_only"])))]
pub struct Init {
    /// Read an nsec, an ncryptsec or a hex key from standard input, instead of making a key
    #[arg(long)]
    key_stdin: bool,
    /// Pair with a remote signer, which keeps the key
    #[arg(long, value_name = "URI")]
    bunker: Option<String>,
    /// Only read, as this npub or NIP-05 address
    #[arg(long, value_name = "WHO")]
    read_only: Option<String>,
    /// Add it beside the accounts that are here, for use with --account
    #[arg(long)]
    another: bool,
    #[command(flatten)]
    servers: Servers,
}

pub async fn init(location: &Location, init: Init, output: Output) -> Result<Exit> {
    if location.practice {
        return Ok(output.wrong_usage("error: the practice profile needs no init; it is made on first use"));
    }
    let (config, mut account) = (&location.config, NewAccount::default());
    (account.bunker, account.read_only) = (init.bunker, init.read_only);
    account.secret_key = init.key_stdin.then(read_key).transpose()?;
    if config.passphrase.is_none()
        && account.secret_key.as_ref().is_some_and(|key| key.to_lowercase().contains("ncryptsec1"))
    {
        let why = Failure::new(Code::PassphraseNeeded, "That key is locked with a passphrase.");
        account.key_passphrase = Some(ask("The key’s passphrase: ", &why)?);
    }
    let drops_defaults = init.servers.names_any();
    init.servers.apply(&mut account.settings, drops_defaults);
    if account.bunker.is_some() {
        output.progress("Waiting up to 10 minutes for your signer. Approve Matinee there.");
    }
    let sign_in = async |account: NewAccount| match init.another || !Profile::exists(config)? {
        true => Profile::add(config, account).await,
        false => Profile::create(config, account).await,
    };
    let profile = match sign_in(account.clone()).await {
        Err(no_keychain) if no_keychain.code == Code::PassphraseNeeded => {
            account.passphrase = Some(ask_twice("This computer has no keychain. Choose a passphrase: ", &no_keychain)?);
            sign_in(account).await?
        }
        other => other?,
    };
    let account = profile.account()?;
    let key = match account.key_home {
        KeyHome::Nowhere => "This account only reads.".to_owned(),
        _ if account.has_remote_signer => "Your secret key stays in your signer.".to_owned(),
        KeyHome::Keychain => "Your secret key is in the keychain, under “matinee”. Back it up.".to_owned(),
        _ => format!(
            "Your secret key is in {}, under your passphrase. Back it up.",
            config.for_account(&account.pubkey)?.folder.join("keys").display()
        ),
    };
    output.result(&json!({ "pubkey": account.pubkey }), &format!("Your public key is {}\n{key}", account.npub));
    Ok(Exit::Done)
}

pub fn list(location: &Location, output: Output) -> Result<Exit> {
    for (account, name) in location.config.accounts()? {
        let signer = signer_of(&account);
        let for_people = format!("{}  {signer:6}  {}", account.npub, name.as_deref().unwrap_or_default());
        output.result(&json!({ "pubkey": account.pubkey, "name": name, "signer": signer }), for_people.trim_end());
    }
    Ok(Exit::Done)
}

pub async fn sign_out(location: &Location, output: Output) -> Result<Exit> {
    if location.practice {
        return Ok(output.wrong_usage("error: the practice profile cannot be signed out of"));
    }
    let profile = location.open().await?;
    let account = profile.account()?;
    profile.sign_out().await?;
    output.result(&json!({ "pubkey": account.pubkey }), &format!("Signed out of {}", account.npub));
    Ok(Exit::Done)
}

fn signer_of(account: &Account) -> &'static str {
    match account.key_home {
        KeyHome::Nowhere => "none",
        _ if account.has_remote_signer => "remote",
        _ => "local",
    }
}

fn read_key() -> Result<String> {
    let unreadable = |error| Failure::new(Code::InvalidKey, format!("The key could not be read: {error}"));
    if io::stdin().is_terminal() {
        return rpassword::prompt_password("Secret key: ").map_err(unreadable);
    }
    let mut bytes = Vec::new();
    io::stdin().take(MAX_KEY_INPUT_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
    // A key is ASCII, so this reads UTF-8 and the UTF-16 that PowerShell writes alike, with or without a mark.
    Ok(bytes.into_iter().filter(|byte| (1..0x80).contains(byte)).map(char::from).collect())
}
