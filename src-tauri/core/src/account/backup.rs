//! An account as one encrypted file: its database, its pictures and videos, and its key.
//!
//! It is a zip under AES-256. A zip's own key derivation is weak, so its password is a random key, which the entry
//! `lock` holds under the user's passphrase (NIP-49).

use std::{
    fs::{self, File},
    io::{self, BufReader, Read, Write},
    path::{Path, PathBuf},
};

use nostr::{FromBech32, Keys, SecretKey, nips::nip49::EncryptedSecretKey};
use tempfile::{NamedTempFile, TempDir};
use tokio::task::spawn_blocking;
use zip::{AesMode, CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

use super::{Credentials, IDENTITY, config_for, identity_in, key_store::unseal, open_existing, saved::DATABASE, seal};
use crate::{
    Code, Failure, Result,
    config::Config,
    protocol::is_sha256,
    store::{Database, files},
};

const LOCK: &str = "lock";
const KEY: &str = "key";
const PICTURES: &str = "pictures";

/// Blocks. Caches are left out. The profile may be in use meanwhile.
pub fn write_backup(db: &Database, folder: &Path, path: &Path, passphrase: &str, keys: Option<Keys>) -> Result<()> {
    let (secret, work) = (SecretKey::generate(), TempDir::new_in(folder)?);
    let (lock, password, snapshot) = (seal(&secret, passphrase)?, secret.to_secret_hex(), work.path().join(DATABASE));
    db.copy_to(&snapshot)?;
    let write = || -> io::Result<()> {
        let mut zip = ZipWriter::new(NamedTempFile::new_in(files::folder_of(path))?);
        let plain = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        let mut add = |name: &str, reader: &mut dyn Read| {
            zip.start_file(
                name,
                if name == LOCK { plain } else { plain.with_aes_encryption(AesMode::Aes256, &password) },
            )?;
            io::copy(reader, &mut zip).map(drop)
        };
        add(LOCK, &mut lock.as_bytes())?;
        add(KEY, &mut keys.map(|keys| keys.secret_key().to_secret_hex()).unwrap_or_default().as_bytes())?;
        add(DATABASE, &mut File::open(&snapshot)?)?;
        // Numbered: an entry's name is not encrypted, and a picture's name is its hash.
        let pictures = fs::read_dir(folder.join(PICTURES)).into_iter().flatten().flatten();
        for (number, picture) in pictures.filter(|entry| entry.file_name().to_str().is_some_and(is_sha256)).enumerate()
        {
            add(&format!("{PICTURES}/{number}"), &mut File::open(picture.path())?)?;
        }
        let mut file = zip.finish()?;
        file.flush()?;
        file.as_file().sync_all()?;
        Ok(file.persist(path).map(drop)?)
    };
    write().map_err(|error| Failure::unwritable(path, error))
}

/// Into a place of its own among the folder's accounts. Nothing that is there is ever replaced.
/// The key goes under the same passphrase, unless `MATINEE_PASSPHRASE` names another.
pub async fn restore_backup(config: &Config, path: PathBuf, passphrase: String) -> Result<Config> {
    let (home, given) = (config.home().to_owned(), passphrase.clone());
    let (unpacked, keys) = spawn_blocking(move || unpack(&path, &given, &home)).await??;
    let (db, saved) = open_existing(unpacked.path())?.ok_or_else(|| not_a_backup("it holds no account"))?;
    let config = config_for(config, &saved.pubkey)?;
    if identity_in(&config.folder)?.is_some() {
        return Err(Failure::new(
            Code::AccountExists,
            "That account is on this computer already, and is left as it is.",
        ));
    }
    let credentials = Credentials { pubkey: saved.pubkey, keys, pairing: saved.remote.map(|remote| remote.pairing) };
    let identity = credentials.save(&config, Some(passphrase)).await?;
    db.set_setting(IDENTITY, &identity)?;
    drop(db);
    files::create_folder(&config.folder.join(PICTURES))?;
    for picture in fs::read_dir(unpacked.path().join(PICTURES))?.flatten() {
        fs::rename(picture.path(), config.folder.join(PICTURES).join(picture.file_name()))?;
    }
    // Last, since it is what makes the folder an account.
    fs::rename(unpacked.path().join(DATABASE), config.folder.join(DATABASE))?;
    Ok(config)
}

/// No name in the file becomes a path.
fn unpack(path: &Path, passphrase: &str, home: &Path) -> Result<(TempDir, Option<Keys>)> {
    let file = File::open(path).map_err(|error| {
        Failure::new(Code::FileUnreadable, format!("“{}” could not be read: {error}.", path.display()))
    })?;
    let length = file.metadata()?.len();
    let mut zip = ZipArchive::new(file).map_err(not_a_backup)?;
    let read = |entry: &mut dyn Read, most: u64| -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        entry.take(most).read_to_end(&mut bytes).map_err(not_a_backup)?;
        Some(bytes).filter(|bytes| (bytes.len() as u64) < most).ok_or_else(|| not_a_backup("a part of it is too large"))
    };
    let lock = read(&mut zip.by_name(LOCK).map_err(not_a_backup)?, 1000)?;
    let lock = EncryptedSecretKey::from_bech32(&String::from_utf8_lossy(&lock)).map_err(not_a_backup)?;
    let wrong = |_| Failure::new(Code::WrongPassphrase, "That passphrase does not open this backup.");
    let password = unseal(&lock, Some(passphrase)).map_err(wrong)?.to_secret_hex();
    // Nothing in a backup is compressed, so this bounds what it can put on the disk.
    if zip.decompressed_size().is_none_or(|size| size > length.into()) {
        return Err(not_a_backup("it unpacks to more than its own size"));
    }
    files::create_folder(home)?;
    let (folder, pictures) = (TempDir::new_in(home)?, zip.len().saturating_sub(3));
    files::create_folder(&folder.path().join(PICTURES))?;
    let mut entry =
        |name: &str, most| read(&mut zip.by_name_decrypt(name, password.as_bytes()).map_err(not_a_backup)?, most);
    let keys = Keys::parse(&String::from_utf8_lossy(&entry(KEY, 1000)?)).ok();
    files::write(&folder.path().join(DATABASE), &entry(DATABASE, 2_000_000_000)?)?;
    for number in 0..pictures {
        let entry = zip.by_name_decrypt(&format!("{PICTURES}/{number}"), password.as_bytes()).map_err(not_a_backup)?;
        let (size, pictures) = (entry.size(), folder.path().join(PICTURES));
        let mut file = files::temporary_in(&pictures)?;
        // One byte more, since an entry is checked when its end is read.
        let mut entry = BufReader::with_capacity(files::READ_BYTES, entry.take(size + 1));
        match io::copy(&mut entry, &mut file) {
            Ok(copied) if copied == size => {}
            Ok(_) => return Err(not_a_backup("a part of it has the wrong length")),
            Err(error) if error.kind() == io::ErrorKind::StorageFull => return Err(error.into()),
            Err(error) => return Err(not_a_backup(error)),
        }
        let name = files::sha256(file.path())?;
        files::keep(file, &pictures.join(name))?;
    }
    Ok((folder, keys))
}

fn not_a_backup(cause: impl std::fmt::Display) -> Failure {
    Failure::new(Code::FileUnreadable, format!("That file is not a whole Matinee backup: {cause}."))
}
