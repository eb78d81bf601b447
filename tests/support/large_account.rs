//! A returning user: many follows who follow 400 each, and a network that has been reviewing films for a year.

use nostr::Event;

use crate::author::{Author, now};

const FOLLOWED_BY_EACH: usize = 400;
/// For each follow, how many people there are to be followed by them.
const PEOPLE_A_FOLLOW: usize = 25;
const REVIEWS_A_FOLLOW: usize = 3;
const FILMS: usize = 400;
/// Of each of the first films: by follows, by people whom those follow, and by strangers.
pub const REVIEWERS: [usize; 3] = [30, 60, 60];
pub const POPULAR_FILMS: usize = 4;
const YEAR_SECONDS: u64 = 365 * 24 * 3600;

pub struct LargeAccount {
    pub user: Author,
    pub follows: Vec<Author>,
    pub events: Vec<Event>,
}

/// The IMDb id of a film, counting from 0.
pub fn film(number: usize) -> String {
    format!("tt{:07}", number + 1)
}

impl LargeAccount {
    /// On the popular films, follows give 5 stars, the people whom they follow 3, and strangers 1.
    pub fn of(follows: usize) -> Self {
        let people = |count: usize| (0..count).map(|_| Author::default()).collect::<Vec<_>>();
        let (user, follows, mut random) = (Author::default(), people(follows), fastrand::Rng::with_seed(1));
        let (further, strangers) = (people(REVIEWERS[1]), people(REVIEWERS[2]));
        // Those who never write need no secret key.
        let silent: Vec<String> = (0..follows.len() * PEOPLE_A_FOLLOW + FOLLOWED_BY_EACH)
            .map(|_| hex::encode(std::array::from_fn::<u8, 32, _>(|_| random.u8(..))))
            .collect();
        let mut dates = fastrand::Rng::with_seed(2);
        let mut some_day = || now() - 3600 - dates.u64(..YEAR_SECONDS);
        let mut events = vec![list(&user, some_day(), follows.iter().map(|one| &one.hex))];
        for (number, person) in follows.iter().enumerate() {
            let start = random.usize(..silent.len() - FOLLOWED_BY_EACH);
            let writers = further.iter().skip(number).step_by(follows.len()).map(|one| &one.hex);
            events.push(list(person, some_day(), writers.chain(&silent[start..]).take(FOLLOWED_BY_EACH)));
            events.push(person.event_at(some_day(), 0, &format!("{{\"name\":\"Follow {number}\"}}"), &[]));
            events.push(person.event_at(some_day(), 10002, "", &[&["r", "wss://relay.example/"]]));
            events.push(person.event_at(some_day(), 1, "A quiet evening.", &[]));
            for other in random.choose_multiple(POPULAR_FILMS..FILMS, REVIEWS_A_FOLLOW) {
                events.extend(review(person, some_day(), other, "0.8"));
            }
        }
        for popular in 0..POPULAR_FILMS {
            for (reviewers, rating) in [(&follows[..REVIEWERS[0]], "1"), (&further, "0.6"), (&strangers, "0.2")] {
                events.extend(reviewers.iter().flat_map(|person| review(person, some_day(), popular, rating)));
            }
        }
        Self { user, follows, events }
    }

    /// Of the user's list and their follows', as JSON.
    pub fn list_bytes(&self) -> usize {
        let lists = self.events.iter().filter(|event| event.kind.as_u16() == 3);
        lists.map(|list| nostr::JsonUtil::as_json(list).len()).sum()
    }
}

pub fn list<'a>(by: &Author, time: u64, people: impl IntoIterator<Item = &'a String>) -> Event {
    let tags: Vec<[&str; 2]> = people.into_iter().map(|key| ["p", key]).collect();
    by.event_at(time, 3, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>())
}

/// With its label, as Matinee writes it.
pub fn review(by: &Author, time: u64, number: usize, rating: &str) -> [Event; 2] {
    let (id, title) = (film(number), format!("Film {number}"));
    let text = "It takes its time, and the last reel repays it. I would see it again on a larger screen.";
    let label: [&[&str]; 3] =
        [&["L", "org.schema"], &["l", "org.schema.thing.creativework.movie.review", "org.schema"], &["rating", rating]];
    let (d, i, r) = (format!("movie:{id}"), format!("imdb:{id}"), format!("https://www.imdb.com/title/{id}/"));
    let names: [&[&str]; 4] = [&["d", &d], &["i", &i], &["title", &title], &["year", "1999"]];
    [
        by.event_at(time, 34259, text, &[&label[..], &names].concat()),
        by.event_at(time, 1985, text, &[&label[..], &[&["r", &r]]].concat()),
    ]
}
