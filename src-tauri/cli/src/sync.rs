//! `sync`.

use clap::Args;
use matinee_core::Result;

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct Options {}

pub async fn run(_location: &Location, _options: Options, _output: Output) -> Result<Exit> {
    todo!()
}
