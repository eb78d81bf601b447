//! For `make bench`: how well "For you" foresees what MovieLens's users went on to love, and how long it takes with all
//! their ratings cached.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap, HashSet},
    fs, thread,
    time::Instant,
};

use matinee_core::{Config, Medium, NewAccount, Profile, Scheme, Work, rank_for_benchmark};
use matinee_tests::{PASSPHRASE, archive::Archive, author::Author, corpus, large_account::list, ratings::rating};

const FOLDS: usize = 5;
/// The model's constants were chosen on other splits.
const SEED: u64 = 1;
const TOP: usize = 10;
const LOVED_HALF_STARS: u8 = 8;
const MUST: f64 = 1.5;
const AIM: f64 = 2.0;
const AIM_MILLISECONDS: f64 = 200.0;
const CACHED: u32 = 100_000;
/// About so many works are in the library whose recommendations are timed.
const OWN_RATINGS: usize = 1000;
const ROUNDS: usize = 21;

/// A film's position, and half stars.
type Rated = (u32, u8);

struct Film {
    imdb: String,
    title: String,
    year: String,
}

fn read() -> (Vec<Film>, Vec<Vec<Rated>>) {
    let rows = |name: &str| -> Vec<(String, String)> {
        let path = corpus("movielens").join(name);
        let text = fs::read_to_string(&path).unwrap_or_else(|why| panic!("{}: {why}", path.display()));
        text.lines().skip(1).filter_map(|line| line.split_once(',')).map(|(a, b)| (a.into(), b.into())).collect()
    };
    let (links, mut positions, mut films) = (HashMap::<_, _>::from_iter(rows("links.csv")), HashMap::new(), Vec::new());
    for (id, rest) in rows("movies.csv") {
        let name = rest.rsplit_once(',').unwrap().0.trim_matches('"').trim();
        let dated = name.strip_suffix(')').and_then(|name| name.rsplit_once(" ("));
        let (title, year) = dated.filter(|(_, year)| year.parse::<u16>().is_ok()).unwrap_or((name, ""));
        let imdb = format!("tt{}", links[&id].split(',').next().unwrap());
        positions.insert(id, films.len() as u32);
        films.push(Film { imdb, title: title.into(), year: year.into() });
    }
    let mut people = BTreeMap::<u32, Vec<Rated>>::new();
    for (person, rest) in rows("ratings.csv") {
        let cells: Vec<&str> = rest.split(',').collect();
        let half_stars = (cells[1].parse::<f64>().unwrap() * 2.0) as u8;
        people.entry(person.parse().unwrap()).or_default().push((positions[cells[0]], half_stars));
    }
    (films, people.into_values().collect())
}

/// Of popularity and of "For you", over the people who have a hit to find. Both see only what is not held out.
fn precisions(people: &[Vec<Rated>], folds: &[Vec<usize>], fold: usize, films: usize) -> [f64; 2] {
    let part = |person: usize, is_held_out: bool| {
        let marked = people[person].iter().zip(&folds[person]);
        marked.filter(move |(_, its)| (**its == fold) == is_held_out).map(|(rated, _)| *rated)
    };
    let is_loved = |(_, stars): &Rated| *stars >= LOVED_HALF_STARS;
    let known: Vec<Vec<Rated>> = (0..people.len()).map(|person| part(person, false).collect()).collect();
    let mut loves = vec![0; films];
    known.iter().flatten().copied().filter(is_loved).for_each(|(film, _)| loves[film as usize] += 1);
    let mut popular: Vec<u32> = (0..films as u32).collect();
    popular.sort_by_key(|film| Reverse(loves[*film as usize]));

    let (mut found, mut judged) = ([0; 2], 0);
    for (person, own) in known.iter().enumerate() {
        let hits: HashSet<u32> = part(person, true).filter(is_loved).map(|(film, _)| film).collect();
        if hits.is_empty() {
            continue;
        }
        let others: Vec<&[Rated]> = known[..person].iter().chain(&known[person + 1..]).map(Vec::as_slice).collect();
        let unrated = popular.iter().copied().filter(|film| own.iter().all(|(rated, _)| rated != film));
        let lists = [unrated.take(TOP).collect(), rank_for_benchmark(own, &others, films, TOP)];
        for (found, list) in found.iter_mut().zip(lists) {
            *found += list.iter().filter(|film| hits.contains(film)).count();
        }
        judged += 1;
    }
    found.map(|found| found as f64 / (judged * TOP) as f64)
}

