//! The series that someone has created, or is in the main cast of.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};

use super::{
    Tvmaze, cache_key,
    reading::{self, Show},
};
use crate::{
    Failure, Result,
    account::CatalogueName,
    catalogue::{
        Attribution,
        careers::{Career, Careers, Part},
        service::{Urgency, list},
    },
    protocol::work::Work,
};

const MOST_CREDITS: usize = 500;

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
struct Person {
    name: String,
    portrait: Option<String>,
    works: Vec<(Part, Work)>,
    is_complete: bool,
}

impl Careers for Tvmaze {
    fn fetch_career<'a>(&'a self, id: &'a str) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let id = checked(id)?;
            let key = cache_key("person", &id.to_string());
            if self.session.lookups.is_fresh(&key) {
                return Ok(());
            }
            self.session.lookups.put([(key, self.ask_for_person(id).await?)])
        })
    }

    fn career(&self, id: &str) -> Result<Option<Career>> {
        let id = checked(id)?;
        let link = Some(format!("https://www.tvmaze.com/people/{id}"));
        let known = self.session.lookups.get(&cache_key("person", &id.to_string()));
        Ok(known.map(|Person { name, portrait, works, is_complete }| Career {
            name,
            biography: None,
            portrait,
            works,
            is_complete,
            attributions: vec![Attribution { catalogue: CatalogueName::Tvmaze, link }],
        }))
    }
}

impl Tvmaze {
    /// Each credit brings its whole show, so the wall of a person's page costs nothing more.
    async fn ask_for_person(&self, id: u32) -> Result<Option<Person>> {
        let about = self.ask(&format!("people/{id}"), &[], Urgency::WATCHED).await?;
        let Some(name) = reading::name(&about["name"]) else { return Ok(None) };
        let mut person =
            Person { name, portrait: reading::picture(&about["image"]), works: Vec::new(), is_complete: true };
        for (part, path) in [(Part::Creator, "crewcredits"), (Part::Actor, "castcredits")] {
            let answer = self.ask(&format!("people/{id}/{path}"), &[("embed", "show")], Urgency::WATCHED).await?;
            let credits = list(&answer).iter().filter(|credit| part == Part::Actor || reading::is_creator(credit));
            let mut shows: Vec<Show> = credits.filter_map(|credit| Show::read(&credit["_embedded"]["show"])).collect();
            shows.sort_by(|one, other| one.id.cmp(&other.id));
            shows.dedup_by(|one, other| one.id == other.id);
            person.is_complete &= shows.len() <= MOST_CREDITS;
            shows.truncate(MOST_CREDITS);
            self.keep(&shows)?;
            person.works.extend(shows.into_iter().map(|show| (part, show.work)));
        }
        Ok(Some(person))
    }
}

fn checked(id: &str) -> Result<u32> {
    id.parse().map_err(|_| Failure::invalid("That is not the id of a person on TVmaze."))
}
