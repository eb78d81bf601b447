//! Whatever the library holds, its export imports equal. `MATINEE_SEED` picks other libraries.

use std::fs;

use fastrand::Rng;
use matinee_core::{ExportFormat, Import, Library, LibraryWork, Medium, Scheme, Work, WorkList, WorkStatus};

use super::{export_of, form};
use crate::user::User;

const LIBRARIES: u64 = 8;
const TITLES: [&str; 8] = ["Dracula", "Drácula", "Dracula!", "=1+1", "七人の侍", "\"Q\", a \\ b", "$", "Sunrise"];
const PIECES: [&str; 14] =
    ["word", " ", "\n", "\"", "\\", ",", "=", "-", "<b>", "<3", "&amp;", "é", "🎬", " (https://a.example/x)"];

fn text(random: &mut Rng) -> String {
    (0..random.usize(..6)).map(|_| *random.choice(&PIECES).unwrap()).collect()
}

fn work(random: &mut Rng) -> Work {
    let medium = *random.choice(&[Medium::Film, Medium::Film, Medium::Series, Medium::Book]).unwrap();
    let id = match medium {
        _ if random.bool() => None,
        Medium::Book => random.choice(["080442957X", "9780345339683"]).map(str::to_owned),
        _ => Some(format!("tt000000{}", random.u8(..10))),
    };
    let (title, year) = (random.choice(TITLES).unwrap(), random.choice(["1931", "1931", ""]).unwrap());
    let mut work = Work::from_typed(medium, title, year, id.as_deref()).unwrap();
    if medium == Medium::Film && random.bool() {
        work.ids.insert(Scheme::Letterboxd, format!("https://boxd.it/{}", random.u8(..20)));
    }
    work
}

fn act(library: &Library, random: &mut Rng) {
    let work = work(random);
    let day = Some(format!("202{}-02-0{}", random.u8(..2), random.u8(1..3))).filter(|_| random.u8(..4) > 0);
    let mut entry = form(day.as_deref(), random.u8(..=10), &text(random));
    (entry.is_rewatch, entry.is_spoiler) = (random.bool(), random.bool());
    entry.tags = (0..random.usize(..3)).map(|_| text(random)).collect();
    let known = library.work(&work).unwrap().and_then(|own| random.choice(own.entries));
    match (random.u8(..11), known) {
        (0, _) => library.rate(&work, entry.half_stars).map(drop),
        (1, _) => library.set_liked(&work, random.bool()),
        (2, _) => library.set_wanted(&work, random.bool()),
        (3, _) => library.set_note(&work, &entry.text),
        (4, _) => library.set_status(&work, random.choice([WorkStatus::InProgress, WorkStatus::Dropped])),
        (5, Some(known)) => library.edit_entry(&work, &known.id, &entry).map(drop),
        (6, Some(known)) => library.delete_entry(&work, &known.id),
        _ if work.medium == Medium::Series => library.log_episodes(&work, &[(1, random.u16(..4))], &entry).map(drop),
        _ => library.log(&work, &entry).map(drop),
    }
    .unwrap();
}

fn add_list(library: &Library, random: &mut Rng, number: u8) {
    let cell = |random: &mut Rng| format!("\"{}\"", text(random).replace('"', "\"\""));
    let head = format!(
        "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2020-01-01,Mine,a,https://boxd.it/l{number},{}\n\n\
         Position,Name,Year,URL,Description\n",
        cell(random)
    );
    let rows: String = (1..4)
        .map(|place| format!("{place},Dracula,1931,https://boxd.it/{},{}\n", random.u8(..20), cell(random)))
        .collect();
    library.add_import(&export_of(&[("lists/mine.csv", &head, &rows)]), false).unwrap();
}

/// Without the ids of rows, which each profile makes for itself.
fn contents(library: &Library) -> (Vec<LibraryWork>, Vec<WorkList>) {
    let (mut works, mut lists) = (library.works(None).unwrap(), library.lists().unwrap());
    works.iter_mut().for_each(|own| own.id.clear());
    works.sort_by_cached_key(|own| format!("{own:?}"));
    lists.iter_mut().for_each(|list| list.id.clear());
    (works, lists)
}

#[tokio::test]
async fn an_export_imports_equal_and_changes_nothing_where_it_came_from() {
    let first_seed = std::env::var("MATINEE_SEED").map_or(0, |seed| seed.parse::<u64>().unwrap() * LIBRARIES);
    for seed in first_seed..first_seed + LIBRARIES {
        let (source, target, random) =
            (User::new(&[], &[]).await, User::new(&[], &[]).await, &mut Rng::with_seed(seed));
        let (library, copy) = (source.profile.library(), target.profile.library());
        (0..200).for_each(|_| act(&library, random));
        (0..2).for_each(|number| add_list(&library, random, number));
        let (expected, path) = (contents(&library), source.config.folder.join("all.json"));
        assert!(expected.0.len() > 20 && expected.1.len() == 2);
        library.export(ExportFormat::Matinee, &path).await.unwrap();
        let import = Import::read(std::slice::from_ref(&path)).unwrap();

        copy.add_import(&import, false).unwrap();
        for library in [&copy, &library] {
            let done = library.add_import(&import, false).unwrap();
            assert_eq!(
                (done.new, done.changed, done.changed_lists),
                (0, 0, 0),
                "seed {seed}: {:?}",
                done.changed_films
            );
            let found = contents(library);
            found.0.iter().zip(&expected.0).for_each(|(found, expected)| assert_eq!(found, expected, "seed {seed}"));
            assert_eq!(found, expected, "seed {seed}");
        }
        let again = target.config.folder.join("all.json");
        copy.export(ExportFormat::Matinee, &again).await.unwrap();
        assert_eq!(fs::read_to_string(again).unwrap(), fs::read_to_string(path).unwrap(), "seed {seed}");
    }
}