/// Gives the ratio to popularity.
fn quality(people: &[Vec<Rated>], films: usize) -> f64 {
    let mut random = fastrand::Rng::with_seed(SEED);
    let folds: Vec<Vec<usize>> = people.iter().map(|own| own.iter().map(|_| random.usize(..FOLDS)).collect()).collect();
    let results = thread::scope(|scope| {
        let begin = |fold| {
            scope.spawn({
                let folds = &folds;
                move || precisions(people, folds, fold, films)
            })
        };
        std::array::from_fn::<_, FOLDS, _>(begin).map(|fold| fold.join().unwrap())
    });
    let mean = [0, 1].map(|method| results.iter().map(|fold| fold[method]).sum::<f64>() / FOLDS as f64);
    println!("\n{:16} {:>10} {:>10}  ratio", "Precision@10", "popularity", "For you");
    let named = results.iter().zip(1..).map(|(result, fold)| (format!("Fold {fold}"), result));
    for (name, [popularity, ours]) in named.chain([("Mean".to_owned(), &mean)]) {
        println!("{name:16} {popularity:10.4} {ours:10.4}  {:.3}×", ours / popularity);
    }
    mean[1] / mean[0]
}

/// Through a real profile, which follows everyone and has fetched their ratings from a relay.
async fn speed(films: &[Film], people: &[Vec<Rated>]) {
    let (user, folder) = (Author::default(), tempfile::tempdir().unwrap());
    let authors: Vec<Author> = people.iter().map(|_| Author::default()).collect();
    let mut events = vec![list(&user, 1, authors.iter().map(|author| &author.hex))];
    for (author, (film, stars)) in authors.iter().zip(people).flat_map(|(by, all)| all.iter().map(move |one| (by, one)))
    {
        let Film { imdb, title, year } = &films[*film as usize];
        events.push(rating(author, imdb, title, year, *stars));
    }
    let relay = Archive::of(events).await;
    let (mut config, mut account) = (Config::new(folder.path()), NewAccount::default());
    (config.passphrase, config.loopback_only) = (Some(PASSPHRASE.into()), true);
    account.secret_key = Some(user.keys.secret_key().to_secret_hex());
    account.settings.relays = vec![relay.url.clone()];
    let profile = Profile::create(&config, account).await.unwrap();
    let mut own = people.iter().min_by_key(|own| own.len().abs_diff(2 * OWN_RATINGS)).unwrap().clone();
    fastrand::Rng::with_seed(SEED).shuffle(&mut own);
    own.truncate(OWN_RATINGS);
    for (film, stars) in &own {
        let Film { imdb, title, year } = &films[*film as usize];
        profile.library().rate(&Work::from_typed(Medium::Film, title, year, [&**imdb]).unwrap(), *stars).unwrap();
    }
    profile.taste().fetch_network().await.unwrap();
    drop(profile);
    let cache = rusqlite::Connection::open(folder.path().join("cache/events.db")).unwrap();
    let cached: u32 = cache.query_row("SELECT count(*) FROM rating", [], |row| row.get(0)).unwrap();
    assert!(cached >= CACHED, "only {cached} ratings were fetched");

    let others: Vec<&[Rated]> = people.iter().map(Vec::as_slice).collect();
    let expected = rank_for_benchmark(&own, &others, films.len(), TOP);
    let profile = Profile::open(&config).unwrap();
    let time = |_| {
        let start = Instant::now();
        let works = profile.taste().for_you(Some(Medium::Film), 60).unwrap().works;
        let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
        let is_shown =
            |film: &&u32| works[..TOP].iter().any(|one| one.work.ids[&Scheme::Imdb] == films[**film as usize].imdb);
        // Sums in another order may swap the last two.
        assert!(expected.iter().filter(is_shown).count() >= TOP - 1, "the profile ranks otherwise than was measured");
        milliseconds
    };
    let mut times: Vec<f64> = (0..=ROUNDS).map(time).collect();
    times[1..].sort_by(f64::total_cmp);
    println!("\nFor you, with {cached} ratings cached and {} of the user's own", own.len());
    for (name, time) in [("The first call", times[0]), ("Later calls", times[1 + ROUNDS / 2])] {
        println!("{name:16} {time:7.1} ms  {}", verdict(time < AIM_MILLISECONDS));
    }
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

#[tokio::main]
async fn main() {
    let (films, people) = read();
    speed(&films, &people).await;
    let ratio = quality(&people, films.len());
    println!("At least {MUST}× popularity: {}. The aim of {AIM}×: {}", verdict(ratio >= MUST), verdict(ratio >= AIM));
    assert!(ratio >= MUST, "For you is only {ratio:.2} times as precise as popularity");
}
