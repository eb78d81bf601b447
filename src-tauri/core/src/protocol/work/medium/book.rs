//! Books on the wire: kind 31985, as Bookstr and Ditto read it.

use std::ops::RangeInclusive;

use super::{marks::marked_id, segment_after};
use crate::protocol::{
    Message, kind,
    query::Query,
    stars::Stars,
    work::{Editions, Medium, Scheme, Words, Work, format::Format},
};

/// Amethyst's, on kind 34259.
const MARK: &str = "books";
/// In both lengths they make 500 values and 10 KB, a filter that relays take.
const ISBNS_A_FILTER: usize = 250;

pub struct BookFormat;

impl Format for BookFormat {
    fn words(&self) -> Words {
        Words { noun: "book", id_name: "ISBN or Open Library link", searchable_sites: "Open Library" }
    }

    fn years(&self) -> RangeInclusive<u16> {
        1..=2200
    }

    fn parse_id(&self, reference: &str) -> Option<(Scheme, String)> {
        let linked = segment_after(reference, "openlibrary.org", &["works", "isbn"]);
        let named = ["isbn:", "openlibrary:"].iter().find_map(|prefix| reference.strip_prefix(prefix));
        let id = linked.as_deref().or(named).unwrap_or(reference).trim_end_matches(".json");
        match is_open_library_work(id) {
            true => Some((Scheme::Openlibrary, id.to_owned())),
            false => Some((Scheme::Isbn, isbn(id)?)),
        }
    }

    fn is_id(&self, scheme: Scheme, id: &str) -> bool {
        (scheme == Scheme::Isbn && isbn(id).as_deref() == Some(id))
            || (scheme == Scheme::Openlibrary && is_open_library_work(id))
            || (scheme == Scheme::Goodreads && id.parse::<u64>().is_ok_and(|number| number.to_string() == id))
    }

    fn id_key(&self, scheme: Scheme, id: &str) -> Option<String> {
        match scheme {
            Scheme::Isbn => Some(format!("isbn:{id}")),
            Scheme::Openlibrary => Some(format!("openlibrary:{id}")),
            _ => None,
        }
    }

    fn has_editions(&self) -> bool {
        true
    }

    fn title_key(&self, slug: &str, year: u16) -> String {
        format!("book:title:{slug}:{year}")
    }

    fn name_by_id(&self, work: &Work) -> Option<String> {
        let by_isbn = work.id(Scheme::Isbn).map(|id| format!("ISBN {id}"));
        by_isbn.or_else(|| work.id(Scheme::Openlibrary).map(str::to_owned))
    }

    fn links(&self, work: &Work) -> Vec<String> {
        let link = |folder: &str, scheme| Some(format!("https://openlibrary.org/{folder}/{}", work.id(scheme)?));
        link("works", Scheme::Openlibrary).or_else(|| link("isbn", Scheme::Isbn)).into_iter().collect()
    }

    fn references(&self, work: &Work) -> Vec<String> {
        let link = work.id(Scheme::Openlibrary).map(|_| self.links(work)).unwrap_or_default();
        work.id(Scheme::Isbn).map(str::to_owned).into_iter().chain(link).collect()
    }

    fn review_kind(&self) -> u16 {
        kind::BOOK_REVIEW
    }

    fn write_review(&self, work: &Work, _: Option<Stars>, _: bool, message: &mut Message) {
        if work.id(Scheme::Isbn).is_some() {
            // Both clients ignore a review without `k`.
            message.tag(&["k", "isbn"]);
        }
        for id in work.id_keys() {
            message.tag(&["i", &id]);
        }
        work.write_name(message);
    }

