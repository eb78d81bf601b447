//! For `make bench`: what the library's operations cost with 2,000 works and with 20,000.

use std::{fmt::Write, fs, path::PathBuf, time::Instant};

use matinee_core::{
    Config, EntryForm, ExportFormat, Import, LibraryFilter, LibraryOrder, Medium, NewAccount, Profile, Synced, Work,
};
use matinee_tests::{PASSPHRASE, archive::Archive};
use tempfile::TempDir;

const SIZES: [usize; 2] = [2_000, 20_000];
const PAGE: u32 = 60;
const QUICK_ROUNDS: usize = 101;
const SLOW_ROUNDS: usize = 5;

struct Person {
    profile: Profile,
    size: usize,
    folder: TempDir,
}

impl Person {
    /// With an empty library, and a Letterboxd export of `size` reviews. Those of one size have one key.
    async fn new(size: usize, relay: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let (mut config, mut account) = (Config::new(folder.path().join("profile")), NewAccount::default());
        (config.passphrase, config.loopback_only) = (Some(PASSPHRASE.into()), true);
        (account.settings.relays, account.secret_key) = (vec![relay.to_owned()], Some(format!("{size:064x}")));
        let person = Self { profile: Profile::create(&config, account).await.unwrap(), size, folder };
        let mut text = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date\n".to_owned();
        for number in 0..size {
            let day = format!("{}-{:02}-{:02}", 2015 + number % 10, 1 + number % 12, 1 + number % 28);
            let (stars, review) = ((1 + number % 10) as f32 / 2.0, "A sentence of a review. ".repeat(8));
            let tag = number % 7;
            writeln!(text, "{day},Film {number},1999,https://boxd.it/{number},{stars},,{review},tag {tag},{day}")
                .unwrap();
        }
        fs::write(person.file("reviews.csv"), text).unwrap();
        person
    }

    fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn import(&self) -> u32 {
        let done = self.profile.library().add_import(&Import::read(&[self.file("reviews.csv")]).unwrap(), false);
        done.map(|done| done.new + done.unchanged).unwrap()
    }

    async fn sync(&self) -> Synced {
        self.profile.library_sync().turn_on().unwrap();
        self.profile.library_sync().sync().await.unwrap()
    }

    fn film(&self, round: usize) -> Work {
        Work::from_typed(Medium::Film, &format!("Film {}", round * 997 % self.size), "1999", []).unwrap()
    }

    fn page(&self, offset: usize, narrow: fn(&mut LibraryFilter)) {
        let mut filter = LibraryFilter::new(Medium::Film);
        narrow(&mut filter);
        assert!(!self.profile.library().page(&filter, offset as u32, PAGE).unwrap().works.is_empty());
    }
}

type Task = fn(&Person);

enum Target {
    /// The larger library takes at most this many times as long.
    Ratio(f64),
    Milliseconds(f64),
}

fn report(name: &str, times: [Vec<f64>; 2], targets: &[Target]) {
    let [small, large] = times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    });
    let verdict = |target: &Target| {
        let (is_met, words) = match target {
            Target::Ratio(most) => (large <= small * most, format!("{most}×")),
            Target::Milliseconds(most) => (large <= *most, format!("{most} ms")),
        };
        format!("  {words} {}", if is_met { "met" } else { "MISSED" })
    };
    let verdicts: String = targets.iter().map(verdict).collect();
    println!("{name:34} {small:9.2} ms {large:9.2} ms {:6.2}×{verdicts}", large / small);
}

/// The two sizes take turns, so that a busy moment slows both.
async fn measure(people: &[Person; 2], rounds: usize, task: impl AsyncFn(&Person, usize)) -> [Vec<f64>; 2] {
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..rounds {
        for (person, times) in people.iter().zip(&mut times) {
            let start = Instant::now();
            task(person, round).await;
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
    }
    times
}

#[tokio::main]
async fn main() {
    let relay = Archive::of([]).await;
    let empty = async || [Person::new(SIZES[0], &relay.url).await, Person::new(SIZES[1], &relay.url).await];
    let import = async |person: &Person, _| assert_eq!(person.import() as usize, person.size);
    println!("\n{:34} {:>12} {:>12}   ratio", "Works in the library", SIZES[0], SIZES[1]);

    let (mut imports, mut queueings) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    for _ in 0..SLOW_ROUNDS {
        let people = empty().await;
        let queue = async |person: &Person, _| {
            let queued = person.profile.library().publish_filtered(&LibraryFilter::new(Medium::Film));
            assert_eq!(queued.unwrap() as usize, person.size);
        };
        imports.iter_mut().zip(measure(&people, 1, import).await).for_each(|(all, times)| all.extend(times));
        queueings.iter_mut().zip(measure(&people, 1, queue).await).for_each(|(all, times)| all.extend(times));
    }
    report("Import, without matching", imports, &[Target::Ratio(15.0), Target::Milliseconds(3000.0)]);
    report("Queue every review", queueings, &[Target::Ratio(15.0)]);

    let people = empty().await;
    measure(&people, 1, import).await;
    report("Import the same again", measure(&people, SLOW_ROUNDS, import).await, &[Target::Ratio(15.0)]);
    for format in [ExportFormat::Matinee, ExportFormat::Letterboxd, ExportFormat::Jsonl] {
        let export = async |person: &Person, _| {
            let exported = person.profile.library().export(format, &person.file("out")).await;
            assert_eq!(exported.unwrap().films as usize, person.size);
        };
        report(&format!("Export, {format:?}"), measure(&people, SLOW_ROUNDS, export).await, &[Target::Ratio(15.0)]);
    }

    let open = async |person: &Person, round| {
        assert!(person.profile.library().work(&person.film(round)).unwrap().is_some());
    };
    report("Open one work", measure(&people, QUICK_ROUNDS, open).await, &[Target::Ratio(2.0)]);
    let log = async |person: &Person, round| {
        assert!(person.profile.library().log(&person.film(round), &EntryForm::today()).unwrap().entries.len() > 1);
    };
    report("Log one work", measure(&people, QUICK_ROUNDS, log).await, &[Target::Ratio(2.0)]);

    let pages: [(&str, Task); 5] = [
        ("The first page", |person| person.page(0, |_| {})),
        ("A page half way down", |person| person.page(person.size / 2, |_| {})),
        ("Half way down, by stars", |person| person.page(person.size / 2, |filter| filter.order = LibraryOrder::Stars)),
        ("A page of one tag and year", |person| {
            person.page(0, |filter| (filter.tag, filter.year) = (Some("tag 3".into()), Some(2020)));
        }),
        ("A page by a part of the title", |person| person.page(0, |filter| filter.words = "m 19".into())),
    ];
    for (name, page) in pages {
        let times = measure(&people, QUICK_ROUNDS, async |person: &Person, _| page(person)).await;
        report(name, times, &[Target::Milliseconds(20.0)]);
    }

    let send = async |person: &Person, _| println!("{} works make {} shards", person.size, person.sync().await.sent);
    report("The first sync", measure(&people, 1, send).await, &[]);
    let bring = async |person: &Person, _| assert_eq!(person.sync().await.changed as usize, person.size);
    report("Bring it to a new computer", measure(&empty().await, 1, bring).await, &[]);
    let log_and_sync = async |person: &Person, round| {
        log(person, round).await;
        assert!((1..=2).contains(&person.sync().await.sent));
    };
    report("Log one work, and sync", measure(&people, SLOW_ROUNDS, log_and_sync).await, &[]);
}
