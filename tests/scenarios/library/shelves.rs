//! Who is named on the shelves.

use matinee_core::Medium;
use matinee_tests::{archive::Archive, author::Author};

use crate::{film_ratings::review, user::User};

#[tokio::test]
async fn a_reviewer_who_is_known_only_by_their_key_is_marked_as_unnamed() {
    let [me, named, nameless] = std::array::from_fn(|_| Author::default());
    let relay = Archive::of([
        me.event(3, "", &[&["p", &named.hex], &["p", &nameless.hex]]),
        named.named("Neighbour"),
        review(&nameless, "film:title:ran:1985", "1", "", &[]),
        review(&named, "film:title:sunrise:1927", "1", "", &[]),
    ])
    .await;
    let user = User::of(&me, &[&relay.url]).await;
    user.profile.library().refresh_shelves(Medium::Film).await.unwrap();
    let shelf = user.profile.library().shelves(Medium::Film).unwrap().new;
    let names: Vec<_> = shelf.into_iter().map(|one| one.is_named.then(|| one.by.unwrap().name)).collect();
    assert_eq!(names, [Some("Neighbour".to_owned()), None]);
}
