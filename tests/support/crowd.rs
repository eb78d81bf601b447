//! A large cache, for the benchmarks.

use matinee_core::{Listing, Profile};
use nostr::Event;

use crate::author::Author;

const AUTHORS: usize = 1000;
const FOLLOWED: usize = 300;
const REPLIES: usize = 200;

/// Of ten events, four are notes, one a picture, two replies and three likes. Word `w1` is the commonest.
/// Also gives the id of a post with 200 replies. The pictures are linked at `site`.
pub fn events(user: &Author, size: usize, site: &str) -> (Vec<Event>, String) {
    let (authors, mut random): (Vec<Author>, _) =
        ((0..AUTHORS).map(|_| Author::default()).collect(), fastrand::Rng::with_seed(1));
    let follows: Vec<[&str; 2]> = authors[..FOLLOWED].iter().map(|author| ["p", &author.hex]).collect();
    let mut events =
        vec![user.event(3, "", &follows.iter().map(|tag| &tag[..]).collect::<Vec<_>>()), authors[0].note("root")];
    let (root, mut posts) = (events[1].id.to_hex(), vec![events[1].id.to_hex()]);
    for number in 0..size {
        let author = &authors[random.usize(..AUTHORS)];
        let words: Vec<String> = (0..25).map(|_| format!("w{}", 20_000f64.powf(random.f64()) as u32)).collect();
        let (text, recent) = (words.join(" "), posts[posts.len() - 1 - random.usize(..posts.len().min(200))].clone());
        let event = match number % 10 {
            _ if number % (size / REPLIES) == 0 => author.event(1, &text, &[&["e", &root, "", "root"]]),
            _ if number % (size / 10) == 1 => author.note(&format!("{text} heron")),
            0..4 => author.note(&text),
            4 => author.event(
                1,
                &format!("{text} {site}/{number}.jpg"),
                &[&["imeta", &format!("url {site}/{number}.jpg"), "dim 4x3"]],
            ),
            5 | 6 => author.event(1, &text, &[&["e", &recent, "", "root"]]),
            // Naming the user lets Activity fetch them all.
            _ => author.event(7, "+", &[&["e", &recent], &["p", &user.hex]]),
        };
        posts.extend((number % 10 < 5).then(|| event.id.to_hex()));
        events.push(event);
    }
    events.extend(authors.iter().map(|author| author.named("Someone")));
    (events, root)
}

/// From the profile’s relay, as a user’s cache is.
pub async fn fill(profile: &Profile) {
    let feed = profile.feed();
    feed.refresh(None).await.unwrap();
    for listing in [Listing::Pictures { everyone: true }, Listing::Activity] {
        let mut until = feed.fetch(&listing, None).await.unwrap();
        while until.is_some() {
            until = feed.fetch(&listing, until).await.unwrap();
        }
    }
}
