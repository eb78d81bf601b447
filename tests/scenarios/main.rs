//! The core and the command line, against real servers on loopback. One binary, since each costs a link.

mod accounts;
mod drafts;
mod feed;
mod interoperability;
mod outbox;
mod posting;
mod practice;
mod preparing;
mod reviews;
mod user;
