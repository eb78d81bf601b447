use matinee_core::{
    Bookmark, Destination, DraftPicture, Gesture, Intake, Mute, Mutes, OwnDescription, Person, PersonPage, Result,
    Tally, Thing, TruncatedList,
};
use tauri::State;

use super::Core;
use crate::handover::Handover;

/// The picture that the profile editor shows. It is kept here, so that saving can be tried again.
#[derive(Default)]
pub struct Avatar(tokio::sync::Mutex<Option<Intake>>);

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
pub async fn mutes(app: Core<'_>) -> Result<Mutes> {
    app.profile().await?.people().mutes()
}

#[tauri::command]
#[specta::specta]
pub async fn set_mute(app: Core<'_>, mute: Mute, muted: bool) -> Result<String> {
    app.profile().await?.people().set_mute(&mute, muted)
}

#[tauri::command]
#[specta::specta]
pub async fn set_gesture(app: Core<'_>, gesture: Gesture, post: String, made: bool) -> Result<Option<String>> {
    app.profile().await?.respond().set(gesture, &post, made)
}

#[tauri::command]
#[specta::specta]
pub async fn react(app: Core<'_>, post: String, sign: String) -> Result<Option<String>> {
    app.profile().await?.respond().react(&post, &sign)
}

#[tauri::command]
#[specta::specta]
pub async fn set_bookmark(app: Core<'_>, post: String, bookmark: Option<Bookmark>) -> Result<()> {
    app.profile().await?.respond().set_bookmark(&post, bookmark)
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

#[tauri::command]
#[specta::specta]
pub async fn own_description(app: Core<'_>) -> Result<OwnDescription> {
    app.profile().await?.people().own_description()
}

/// `with_avatar` takes the picture that was last chosen.
#[tauri::command]
#[specta::specta]
pub async fn describe_self(
    app: Core<'_>,
    shown: OwnDescription,
    typed: OwnDescription,
    avatar: State<'_, Avatar>,
    with_avatar: bool,
) -> Result<Vec<String>> {
    let picture = avatar.0.lock().await;
    app.profile().await?.people().describe_self(&shown, &typed, picture.as_ref().filter(|_| with_avatar)).await
}

#[tauri::command]
#[specta::specta]
pub async fn choose_avatar(
    app: Core<'_>,
    handover: State<'_, Handover>,
    avatar: State<'_, Avatar>,
    token: u32,
) -> Result<DraftPicture> {
    let picture = handover.claim(token).await?;
    picture.check_is_picture()?;
    let view = app.profile().await?.drafts().show(&picture);
    *avatar.0.lock().await = Some(picture);
    Ok(view)
}

#[tauri::command]
#[specta::specta]
pub async fn truncated_lists(app: Core<'_>) -> Result<Vec<TruncatedList>> {
    app.profile().await?.people().truncated_lists()
}

#[tauri::command]
#[specta::specta]
pub async fn settle_truncated(app: Core<'_>, id: String, restore: bool) -> Result<Option<String>> {
    app.profile().await?.people().settle_truncated(&id, restore)
}
