//! The lists of works that people have published.

use crate::{library::Library, session::Session};

pub struct PublicLists<'a> {
    pub(crate) session: &'a Session,
    pub(crate) library: Library<'a>,
}
