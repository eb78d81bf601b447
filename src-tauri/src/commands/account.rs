use matinee_core::{Account, App, Code, Failure, Invitation, Mode, NewAccount, Result, Settings, Status};
use tauri::{AppHandle, Manager, State, async_runtime::JoinHandle};
use tokio::sync::{Mutex, Notify};

use super::Core;

/// The profile opens while the webview starts.
pub struct Starting(Mutex<Option<JoinHandle<Result<Status>>>>);

impl Starting {
    pub fn begin(host: AppHandle) -> Self {
        Self(Mutex::new(Some(tauri::async_runtime::spawn(async move { host.state::<App>().start().await }))))
    }
}

/// Ends a wait for a remote signer, which can last minutes.
#[derive(Default)]
pub struct Joining(Notify);

#[tauri::command]
#[specta::specta]
pub async fn start(app: Core<'_>, starting: State<'_, Starting>) -> Result<Status> {
    let begun = starting.0.lock().await.take();
    match begun {
        Some(begun) => begun.await.map_err(|error| Failure::new(Code::Internal, error))?,
        None => app.start().await,
    }
}

#[tauri::command]
#[specta::specta]
pub async fn switch_to(app: Core<'_>, mode: Mode) -> Result<Status> {
    app.switch_to(mode).await
}

#[tauri::command]
#[specta::specta]
pub fn new_secret_key() -> String {
    matinee_core::new_secret_key()
}

/// Beside any other accounts. `None` if it was stopped.
#[tauri::command]
#[specta::specta]
pub async fn join(app: Core<'_>, joining: State<'_, Joining>, account: NewAccount) -> Result<Option<Status>> {
    tokio::select! {
        status = app.add_account(account) => status.map(Some),
        () = joining.0.notified() => Ok(None),
    }
}

#[tauri::command]
#[specta::specta]
pub fn stop_joining(joining: State<'_, Joining>) {
    joining.0.notify_waiters();
}

#[tauri::command]
#[specta::specta]
pub fn invitation(relays: Vec<String>) -> Result<Invitation> {
    Invitation::on_relays(&relays)
}

#[tauri::command]
#[specta::specta]
pub async fn signer_refusal(app: Core<'_>) -> Result<Option<String>> {
    app.profile().await?.signer_refusal()
}

#[tauri::command]
#[specta::specta]
pub async fn resume_sending(app: Core<'_>) -> Result<()> {
    app.profile().await?.resume_sending()
}

/// Each with its name, if it has one.
#[tauri::command]
#[specta::specta]
pub async fn accounts(app: Core<'_>) -> Result<Vec<(Account, Option<String>)>> {
    app.config().accounts()
}

#[tauri::command]
#[specta::specta]
pub async fn switch_account(app: Core<'_>, pubkey: String) -> Result<Status> {
    app.switch_account(&pubkey).await
}

#[tauri::command]
#[specta::specta]
pub async fn sign_out(app: Core<'_>) -> Result<Status> {
    app.sign_out().await
}

#[tauri::command]
#[specta::specta]
pub async fn unlock(app: Core<'_>, passphrase: String) -> Result<Status> {
    app.unlock(passphrase).await
}

#[tauri::command]
#[specta::specta]
pub async fn restore_key(app: Core<'_>, secret_key: String, passphrase: Option<String>) -> Result<Status> {
    app.restore_key(&secret_key, passphrase).await
}

#[tauri::command]
#[specta::specta]
pub fn default_settings() -> Settings {
    Settings::default()
}

#[tauri::command]
#[specta::specta]
pub fn check_settings(settings: Settings) -> Result<Settings> {
    settings.normalised()
}

#[tauri::command]
#[specta::specta]
pub async fn settings(app: Core<'_>) -> Result<Settings> {
    app.profile().await?.settings()
}

#[tauri::command]
#[specta::specta]
pub async fn save_settings(app: Core<'_>, settings: Settings) -> Result<Settings> {
    app.profile().await?.save_settings(&settings)
}

#[tauri::command]
#[specta::specta]
pub fn proxy(app: Core<'_>) -> Option<String> {
    app.config().proxy()
}

#[tauri::command]
#[specta::specta]
pub async fn set_proxy(app: Core<'_>, address: Option<String>) -> Result<Option<String>> {
    app.set_proxy(address.as_deref()).await.map(|()| app.config().proxy())
}

#[tauri::command]
#[specta::specta]
pub async fn lacks_samples(app: Core<'_>) -> Result<bool> {
    app.profile().await?.lacks_samples()
}

#[tauri::command]
#[specta::specta]
pub async fn add_samples(app: Core<'_>) -> Result<()> {
    app.profile().await?.add_samples().await
}

#[tauri::command]
#[specta::specta]
pub async fn remove_samples(app: Core<'_>) -> Result<()> {
    app.profile().await?.remove_samples().await
}
