//! Which chats there are. NIP-C7 has no rooms, so a room is a relay or a film.

use serde::Serialize;

use super::{Feed, Lens};
use crate::{
    Failure, Result,
    protocol::{
        conversation::Room,
        facet::Facet,
        film::Film,
        query::Query,
        review::{Review, Subject},
        server_address,
    },
};

const FILMS_OFFERED: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct RoomView {
    pub room: Room,
    pub name: String,
}

impl Room {
    pub fn relay(typed: &str) -> Result<Self> {
        server_address::relay(typed).map(|url| Self::Relay { url })
    }

    /// From an IMDb id or link.
    pub fn film(typed: &str) -> Result<Self> {
        let mut film = Film::default();
        film.add_reference(typed.trim());
        film.imdb
            .map(|imdb| Self::Film { imdb })
            .ok_or_else(|| Failure::invalid(format!("“{typed}” is not a film’s IMDb id or link.")))
    }

    /// A room that comes from a host is checked like anything typed.
    pub(crate) fn checked(&self) -> Result<Self> {
        match self {
            Self::Relay { url } => Self::relay(url),
            Self::Film { imdb } => Self::film(imdb),
        }
    }
}

impl Feed<'_> {
    /// The user's relays, and the films that they and the people they follow reviewed last.
    pub fn rooms(&self) -> Result<Vec<RoomView>> {
        let lens = Lens::new(self.0)?;
        let reviews = Query::with([Facet::FilmReview]).by(lens.circle.follows.iter().copied().chain([lens.user]));
        let reviews = lens.cache.find(&[reviews], i64::MAX, FILMS_OFFERED * 2)?;
        let films = reviews.iter().filter_map(|cached| Some(Review::read(&(&cached.event).into())?.subject));
        let mut rooms: Vec<RoomView> = Vec::new();
        for view in self.0.all_relays()?.into_iter().map(Subject::Relay).chain(films).map(|s| lens.subject_view(s)) {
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
        Ok(Lens::new(self.0)?.room_view(room.map_err(neither)?))
    }
}

impl Lens<'_> {
    pub(crate) fn room_view(&self, room: Room) -> RoomView {
        let subject = match room.clone() {
            Room::Relay { url } => Subject::Relay(url),
            Room::Film { imdb } => Subject::Film(Film { imdb: Some(imdb), ..Film::default() }),
        };
        RoomView { room, name: self.subject_view(subject).name }
    }
}
