use matinee_core::{Destination, Gesture, Person, PersonPage, Result, Tally, Thing};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn person(app: Core<'_>, pubkey: String) -> Result<PersonPage> {
    app.profile().await?.people().page(&pubkey)
}

#[tauri::command]
#[specta::specta]
pub async fn followers(app: Core<'_>, pubkey: String) -> Result<Tally> {
    app.profile().await?.people().followers(&pubkey).await
}

#[tauri::command]
#[specta::specta]
pub async fn confirmed_address(app: Core<'_>, pubkey: String) -> Result<Option<String>> {
    app.profile().await?.people().confirmed_address(&pubkey).await
}

#[tauri::command]
#[specta::specta]
pub async fn people_named(app: Core<'_>, words: String) -> Result<Vec<Person>> {
    app.profile().await?.people().named(&words)
}

#[tauri::command]
#[specta::specta]
pub async fn muted_people(app: Core<'_>) -> Result<Vec<Person>> {
    app.profile().await?.people().muted()
}

#[tauri::command]
#[specta::specta]
pub async fn locate(app: Core<'_>, typed: String) -> Result<Option<Destination>> {
    app.profile().await?.people().locate(&typed).await
}

#[tauri::command]
#[specta::specta]
pub async fn set_followed(app: Core<'_>, pubkey: String, followed: bool) -> Result<String> {
    app.profile().await?.people().set_followed(&pubkey, followed)
}

#[tauri::command]
#[specta::specta]
pub async fn set_muted(app: Core<'_>, pubkey: String, muted: bool) -> Result<String> {
    app.profile().await?.people().set_muted(&pubkey, muted)
}

#[tauri::command]
#[specta::specta]
pub async fn set_gesture(app: Core<'_>, gesture: Gesture, post: String, made: bool) -> Result<Option<String>> {
    app.profile().await?.respond().set(gesture, &post, made)
}

#[tauri::command]
#[specta::specta]
pub async fn label(app: Core<'_>, thing: Thing, namespace: String, value: String, note: String) -> Result<String> {
    app.profile().await?.respond().label(&thing, &namespace, &value, &note)
}

#[tauri::command]
#[specta::specta]
pub async fn report(app: Core<'_>, thing: Thing, report_type: String, note: String) -> Result<String> {
    app.profile().await?.respond().report(&thing, &report_type, &note)
}
