use super::Profile;
use crate::public_lists::PublicLists;

impl Profile {
    pub fn public_lists(&self) -> PublicLists<'_> {
        PublicLists { session: &self.session, library: self.library() }
    }
}
