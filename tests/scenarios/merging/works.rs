use matinee_core::{EpisodeForm, Import, Medium, Profile, Work};
use matinee_tests::folder_holds;

use super::{Pair, assert_has_both, entry, everything, sync_until_equal};
use crate::{
    library::{entries, film, sample},
    saved_profiles::copy_of,
    sync::quick_relay,
    user::{self, User},
};

const DAY: &str = "2020-01-02";

#[tokio::test]
async fn a_text_that_both_changed_keeps_both_and_says_so_until_it_is_edited() {
    let (pair, sunrise) = (Pair::new().await, film("Sunrise", 1927));
    let (laptop, desktop) = pair.libraries();
    let id = laptop.log(&sunrise, &entry(DAY, 6, "First words.")).unwrap().entries.remove(0).id;
    pair.sync().await;
    laptop.edit_entry(&sunrise, &id, &entry(DAY, 6, "The tram.")).unwrap();
    desktop.edit_entry(&sunrise, &id, &entry(DAY, 9, "The tram. And the storm.")).unwrap();
    pair.sync().await;

    let [merged] = &pair.own(&sunrise).entries[..] else { panic!("it is still one viewing") };
    assert_has_both(&merged.text, ["The tram.", "The tram. And the storm."]);
    assert_eq!(merged.half_stars, 9);
    for library in [&laptop, &desktop] {
        assert_eq!(library.kept_both().unwrap().iter().map(|kept| &kept.name).collect::<Vec<_>>(), ["Sunrise"]);
    }
    desktop.dismiss_kept_both().unwrap();
    desktop.set_liked(&sunrise, true).unwrap();
    pair.sync().await;
    assert_eq!((laptop.kept_both().unwrap().len(), desktop.kept_both().unwrap().len()), (1, 0));

    laptop.edit_entry(&sunrise, &id, &entry(DAY, 9, "Both.")).unwrap();
    assert!(laptop.kept_both().unwrap().is_empty());
    pair.sync().await;
    assert_eq!(entries(&pair.own(&sunrise)), [(Some(DAY), 9, "Both.")]);
}

#[tokio::test]
async fn changes_to_different_things_add_up() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    let series = Work::from_typed(Medium::Series, "The Wire", "2002", ["tt0306414"]).unwrap();
    laptop.set_liked(&series, true).unwrap();
    laptop.log_episodes(&series, &[(1, 1), (1, 2)], &entry(DAY, 0, "")).unwrap();
    pair.sync().await;

    laptop.set_liked(&series, false).unwrap();
    laptop.untick_episodes(&series, &[(1, 2)]).unwrap();
    desktop.set_note(&series, "With subtitles.").unwrap();
    desktop.log_episodes(&series, &[(1, 3)], &entry(DAY, 0, "")).unwrap();
    let mut form = EpisodeForm::default();
    (form.is_watched, form.note) = (true, "Chess".to_owned());
    desktop.edit_episode(&series, (1, 1), &form).unwrap();
    pair.sync().await;

    let own = pair.own(&series);
    assert_eq!((own.is_liked, own.note.as_str(), own.episodes), (false, "With subtitles.", vec![(1, 1), (1, 3)]));
    assert_eq!(laptop.episodes(&series, 1).unwrap()[0].note, "Chess");
    assert!(laptop.kept_both().unwrap().is_empty());
}

#[tokio::test]
async fn a_deletion_travels_unless_the_other_computer_has_edited_what_it_takes() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    let [gone, edited, thinned] = ["Faust", "Sunrise", "Tabu"].map(|title| film(title, 1927));
    laptop.log(&gone, &entry(DAY, 4, "Words to be forgotten.")).unwrap();
    laptop.log(&edited, &entry(DAY, 8, "Old words.")).unwrap();
    laptop.log(&thinned, &entry(DAY, 2, "One.")).unwrap();
    let both = laptop.log(&thinned, &entry(DAY, 3, "Two.")).unwrap().entries;
    pair.sync().await;

    [&gone, &edited].into_iter().for_each(|work| laptop.forget(work).unwrap());
    laptop.set_note(&thinned, "Stays.").unwrap();
    both.iter().for_each(|one| laptop.delete_entry(&thinned, &one.id).unwrap());
    desktop.set_note(&edited, "New words.").unwrap();
    desktop.edit_entry(&thinned, &both[1].id, &entry(DAY, 3, "Two, again.")).unwrap();
    pair.sync().await;

    assert_eq!(desktop.work(&gone).unwrap(), None);
    let whole = pair.own(&edited);
    assert_eq!((entries(&whole), whole.note.as_str()), (vec![(Some(DAY), 8, "Old words.")], "New words."));
    assert_eq!(entries(&pair.own(&thinned)), [(Some(DAY), 3, "Two, again.")]);
    let backup = tempfile::tempdir().unwrap();
    let db = rusqlite::Connection::open(pair.desktop.config.folder.join("profile.db")).unwrap();
    db.execute("VACUUM INTO ?", [backup.path().join("rows").to_str()]).unwrap();
    assert!(folder_holds(backup.path(), b"Old words.") && !folder_holds(backup.path(), b"to be forgotten"));
}

