//! Published reviews reach each computer twice: from relays, and in the library.

use matinee_core::Medium;
use matinee_tests::author::now;

use super::{Pair, entry, everything};
use crate::{
    library::{entries, film},
    sync::computer,
};

const DAY: &str = "2020-01-02";

impl Pair {
    /// Of Sunrise, as another app would. Gives its id.
    async fn review(&self, seconds_ago: u64, text: &str) -> String {
        let tags: &[&[&str]] =
            &[&["d", "film:title:sunrise:1927"], &["title", "Sunrise"], &["year", "1927"], &["rating", "0.8"]];
        let event = self.author.event_at(now() - seconds_ago, 34259, text, tags);
        self.relay.publish(&event).await;
        event.id.to_hex()
    }
}

#[tokio::test]
async fn a_review_that_both_have_filed_is_one_entry() {
    let (pair, sunrise) = (Pair::new().await, film("Sunrise", 1927));
    pair.review(0, "The tram.").await;
    for library in <[_; 2]>::from(pair.libraries()) {
        library.refresh_shelves(Medium::Film).await.unwrap();
        library.set_liked(&sunrise, true).unwrap();
    }
    pair.sync().await;
    let own = pair.own(&sunrise);
    assert_eq!((entries(&own), own.entries[0].is_public), (vec![(None, 8, "The tram.")], true));
}

#[tokio::test]
async fn a_review_stays_with_its_viewing_also_when_that_has_been_edited_since() {
    let (pair, sunrise) = (Pair::new().await, film("Sunrise", 1927));
    let (laptop, desktop) = pair.libraries();
    let id = laptop.log(&sunrise, &entry(DAY, 8, "The tram.")).unwrap().entries.remove(0).id;
    pair.review(0, "The tram.").await;
    laptop.refresh_shelves(Medium::Film).await.unwrap();
    laptop.edit_entry(&sunrise, &id, &entry(DAY, 8, "The tram, and more.")).unwrap();
    pair.desktop.profile.library_sync().sync().await.unwrap();
    assert_eq!(entries(&desktop.work(&sunrise).unwrap().unwrap()), [(None, 8, "The tram.")]);

    pair.sync().await;
    assert_eq!(entries(&pair.own(&sunrise)), [(Some(DAY), 8, "The tram, and more.")]);
    assert!(desktop.kept_both().unwrap().is_empty());
}

#[tokio::test]
async fn a_new_computer_that_has_fetched_the_reviews_sends_nothing_back_and_can_delete_them() {
    let (pair, sunrise) = (Pair::new().await, film("Sunrise", 1927));
    let laptop = pair.laptop.profile.library();
    laptop.log(&sunrise, &entry(DAY, 8, "Private.")).unwrap();
    pair.review(10 * 86_400, "An earlier version, which relays no longer have.").await;
    laptop.refresh_shelves(Medium::Film).await.unwrap();
    let newest = pair.review(0, "The tram.").await;
    pair.sync().await;
    assert_eq!(pair.own(&sunrise).entries.len(), 3);

    let new = computer(&pair.author, &[&pair.relay.url]).await;
    new.profile.library().refresh_shelves(Medium::Film).await.unwrap();
    assert_eq!(new.profile.library_sync().sync().await.unwrap().sent, 0);
    assert_eq!(everything(&new), everything(&pair.laptop));

    new.send(&new.profile.outbox().delete(&newest).unwrap()).await;
    let own = new.profile.library().work(&sunrise).unwrap().unwrap();
    assert_eq!((own.is_published, entries(&own)), (false, vec![(Some(DAY), 8, "Private.")]));
}
