//! From a pasted link to its work, whatever the medium.

use super::Library;
use crate::{
    Code, Failure, Result,
    catalogue::{WorkView, checked},
    protocol::work::{Medium, Work, is_on_site, link_in},
};

/// Whose links to a work hold no id, so that a catalogue has to be asked.
const SITES: [(&str, Medium); 4] = [
    ("letterboxd.com", Medium::Film),
    ("boxd.it", Medium::Film),
    ("tvmaze.com", Medium::Series),
    ("openlibrary.org", Medium::Book),
];

impl Library<'_> {
    /// `None`, with nobody asked, for anything but an id or a link to a catalogue's site.
    pub async fn linked_work(&self, typed: &str) -> Result<Option<WorkView>> {
        let typed = typed.trim();
        // Only an ISBN is written with spaces.
        if typed.contains(char::is_whitespace) && typed.contains(|sign: char| sign.is_alphabetic() && sign != 'X') {
            return Ok(None);
        }
        // IMDb's and Wikidata's ids do not say whether they are a film's or a series'.
        let named: Vec<Work> = Medium::ALL.iter().filter_map(|medium| Work::from_reference(*medium, typed)).collect();
        let Some(likeliest) = named.first() else { return self.work_on_site(typed).await };
        for work in &named {
            if let Some(own) = self.work(work)? {
                return self.works.view(&own.work).map(Some);
            }
        }
        for work in &named {
            if named.iter().any(|work| self.works.known(work).is_some()) {
                break;
            }
            self.works.look_up_linked(work).await;
        }
        let known = named.iter().find(|work| self.works.known(work).is_some());
        self.works.view(known.unwrap_or(likeliest)).map(Some)
    }

    async fn work_on_site(&self, typed: &str) -> Result<Option<WorkView>> {
        let site = link_in(typed).and_then(|link| SITES.iter().find(|(site, _)| is_on_site(&link, site)));
        let Some((_, medium)) = site else { return Ok(None) };
        let noun = medium.name();
        if !self.works.may_ask_about(*medium)? {
            let why = format!("That link names its {noun} only to a catalogue, and catalogues are off.");
            return Err(Failure::new(Code::NotAllowed, format!("{why} Type the title and year.")));
        }
        let unknown = || Failure::new(Code::NotFound, format!("No {noun} was found at that link."));
        let found = self.works.ask_for(*medium, checked(typed)?).await?.into_iter().next().ok_or_else(unknown)?;
        self.works.view_of(found).map(Some)
    }
}
