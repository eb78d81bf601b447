//! The real binary in a real window, each test on a desktop of its own.

#![cfg(target_os = "linux")]

mod accounts;
mod chatting;
mod composing;
mod desktop;
mod episodes;
mod exports;
mod films;
mod first_run;
mod importing;
mod journey;
mod keyboard;
mod launching;
mod library;
mod matching;
mod other_programs;
mod placeholders;
mod reading;
mod relays;
mod republishing;
mod reviewing;
mod reworking;
mod sandbox;
mod titles;
mod tls;
mod tour;
mod window;
mod works;
mod year;
