//! `matinee-cli`: the window's core, for scripts.

mod account;
mod arguments;
mod backup;
mod catalogues;
mod connections;
mod exporting;
mod filters;
mod importing;
mod inspect;
mod library;
mod location;
mod logging;
mod outbox;
mod output;
mod pictures;
mod publish;
mod read;
mod republish;
mod sync;
mod taste;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use matinee_core::{About, Code, Failure, Result};

use crate::{
    arguments::{Arguments, Command, Outbox, Reviews},
    location::Location,
    output::{Exit, Output},
};

fn main() -> ExitCode {
    let exit = match Arguments::try_parse() {
        Ok(arguments) => {
            let output = Output { json: arguments.json };
            start(arguments, output).unwrap_or_else(|failure| output.failure(&failure, None))
        }
        Err(help) if !help.use_stderr() => help.exit(),
        Err(error) => {
            Output { json: std::env::args_os().any(|argument| argument == "--json") }.wrong_usage(&error.to_string())
        }
    };
    ExitCode::from(exit as u8)
}

fn start(arguments: Arguments, output: Output) -> Result<Exit> {
    let mut runtime = tokio::runtime::Builder::new_multi_thread();
    if matches!(arguments.command, Command::Prepare { .. }) {
        // One picture a core, always on the same threads, which keep their buffers.
        runtime.max_blocking_threads(pictures::cores());
    }
    let runtime = runtime.enable_all().build().map_err(|error| Failure::new(Code::Internal, error))?;
    runtime.block_on(run(arguments, output))
}

async fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let location = || Location::new(arguments.profile, arguments.account, arguments.practice, output);
    match arguments.command {
        Command::Init(init) => account::init(&location()?, init, output).await,
        Command::Accounts => account::list(&location()?, output),
        Command::SignOut { .. } => account::sign_out(&location()?, output).await,
        Command::Backup { out, key_only } => backup::write(&location()?, out, key_only, output).await,
        Command::Restore { file } => backup::restore(&location()?, file, output).await,
        Command::Servers(servers) => connections::servers(&location()?, servers, output).await,
        Command::Proxy { address, off } => connections::proxy(&location()?, address.as_deref(), off, output),
        Command::Identify { url, allowed } => connections::identify(&location()?, &url, allowed, output).await,
        Command::Prepare { files, out, size, choices } => {
            pictures::prepare_into(&files, &out, choices.at(Some(size.into())), output).await
        }
        Command::Post(post) => publish::post(&location()?, post, output).await,
        Command::Review(review) => publish::review(&location()?, review, output).await,
        Command::Delete { id } => publish::delete(&location()?, &id, output).await,
        Command::Republish(options) => republish::run(&location()?, options, output).await,
        Command::Reviews(Reviews::Film { film }) => {
            read::reviews(&location()?.for_reading(), About::Film(film), output).await
        }
        Command::Reviews(Reviews::Series { series: work } | Reviews::Book { book: work }) => {
            read::reviews(&location()?.for_reading(), About::Work(work), output).await
        }
        Command::Reviews(Reviews::Relay { url }) => {
            read::reviews(&location()?.for_reading(), About::Relay(url), output).await
        }
        Command::RelayInfo { url, write_test } => read::relay_info(&location()?, &url, write_test, output).await,
        Command::Import(options) => {
            importing::import((!options.dry_run).then(location).transpose()?, options, output).await
        }
        Command::Export { format, out } => exporting::export(&location()?, format, &out, output).await,
        Command::Library { medium } => library::works(&location()?, medium, output).await,
        Command::Lists => library::lists(&location()?, output).await,
        Command::Taste(options) => taste::compare(&location()?, options, output).await,
        Command::Recommend(options) => taste::recommend(&location()?, options, output).await,
        Command::Sync(options) => sync::run(&location()?, options, output).await,
        Command::Log(log) => logging::log(&location()?, log, output).await,
        Command::Catalogues(options) => catalogues::catalogues(&location()?, options, output).await,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "matinee-cli", &mut script);
            let script = String::from_utf8_lossy(&script);
            output.result(&serde_json::json!({ "script": script }), &script.replace('\t', "    "));
            Ok(Exit::Done)
        }
        Command::Inspect => inspect::run(output),
        Command::Query(filters) => read::query(&location()?.for_reading(), filters, output).await,
        Command::Count(filters) => read::count(&location()?.for_reading(), filters, output).await,
        Command::Chat(chat) => publish::chat(&location()?, chat, output).await,
        Command::Follow { key } => publish::follow(&location()?, &key, true, output).await,
        Command::Unfollow { key } => publish::follow(&location()?, &key, false, output).await,
        Command::Outbox(Outbox::List) => outbox::list(&location()?, output).await,
        Command::Outbox(Outbox::Flush) => outbox::flush(&location()?, output).await,
        Command::Outbox(Outbox::Send { id }) => outbox::send(&location()?, &id, output).await,
        Command::Outbox(Outbox::Cancel { id }) => outbox::cancel(&location()?, &id, output).await,
    }
}
