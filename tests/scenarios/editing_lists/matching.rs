use matinee_core::Scheme;
use matinee_tests::{
    catalogue::{Catalogue, classics},
    relay::{Mood, Relay, values},
    until,
};

use crate::{library::export_of, user::User};

#[tokio::test]
async fn works_that_are_only_on_an_imported_list_get_their_ids_once_catalogues_are_on() {
    let (catalogue, relay) = (Catalogue::of(classics()).await, Relay::start(Mood::Willing).await);
    let user = User::new(&[&relay.url], &[]).await;
    catalogue.serve(&user.profile, "");
    let rows = "1,Amélie,2001,https://boxd.it/a,Sweet.\n2,Crash,2004,https://boxd.it/b,\n3,Metropolis,1926,https://boxd.it/c,\n\
        4,Nosferatu,1922,https://boxd.it/d,\n5,Nosferatu,1922,https://boxd.it/e,\n";
    let export = export_of(&[("lists/theirs.csv", "Position,Name,Year,URL,Description\n", rows)]);
    let (_app, profile) = user.app().await;
    let library = profile.library();
    library.add_import(&export, false).unwrap();
    tokio::time::sleep(std::time::Duration::from_millis(500)).await;
    assert_eq!(catalogue.asked(""), 0);

    catalogue.turn_on(&profile);
    let ids = || -> Vec<_> {
        library.lists().unwrap()[0].items.iter().map(|item| item.work.ids.get(&Scheme::Imdb).cloned()).collect()
    };
    until("a film is matched", async || ids()[0].is_some()).await;
    assert_eq!(library.add_import(&export, false).unwrap().changed_lists, 0);
    assert_eq!(ids(), [Some("tt0211915".to_owned()), None, None, None, None], "the others are in doubt");
    assert!(library.works(None).unwrap().is_empty());

    library.publish_list(&library.lists().unwrap()[0].id, None).await.unwrap();
    assert_eq!(values(&relay.next(30003, 0).await, "i"), ["imdb:tt0211915"]);
}
