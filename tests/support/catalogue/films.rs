//! The films that the stand-ins know.

#[derive(Clone, Default)]
pub struct Listed {
    pub title: String,
    pub year: Option<u16>,
    pub imdb: String,
    pub tmdb: Option<u32>,
    pub director: String,
    /// Wikidata's ids for them. With none it is a plain film.
    pub classes: &'static [&'static str],
    pub episodes: Option<u32>,
    /// One for each cut.
    pub minutes: &'static [u16],
    /// As Wikidata names them, the best known first.
    pub genres: &'static [&'static str],
    pub countries: &'static [&'static str],
    /// The best known first.
    pub cast: &'static [&'static str],
    pub german_title: Option<String>,
    pub articles: Vec<Article>,
}

/// On Wikipedia.
#[derive(Clone, Default)]
pub struct Article {
    pub language: &'static str,
    /// As Wikidata has it.
    pub title: String,
    pub lead: String,
    pub has_picture: bool,
    pub fate: Fate,
}

/// What has become of an article since Wikidata linked to it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fate {
    #[default]
    Unchanged,
    Renamed,
    Deleted,
    /// Its title redirects to a section of an article that Wikidata does not link to.
    MadeASection,
    /// Its title redirects to another item's article.
    Merged,
}

impl Article {
    /// Only an English one has a picture.
    pub fn new(language: &'static str, title: &str, lead: &str) -> Self {
        Self { language, title: title.into(), lead: lead.into(), has_picture: language == "en", fate: Fate::Unchanged }
    }
}

fn film(title: &str, year: u16, imdb: &str, tmdb: u32, director: &str, lead: &str) -> Listed {
    Listed {
        title: title.into(),
        year: Some(year),
        imdb: imdb.into(),
        tmdb: Some(tmdb),
        director: director.into(),
        articles: vec![Article::new("en", &format!("{title} ({year} film by {director})"), lead)],
        ..Listed::default()
    }
}

/// Facts of real films. The two of 2004 share a title and a year here; one is really of 1996.
pub fn classics() -> Vec<Listed> {
    let metropolis = "Metropolis is a German silent film of 1927, which Fritz Lang directed from a script by Thea von \
        Harbou. In a city of towers, the son of its master follows a young woman down to the halls where the workers \
        tend the machines, while an inventor gives her face to a robot.\nIt was cut heavily soon after its premiere. \
        A print that turned up in Buenos Aires in 2008 has brought most of the lost scenes back.";
    let anime = "Metropolis is a Japanese animated film of 2001, drawn from a manga by Osamu Tezuka. A detective and his \
        nephew come to a city of many levels, and meet a girl who does not know that she is a robot.";
    let haggis = "Crash is an American drama by Paul Haggis. Over two days in Los Angeles, strangers run into each other \
        and into their own prejudices.";
    let cronenberg = "Crash is David Cronenberg's film of the novel by J. G. Ballard. After a collision, a producer falls \
        in with people who are drawn to wrecked cars.";
    let amelie = "Amélie is a French comedy of 2001 by Jean-Pierre Jeunet. A shy waitress in Montmartre secretly mends her \
        neighbours' lives, and puts off mending her own.";
    let nosferatu = "Nosferatu is a German silent horror film of 1922 by F. W. Murnau. An estate agent's clerk sells a \
        house to Count Orlok, who arrives by ship and brings the plague.\nIt retold Dracula without permission, and \
        survives although a court ordered its prints destroyed.";
    let mut films = vec![
        Listed {
            minutes: &[153],
            genres: &["drama film", "science fiction film", "silent film"],
            countries: &["Germany"],
            cast: &["Brigitte Helm", "Gustav Fröhlich", "Alfred Abel", "Rudolf Klein-Rogge", "Heinrich George"],
            ..film("Metropolis", 1927, "tt0017136", 19, "Fritz Lang", metropolis)
        },
        Listed {
            minutes: &[108],
            genres: &["drama film", "science fiction film"],
            countries: &["Japan"],
            cast: &["Yuka Imoto", "Kei Kobayashi"],
            ..film("Metropolis", 2001, "tt0293416", 9606, "Rintaro", anime)
        },
        Listed {
            minutes: &[115, 112],
            genres: &["drama film", "crime film"],
            countries: &["United States", "Germany"],
            cast: &["Sandra Bullock", "Don Cheadle", "Matt Dillon", "Thandiwe Newton"],
            ..film("Crash", 2004, "tt0375679", 1640, "Paul Haggis", haggis)
        },
        Listed {
            minutes: &[100],
            genres: &["drama film", "thriller film"],
            countries: &["Canada", "United Kingdom"],
            cast: &["Holly Hunter", "James Spader", "Rosanna Arquette", "Elias Koteas"],
            ..film("Crash", 2004, "tt0115964", 884, "David Cronenberg", cronenberg)
        },
        Listed {
            minutes: &[122],
            genres: &["comedy film", "romance film"],
            countries: &["France", "Germany"],
            cast: &["Audrey Tautou", "Mathieu Kassovitz", "Jamel Debbouze", "Dominique Pinon"],
            german_title: Some("Die fabelhafte Welt der Amélie".into()),
            ..film("Amélie", 2001, "tt0211915", 194, "Jean-Pierre Jeunet", amelie)
        },
        Listed {
            minutes: &[94],
            genres: &["horror film", "silent film"],
            countries: &["Germany"],
            cast: &["Max Schreck", "Gustav von Wangenheim", "Greta Schröder", "Alexander Granach"],
            ..film("Nosferatu", 1922, "tt0013442", 653, "F. W. Murnau", nosferatu)
        },
    ];
    let in_german = "Eine scheue Kellnerin vom Montmartre bringt heimlich das Leben ihrer Nachbarn in Ordnung.";
    films[4].articles.push(Article::new("de", "Die fabelhafte Welt der Amélie", in_german));
    films
}

