//! A profile of each released format, as that release saved it, must open whole. Never make these anew.

use std::process::Command;

use matinee_core::{
    Edit, Import, LibraryFilter, ListStanding, Listing, Medium, Profile, Size, Standing, Treatment, WorkStatus,
};
use matinee_tests::{
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta, values},
    repository,
};

use tempfile::TempDir;

use crate::{
    library::{entries, sample},
    user,
};

pub fn copy_of(format: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let saved = repository().join("tests/profiles").join(format).join(".");
    assert!(Command::new("cp").arg("-R").arg(saved).arg(folder.path()).status().unwrap().success());
    folder
}

async fn open(format: &str, relay: &Relay, media: &MediaServer) -> (Profile, TempDir) {
    let folder = copy_of(format);
    let profile = Profile::open(&user::config(&folder)).unwrap();
    profile.unlock(None).await.unwrap();
    // The servers that it was saved with are long gone.
    let mut settings = profile.settings().unwrap();
    (settings.relays, settings.media_servers) = (vec![relay.url.clone()], vec![media.url.clone()]);
    profile.save_settings(&settings).unwrap();
    (profile, folder)
}

#[tokio::test]
async fn format_1_opens_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (profile, _folder) = open("format-1", &relay, &media).await;

    let draft = profile.drafts().left_open().unwrap().unwrap();
    let picture = &draft.pictures[0];
    assert_eq!((draft.writing.text.as_str(), picture.alt.as_str()), ("A draft", "Four colours"));
    assert_eq!((picture.edit.turns, picture.edit.covers.len(), picture.picture.dimensions), (1, 1, Some((30, 40))));
    let undone = profile.drafts().rework(&draft.id, &picture.id, Size::Standard, Edit::default()).await.unwrap();
    pictures::assert_upright(&profile.feed().picture(&undone.picture.ticket, None).await.unwrap().0, (40, 30));
    let upload = profile.uploads().list().unwrap().remove(0);
    pictures::assert_upright(&profile.feed().picture(&upload.picture.ticket, None).await.unwrap().0, (10, 10));

    let signed = profile.outbox().list().unwrap().into_iter().find(|item| item.sent_at.is_none()).unwrap().event_id;
    assert!(profile.outbox().flush().await.unwrap().iter().all(|receipt| receipt.is_sent()));
    let notes = relay.received(1);
    assert_eq!((Some(notes[0].id.to_hex()), notes[0].content.as_str()), (signed, "Signed, and waiting"));
    assert_eq!(imeta(&notes[1], "dim"), ["20x20"]);

    // Only the profile's own history knows the old review's label.
    let item = profile.drafts().post_new(user::film("Metropolis", 10), Vec::new()).unwrap();
    profile.outbox().deliver(&item).await.unwrap();
    assert_eq!(values(&relay.only(5), "k"), ["1985"]);
}

#[tokio::test]
async fn format_2_opens_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (profile, _folder) = open("format-2", &relay, &media).await;

    let search = profile.feed().saved_searches().unwrap().remove(0);
    assert_eq!((search.name.as_str(), search.alternatives[0].words.as_str()), ("Birds", "heron"));
    let preferences = profile.preferences().unwrap();
    let rule = &preferences.rules[0];
    assert_eq!((preferences.load_media, rule.reason.as_str(), rule.treatment), (false, "spoilers", Treatment::Hide));
    let film = profile.films().diary().unwrap().remove(0);
    assert_eq!((film.film.imdb.as_deref(), film.half_stars, film.text.as_str()), (Some("tt0017136"), 9, "Vast."));
    assert!(film.viewings.contains(&("2024-02-29".to_owned(), true)), "{:?}", film.viewings);

    // The post that they all answer is in no cache and on no relay.
    profile.drafts().post(&profile.drafts().list().unwrap()[0].id).unwrap();
    assert!(profile.outbox().flush().await.unwrap().iter().all(|receipt| receipt.is_sent()));
    let (reply, like, follows) = (relay.only(1), relay.only(7), relay.only(3));
    assert_eq!((reply.content.as_str(), values(&reply, "e").len()), ("A reply", 1));
    assert_eq!((values(&reply, "e"), values(&reply, "p")), (values(&like, "e"), values(&follows, "p")));
}

#[tokio::test]
async fn format_3_opens_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (profile, folder) = open("format-3", &relay, &media).await;

    let preferences = profile.preferences().unwrap();
    assert_eq!(
        (preferences.undo_seconds, preferences.notifications, preferences.use_others_relays),
        (20, false, false)
    );
    let (paired, _) = user::config(&folder).accounts().unwrap().remove(1);
    assert!(paired.has_remote_signer);
    Profile::open(&user::config(&folder).for_account(&paired.pubkey).unwrap()).unwrap().unlock(None).await.unwrap();

    profile.settle_shrunken(&profile.shrunken_lists().unwrap()[0].id, true).unwrap();
    profile.outbox().flush().await.unwrap();
    assert_eq!(values(&relay.only(3), "p").len(), 4);
    let [scheduled, mute] = &profile.outbox().list().unwrap()[..] else { panic!("two items should wait") };
    assert_eq!((scheduled.excerpt.as_str(), scheduled.held_until), ("For later", Some(4_102_444_800)));
    assert_eq!(mute.new_list.as_deref(), Some("list of mutes"));
}