#[tokio::test]
async fn one_film_that_both_have_logged_is_one_work_with_both_entries() {
    let pair = Pair::new().await;
    let (laptop, desktop) = pair.libraries();
    let with_id = |title: &str, id: &str| Work::from_typed(Medium::Film, title, "1927", [id]).unwrap();
    for (here, there) in [
        (film("Sunrise", 1927), film("sunrise", 1927)),
        (film("Wings", 1927), with_id("Wings", "tt0018578")),
        (with_id("Metropolis", "tt0017136"), with_id("メトロポリス", "tt0017136")),
        (with_id("Camille", "tt0000001"), with_id("Camille", "tt0000002")),
    ] {
        laptop.log(&here, &entry(DAY, 6, "")).unwrap();
        desktop.log(&there, &entry(DAY, 6, "")).unwrap();
    }
    pair.sync().await;

    let mut counts: Vec<usize> = laptop.works(None).unwrap().iter().map(|own| own.entries.len()).collect();
    counts.sort_unstable();
    assert_eq!(counts, [1, 1, 2, 2, 2], "namesakes stay apart");
    assert_eq!(pair.own(&with_id("", "tt0018578")).entries.len(), 2);
}

#[tokio::test]
async fn an_export_that_both_have_imported_is_there_once() {
    let (pair, amelie) = (Pair::new().await, film("Amélie", 2001));
    let (laptop, desktop) = pair.libraries();
    let export = Import::read(&[sample("letterboxd")]).unwrap();
    [&laptop, &desktop].into_iter().for_each(|library| drop(library.add_import(&export, false).unwrap()));
    let without_ids = |user: &User| {
        let (mut works, lists) = everything(user);
        works.iter_mut().flat_map(|own| &mut own.entries).for_each(|one| one.id.clear());
        (works, lists)
    };
    let before = without_ids(&pair.laptop);
    pair.sync().await;
    assert_eq!(without_ids(&pair.laptop), before);
    assert!(laptop.kept_both().unwrap().is_empty());
    desktop.add_import(&export, false).unwrap();
    assert_eq!(without_ids(&pair.desktop), before);

    let imported = pair.own(&amelie).entries;
    laptop.edit_entry(&amelie, &imported[0].id, &entry("2002-02-02", 6, "Rewritten.")).unwrap();
    desktop.delete_entry(&amelie, &imported[1].id).unwrap();
    pair.sync().await;
    let after = pair.own(&amelie);
    assert_eq!((after.entries.len(), entries(&after)[0]), (imported.len() - 1, (Some("2002-02-02"), 6, "Rewritten.")));
}

#[tokio::test]
async fn a_profile_that_was_copied_to_another_computer_loses_neither_ones_edits() {
    let (pair, sunrise) = (Pair::new().await, film("Sunrise", 1927));
    pair.laptop.profile.library().log(&sunrise, &entry(DAY, 6, "Before the copy.")).unwrap();
    pair.sync().await;
    let Pair { laptop, mut desktop, relay: _relay, .. } = pair;
    let path = desktop.config.folder.join("profile.db");
    desktop.config.folder = desktop.config.folder.join("copy");
    std::fs::create_dir(&desktop.config.folder).unwrap();
    std::fs::rename(path.with_file_name("keys"), desktop.config.folder.join("keys")).unwrap();
    let original = rusqlite::Connection::open(laptop.config.folder.join("profile.db")).unwrap();
    original.execute("VACUUM INTO ?", [desktop.config.folder.join("profile.db").to_str()]).unwrap();
    desktop.restart().await;

    laptop.profile.library().log(&sunrise, &entry("2021-01-01", 0, "Original.")).unwrap();
    desktop.profile.library().log(&sunrise, &entry("2022-01-01", 0, "Copy.")).unwrap();
    sync_until_equal(&[&laptop, &desktop]).await;
    let texts: Vec<String> = everything(&laptop).0.remove(0).entries.into_iter().map(|one| one.text).collect();
    assert_eq!(texts, ["Before the copy.", "Original.", "Copy."]);
}

#[tokio::test]
async fn the_library_of_every_format_is_unchanged_by_sync_and_reaches_another_computer_whole() {
    for format in ["format-3-diary", "format-4", "format-5"] {
        let (relay, folders) = (quick_relay().await, [copy_of(format), copy_of(format)]);
        let mut profiles = Vec::new();
        for folder in &folders {
            let profile = Profile::open(&user::config(folder)).unwrap();
            profile.unlock(None).await.unwrap();
            let mut settings = profile.settings().unwrap();
            settings.relays = vec![relay.url.clone()];
            profile.save_settings(&settings).unwrap();
            // What waits to be published is each computer's own affair.
            profile.library().stop_publishing().unwrap();
            profile.library_sync().turn_on().unwrap();
            profiles.push(profile);
        }
        let whole = |profile: &Profile| (profile.library().works(None).unwrap(), profile.library().lists().unwrap());
        let before = whole(&profiles[0]);
        whole(&profiles[1]);
        let emptied = rusqlite::Connection::open(folders[1].path().join("profile.db")).unwrap();
        emptied.execute_batch("PRAGMA foreign_keys = ON; DELETE FROM work; DELETE FROM work_list").unwrap();

        for profile in &profiles {
            profile.library_sync().sync().await.unwrap();
            let (mut works, lists) = whole(profile);
            works.sort_by_key(|own| before.0.iter().position(|known| known.id == own.id));
            assert!(!works.is_empty());
            assert_eq!((works, lists), before, "{format}");
        }
    }
}
