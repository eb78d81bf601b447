//! Everything the page can ask for. Commands only forward; none takes a path.

mod account;
mod backup;
mod desktop;
mod dispatch;
mod drafts;
mod feed;
mod files_and_links;
mod importing;
mod library;
mod library_sync;
mod list_publishing;
mod lists;
mod outbox;
mod people;
mod public_lists;
mod relays;
mod series;
mod taste;
mod uploads;
mod videos;
mod works;
mod year;

use matinee_core::{Code, Failure, Profile};
use tauri::{State, Wry};
use tauri_specta::{Builder, collect_events};

pub use self::{
    account::{Joining, Starting},
    people::Avatar,
    videos::VideoDownloads,
};
use crate::{
    events::{Arrived, Changed, Dragging, ExportArrived, Opened, SignerWaiting},
    menu::MenuChoice,
};

type Core<'a> = State<'a, matinee_core::App>;

/// For work that grows with the library, and would hold up other commands.
async fn blocking<T: Send + 'static>(
    app: Core<'_>,
    work: impl FnOnce(&Profile) -> matinee_core::Result<T> + Send + 'static,
) -> matinee_core::Result<T> {
    let profile = app.profile().await?;
    let outcome = tauri::async_runtime::spawn_blocking(move || work(&profile)).await;
    outcome.map_err(|error| Failure::new(Code::Internal, error))?
}

pub fn events() -> Builder<Wry> {
    Builder::new().events(collect_events![Arrived, Changed, Dragging, ExportArrived, MenuChoice, Opened, SignerWaiting])
}

/// Writes the page's TypeScript for every command and event.
#[cfg(debug_assertions)]
pub fn write_bindings(path: &std::ffi::OsStr) -> Result<(), specta_typescript::Error> {
    let interface = events().error_handling(tauri_specta::ErrorHandlingMode::Throw).typ::<Failure>();
    interface.commands(signatures()).export(specta_typescript::Typescript::default(), path)
}

