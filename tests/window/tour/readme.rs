//! The README's screenshots, which are written into `docs/`.

use std::fs;

use matinee_tests::{archive::Archive, converters, repository};

use super::Tour;
use crate::{desktop::Desktop, window::Window};

impl Tour<'_> {
    /// Saves the window as `docs/<name>.png`, without the pointer. A palette makes the file about a third as large.
    pub(super) async fn illustrate(&mut self, desktop: &Desktop, name: &str) {
        desktop.xdotool(&["mousemove", "1900", "1070", "sleep", "1"]);
        let screen = format!("docs-{}", name.replace('/', "-"));
        self.check(&screen).await;
        let whole = fs::read(self.window.screenshot(&screen).await).unwrap();
        let small = converters::convert(&whole, "in.png", "vips copy in.png 'out.png[palette,compression=9,strip]'");
        fs::write(repository().join(format!("docs/{name}.png")), small).unwrap();
    }
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn the_readmes_library() {
    let films = "Sunrise,1927,5|Seven Samurai,1954,5|The Third Man,1949,4.5|Pather Panchali,1955,4.5|Metropolis,1927,4|\
        Cléo from 5 to 7,1962,4.5|In the Mood for Love,2000,5|Stalker,1979,4|The Passion of Joan of Arc,1928,5|M,1931,4.5|\
        Tokyo Story,1953,5|Koyaanisqatsi,1982,3.5|Spirited Away,2001,4.5|Rear Window,1954,4|Close-Up,1990,4.5|\
        Daisies,1966,3.5|Singin’ in the Rain,1952,4.5|Touki Bouki,1973,4|Persona,1966,4|Bicycle Thieves,1948,4.5|\
        Playtime,1967,5|Nosferatu,1922,3.5|Yi Yi,2000,5|The Red Shoes,1948,4.5|Ikiru,1952,5|La Jetée,1962,4|\
        Amélie,2001,3.5|City Lights,1931,4.5";
    let row = |(place, film): (usize, &str)| format!("2026-02-{:02},{film}\n", 28 - place);
    let table =
        format!("Watched Date,Title,Year,Rating\n{}", films.split('|').enumerate().map(row).collect::<String>());
    let mut desktop = Desktop::start().await;
    desktop.is_dark = true;
    let (relay, table) = (Archive::of([]).await, desktop.file("diary.csv", table.as_bytes()));
    let import = vec!["import", table.to_str().unwrap(), "--no-match", "--scale", "5"];
    let window =
        Window::after(&desktop, &relay.url, "http://127.0.0.1:1", vec![vec!["catalogues", "--off"], import]).await;
    let mut tour = Tour::of(window, &desktop, (1280, 860)).await;
    tour.go("Library").await;
    tour.window.pick("Diary").await;
    tour.window.sees("28 films").await;
    tour.illustrate(&desktop, "library").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn the_readmes_home() {
    let mut desktop = Desktop::start().await;
    desktop.is_dark = true;
    let mut tour = Tour::begin(&desktop, (1180, 800)).await;
    tour.practise_with_samples().await;
    tour.window.find("//article//img").await;
    tour.illustrate(&desktop, "screenshot").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}
