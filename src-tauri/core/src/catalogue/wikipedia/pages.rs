//! Asks one Wikipedia for its articles' pictures and leads.

use std::collections::HashMap;

use serde_json::Value;
use url::Url;

use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        interface::Extent,
        service::{Urgency, list},
        wikimedia::Wikimedia,
    },
    network::http::network,
    protocol::person::one_line,
};

/// The API's limit for pictures. That for leads is 20, and they are asked for one at a time.
pub const TITLES_AT_ONCE: usize = 50;
/// Thumbnails exist only at set widths.
const PICTURE_WIDTH: &str = "330";
const MOST_CONTINUATIONS: usize = 4;
const MOST_RENAMINGS: usize = 4;
const MOST_PARAGRAPHS: usize = 6;
const PARAGRAPH_CHARACTERS: usize = 2500;
const LONGEST_ADDRESS: usize = 2000;

#[derive(Clone, Default)]
pub struct Page {
    /// Its address.
    pub picture: Option<String>,
    pub lead: Option<String>,
    /// On Wikidata.
    item: Option<String>,
}

#[derive(Default)]
pub struct Pages {
    by_title: HashMap<String, Page>,
    /// `None` for a redirect to a section, whose article is about something else.
    renamed: HashMap<String, Option<String>>,
}

impl Pages {
    pub async fn fetch(
        wikimedia: &Wikimedia,
        site: &str,
        titles: &[&str],
        extent: Extent,
        urgency: Urgency,
    ) -> Result<Self> {
        let (titles, limit) = (titles.join("|"), TITLES_AT_ONCE.to_string());
        let mut query = vec![("action", "query"), ("formatversion", "2"), ("redirects", "1"), ("titles", &titles)];
        // Without `pilicense`, pictures that are not free are hidden, as most posters are.
        query.extend([("piprop", "thumbnail"), ("pilicense", "any"), ("pithumbsize", PICTURE_WIDTH)]);
        query.extend([("pilimit", limit.as_str()), ("ppprop", "wikibase_item")]);
        match extent {
            Extent::Wall => query.push(("prop", "pageimages|pageprops")),
            Extent::Page => {
                query.extend([("prop", "pageimages|pageprops|extracts"), ("exintro", "1"), ("explaintext", "1")]);
            }
        }
        let (mut pages, mut going_on) = (Self::default(), Vec::<(String, String)>::new());
        for _ in 0..=MOST_CONTINUATIONS {
            let more = going_on.iter().map(|(name, value)| (name.as_str(), value.as_str()));
            let asked: Vec<_> = query.iter().copied().chain(more).collect();
            let answer = wikimedia.api(CatalogueName::Wikipedia, site, &asked, urgency).await?;
            if !answer["query"].is_object() {
                break;
            }
            pages.add(&answer["query"], site);
            going_on = continuation(&answer);
            if going_on.is_empty() {
                return Ok(pages);
            }
        }
        Err(network("Wikipedia did not give a whole answer."))
    }

    /// Empty if the article is missing, or if its title has come to lead to another item's.
    pub fn of(&self, title: &str, item: &str) -> Page {
        let mut title = title;
        for _ in 0..MOST_RENAMINGS {
            match self.renamed.get(title) {
                Some(Some(next)) => title = next,
                Some(None) => return Page::default(),
                None => break,
            }
        }
        let page = self.by_title.get(title).filter(|page| page.item.as_deref().is_none_or(|own| own == item));
        page.cloned().unwrap_or_default()
    }

    fn add(&mut self, query: &Value, site: &str) {
        for renaming in list(&query["normalized"]).iter().chain(list(&query["redirects"])) {
            let to = renaming["to"].as_str().filter(|_| renaming["tofragment"].is_null()).map(str::to_owned);
            self.renamed.extend(renaming["from"].as_str().map(|from| (from.to_owned(), to)));
        }
        // A server that knows only the older format gives them by their ids, and not in a list.
        let by_id = query["pages"].as_object().into_iter().flat_map(|pages| pages.values());
        for given in list(&query["pages"]).iter().chain(by_id) {
            let Some(title) = given["title"].as_str() else { continue };
            let page = self.by_title.entry(title.to_owned()).or_default();
            page.picture = page.picture.take().or_else(|| picture(site, given["thumbnail"]["source"].as_str()?));
            page.lead = page.lead.take().or_else(|| lead(given["extract"].as_str()?));
            page.item = page.item.take().or_else(|| given["pageprops"]["wikibase_item"].as_str().map(str::to_owned));
        }
    }
}

/// What to send along for the rest of the answer. `batchcomplete` is `true`, or in the older format an empty text.
fn continuation(answer: &Value) -> Vec<(String, String)> {
    let is_complete = answer["batchcomplete"] == true || answer["batchcomplete"].is_string();
    let fields = answer["continue"].as_object().filter(|_| !is_complete).into_iter().flatten();
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    fields.filter(|(name, _)| name.ends_with("continue")).map(|(name, value)| (name.clone(), text(value))).collect()
}

/// A mirror may give it without a scheme or a host.
fn picture(site: &str, source: &str) -> Option<String> {
    let url = Url::parse(site).ok()?.join(source).ok()?;
    (matches!(url.scheme(), "http" | "https") && (1..=LONGEST_ADDRESS).contains(&source.len())).then(|| url.into())
}

/// The API takes pronunciations out, and leaves their brackets and semicolons behind.
fn lead(extract: &str) -> Option<String> {
    let tidy = |paragraph: &str| {
        let spaced = paragraph.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        one_line(&spaced.replace("( ", "(").replace("(; ", "(").replace(" ()", ""), PARAGRAPH_CHARACTERS)
    };
    let paragraphs: Vec<String> =
        extract.lines().map(tidy).filter(|paragraph| !paragraph.is_empty()).take(MOST_PARAGRAPHS).collect();
    Some(paragraphs.join("\n")).filter(|lead| !lead.is_empty())
}
