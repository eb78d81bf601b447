//! One row of a table, read by the roles of its columns. A cell that cannot be read costs only itself.

use csv::StringRecord;

use super::{Reader, cell};
use crate::{
    library::import::{
        ColumnRole as Role, cells,
        dates::{self, ParsedDate},
        history::Loss,
        row::{self, Row},
        title_types::{self, TitleType},
    },
    protocol::{
        day::Day,
        mark::Mark,
        person::one_line,
        work::{Medium, Scheme, Work, letterboxd_id},
    },
};

pub struct Line<'r, 'a, 't> {
    pub reader: &'r mut Reader<'a, 't>,
    pub(super) cells: &'t StringRecord,
    pub(super) number: u64,
    pub(super) day_first: bool,
    pub(super) losses: Vec<Loss>,
}

#[derive(Clone, Copy)]
pub struct Scale {
    pub best: u16,
    /// Elsewhere a 0 may mean that there is no rating, so it is left out.
    pub starts_at_zero: bool,
}

impl Scale {
    pub const fn up_to(best: u16) -> Self {
        Self { best, starts_at_zero: false }
    }
}

/// A role, or a key of the header.
pub trait Column {
    fn position(self, reader: &Reader) -> Option<usize>;
}

impl Column for Role {
    fn position(self, reader: &Reader) -> Option<usize> {
        reader.position(self)
    }
}

impl Column for &str {
    fn position(self, reader: &Reader) -> Option<usize> {
        reader.table.header.position(self)
    }
}

impl<'t> Line<'_, '_, 't> {
    /// Empty where the table has no such column.
    pub fn cell(&self, column: impl Column) -> &'t str {
        cell(self.cells, column.position(self.reader))
    }

    /// All that the columns with a role say. `medium` is for a row without a type.
    pub fn row(&mut self, medium: Medium) -> Result<Row, Loss> {
        let medium = self.medium(medium)?;
        let work = self.work(medium, self.cell(Role::Title));
        self.row_of(work)
    }

    pub fn row_of(&mut self, work: Work) -> Result<Row, Loss> {
        Ok(Row {
            creators: cells::comma_separated(self.cell(Role::Author)),
            half_stars: self.half_stars(self.cell(Role::Rating), self.reader.scale),
            made_on: self.day(self.cell(Role::Rated)),
            watched_on: self.day(self.cell(Role::Watched)),
            added_on: self.day(cell(self.cells, self.reader.added_column)),
            text: self.cell(Role::Text).to_owned(),
            note: self.cell(Role::Note).to_owned(),
            tags: cells::comma_separated(self.cell(Role::Tags)),
            is_rewatch: cells::is_yes(self.cell(Role::Rewatch)),
            is_liked: cells::is_yes(self.cell(Role::Liked)),
            ..Row::of(row::checked(work)?)
        })
    }

    pub fn work(&mut self, medium: Medium, title: &str) -> Work {
        let mut work = Work { title: cells::title(title), ..Work::blank(medium) };
        let year = self.cell(Role::Year);
        let number =
            cells::whole_number(year).or_else(|| Some(year).filter(|year| year.len() > 5).and_then(dates::year));
        work.year = number.filter(|year| work.format().years().contains(year));
        self.check(year, work.year.is_some(), "Years that could not be read", "a year");
        for (role, scheme, expected) in [
            (Role::Imdb, Scheme::Imdb, "an IMDb id"),
            (Role::Tmdb, Scheme::Tmdb, "a TMDB id"),
            (Role::Isbn, Scheme::Isbn, "an ISBN"),
        ] {
            // Goodreads writes `="…"`, so that a spreadsheet keeps an ISBN's zeros.
            let id = self.cell(role).trim_matches(['=', '"', '\'']);
            let is_read = id.is_empty() || id == "0" || row::add_id(&mut work, scheme, id);
            self.check(id, is_read, "Ids that could not be read", expected);
        }
        if medium == Medium::Film {
            work.fill_id(Scheme::Letterboxd, letterboxd_id(self.cell(Role::Letterboxd)));
        }
        work
    }

    /// By its type, or `usual` if it has none.
    pub fn medium(&mut self, usual: Medium) -> Result<Medium, Loss> {
        let name = self.cell(Role::Type);
        if name.is_empty() {
            return Ok(usual);
        }
        let choices = self.reader.choices;
        let judged = || {
            let key = name.to_lowercase();
            let earlier = choices.types.get(&key).map(|is_film| is_film.then_some(Medium::Film));
            let chosen = choices.media.get(&key).copied().or(earlier);
            chosen.map(|medium| medium.map_or(TitleType::Other, TitleType::Work)).or_else(|| title_types::read(name))
        };
        let why = |end: &str| format!("its type, “{}”, is {end}", one_line(name, 40));
        match *self.reader.types.entry(name).or_insert_with(judged) {
            Some(TitleType::Work(medium)) => Ok(medium),
            Some(TitleType::Episode) => Err(row::unnumbered_episode()),
            Some(TitleType::Other) => Err(Loss::of_type(
                "Games, podcasts and other titles that are no film, series or book",
                why("not a film’s, a series’ or a book’s"),
            )),
            None => {
                let title = self.cell(Role::Title);
                self.reader.history.ask_about_type(name, title);
                Err(Loss::new("Rows of a type that is not known", why("not known")))
            }
        }
    }

    pub fn half_stars(&mut self, cell: &str, scale: Scale) -> Option<u8> {
        let mark = Mark::read(cell).filter(|mark| mark.value > 0.0 || scale.starts_at_zero);
        let Some((half_stars, is_exact)) = mark.and_then(|mark| mark.half_stars(scale.best)) else {
            let lowest = if scale.best == 5 { "0.5" } else { "1" };
            let expected = || format!("a rating from {lowest} to {}", scale.best);
            self.lose_if(!cell.is_empty(), || Loss::of_cell("Ratings that could not be read", cell, &expected()));
            return None;
        };
        self.reader.rounded_ratings += u32::from(!is_exact);
        Some(half_stars)
    }

    pub fn day(&mut self, cell: &str) -> Option<Day> {
        let day = match Some(cell).filter(|cell| !cell.is_empty()).map(dates::read)? {
            ParsedDate::Sure(day) => Some(day),
            ParsedDate::Either(day_first, month_first) if self.day_first => day_first.or(month_first),
            ParsedDate::Either(day_first, month_first) => month_first.or(day_first),
            ParsedDate::Unknown => return None,
            ParsedDate::Unreadable => None,
        };
        self.check(cell, day.is_some(), "Dates that could not be read", "a date");
        day
    }

    pub fn check(&mut self, cell: &str, is_read: bool, what: &'static str, expected: &str) {
        self.lose_if(!is_read && !cell.is_empty(), || Loss::of_cell(what, cell, expected));
    }

    pub fn remark(&mut self, words: &str) {
        let (place, title) = (format!("{}, line {}", self.reader.table.name, self.number), self.cell(Role::Title));
        self.reader.history.remark(&place, title, words);
    }

    fn lose_if(&mut self, is_lost: bool, loss: impl FnOnce() -> Loss) {
        self.losses.extend(is_lost.then(loss));
    }
}
