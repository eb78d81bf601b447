//! The real binary in a real window, each test on a desktop of its own.

#![cfg(target_os = "linux")]

mod accounts;
mod chatting;
mod composing;
mod desktop;
mod editing_lists;
mod episodes;
mod exports;
mod films;
mod first_run;
mod first_steps;
mod importing;
mod journey;
mod keyboard;
mod launching;
mod library;
mod matching;
mod other_programs;
mod placeholders;
mod public_lists;
mod publishing_lists;
mod reacting;
mod reading;
mod relays;
mod republishing;
mod reviewing;
mod reworking;
mod sandbox;
mod sync;
mod taste;
mod titles;
mod tls;
mod tour;
mod videos;
mod window;
mod works;
mod writing;
mod year;
