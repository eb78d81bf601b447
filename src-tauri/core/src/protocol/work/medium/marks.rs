//! Kind 34259 rates anything. Its `m` tag says what, and its `d` tag may repeat that mark before the id.

use crate::protocol::{Message, kind};

/// The rest of the `d` tag, if the rating has one of these marks.
pub fn marked_id<'a>(message: &'a Message, marks: &[&str]) -> Option<&'a str> {
    let identifier = message.value("d").filter(|_| message.kind != kind::BOOK_REVIEW)?;
    match identifier.split_once(':') {
        Some((prefix, rest)) if marks.contains(&prefix) => Some(rest),
        _ => message.value("m").filter(|mark| marks.contains(mark)).map(|_| identifier),
    }
}
