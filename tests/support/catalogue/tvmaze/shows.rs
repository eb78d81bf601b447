//! The series that the stand-in for TVmaze lists.

use jiff::{ToSpan, ZonedDateTime};

#[derive(Clone, Default)]
pub struct ListedSeries {
    pub id: u32,
    pub title: String,
    pub imdb: Option<&'static str>,
    pub has_ended: bool,
    pub has_poster: bool,
    /// HTML.
    pub summary: Option<&'static str>,
    pub minutes: Option<u16>,
    pub genres: &'static [&'static str],
    /// Of its network. Without one it is on a worldwide streaming service.
    pub country: Option<&'static str>,
    /// Each with an id.
    pub creators: &'static [(u32, &'static str)],
    pub cast: &'static [(u32, &'static str)],
    /// The first one's day is the premiere.
    pub episodes: Vec<ListedEpisode>,
}

#[derive(Clone, Default)]
pub struct ListedEpisode {
    pub id: u32,
    pub season: u16,
    /// A special has none.
    pub number: Option<u16>,
    pub title: String,
    pub day: Option<String>,
    /// Such as `2015-10-13T20:00:00-04:00`, where the time is known.
    pub stamp: Option<String>,
    pub minutes: Option<u16>,
}

impl ListedSeries {
    /// Each episode is its title and its day, which may be empty.
    pub fn with_season(mut self, season: u16, episodes: &[(&str, &str)]) -> Self {
        for ((title, day), number) in episodes.iter().zip(1..) {
            self = self.with_episode(season, Some(number), title, day);
        }
        self
    }

    pub fn with_episode(mut self, season: u16, number: Option<u16>, title: &str, day: &str) -> Self {
        let (id, day) = (self.id * 100 + self.episodes.len() as u32, (!day.is_empty()).then(|| day.to_owned()));
        let title = title.to_owned();
        self.episodes.push(ListedEpisode { id, season, number, title, day, stamp: None, minutes: self.minutes });
        self
    }
}

/// In this computer's time zone.
pub fn day_from_today(days: i32) -> String {
    (ZonedDateTime::now().date() + days.days()).to_string()
}

/// Facts of real series. The ids of people and episodes are made up, and Severance's second season is moved to the days
/// around today: one episode has aired, two are to come, and one has no date yet.
pub fn classics() -> Vec<ListedSeries> {
    let series = |id, title: &str, imdb, minutes| ListedSeries {
        id,
        title: title.into(),
        imdb: Some(imdb),
        minutes: Some(minutes),
        has_poster: true,
        ..ListedSeries::default()
    };
    let sherlock = ListedSeries {
        has_ended: true,
        summary: Some("<p><b>Sherlock</b> moves Conan Doyle's detective &amp; his doctor to today's London.</p>"),
        genres: &["Drama", "Crime", "Mystery"],
        country: Some("United Kingdom"),
        creators: &[(1, "Steven Moffat"), (2, "Mark Gatiss")],
        cast: &[(3, "Benedict Cumberbatch"), (4, "Martin Freeman"), (5, "Una Stubbs"), (2, "Mark Gatiss")],
        ..series(335, "Sherlock", "tt1475582", 90)
    };
    let chernobyl = ListedSeries {
        has_ended: true,
        summary: Some("<p>A reactor explodes in April 1986.</p><p>Those sent to contain it ask why.</p>"),
        genres: &["Drama", "History"],
        country: Some("United States"),
        creators: &[(6, "Craig Mazin")],
        cast: &[(7, "Jared Harris"), (8, "Stellan Skarsgård"), (9, "Emily Watson")],
        ..series(30770, "Chernobyl", "tt7366338", 65)
    };
    let severance = ListedSeries {
        summary: Some("<p>Four office workers remember nothing of their lives outside, and begin to wonder.</p>"),
        genres: &["Drama", "Science-Fiction", "Mystery"],
        creators: &[(10, "Dan Erickson")],
        cast: &[(11, "Adam Scott"), (12, "Britt Lower"), (13, "Patricia Arquette")],
        ..series(44933, "Severance", "tt11280740", 50)
    };
    let [aired, soon, later] = [-5, 2, 9].map(day_from_today);
    vec![
        sherlock
            .with_season(
                1,
                &[
                    ("A Study in Pink", "2010-07-25"),
                    ("The Blind Banker", "2010-08-01"),
                    ("The Great Game", "2010-08-08"),
                ],
            )
            .with_season(
                2,
                &[
                    ("A Scandal in Belgravia", "2012-01-01"),
                    ("The Hounds of Baskerville", "2012-01-08"),
                    ("The Reichenbach Fall", "2012-01-15"),
                ],
            )
            .with_season(
                3,
                &[
                    ("The Empty Hearse", "2014-01-01"),
                    ("The Sign of Three", "2014-01-05"),
                    ("His Last Vow", "2014-01-12"),
                ],
            )
            .with_episode(3, None, "The Abominable Bride", "2016-01-01")
            .with_season(
                4,
                &[
                    ("The Six Thatchers", "2017-01-01"),
                    ("The Lying Detective", "2017-01-08"),
                    ("The Final Problem", "2017-01-15"),
                ],
            ),
        chernobyl.with_season(
            1,
            &[
                ("1:23:45", "2019-05-06"),
                ("Please Remain Calm", "2019-05-13"),
                ("Open Wide, O Earth", "2019-05-20"),
                ("The Happiness of All Mankind", "2019-05-27"),
                ("Vichnaya Pamyat", "2019-06-03"),
            ],
        ),
        severance
            .with_season(
                1,
                &[
                    ("Good News About Hell", "2022-02-18"),
                    ("Half Loop", "2022-02-18"),
                    ("In Perpetuity", "2022-02-25"),
                    ("The You You Are", "2022-03-04"),
                    ("The Grim Barbarity of Optics and Design", "2022-03-11"),
                    ("Hide and Seek", "2022-03-18"),
                    ("Defiant Jazz", "2022-03-25"),
                    ("What's for Dinner?", "2022-04-01"),
                    ("The We We Are", "2022-04-08"),
                ],
            )
            .with_season(
                2,
                &[
                    ("Hello, Ms. Cobel", &aired),
                    ("Goodbye, Mrs. Selvig", &soon),
                    ("Who Is Alive?", &later),
                    ("Woe's Hollow", ""),
                ],
            ),
    ]
}
