//! Everything the page can ask for. Commands only forward; none takes a path.

mod account;
mod desktop;
mod drafts;
mod feed;
mod films;
mod importing;
mod outbox;
mod people;
mod relays;
mod uploads;

use tauri::{State, Wry};
use tauri_specta::{Builder, ErrorHandlingMode, collect_commands, collect_events};

use crate::events::{Arrived, Changed, Dragging, ExportArrived};

type Core<'a> = State<'a, matinee_core::App>;

pub fn interface() -> Builder<Wry> {
    Builder::new()
        .error_handling(ErrorHandlingMode::Throw)
        .typ::<matinee_core::Failure>()
        .events(collect_events![Arrived, Changed, Dragging, ExportArrived])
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
            films::find_films_offline,
            films::find_films,
            films::film_views,
            films::look_up_films,
            films::describe_film,
            films::catalogues,
            films::save_catalogues,
            films::shelves,
            films::refresh_films,
            films::diary,
            films::in_diary,
            films::log_viewing,
            films::forget_viewing,
            films::set_wanted,
            films::forget_film,
            films::year,
            films::publish_diary,
            films::stop_publishing,
            films::waiting_to_publish,
            films::review_film,
            films::review_page,
            films::fetch_reviews,
            importing::pick_export,
            importing::preview_import,
            importing::match_next,
            importing::set_day_first,
            importing::set_title_type,
            importing::choose_match,
            importing::finish_import,
            importing::export_diary,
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
            uploads::media_servers,
            uploads::list_uploads,
            uploads::check_upload,
            uploads::restore_upload,
            uploads::delete_upload,
            uploads::reuse_upload,
        ])
}
