//! An author and their works, in two requests.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};

use super::{
    OpenLibrary, attribution,
    book::{first_picture, id_in, is_id, name_in},
    names::BookTitle,
    text::plain_text,
};
use crate::{
    Code, Failure, Result,
    catalogue::{
        Career, Part,
        careers::Careers,
        service::{Urgency, list},
    },
};

const AUTHOR: &str = "author";

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Author {
    name: String,
    biography: Option<String>,
    portrait: Option<u64>,
    /// The ids of those with the most editions, in that order.
    works: Vec<String>,
    is_complete: bool,
}

impl Careers for OpenLibrary {
    fn fetch_career<'a>(&'a self, asked: &'a str) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            if !is_id(asked, 'A') {
                return Err(Failure::invalid("That is not an author’s id on Open Library, such as OL34184A."));
            }
            if self.is_fresh(AUTHOR, asked) {
                return Ok(());
            }
            let record = self.record("authors", asked, 'A', Urgency::WATCHED).await?;
            let unknown = || Failure::new(Code::NotFound, "Open Library does not know that author.");
            let (id, name) = id_in(&record["key"], 'A').zip(name_in(&record["name"])).ok_or_else(unknown)?;
            let hits = self.hits(&format!("author_key:{id}"), &[("sort", "editions")], Urgency::WATCHED).await?;
            let author = Author {
                name,
                biography: plain_text(&record["bio"]),
                portrait: first_picture(list(&record["photos"])),
                works: hits.ids(),
                is_complete: hits.is_complete,
            };
            self.put(AUTHOR, [(asked, author)])
        })
    }

    fn career(&self, id: &str) -> Result<Option<Career>> {
        let Some(author) = self.cached::<Author>(AUTHOR, id) else { return Ok(None) };
        // A much printed book is listed again for its stray editions, which would count as books not yet read.
        let mut titles = std::collections::HashSet::new();
        let books =
            self.books(&author.works).into_iter().filter(|book| titles.insert(BookTitle::of(&book.title).key()));
        Ok(Some(Career {
            works: books.map(|book| (Part::Author, book.entry(None).work)).collect(),
            name: author.name,
            biography: author.biography,
            portrait: author.portrait.map(|number| self.picture("a", number)).transpose()?,
            is_complete: author.is_complete,
            attributions: vec![attribution("authors", id)],
        }))
    }
}
