//! What each medium must say about how its works are named and reviewed on the wire.

use std::ops::RangeInclusive;

use super::{Editions, Scheme, Work};
use crate::protocol::{Message, conversation::Room, query::Query, stars::Stars};

/// For messages to the user.
pub struct Words {
    pub noun: &'static str,
    /// What names one exactly, such as "IMDb or TMDB link".
    pub id_name: &'static str,
    /// Those, and the sites whose links a catalogue can look up.
    pub searchable_sites: &'static str,
}

/// Published reviews are found again by what these return, so none of it may change.
pub trait Format {
    fn words(&self) -> Words;

    fn years(&self) -> RangeInclusive<u16>;

    /// From a link or an id, as typed or as another client wrote it.
    fn parse_id(&self, reference: &str) -> Option<(Scheme, String)>;

    /// Ids go into addresses, so nothing else may pass.
    fn is_id(&self, scheme: Scheme, id: &str) -> bool;

    /// The `d` tag of a review that names its work by this id. `None` for an id that is never published.
    fn id_key(&self, scheme: Scheme, id: &str) -> Option<String>;

    /// Whether an id is one edition's, so that two works are the same if they share any id, whatever the others.
    fn has_editions(&self) -> bool {
        false
    }

    /// The `d` tag of a review that names its work by title and year.
    fn title_key(&self, slug: &str, year: u16) -> String;

    /// For a work without a title.
    fn name_by_id(&self, work: &Work) -> Option<String>;

    fn links(&self, work: &Work) -> Vec<String>;

    /// What the composer shows of its ids. They must give the same address again.
    fn references(&self, work: &Work) -> Vec<String> {
        self.links(work)
    }

    /// The one that Matinee writes.
    fn review_kind(&self) -> u16;

    /// Adds the tags that follow `d` and `rating`.
    fn write_review(&self, work: &Work, stars: Option<Stars>, has_text: bool, message: &mut Message);

    /// The work that a review is of. `None` where the same kind rates something else.
    fn read_work(&self, message: &Message) -> Option<Work>;

    /// Each way in which a review's tags can name the work exactly.
    fn review_queries(&self, editions: &Editions) -> Vec<Query>;

    /// For reviews of many works, among which some name theirs in a way that cannot be asked for.
    fn loose_queries(&self) -> Vec<Query> {
        Vec::new()
    }

    /// The namespace and the value of a review's label (NIP-32).
    fn label(&self) -> (&'static str, &'static str);

    /// Every `l` value under which a client has written a review that is only a label. With none, no label is
    /// published either: no app would show it as a review.
    fn label_values(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The work that such a review is of.
    fn read_label(&self, _message: &Message) -> Option<Work> {
        None
    }

    /// The kind in which clients that leave the title out of a review look it up.
    fn name_kind(&self) -> Option<u16> {
        None
    }

    fn name_message(&self, _work: &Work) -> Option<Message> {
        None
    }

    fn room(&self, _work: &Work) -> Option<Room> {
        None
    }
}
