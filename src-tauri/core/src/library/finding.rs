//! Finds a work by its title without asking anyone.

use super::{Library, index::WorkIndex, record::Record};
use crate::{
    Result,
    catalogue::{FOUND, WorkView, checked},
    protocol::{
        Message, kind,
        query::Query,
        review::reviewed_work,
        work::{Medium, Work, slug, split_year},
    },
    store::library::{self as rows, Selection, Sort},
};

const MATCHES_READ: usize = 200;
const OWN_READ: u32 = 1000;
const NEWEST_READ: usize = 1000;

impl Library<'_> {
    /// At once and offline: among the library, what catalogues have told of, and the reviews seen so far.
    pub fn find_offline(&self, medium: Medium, typed: &str) -> Result<Vec<WorkView>> {
        let (title, year) = split_year(checked(typed)?);
        // The longest word, since the library's names keep the punctuation that a slug drops.
        let name_holds = slug(title).split('-').max_by_key(|word| word.len()).unwrap_or_default().to_owned();
        let name_holds = if title.contains(char::is_alphanumeric) { name_holds } else { title.to_owned() };
        let selection = Selection { medium: medium.name(), name_holds, ..Selection::default() };
        let own = self.read(|db| rows::select::<Record>(db, &selection, Sort::Shortest, (0, OWN_READ)))?;
        let own = own.into_iter().map(|line| line.body.work);
        let listed = self.works.titles(medium).map(|titles| titles.seen_before(medium, title)).transpose()?;
        let listed = listed.into_iter().flatten().map(|entry| entry.work);
        let candidates = own.chain(listed).chain(self.reviewed_works(medium, title)?);

        let (wanted, mut index, mut ranked) = (slug(title), WorkIndex::default(), Vec::new());
        for work in candidates.filter(|work| work.medium == medium && (year.is_none() || work.year == year)) {
            let name = slug(work.title.as_deref().unwrap_or_default());
            let starts_a_word = format!("-{name}").contains(&format!("-{wanted}"));
            if starts_a_word && index.find_or_add(&work) == ranked.len() {
                ranked.push((name != wanted, !name.starts_with(&wanted), ranked.len()));
            }
        }
        ranked.sort_unstable();
        ranked.into_iter().take(FOUND).map(|(.., position)| self.works.view(index.work(position))).collect()
    }

    fn reviewed_works(&self, medium: Medium, title: &str) -> Result<Vec<Work>> {
        let (format, cache) = (medium.format(), &self.session.events);
        let kinds = [format.review_kind(), kind::LABEL].into_iter().chain(format.name_kind());
        let mut found = cache.find(
            &[Query { search: Some(title.to_owned()), ..Query::of_kinds(kinds) }],
            i64::MAX,
            MATCHES_READ,
        )?;
        // Only whole words are indexed, so the newest reviews are read too, for a word that is half typed.
        found.extend(cache.find(&[Query::of_kinds([format.review_kind()])], i64::MAX, NEWEST_READ)?);
        let work_in = |message: Message| {
            if Some(message.kind) == format.name_kind() {
                format.read_work(&message).map(|work| Work { title: Some(message.content), ..work })
            } else {
                reviewed_work(&message)
            }
        };
        Ok(found.iter().filter_map(|cached| work_in(Message::from(&cached.event))).collect())
    }
}
