use matinee_core::{Medium, Profile, Work};

use super::titles;
use crate::user;

#[tokio::test]
async fn the_samples_have_lists_favourites_and_someone_of_like_taste() {
    let folder = tempfile::tempdir().unwrap();
    let profile = Profile::open_practice(&user::config(&folder)).await.unwrap();
    profile.add_samples().await.unwrap();
    let lists = profile.public_lists();

    let found = lists.with_work(&Work::from_typed(Medium::Film, "", "", ["tt0013442"]).unwrap()).unwrap();
    assert_eq!(titles(&found), ["A way into silent film", "For after dark"]);
    let seen = lists.list(&found[0].link).unwrap().items.iter().filter(|item| item.is_seen).count();
    assert_eq!((seen, profile.feed().thread(&found[0].link, 9).unwrap().replies.len()), (6, 1));
    assert_eq!(lists.favourites(&found[0].author.pubkey).unwrap().unwrap().first_works.len(), 4);
    let for_you = profile.taste().for_you(None, 9).unwrap();
    assert_eq!((for_you.works.is_empty(), for_you.people[0].person.name.as_str()), (false, "Sample: Like-minded"));
}
