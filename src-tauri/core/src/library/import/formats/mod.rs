//! A file for each service's export. A table's format is told by its header, never by its file's name.

mod criticker;
mod goodreads;
mod imdb;
pub mod letterboxd;
mod movielens;
pub mod sheet;
mod simkl;
mod simkl_backup;
mod storygraph;
mod tmdb;
mod trakt;

pub use self::{simkl_backup::SimklBackup, trakt::TraktBackup};
use super::{
    FilePurpose, file_names,
    tables::{Header, Reader, Table},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Letterboxd(letterboxd::Part),
    Imdb,
    Trakt,
    Simkl,
    Tmdb,
    MovieLens,
    Criticker,
    Goodreads,
    StoryGraph,
    /// Home-made, or in the format that Letterboxd imports.
    Sheet,
}

type IsHeader = fn(&Header) -> bool;

pub fn recognise(header: &Header) -> Option<Format> {
    let formats: [(IsHeader, Format); 9] = [
        (imdb::is_header, Format::Imdb),
        (trakt::is_header, Format::Trakt),
        (simkl::is_header, Format::Simkl),
        (tmdb::is_header, Format::Tmdb),
        (movielens::is_header, Format::MovieLens),
        (criticker::is_header, Format::Criticker),
        (goodreads::is_header, Format::Goodreads),
        (storygraph::is_header, Format::StoryGraph),
        (sheet::is_plain, Format::Sheet),
    ];
    let other = || formats.iter().find(|(is_header, _)| is_header(header)).map(|(_, format)| *format);
    letterboxd::Part::of(header).map(Format::Letterboxd).or_else(other)
}

impl Format {
    pub fn service(self, header: &Header) -> Option<&'static str> {
        match self {
            Self::Letterboxd(_) => Some("Letterboxd"),
            Self::Imdb => Some("IMDb"),
            Self::Trakt => Some("Trakt"),
            Self::Simkl => Some("Simkl"),
            Self::Tmdb => Some("TMDB"),
            Self::MovieLens => Some("MovieLens"),
            Self::Criticker => Some("Criticker"),
            Self::Goodreads => Some("Goodreads"),
            Self::StoryGraph => Some("StoryGraph"),
            Self::Sheet => sheet::is_for_letterboxd(header).then_some("Letterboxd"),
        }
    }

    /// Tables are read in this order, which is the order of the works: entries first, and the watchlist last.
    pub fn turn(self, table: &Table) -> (bool, bool) {
        let is_watchlist = file_names::purpose(&table.name) == Some(FilePurpose::Watchlist);
        (is_watchlist, self == Self::Letterboxd(letterboxd::Part::Ratings))
    }

    /// Reads nothing where it must ask first.
    pub fn read(self, mut reader: Reader, films: &letterboxd::Films) {
        let reader = &mut reader;
        match self {
            Self::Letterboxd(part) => letterboxd::read(part, reader, films),
            Self::Imdb => imdb::read(reader),
            Self::Trakt => trakt::read(reader),
            Self::Simkl => simkl::read(reader),
            Self::Tmdb => tmdb::read(reader),
            Self::MovieLens => movielens::read(reader),
            Self::Criticker => criticker::read(reader),
            Self::Goodreads => goodreads::read(reader),
            Self::StoryGraph => storygraph::read(reader),
            Self::Sheet => sheet::read(reader),
        };
    }
}
