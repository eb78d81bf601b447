//! For `make bench`: what an account with many follows costs one relay, in the real window and across a restart.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod usage;
mod window;

use std::time::{Duration, Instant};

use matinee_core::{About, Config, Film, Profile};
use matinee_tests::{
    archive::{Archive, Habits},
    gate::{Limits, Traffic},
    large_account::{LargeAccount, POPULAR_FILMS, REVIEWERS, film},
};
use tokio::time::sleep;

use crate::{desktop::Desktop, window::Window};

/// Follows, and how many times the budget they may cost.
const ACCOUNTS: [(usize, f64); 2] = [(800, 1.0), (2000, 2.5)];
const MOST_REQUESTS: f64 = 25.0;
const MOST_MEGABYTES: f64 = 1.5;
/// Longer than the app's pauses between its steps in the background.
const QUIET: Duration = Duration::from_secs(8);
const ROUNDS: usize = 51;

struct Step {
    name: &'static str,
    traffic: Traffic,
    has_budget: bool,
    /// The most that the app held meanwhile.
    megabytes: f64,
}

async fn until_quiet(desktop: &Desktop, relay: &Archive, name: &'static str, has_budget: bool) -> Step {
    let (mut last, mut since, mut megabytes) = (relay.traffic(), Instant::now(), 0.0f64);
    while since.elapsed() < QUIET {
        sleep(Duration::from_millis(200)).await;
        megabytes = megabytes.max(usage::memory(desktop));
        if relay.traffic() != last {
            (last, since) = (relay.traffic(), Instant::now());
        }
    }
    Step { name, traffic: relay.take_traffic(), has_budget, megabytes }
}

/// The first of the popular ones on the shelf, or another. The last is left for the command line.
async fn open_film(window: &Window<'_>, which: &str) {
    let names: Vec<String> = (0..POPULAR_FILMS - 1).map(|number| format!("text()='Film {number}'")).collect();
    let tiles = format!("//section[starts-with(@aria-label, 'Popular')]//*[{}]", names.join(" or "));
    window.click_on(&format!("({tiles})[{which}]")).await;
    window.sees("from people you follow").await;
    window.sees(&format!("{} ratings", REVIEWERS[0] + REVIEWERS[1])).await;
}

async fn walk(desktop: &Desktop, relay: &Archive) -> Vec<Step> {
    let mut steps = Vec::new();
    let names = [["First start", "Library", "A film page"], ["Restart", "Library again", "Another film page"]];
    for (which, [start, films, page]) in ["1", "last()"].into_iter().zip(names) {
        let window = Window::reopen(desktop).await;
        window.sees("reviewed a film").await;
        steps.push(until_quiet(desktop, relay, start, false).await);
        window.click("Library").await;
        window.sees("POPULAR IN YOUR NETWORK").await;
        steps.push(until_quiet(desktop, relay, films, true).await);
        window.screenshot("large-account-films").await;
        open_film(&window, which).await;
        steps.push(until_quiet(desktop, relay, page, true).await);
        window.screenshot("large-account").await;
    }
    desktop.run_cli(&["--json", "reviews", "film", &film(POPULAR_FILMS - 1)], b"").await;
    steps.push(Step { name: "`reviews film`", traffic: relay.take_traffic(), has_budget: true, megabytes: 0.0 });
    steps
}

/// The first after opening the profile, and the median of those after it, in milliseconds.
fn time_ratings(desktop: &Desktop) -> (f64, f64) {
    let mut config = Config::new(desktop.profile());
    config.loopback_only = true;
    let (profile, about) = (Profile::open(&config).unwrap(), About::Film(Film::parse(&film(0)).unwrap()));
    let time = |_| {
        let start = Instant::now();
        let ratings = profile.reviews().page(&about, 20).unwrap().ratings;
        let counts = [ratings.follows.count, ratings.network.count, ratings.everyone.count].map(|count| count as usize);
        assert_eq!(counts, [REVIEWERS[0], REVIEWERS[0] + REVIEWERS[1], REVIEWERS.iter().sum()]);
        start.elapsed().as_secs_f64() * 1000.0
    };
    let (first, mut times) = (time(0), (0..ROUNDS).map(time).collect::<Vec<_>>());
    (first, *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1)
}

#[tokio::main]
async fn main() {
    let mut has_met_musts = true;
    let mut must = |is_met: bool| {
        has_met_musts &= is_met;
        if is_met { "met" } else { "MISSED" }
    };
    let aim = |is_met| if is_met { "met" } else { "MISSED" };
    for (follows, scale) in ACCOUNTS {
        let (account, desktop) = (LargeAccount::of(follows), Desktop::start().await);
        // Without NIP-77, which is the dearer case.
        let habits = Habits { limits: Limits { reconciles: false, ..Limits::default() }, ..Habits::default() };
        let (list_bytes, relay) = (account.list_bytes(), Archive::with(habits, account.events).await);
        let key = account.user.keys.secret_key().to_secret_hex();
        desktop.run_cli(&["init", "--key-stdin", "--relay", &relay.url], key.as_bytes()).await;

        let steps = walk(&desktop, &relay).await;

        println!("\n{:18} requests        MB  subscriptions  app's memory", format!("{follows} follows"));
        for Step { name, traffic, has_budget, megabytes: memory } in &steps {
            let (requests, megabytes, open) =
                (traffic.requests, traffic.bytes() as f64 / 1e6, traffic.most_subscriptions);
            let is_within = requests as f64 <= MOST_REQUESTS * scale && megabytes <= MOST_MEGABYTES * scale;
            let verdict = must(open <= 10 && (is_within || !has_budget));
            let memory = if *memory > 0.0 { format!("{memory:.0} MB") } else { String::new() };
            println!("{name:18} {requests:8} {megabytes:9.2} {open:14} {memory:>13}  {verdict}");
        }
        let times = steps.iter().map(|step| step.traffic.follow_list_bytes).sum::<usize>() as f64 / list_bytes as f64;
        let verdict = must((1.0..=1.25).contains(&times));
        println!("Follow lists of {:.1} MB crossed the wire {times:.2} times  {verdict}", list_bytes as f64 / 1e6);
        let ((first, median), most) =
            (time_ratings(&desktop), steps.iter().map(|step| step.megabytes).fold(0.0, f64::max));
        println!(
            "A film's ratings from the cache: {median:.1} ms, and {first:.1} ms the first time  {}",
            aim(median <= 50.0)
        );
        println!("The most memory: {most:.0} MB  {}", aim(most < 400.0));
    }
    assert!(has_met_musts, "the traffic is past its budget");
}
