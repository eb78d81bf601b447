//! Which chats there are. NIP-C7 has no rooms, so a room is a relay or a film.

use super::Feed;
use crate::{
    Failure, Result,
    protocol::{
        conversation::Room,
        facet::Facet,
        query::Query,
        review::{Review, Subject},
        work::Medium,
    },
    view::RoomView,
};

const WORKS_OFFERED: usize = 20;

impl Feed<'_> {
    /// The user's relays, and the films that they and the people they follow reviewed last.
    pub fn rooms(&self) -> Result<Vec<RoomView>> {
        let context = self.viewer.context()?;
        let reviews = Query::with([Facet::WorkReview(Medium::Film)]).by(context
            .circle
            .follows
            .iter()
            .copied()
            .chain([context.user]));
        let reviews = context.cache.find(&[reviews], i64::MAX, WORKS_OFFERED * 2)?;
        let works = reviews.iter().filter_map(|cached| Some(Review::read(&(&cached.event).into())?.subject));
        let mut rooms: Vec<RoomView> = Vec::new();
        for view in
            self.session.all_relays()?.into_iter().map(Subject::Relay).chain(works).map(|s| context.subject_view(s))
        {
            let room = view.room.filter(|room| rooms.iter().all(|known| known.room != *room));
            rooms.extend(room.map(|room| RoomView { room, name: view.name }));
        }
        Ok(rooms)
    }

    /// From a film's IMDb link or id, or a relay's address.
    pub fn room(&self, typed: &str) -> Result<RoomView> {
        let room = Room::film(typed).or_else(|_| Room::relay(typed));
        let neither =
            |_| Failure::invalid(format!("“{}” is neither a relay’s address nor a film’s IMDb link.", typed.trim()));
        Ok(self.viewer.context()?.room_view(room.map_err(neither)?))
    }
}
