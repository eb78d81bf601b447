//! The core and the command line, against real servers on loopback. One binary, since each costs a link.

mod accounts;
mod containers;
mod corpus;
mod drafts;
mod editing;
mod feed;
mod formats;
mod interoperability;
mod limits;
mod links;
mod media_servers;
mod my_uploads;
mod outbox;
mod posting;
mod practice;
mod preparing;
mod reviews;
mod saved_profiles;
mod user;