#[tokio::test]
async fn format_4_opens_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (profile, _folder) = open("format-4", &relay, &media).await;
    let (library, works) = (profile.library(), profile.library().works(None).unwrap());
    let named = |name| works.iter().find(|own| own.name == name).unwrap();

    let amelie = named("Amélie");
    assert_eq!(entries(amelie)[..2], [(Some("2012-07-25"), 6, "Too sweet by half."), (Some("2016-02-01"), 7, "")]);
    assert_eq!((amelie.half_stars, amelie.standing), (9, Some(Standing::Queued)));
    assert!(amelie.entries[0].is_next_to_publish && amelie.entries[2].tags == ["at home", "late"]);
    assert!(named("Sunrise").is_liked && named("Metropolis").is_wanted && named("Wings").entries[0].is_public);
    assert_eq!((&named("The Wire").episodes[..], named("The Hobbit").note.as_str()), (&[(1, 2)][..], "Lent out."));
    assert_eq!((works.len(), library.matching().unwrap().waiting), (9, 6));
    let list = library.lists().unwrap().remove(0);
    assert_eq!((list.description.as_str(), list.items[0].note.as_str()), ("No talking", "Begin with this"));
    let mut filter = LibraryFilter::new(Medium::Film);
    (filter.tag, filter.year) = (Some("cinema".into()), Some(2016));
    assert_eq!(library.page(&filter, 0, 10).unwrap().works, std::slice::from_ref(amelie));
    let again = library.add_import(&Import::read(&[sample("letterboxd")]).unwrap(), false).unwrap();
    assert_eq!((again.new, again.changed, again.changed_lists), (0, 0, 0));

    // It has no cache, and no relay has these.
    assert_eq!(profile.feed().page(&Listing::Home, None, 9).unwrap().entries.len(), 2);
    let waiting = || profile.outbox().list().unwrap().into_iter().find(|item| item.sent_at.is_none()).unwrap();
    profile.outbox().take_back(&waiting().id).unwrap();
    assert_eq!((waiting().excerpt.as_str(), waiting().held_until), ("The first text", Some(4_102_444_800)));
}

#[tokio::test]
async fn format_5_opens_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (profile, _folder) = open("format-5", &relay, &media).await;
    let (library, works) = (profile.library(), profile.library().works(None).unwrap());
    let named = |name| works.iter().find(|own| own.name == name).unwrap();

    let (series, dune) = (named("The Wire"), named("Dune"));
    assert_eq!(&series.episodes, &[(1, 1), (1, 3)]);
    assert_eq!((series.status, series.is_published), (Some(WorkStatus::InProgress), true));
    let episode = library.episodes(&series.work, 1).unwrap().into_iter().find(|one| one.number == 3).unwrap();
    assert_eq!((episode.half_stars, episode.note.as_str()), (9, "Chess"));
    assert_eq!((entries(dune), dune.standing), (vec![(None, 8, "Sand.")], Some(Standing::Published)));
    let draft = profile.drafts().list().unwrap().remove(0).writing;
    assert_eq!((draft.series.title.as_str(), draft.book.title.as_str()), ("Chernobyl", "Emma"));

    // It has no cache, so only the waiting review knows that it is of another edition of the published one's book.
    let waiting = profile.outbox().list().unwrap().into_iter().find(|item| item.sent_at.is_none()).unwrap();
    assert!(profile.outbox().deliver(&waiting.id).await.unwrap().is_sent());
    assert_eq!(values(&relay.only(31985), "d"), ["isbn:9780441013593"]);
    assert!(values(&relay.only(5), "a")[0].ends_with(":isbn:9780441172719"));
}

#[tokio::test]
async fn format_6_opens_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (profile, folder) = open("format-6", &relay, &media).await;
    let lists = |profile: &Profile| -> Vec<_> {
        let lists = profile.library().lists().unwrap().into_iter();
        lists.map(|list| (list.name, list.standing, list.items.len(), list.items[0].note.clone())).collect()
    };
    assert_eq!(lists(&profile)[0], ("Silents".to_owned(), ListStanding::Changed, 2, "The tram.".to_owned()));
    assert_eq!(profile.library().kept_both().unwrap()[0].name, "Sunrise");

    let waiting = profile.outbox().list().unwrap().into_iter().find(|item| item.sent_at.is_none()).unwrap();
    assert!(profile.outbox().deliver(&waiting.id).await.unwrap().is_sent());
    assert_eq!(values(&relay.only(30003), "d"), ["favourite-works"]);

    // Its shards, as that release signed them, give a new computer the library.
    let db = rusqlite::Connection::open(folder.path().join("profile.db")).unwrap();
    let shard: String = db.query_row("SELECT event FROM shard", [], |row| row.get(0)).unwrap();
    let other_relay = Relay::start(Mood::Willing).await;
    other_relay.publish(&serde_json::from_str(&shard).unwrap()).await;
    let mut account = user::account(&[&other_relay.url], &[]);
    account.secret_key = Some("06".repeat(32));
    let new = user::User::with(account).await;
    new.profile.library_sync().turn_on().unwrap();
    new.profile.library_sync().sync().await.unwrap();
    let works = new.profile.library().works(None).unwrap();
    assert_eq!(works, profile.library().works(None).unwrap());
    assert!(
        works[0].note.contains("Here.") && works[0].note.contains("There.") && works[0].entries[0].text.len() > 20_000
    );
    assert_eq!(lists(&new.profile)[0].2, 2);
}
