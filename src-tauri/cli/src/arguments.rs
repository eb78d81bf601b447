//! The command line's grammar. It is a contract: add to it, never rename.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use matinee_core::{Aspect, Film, Medium, Room, Size, Work, parse_post_name, parse_public_key, parse_stars};
use time::{
    OffsetDateTime,
    format_description::well_known::{Iso8601, Rfc3339},
};

use crate::{
    account::Init, catalogues::CatalogueOptions, connections::Servers, exporting::ExportName, filters::Filters,
    importing::ImportOptions, library::MediumName, logging::Log, pictures::Choices, republish, sync, taste,
};

const ENVIRONMENT: &str = "\
Environment:
  MATINEE_PROFILE           the profile folder, in place of the platform's data folder
  MATINEE_PASSPHRASE        keep and open the key as a NIP-49 file; the keychain is not touched
  MATINEE_NETWORK=loopback  refuse every connection that is not to this computer

Exit status: 0 done; 1 failed or refused; 2 wrong usage; 3 saved in the outbox but not delivered yet.";

/// Post pictures and review films and relays on Nostr.
#[derive(Parser)]
#[command(name = "matinee-cli", version, after_help = ENVIRONMENT)]
pub struct Arguments {
    /// The profile folder
    #[arg(long, global = true, value_name = "DIR")]
    pub profile: Option<PathBuf>,
    /// One of the folder's accounts, as an npub or hex [default: the first]
    #[arg(long, global = true, value_name = "KEY", value_parser = parse_public_key, conflicts_with = "practice")]
    pub account: Option<String>,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// Use the practice profile, from which no post leaves this computer
    #[arg(long, global = true)]
    pub practice: bool,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Make an account. Publishes nothing; naming any server drops all the default ones
    Init(Init),
    /// List the accounts in this profile folder
    Accounts,
    /// Remove the account's key from this computer. Its drafts, outbox and library wait for the next `init`
    SignOut {
        /// Confirm that the key is backed up: nothing else can bring it back
        #[arg(long, required = true)]
        key_is_backed_up: bool,
    },
    /// Write the account, with its key, drafts, outbox, library and pictures, to one file under a passphrase
    Backup {
        #[arg(long, value_name = "PATH")]
        out: PathBuf,
        /// Write only the key, as an ncryptsec that other Nostr apps open too
        #[arg(long)]
        key_only: bool,
    },
    /// Add the account that a backup holds. Nothing that is here is replaced
    Restore { file: PathBuf },
    /// Show or set the SOCKS5 proxy that every connection goes through
    Proxy {
        /// Such as 127.0.0.1:9050
        address: Option<String>,
        #[arg(long, conflicts_with = "address")]
        off: bool,
    },
    /// Say whether a relay that is not yours may be told who you are, when it demands that
    Identify {
        url: String,
        #[arg(action = clap::ArgAction::Set, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new())]
        allowed: bool,
    },
    /// Show the relays, media servers, indexers and search relays; a list that is named is replaced
    Servers(Servers),
    /// Clean pictures and videos without posting them. Needs no profile
    Prepare {
        /// Pictures, videos, or folders of them
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// The folder for the results, each named by its hash
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        #[arg(long, value_enum, default_value_t)]
        size: SizeName,
        #[command(flatten)]
        choices: Choices,
    },
    /// Publish text, pictures and videos
    Post(Post),
    /// Publish a review, in place of your earlier one of the same subject
    #[command(subcommand)]
    Review(Review),
    /// Ask relays to delete a post or a review of yours
    Delete {
        /// The id in its receipt, or its link
        #[arg(value_parser = |typed: &str| parse_post_name(typed).map(|_| typed.to_owned()))]
        id: String,
    },
    /// See and send what has not been delivered yet
    #[command(subcommand)]
    Outbox(Outbox),
    /// Send your relays again the posts, reviews and other events of yours that they lack
    Republish(republish::Options),
    /// Fetch the reviews of a film, a series, a book or a relay, and give its three ratings
    #[command(subcommand)]
    Reviews(Reviews),
    /// Show what a relay says of itself, and measure it
    RelayInfo {
        url: String,
        /// Also send it an ephemeral event under a throwaway key
        #[arg(long)]
        write_test: bool,
    },
    /// Read an export of Letterboxd, IMDb, Trakt, Goodreads or the like, or a sheet, into your library. Publishes nothing
    Import(ImportOptions),
    /// Write your library to a file
    Export {
        #[arg(long, value_enum)]
        format: ExportName,
        #[arg(long, value_name = "PATH")]
        out: PathBuf,
    },
    /// List the works in your library. Offline
    Library {
        #[arg(long, value_enum)]
        medium: Option<MediumName>,
    },
    /// Show your lists of works. Offline
    Lists,
    /// Show how alike you and someone else rate. Your ratings stay on this computer
    Taste(taste::Compare),
    /// Show works that people with your taste loved, and that you have not seen
    Recommend(taste::Recommend),
    /// Bring your library level with your other computers', through your relays and encrypted
    Sync(sync::Options),
    /// Add a private entry to your library. Publishes nothing
    #[command(subcommand)]
    Log(Log),
    /// Show where works are looked up; an address that is named is replaced
    Catalogues(CatalogueOptions),
    /// Show what Matinee reads in events, given as JSON Lines on standard input. Offline; needs no profile
    Inspect,
    /// Print the events on your relays that match, newest first
    Query(Filters),
    /// Count the distinct events on your relays that match
    Count(Filters),
    /// Say something in a relay's or a film's chat
    Chat(Chat),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Add someone to the people you follow
    Follow {
        /// An npub or hex
        #[arg(value_parser = parse_public_key)]
        key: String,
    },
    /// Take someone off the people you follow
    Unfollow {
        /// An npub or hex
        #[arg(value_parser = parse_public_key)]
        key: String,
    },
}

