use serde::Serialize;

use super::Lens;
use crate::protocol::{conversation::Room, film::Film, review::Subject};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct RoomView {
    pub room: Room,
    pub name: String,
}

impl Lens<'_> {
    pub fn room_view(&self, room: Room) -> RoomView {
        let subject = match room.clone() {
            Room::Relay { url } => Subject::Relay(url),
            Room::Film { imdb } => Subject::Film(Film { imdb: Some(imdb), ..Film::default() }),
        };
        RoomView { room, name: self.subject_view(subject).name }
    }
}
