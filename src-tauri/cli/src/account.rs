//! Making, opening and unlocking the profile.

use std::io::{self, IsTerminal, Read};

use matinee_core::{Code, Config, Failure, KeyHome, NewAccount, Profile, Result};
use serde_json::json;

use crate::{
    arguments::Servers,
    output::{Exit, Output},
};

const MAX_KEY_INPUT_BYTES: u64 = 4096;

pub struct Location {
    pub config: Config,
    pub practice: bool,
}

impl Location {
    pub async fn open(&self) -> Result<Profile> {
        if self.practice {
            return Profile::open_practice(&self.config).await;
        }
        Profile::open(&self.config).map_err(|failure| match failure.code {
            Code::NoAccount => with_advice(&failure, "Run “matinee-cli init”, or add --practice."),
            _ => failure,
        })
    }

    pub async fn open_unlocked(&self) -> Result<Profile> {
        let profile = self.open().await?;
        match profile.unlock(None).await {
            Err(locked) if locked.code == Code::PassphraseNeeded => {
                profile.unlock(Some(ask("Passphrase: ", &locked)?)).await?
            }
            other => other?,
        }
        Ok(profile)
    }

    pub async fn init(&self, key_stdin: bool, servers: Servers, output: Output) -> Result<Exit> {
        if self.practice {
            return Ok(output.wrong_usage("error: the practice profile needs no init; it is made on first use"));
        }
        let mut account = NewAccount::default();
        account.secret_key = key_stdin.then(read_key).transpose()?;
        if !(servers.relays.is_empty() && servers.media_servers.is_empty()) {
            (account.settings.relays, account.settings.media_servers) = (servers.relays, servers.media_servers);
        }
        let profile = match Profile::create(&self.config, account.clone()).await {
            Err(no_keychain) if no_keychain.code == Code::PassphraseNeeded => {
                account.passphrase = Some(ask("This computer has no keychain. Choose a passphrase: ", &no_keychain)?);
                if account.passphrase != Some(ask("Once more: ", &no_keychain)?) {
                    return Err(Failure::new(Code::WrongPassphrase, "The two passphrases differ. Nothing was saved."));
                }
                Profile::create(&self.config, account).await?
            }
            other => other?,
        };
        let account = profile.account()?;
        let home = match account.key_home {
            KeyHome::Keychain => "in the keychain, under “matinee”".to_owned(),
            _ => format!("in {}, under your passphrase", self.config.folder.join("keys").display()),
        };
        let for_people = format!("Your public key is {}\nYour secret key is {home}. Back it up.", account.npub);
        output.result(&json!({ "pubkey": account.pubkey }), &for_people);
        Ok(Exit::Done)
    }

    pub async fn servers(&self, named: Servers, output: Output) -> Result<Exit> {
        let profile = self.open().await?;
        let mut settings = profile.settings()?;
        let before = settings.clone();
        for (list, named) in [(&mut settings.relays, named.relays), (&mut settings.media_servers, named.media_servers)]
        {
            if !named.is_empty() {
                *list = named;
            }
        }
        if settings != before {
            settings = profile.save_settings(&settings)?;
        }
        let rows = settings.relays.iter().map(|url| format!("relay         {url}"));
        let rows: Vec<String> =
            rows.chain(settings.media_servers.iter().map(|url| format!("media server  {url}"))).collect();
        output.result(&json!({ "relays": settings.relays, "media_servers": settings.media_servers }), &rows.join("\n"));
        Ok(Exit::Done)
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

/// Asks at a terminal; a script gets `why` and the way round it.
fn ask(prompt: &str, why: &Failure) -> Result<String> {
    let answer = io::stdin().is_terminal().then(|| rpassword::prompt_password(prompt).ok()).flatten();
    answer.ok_or_else(|| with_advice(why, "Set MATINEE_PASSPHRASE."))
}

fn with_advice(failure: &Failure, advice: &str) -> Failure {
    Failure::new(failure.code, format!("{failure} {advice}"))
}