#[derive(Args)]
#[command(group(ArgGroup::new("room").required(true).args(["relay", "film"])))]
pub struct Chat {
    /// The message goes to this relay alone
    #[arg(long, value_name = "URL", value_parser = Room::relay)]
    pub relay: Option<Room>,
    /// The message goes to your relays
    #[arg(long, value_name = "IMDB_ID", value_parser = Room::film)]
    pub film: Option<Room>,
    /// A message's link or id
    #[arg(long, value_name = "ID", value_parser = |typed: &str| parse_post_name(typed).map(|_| typed.to_owned()))]
    pub reply_to: Option<String>,
    pub text: String,
}

#[derive(Subcommand)]
pub enum Reviews {
    /// Of a film, in every format
    Film {
        /// An IMDb id, or an IMDb or TMDB link
        #[arg(value_name = "IMDB_ID", value_parser = Film::parse)]
        film: Film,
    },
    /// Of a series
    Series {
        /// An IMDb id, or an IMDb, TMDB or TVmaze link
        #[arg(value_name = "IMDB_ID", value_parser = |typed: &str| Work::from_typed(Medium::Series, "", "", [typed.trim()]))]
        series: Work,
    },
    /// Of a book, in all the editions that Open Library knows
    Book {
        /// 10 or 13 digits, or an Open Library link
        #[arg(value_name = "ISBN", value_parser = |typed: &str| Work::from_typed(Medium::Book, "", "", [typed.trim()]))]
        book: Work,
    },
    /// Of a relay, which is asked for them too
    Relay { url: String },
}

#[derive(Args)]
#[command(group(ArgGroup::new("titled").args(["picture_post", "video_post", "short_video"])))]
pub struct Post {
    /// Pictures, videos, folders of them, or links to pictures on the web
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Plain text; #hashtags become tags
    #[arg(long, allow_hyphen_values = true)]
    pub text: Option<String>,
    /// A description for each file, in order (repeatable)
    #[arg(long = "alt", value_name = "TEXT", allow_hyphen_values = true)]
    pub alts: Vec<String>,
    /// Cover the post until the reader asks to see it
    #[arg(long, value_name = "REASON")]
    pub content_warning: Option<String>,
    /// Publish a picture post (kind 20) instead of a note
    #[arg(long)]
    pub picture_post: bool,
    /// Publish one video as a video post (kind 21) instead of a note
    #[arg(long)]
    pub video_post: bool,
    /// Publish one video as a short video (kind 22) instead of a note
    #[arg(long)]
    pub short_video: bool,
    /// The title of a picture post or a video post [default: the text's first line]
    #[arg(long, requires = "titled", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// Repeat each picture's details in its URL. Some apps then show no picture
    #[arg(long)]
    pub inline_metadata: bool,
    /// Also publish a file description (kind 1063) for each picture
    #[arg(long)]
    pub file_metadata: bool,
    /// [default: as in the app's Settings]
    #[arg(long, value_enum)]
    pub size: Option<SizeName>,
    #[command(flatten)]
    pub choices: Choices,
    /// Keep it in the outbox until then, such as 2030-01-31T18:00:00+01:00. The window or `outbox flush` sends it
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    pub at: Option<u32>,
}

