//! Which of the things that have an IMDb title id are films. Film classes are too many to list, so the others are.

const NOT_FILMS: [&str; 25] = [
    "Q5398426",   // television series
    "Q15416",     // television programme
    "Q1259759",   // miniseries
    "Q1366112",   // drama series
    "Q581714",    // animated series
    "Q117467246", // animated television series
    "Q63952888",  // anime television series
    "Q113671041", // original net animation series
    "Q113687694", // original video animation series
    "Q526877",    // web series
    "Q7725310",   // series of creative works
    "Q24856",     // film series
    "Q846662",    // game show
    "Q622812",    // talk show
    "Q3464665",   // television season
    "Q100269041", // anime television season
    "Q1983062",   // episode
    "Q21191270",  // television episode
    "Q21664088",  // two-part episode
    "Q1464125",   // web series episode
    "Q24634210",  // podcast
    "Q61855877",  // podcast episode
    "Q1555508",   // radio programme
    "Q7889",      // video game
    "Q7058673",   // video game series
];

/// These outweigh any sign of a series: a television film may be an episode too, and a silent serial has episodes.
/// Film, feature, animated, animated feature, anime, television, documentary, short, animated short and silent film.
const SURELY_FILMS: [&str; 10] =
    ["Q11424", "Q24869", "Q202866", "Q29168811", "Q20650540", "Q506240", "Q93204", "Q24862", "Q17517379", "Q226730"];

/// Number of episodes, number of seasons, season, and TMDB's series id. They give away classes that are not listed.
pub const SERIES_PROPERTIES: [&str; 4] = ["P1113", "P2437", "P4908", "P4983"];

/// For an item that has no id of a film to go by.
pub fn is_surely_film(classes: &[&str]) -> bool {
    classes.iter().any(|class| SURELY_FILMS.contains(class))
}

pub fn is_film(classes: &[&str], has_series_property: bool) -> bool {
    is_surely_film(classes) || !(has_series_property || classes.iter().any(|class| NOT_FILMS.contains(class)))
}
