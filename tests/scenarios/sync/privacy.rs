//! What relays can read, and where shards are not kept.

use base64::{Engine, prelude::BASE64_STANDARD};
use matinee_core::{Code, EntryForm, ListDetails, Medium, Profile, Work};
use matinee_tests::{archive::Archive, author::Author, holds, relay::tags};
use nostr::JsonUtil;

use super::*;
use crate::user;

#[tokio::test]
async fn a_relay_is_told_no_title_id_tag_or_text() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let user = User::of(&me, &[&relay.url]).await;
    let (library, mut form) = (user.profile.library(), EntryForm::today());
    let film = Work::from_typed(Medium::Film, "Metropolis", "1927", ["tt0017136"]).unwrap();
    (form.text, form.tags) = ("The robot unsettled me".into(), vec!["with-grandmother".into()]);
    library.log(&film, &form).unwrap();
    let list = library.create_list(&ListDetails::named("Guilty pleasures")).unwrap();
    library.add_to_list(&list, &film, "Only after midnight").unwrap();
    assert_eq!((sync(&user).await, relay.traffic().requests), ((0, 0), 0), "it is off until it is turned on");

    user.profile.library_sync().turn_on().unwrap();
    assert_eq!(sync(&user).await, (1, 0));
    let shard = &relay.of_kind(SHARD)[0];
    let sealed = BASE64_STANDARD.decode(&shard.content).unwrap();
    for secret in ["Metropolis", "0017136", "unsettled", "grandmother", "Guilty", "midnight", &list] {
        assert!(inside(&me, shard).contains(secret), "{secret} does not travel");
        assert!(relay.asked(secret) == 0 && !holds(&sealed, secret.as_bytes()), "{secret} can be read");
    }
    assert!(!shard.as_json().to_lowercase().contains("matinee"));
    let [tag] = &tags(shard)[..] else { panic!("{:?}", shard.tags) };
    assert!(tag.len() == 2 && tag[0] == "d" && hex::decode(tag[1]).is_ok());

    let neighbour = computer(&Author::default(), &[&relay.url]).await;
    log(&neighbour.profile, "Ikiru", "");
    sync(&neighbour).await;
    assert_ne!(relay.of_kind(SHARD)[0].tags, relay.of_kind(SHARD)[1].tags);
}

#[tokio::test]
async fn shards_are_in_no_cache_outbox_or_history_and_other_apps_data_is() {
    let me = Author::default();
    let (settings, relay) = (me.event(SHARD, "{}", &[&["d", "another app"]]), quick_relay().await);
    relay.publish(&settings).await;
    let user = computer(&me, &[&relay.url]).await;
    log(&user.profile, "Ikiru", "The swing.");
    assert_eq!(sync(&user).await, (1, 0));
    user.profile.republishing().check().await.unwrap();

    assert_eq!(user.profile.outbox().list().unwrap().len(), 0);
    for (file, table) in [("profile.db", "own_event"), ("cache/events.db", "event")] {
        let db = rusqlite::Connection::open(user.config.folder.join(file)).unwrap();
        let mut query = db.prepare(&format!("SELECT id FROM {table} WHERE address LIKE '{SHARD}:%'")).unwrap();
        let ids: Vec<String> = query.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect();
        assert_eq!(ids, [settings.id.to_hex()], "{table}");
    }
}

#[tokio::test]
async fn practice_read_only_and_locked_profiles_send_nothing() {
    let (me, relay) = (Author::default(), quick_relay().await);
    let mut account = user::account(&[&relay.url], &[]);
    account.read_only = Some(me.npub());
    let reader = User::with(account).await;
    assert_eq!(reader.profile.library_sync().turn_on().unwrap_err().code, Code::ReadOnly);
    let practice = Profile::open_practice(&reader.config).await.unwrap();
    assert!(practice.library_sync().turn_on().unwrap_err().message.contains("practice"));

    let user = computer(&me, &[&relay.url]).await;
    let locked = Profile::open(&user.config).unwrap();
    assert_eq!(locked.library_sync().sync().await.unwrap_err().code, Code::PassphraseNeeded);
    assert_eq!(relay.connections(), 0);
}
