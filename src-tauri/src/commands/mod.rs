//! Everything the page can ask for. Commands only forward; none takes a path.

mod account;
mod desktop;
mod drafts;
mod feed;
mod outbox;
mod people;
mod uploads;

use tauri::{State, Wry};
use tauri_specta::{Builder, ErrorHandlingMode, collect_commands, collect_events};

use crate::events::{Arrived, Changed, Dragging};

type Core<'a> = State<'a, matinee_core::App>;

pub fn interface() -> Builder<Wry> {
    Builder::new()
        .error_handling(ErrorHandlingMode::Throw)
        .typ::<matinee_core::Failure>()
        .events(collect_events![Arrived, Changed, Dragging])
        .commands(collect_commands![
            account::start,
            account::switch_to,
            account::new_secret_key,
            account::join,
            account::unlock,
            account::restore_key,
            account::default_settings,
            account::check_settings,
            account::settings,
            account::save_settings,
            desktop::pick_pictures,
            desktop::paste_picture,
            desktop::paste_links,
            desktop::copy_text,
            desktop::open_link,
            desktop::save_picture,
            drafts::create_draft,
            drafts::begin_draft,
            drafts::set_chat_parent,
            drafts::edit_review,
            drafts::list_drafts,
            drafts::set_open_draft,
            drafts::draft_left_open,
            drafts::save_draft,
            drafts::attach,
            drafts::abandon,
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
            feed::unwatch,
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
            outbox::list_outbox,
            outbox::retry,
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
            uploads::media_servers,
            uploads::list_uploads,
            uploads::check_upload,
            uploads::restore_upload,
            uploads::delete_upload,
            uploads::reuse_upload,
        ])
}
