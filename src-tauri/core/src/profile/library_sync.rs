use super::Profile;
use crate::library_sync::LibrarySync;

impl Profile {
    pub fn library_sync(&self) -> LibrarySync<'_> {
        LibrarySync { session: &self.session, library: self.library(), state: &self.library_sync }
    }
}
