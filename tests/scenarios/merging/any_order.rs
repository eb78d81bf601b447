//! Three computers edit and sync in a seeded order, over relays that fail in every way.
//! `MATINEE_SEED` is the first seed, and `MATINEE_RUNS` how many there are.

use std::collections::BTreeSet;

use fastrand::Rng;
use matinee_core::{Code, ListDetails, Medium, Work};
use matinee_tests::{
    author::Author,
    relay::{Mood, Relay},
};

use super::{entry, everything, sync_until_equal};
use crate::{
    crashes::setting,
    sync::{computer, quick_relay},
    user::User,
};

const STEPS: usize = 120;
const SHARD: u16 = 30078;

#[tokio::test(flavor = "multi_thread")]
async fn three_computers_end_up_equal_and_lose_no_text() {
    for seed in (setting("MATINEE_SEED", 1)..).take(setting("MATINEE_RUNS", 2) as usize) {
        println!("seed {seed}");
        run(&mut Rng::with_seed(seed)).await;
    }
}

async fn run(random: &mut Rng) {
    let (author, relays) = (Author::default(), [quick_relay().await, quick_relay().await]);
    let urls = [relays[0].url.as_str(), relays[1].url.as_str()];
    // The second and the third share no relay.
    let computers =
        [&computer(&author, &urls).await, &computer(&author, &urls[..1]).await, &computer(&author, &urls[1..]).await];
    let (mut written, mut removed) = (BTreeSet::new(), BTreeSet::new());
    for step in 0..STEPS {
        let user = computers[random.usize(..3)];
        let before = marks(user);
        match random.u8(..10) {
            0..5 => {
                edit(user, random, step);
                written.extend(marks(user));
                removed.extend(&before - &marks(user));
            }
            5..9 => {
                let failure = user.profile.library_sync().sync().await.err();
                assert!(failure.as_ref().is_none_or(|failure| failure.code == Code::Network), "{failure:?}");
                assert_eq!(&(&before - &marks(user)) - &removed, BTreeSet::new(), "lost in step {step}");
            }
            _ => upset(&relays[random.usize(..2)], random).await,
        }
    }
    for relay in &relays {
        mend(relay).await;
    }
    sync_until_equal(&computers).await;
    let wanted = &written - &removed;
    assert!(!wanted.is_empty() && !removed.is_empty());
    assert_eq!(&wanted - &marks(computers[0]), BTreeSet::new());

    // Deletions travel, and no old shard undoes them.
    let library = computers[1].profile.library();
    library.works(None).unwrap().iter().for_each(|own| library.forget(&own.work).unwrap());
    library.lists().unwrap().iter().for_each(|list| library.delete_list(&list.id).unwrap());
    let old = relays[1].held(SHARD).await;
    sync_until_equal(&computers).await;
    relays[1].hold_only(&old).await;
    sync_until_equal(&computers).await;
    assert_eq!(everything(computers[2]), (Vec::new(), Vec::new()));
}

/// The steps whose texts this computer has.
fn marks(user: &User) -> BTreeSet<usize> {
    let all = format!("{:?}", everything(user));
    all.split('«').skip(1).map(|rest| rest.split('»').next().unwrap().parse().unwrap()).collect()
}

fn edit(user: &User, random: &mut Rng, step: usize) {
    let library = user.profile.library();
    // Some texts are long, so that shards fill, overflow and hold pieces.
    let length = [0, 0, 0, 6000, 6000, 19_000][random.usize(..6)];
    let text = format!("«{step}»{}", (0..length).map(|_| random.alphanumeric()).collect::<String>());
    let (number, medium) = (random.usize(..6), [Medium::Film, Medium::Book][random.usize(..2)]);
    let ids = (medium == Medium::Film && random.bool()).then(|| format!("tt000000{}", number + 1));
    let work = Work::from_typed(medium, &format!("Work {number}"), "1950", ids.as_deref()).unwrap();
    let form = entry(&format!("2020-01-0{}", random.u8(1..4)), random.u8(..=10), &text);

    let works = library.works(None).unwrap();
    let entries: Vec<_> = works.iter().flat_map(|own| own.entries.iter().map(|one| (&own.work, &one.id))).collect();
    let list = random.choice(library.lists().unwrap());
    let item = list.as_ref().and_then(|list| Some((&list.id, random.choice(&list.items)?)));
    match (random.u8(..16), random.choice(entries), &list, item) {
        (0..3, Some((work, id)), ..) => library.edit_entry(work, id, &form).map(drop),
        (3, Some((work, id)), ..) => library.delete_entry(work, id),
        (4, Some((work, _)), ..) => library.forget(work),
        (5, ..) => library.set_note(&work, &text),
        (6, ..) => library.rate(&work, form.half_stars).and(library.set_wanted(&work, random.bool())),
        (7, ..) | (8..10, _, None, _) => library.create_list(&ListDetails::named(&format!("«{step}»"))).map(drop),
        (8..10, _, Some(list), _) if !list.items.iter().any(|item| item.work.title == work.title) => {
            library.add_to_list(&list.id, &work, &text)
        }
        (10, .., Some((id, item))) => library.set_list_note(id, item, &text).map(drop),
        (11, .., Some((id, item))) if random.bool() => library.move_in_list(id, item, 0),
        (11, .., Some((id, item))) => library.remove_from_list(id, item).map(drop),
        (12, _, Some(list), _) if random.bool() => library.delete_list(&list.id),
        _ => library.log(&work, &form).map(drop),
    }
    .unwrap();
}

async fn upset(relay: &Relay, random: &mut Rng) {
    let (held, ever) = (relay.held(SHARD).await, relay.received(SHARD));
    match random.u8(..9) {
        0 => relay.faults(|faults| faults.drops = true),
        1 | 2 => relay.faults(|faults| faults.delays = true),
        3 => relay.faults(|faults| {
            faults.withheld.extend(random.choice(&held).and_then(|one| one.tags.identifier().map(Into::into)))
        }),
        4 => relay.hold_only(&[]).await,
        5 => relay.hold_only(&ever[..random.usize(..=ever.len())]).await,
        6 => relay.set(Mood::Refusing("error: the disk is full")),
        _ => mend(relay).await,
    }
}

async fn mend(relay: &Relay) {
    relay.set(Mood::Willing);
    relay.faults(|faults| (faults.drops, faults.delays, faults.withheld) = (false, false, Vec::new()));
    relay.release_delayed().await;
}