#[derive(Subcommand)]
pub enum Review {
    /// Review a film, named by an id, or by title and year, or by all of them
    #[command(group(ArgGroup::new("film").required(true).multiple(true).args(["imdb", "tmdb", "title"])))]
    #[command(mut_arg("year", |year| year.required_unless_present_any(["imdb", "tmdb"])))]
    Film {
        #[command(flatten)]
        ids: ScreenIds,
        #[command(flatten)]
        review: WorkReview,
    },
    /// Review a series, named by an id, or by title and year, or by all of them
    #[command(group(ArgGroup::new("series").required(true).multiple(true).args(["imdb", "tmdb", "title"])))]
    #[command(mut_arg("year", |year| year.required_unless_present_any(["imdb", "tmdb"])))]
    Series {
        #[command(flatten)]
        ids: ScreenIds,
        #[command(flatten)]
        review: WorkReview,
    },
    /// Review a book. Bookstr and Ditto show the review only if it has an ISBN
    #[command(group(ArgGroup::new("book").required(true).multiple(true).args(["isbn", "title"])))]
    #[command(mut_arg("year", |year| year.required_unless_present("isbn")))]
    Book {
        /// 10 or 13 digits
        #[arg(long, value_name = "N")]
        isbn: Option<String>,
        #[command(flatten)]
        review: WorkReview,
    },
    /// Review a relay. The review goes to that relay too
    Relay {
        url: String,
        #[command(flatten)]
        verdict: Verdict,
        /// Stars for one aspect, such as speed=4.5 (repeatable)
        #[arg(long = "aspect", value_name = "NAME=X", value_parser = parse_aspect)]
        aspects: Vec<Aspect>,
    },
}

#[derive(Args)]
pub struct ScreenIds {
    /// An IMDb id or link
    #[arg(long, value_name = "ID")]
    imdb: Option<String>,
    /// A TMDB id
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    tmdb: Option<u32>,
}

impl ScreenIds {
    pub fn references(self, tmdb_type: &str) -> Vec<String> {
        self.imdb.into_iter().chain(self.tmdb.map(|id| format!("tmdb:{tmdb_type}:{id}"))).collect()
    }
}

#[derive(Args)]
pub struct WorkReview {
    #[arg(long, allow_hyphen_values = true)]
    pub title: Option<String>,
    #[arg(long)]
    pub year: Option<String>,
    #[command(flatten)]
    pub verdict: Verdict,
    /// Cover the text as a spoiler
    #[arg(long)]
    pub spoiler: bool,
}

#[derive(Args)]
pub struct Verdict {
    /// 0.5 to 5, in halves
    #[arg(long = "stars", value_name = "X", value_parser = parse_stars)]
    pub half_stars: u8,
    #[arg(long, allow_hyphen_values = true)]
    pub text: Option<String>,
}

#[derive(Subcommand)]
pub enum Outbox {
    /// List what no relay has accepted yet
    List,
    /// Try everything now, ignoring back-off
    Flush,
    /// Send a scheduled item now, or a sent one again to the relays that lack it
    Send {
        /// The item, or the id in its receipt
        id: String,
    },
    /// Take an unsent item out of the outbox. A post becomes a draft in the window
    Cancel {
        /// The item, or the id in its receipt
        id: String,
    },
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum SizeName {
    /// Fitted to 2048 px
    #[default]
    Standard,
    /// The pixels as they are
    Original,
}

impl From<SizeName> for Size {
    fn from(name: SizeName) -> Self {
        match name {
            SizeName::Standard => Self::Standard,
            SizeName::Original => Self::Original,
        }
    }
}

/// Without its offset a time would be a guess, and a post cannot be taken back.
fn parse_time(typed: &str) -> Result<u32, &'static str> {
    let written = OffsetDateTime::parse(typed, &Iso8601::PARSING).or_else(|_| OffsetDateTime::parse(typed, &Rfc3339));
    (typed.parse().ok().or_else(|| written.ok()?.unix_timestamp().try_into().ok()))
        .ok_or("write it with its offset, such as 2030-01-31T18:00:00+01:00, or as seconds since 1970")
}

fn parse_aspect(typed: &str) -> Result<Aspect, String> {
    let (name, stars) = typed.rsplit_once('=').ok_or("write it as NAME=STARS, such as speed=4.5")?;
    Ok(Aspect { name: name.to_owned(), half_stars: parse_stars(stars).map_err(|failure| failure.message)? })
}
