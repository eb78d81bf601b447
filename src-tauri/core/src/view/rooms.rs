use serde::Serialize;

use super::ViewContext;
use crate::protocol::conversation::Room;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct RoomView {
    pub room: Room,
    pub name: String,
}

impl ViewContext<'_> {
    pub fn room_view(&self, room: Room) -> RoomView {
        RoomView { name: self.subject_view(room.subject()).name, room }
    }
}