    fn read_work(&self, message: &Message) -> Option<Work> {
        let mut book = Work::from_tags(Medium::Book, message);
        if message.kind != kind::BOOK_REVIEW {
            book.add_reference(marked_id(message, &[MARK])?);
            return book.has_id().then_some(book);
        }
        let identifier = message.value("d")?;
        // Where x2nostr keeps it.
        book.fill_id(Scheme::Openlibrary, message.value("openlibrary_work").filter(|id| is_open_library_work(id)));
        (book.add_reference(identifier) || book.identifier().as_deref() == Some(identifier)).then_some(book)
    }

    fn review_queries(&self, Editions { work, isbns }: &Editions) -> Vec<Query> {
        let reviews = || Query::of_kinds([kind::BOOK_REVIEW]);
        let own: Vec<String> = work.id(Scheme::Isbn).into_iter().flat_map(isbn_spellings).collect();
        let marked = own.iter().flat_map(|name| [name.replace("isbn", MARK), format!("{MARK}:{name}")]);
        let names: Vec<String> = marked.chain(own.clone()).chain(work.keys()).collect();
        let others: Vec<&str> =
            isbns.iter().map(String::as_str).filter(|id| work.id(Scheme::Isbn) != Some(id)).collect();
        let by_edition = |some: &[&str]| reviews().tag("d", some.iter().flat_map(|isbn| isbn_spellings(isbn)));
        let by_work = reviews().tag("i", work.id(Scheme::Openlibrary).map(|id| format!("openlibrary:{id}")));
        let exact = [Query::of_kinds(Medium::review_kinds()).tag("d", names), by_work];
        exact.into_iter().chain(others.chunks(ISBNS_A_FILTER).map(by_edition)).collect()
    }

    /// An ISBN's hyphens can stand anywhere.
    fn loose_queries(&self) -> Vec<Query> {
        vec![Query::of_kinds([kind::BOOK_REVIEW]), Query::of_kinds([kind::FILM_REVIEW]).tag("m", [MARK])]
    }

    fn label(&self) -> (&'static str, &'static str) {
        ("org.schema", "org.schema.thing.creativework.book.review")
    }
}

fn is_open_library_work(id: &str) -> bool {
    let number = id.strip_prefix("OL").and_then(|rest| rest.strip_suffix('W'));
    number.is_some_and(|number| number.parse::<u32>().is_ok_and(|parsed| parsed.to_string() == number))
}

/// The `d` tags of an edition: with 13 digits, and with 10 where it has such a number.
pub fn isbn_spellings(long: &str) -> Vec<String> {
    let short = long.strip_prefix("978").and_then(|rest| rest.get(..9)).and_then(|start| {
        "0123456789X".chars().map(|check| format!("{start}{check}")).find(|short| isbn(short).is_some())
    });
    [long].into_iter().chain(short.as_deref()).map(|digits| format!("isbn:{digits}")).collect()
}

/// The 13 digits, from 10 or 13 with any hyphens. `None` if the check digit is wrong.
fn isbn(typed: &str) -> Option<String> {
    let signs: Vec<char> = typed.chars().filter(|sign| !matches!(sign, '-' | ' ')).collect();
    let value = |(place, sign): (usize, &char)| match sign {
        'x' | 'X' if place == 9 && signs.len() == 10 => Some(10),
        _ => sign.to_digit(10),
    };
    let digits: Vec<u32> = signs.iter().enumerate().map(value).collect::<Option<_>>()?;
    let weighed = |digits: &[u32]| digits.iter().zip([1, 3].iter().cycle()).map(|(a, b)| a * b).sum::<u32>();
    let long = match digits[..] {
        [9, 7, 8 | 9, ..] if digits.len() == 13 && weighed(&digits) % 10 == 0 => digits,
        _ if digits.len() == 10 && digits.iter().zip(1..).map(|(a, b)| a * b).sum::<u32>() % 11 == 0 => {
            let start = [&[9, 7, 8], &digits[..9]].concat();
            [&start[..], &[(10 - weighed(&start) % 10) % 10]].concat()
        }
        _ => return None,
    };
    Some(long.iter().map(u32::to_string).collect())
}
