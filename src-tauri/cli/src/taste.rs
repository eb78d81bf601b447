//! `taste` and `recommend`.

use clap::Args;
use matinee_core::Result;

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Args)]
pub struct Compare {}

pub async fn compare(_location: &Location, _options: Compare, _output: Output) -> Result<Exit> {
    todo!()
}

#[derive(Args)]
pub struct Recommend {}

pub async fn recommend(_location: &Location, _options: Recommend, _output: Output) -> Result<Exit> {
    todo!()
}
