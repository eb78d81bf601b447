use super::Profile;
use crate::taste::Taste;

impl Profile {
    pub fn taste(&self) -> Taste<'_> {
        Taste { session: &self.session, library: self.library(), state: &self.taste }
    }
}