dispatch::commands![
    account::start,
    account::switch_to,
    account::new_secret_key on main_thread,
    account::join,
    account::invitation on main_thread,
    account::signer_refusal,
    account::resume_sending,
    account::stop_joining on main_thread,
    account::accounts,
    account::switch_account,
    account::sign_out,
    account::unlock,
    account::restore_key,
    account::default_settings on main_thread,
    account::check_settings on main_thread,
    account::settings,
    account::save_settings,
    account::proxy on main_thread,
    account::set_proxy,
    account::lacks_samples,
    account::add_samples,
    backup::save_key_backup,
    backup::back_up,
    backup::restore_backup,
    desktop::take_opened on main_thread,
    desktop::notify,
    desktop::about,
    desktop::traffic on main_thread,
    desktop::open_log_folder,
    files_and_links::pick_pictures on main_thread,
    files_and_links::paste_picture,
    files_and_links::paste_links on main_thread,
    files_and_links::copy_text,
    files_and_links::open_link,
    files_and_links::save_picture,
    drafts::create_draft,
    drafts::begin_draft,
    drafts::set_chat_parent,
    drafts::edit_review,
    drafts::review_relay,
    drafts::list_drafts,
    drafts::set_open_draft,
    drafts::draft_left_open,
    drafts::save_draft,
    drafts::attach,
    drafts::arrival_percent on main_thread,
    drafts::abandon on main_thread,
    drafts::rework,
    drafts::detach,
    drafts::discard_draft,
    drafts::preview,
    drafts::post,
    feed::page,
    feed::entries,
    feed::thread,
    feed::fetch,
    feed::gather,
    feed::watch,
    feed::unwatch on main_thread,
    feed::unseen_activity,
    feed::mark_activity_seen,
    feed::total,
    feed::saved_searches,
    feed::save_search,
    feed::forget_search,
    feed::rooms,
    feed::room,
    feed::preferences,
    feed::save_preferences,
    feed::check_picture,
    works::find_works_offline,
    works::find_works,
    works::work_as_typed,
    works::linked_work,
    works::may_ask_about,
    works::contributor_page,
    works::look_up_contributor,
    works::work_views,
    works::look_up_works,
    works::describe_work,
    works::catalogues,
    works::save_catalogues,
    works::shelves,
    works::refresh_shelves,
    works::review_work,
    works::review_page,
    works::fetch_reviews,
    library::library_page,
    library::filter_choices,
    library::library_work,
    library::log_entry,
    library::edit_entry,
    library::delete_entry,
    library::rate_work,
    library::set_liked,
    library::set_status,
    library::set_wanted,
    library::set_note,
    library::forget_work,
    library::publish_entry,
    library::publish_works,
    library::publish_filtered,
    library::stop_publishing,
    library::waiting_to_publish,
    library::matching,
    library::start_matching,
    library::stop_matching,
    library::dismiss_matching_offer,
    library::choose_match,
    library::accept_likely_matches,
    year::year,
    year::all_time,
    year::save_year_picture,
    year::draft_year_picture,
    importing::pick_export on main_thread,
    importing::preview_import,
    importing::answer_import,
    importing::add_import,
    importing::reopen_import,
    importing::cancel_import,
    importing::export_library,
    outbox::list_outbox,
    outbox::retry,
    outbox::send_now,
    outbox::begin_list,
    outbox::take_back,
    outbox::delete_post,
    people::person,
    people::followers,
    people::confirmed_address,
    people::people_named,
    people::muted_people,
    people::locate,
    people::set_followed,
    people::set_muted,
    people::set_gesture,
    people::label,
    people::report,
    people::own_description,
    people::choose_avatar,
    people::describe_self,
    people::truncated_lists,
    people::settle_truncated,
    relays::typed_relay,
    relays::relay_directory,
    relays::refresh_relays,
    relays::relay_page,
    relays::gather_relay,
    relays::measure_relay,
    relays::test_writing,
    relays::set_relay_role,
    relays::set_media_server,
    relays::relay_status,
    relays::media_health,
    relays::dead_default,
    relays::settle_dead_default,
    relays::asking_to_sign_in,
    relays::sign_ins,
    relays::allow_sign_in,
    relays::relay_losses,
    relays::check_losses,
    relays::republish,
    relays::stop_republishing,
    relays::dismiss_losses,
    series::seasons,
    series::episodes,
    series::tick_episodes,
    series::untick_episodes,
    series::edit_episode,
    series::up_next,
    series::refresh_up_next,
    uploads::media_servers,
    uploads::list_uploads,
    uploads::check_upload,
    uploads::restore_upload,
    uploads::delete_upload,
    uploads::reuse_upload on main_thread,
    videos::load_video,
    videos::video_percent on main_thread,
    videos::stop_loading_video on main_thread,
    videos::open_in_player,
    videos::key_frames,
    videos::edit_video,
    lists::list_summaries,
    lists::work_list,
    lists::list_choices,
    lists::create_list,
    lists::favourites_list,
    lists::edit_list,
    lists::add_to_list,
    lists::remove_from_list,
    lists::restore_to_list,
    lists::move_in_list,
    lists::set_list_note,
    lists::delete_work_list,
    list_publishing::work_list_status,
    list_publishing::preview_work_list,
    list_publishing::publish_work_list,
    list_publishing::publish_work_list_anyway,
    list_publishing::withdraw_work_list,
    public_lists::is_list_link,
    public_lists::public_list,
    public_lists::copy_public_list,
    public_lists::lists_with_work,
    public_lists::fetch_lists_with_work,
    public_lists::favourites_of,
    public_lists::stars_by,
    public_lists::fetch_reviews_by,
    taste::taste_match,
    taste::fetch_taste_match,
    taste::for_you,
    taste::fetch_rater_names,
    taste::look_up_creators,
    library_sync::sync_status,
    library_sync::changes_waiting_for_sync,
    library_sync::turn_sync_on,
    library_sync::turn_sync_off,
    library_sync::sync_now,
    library_sync::delete_synced_copy,
    library_sync::dismiss_sync_notice,
    library_sync::kept_both,
    library_sync::dismiss_kept_both,
];