/// The [`classics`], and more of Fritz Lang's films: he has directed five here, and acts in one.
pub fn classics_and_more_by_lang() -> Vec<Listed> {
    let by_lang = |title, year, imdb, tmdb, minutes, countries, cast| Listed {
        minutes,
        genres: &["drama film", "crime film"],
        countries,
        cast,
        ..film(title, year, imdb, tmdb, "Fritz Lang", &format!("{title} is a crime film of {year} by Fritz Lang."))
    };
    let (germany, america): (&[&str], &[&str]) = (&["Germany"], &["United States"]);
    let contempt = "Contempt is a film of 1963 by Jean-Luc Godard, in which Fritz Lang plays himself.";
    let more = [
        by_lang("M", 1931, "tt0022100", 832, &[111], germany, &["Peter Lorre", "Otto Wernicke"]),
        by_lang("The Testament of Dr. Mabuse", 1933, "tt0023563", 12206, &[122], germany, &["Rudolf Klein-Rogge"]),
        by_lang("Scarlet Street", 1945, "tt0038057", 17058, &[102], america, &["Edward G. Robinson", "Joan Bennett"]),
        by_lang("The Big Heat", 1953, "tt0045555", 14580, &[90], america, &["Glenn Ford", "Gloria Grahame"]),
        Listed {
            minutes: &[103],
            genres: &["drama film"],
            countries: &["France", "Italy"],
            cast: &["Brigitte Bardot", "Michel Piccoli", "Jack Palance", "Fritz Lang"],
            ..film("Contempt", 1963, "tt0057345", 266, "Jean-Luc Godard", contempt)
        },
    ];
    classics().into_iter().chain(more).collect()
}

/// A made-up film of 2000 with an English article.
pub fn numbered(number: u32) -> Listed {
    let (title, imdb) = (format!("Film {number}"), format!("tt9{number:06}"));
    Listed {
        minutes: &[90],
        ..film(&title, 2000, &imdb, 900_000 + number, "Someone", &format!("The lead of {title}."))
    }
}
