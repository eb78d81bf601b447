//! Finds books by title and author, for several at once. A title alone names too many, and is not asked about.

use futures_util::{FutureExt, future::BoxFuture};

use super::{
    OpenLibrary,
    book::Book,
    names::{BookTitle, is_same_author, search_words},
};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        CatalogueEntry,
        interface::Titles,
        service::{Reason, Unanswered, Urgency},
    },
    protocol::work::Medium,
};

/// A title and an author give the ids of their works.
const NAMED: &str = "named";
const AT_ONCE: usize = 10;
const MOST_CANDIDATES: usize = 8;
/// Of a title. More find nothing better, and make the address long.
const MOST_WORDS: usize = 8;

impl Titles for OpenLibrary {
    fn name_for(&self, title: &str, creators: &[String]) -> String {
        creators.first().map_or_else(|| title.to_owned(), |author| format!("{title}\n{author}"))
    }

    fn unasked<'a>(&self, _: Medium, names: &[&'a str]) -> Result<Vec<&'a str>> {
        let is_on = self.session.may_ask(CatalogueName::OpenLibrary)?;
        Ok(names
            .iter()
            .copied()
            .filter(|name| is_on && clause(name).is_some() && !self.is_fresh(NAMED, name))
            .collect())
    }

    fn at_once(&self) -> usize {
        AT_ONCE
    }

    fn fetch(&self, medium: Medium, names: Vec<String>, urgency: Urgency) -> BoxFuture<'_, Result<(), Unanswered>> {
        async move {
            let unasked = self.unasked(medium, &names.iter().map(String::as_str).collect::<Vec<_>>())?;
            let mut batches: Vec<&[&str]> = unasked.chunks(AT_ONCE).collect();
            while let Some(batch) = batches.pop() {
                match self.fetch_named(batch, urgency).await {
                    Ok(true) => {}
                    Ok(false) | Err(Unanswered { reason: Reason::TooMuchAsked, .. }) if batch.len() > 1 => {
                        batches.extend(batch.chunks(batch.len().div_ceil(2)));
                    }
                    outcome => outcome.map(drop)?,
                }
            }
            Ok(())
        }
        .boxed()
    }

    /// Also those that differ in their subtitles. One whose subtitle is the one asked for has it in its title.
    fn titled(&self, _: Medium, name: &str) -> Vec<CatalogueEntry> {
        let wanted = name.split_once('\n').map(|(title, _)| BookTitle::of(title).key());
        let entry = |mut book: Book| {
            let in_full = book.subtitle.as_ref().map(|subtitle| format!("{}: {subtitle}", book.title));
            book.title = in_full.filter(|title| Some(BookTitle::of(title).key()) == wanted).unwrap_or(book.title);
            book.entry(None)
        };
        self.books(&self.cached::<Vec<String>>(NAMED, name).unwrap_or_default()).into_iter().map(entry).collect()
    }

    fn seen_before(&self, _: Medium, words: &str) -> Result<Vec<CatalogueEntry>> {
        Ok(self.seen_with(words)?.iter().map(|book| book.entry(None)).collect())
    }
}

impl OpenLibrary {
    /// False if the hits for one name may have crowded out those for another.
    async fn fetch_named(&self, names: &[&str], urgency: Urgency) -> Result<bool, Unanswered> {
        let clauses: Vec<String> = names.iter().filter_map(|name| clause(name)).collect();
        let hits = self.hits(&clauses.join(" OR "), &[("sort", "editions")], urgency).await?;
        if !hits.is_complete && names.len() > 1 {
            return Ok(false);
        }
        let ids_for = |name: &str| {
            let books = hits.found.iter().map(|listed| &listed.book).filter(|book| may_be(book, name));
            books.map(|book| &book.id).take(MOST_CANDIDATES).collect::<Vec<_>>()
        };
        self.put(NAMED, names.iter().map(|name| (name, ids_for(name))))?;
        Ok(true)
    }
}

/// By the author's longest name, since initials are spelled in many ways.
fn clause(name: &str) -> Option<String> {
    let (title, author) = name.split_once('\n')?;
    let author = search_words(&author.replace('.', " ")).into_iter().max_by_key(String::len)?;
    let mut words = BookTitle::of(title).without_subtitle().words();
    words.truncate(MOST_WORDS);
    (!words.is_empty()).then(|| format!("(title:({}) AND author:({author}))", words.join(" AND ")))
}

fn may_be(book: &Book, name: &str) -> bool {
    let main_title = |title| BookTitle::of(title).without_subtitle().key();
    name.split_once('\n').is_some_and(|(title, author)| {
        main_title(title) == main_title(&book.title) && book.authors.iter().any(|own| is_same_author(&own.name, author))
    })
}
