//! Prepares files on every core, and gives the results in order.

use std::{
    fs,
    num::NonZero,
    path::{Path, PathBuf},
    thread,
    time::Duration,
};

use clap::Args;
use futures_util::{Stream, StreamExt, stream};
use matinee_core::{
    Code, Failure, Preparation, PreparedFile, Result, Size, Source, VideoEdit, read_folder_with_videos,
};
use serde_json::json;

use crate::output::{Exit, Output};

#[derive(Args)]
pub struct Choices {
    /// Drop an HDR photo's gain map
    #[arg(long)]
    no_hdr: bool,
    /// Remove each video's sound
    #[arg(long)]
    no_sound: bool,
    /// Begin each video at its first key frame from this many seconds on
    #[arg(long, value_name = "SECONDS", value_parser = parse_milliseconds)]
    trim_from: Option<u32>,
    /// End each video at its last key frame within this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = parse_milliseconds)]
    trim_to: Option<u32>,
}

impl Choices {
    pub fn at(&self, size: Option<Size>) -> Preparation {
        let mut preparation = Preparation::default();
        (preparation.size, preparation.keep_hdr) = (size, self.no_hdr.then_some(false));
        preparation.video =
            VideoEdit { mute: self.no_sound, start_ms: self.trim_from.unwrap_or(0), end_ms: self.trim_to };
        preparation
    }
}

fn parse_milliseconds(seconds: &str) -> Result<u32, &'static str> {
    let length = seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let rounded = length.map(|length| (length.as_micros() + 500) / 1000);
    rounded.and_then(|milliseconds| milliseconds.try_into().ok()).ok_or("write it in seconds, such as 12.5")
}

/// A file to work on, or a folder that gave none.
pub type Input = (PathBuf, Result<()>);

/// With each folder's pictures and videos in its place.
pub fn expand(named: &[PathBuf], output: Output) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in named {
        match path.is_dir().then(|| read_folder_with_videos(path)) {
            None => inputs.push((path.clone(), Ok(()))),
            Some(Err(failure)) => inputs.push((path.clone(), Err(failure))),
            Some(Ok(folder)) => {
                folder.remark.inspect(|remark| output.remark(remark));
                inputs.extend(folder.pictures.into_iter().map(|file| (file, Ok(()))));
            }
        }
    }
    inputs
}

/// A few more are begun than there are cores, so that no core idles while a slow picture holds up the order.
pub fn in_order<'a, T>(
    inputs: &'a [Input],
    work: &'a impl AsyncFn(&Path) -> Result<T>,
) -> impl Stream<Item = (&'a Path, Result<T>)> + Unpin {
    let one = move |(path, found): &'a Input| {
        Box::pin(async move {
            match found {
                Ok(()) => (path.as_path(), work(path).await),
                Err(failure) => (path.as_path(), Err(failure.clone())),
            }
        })
    };
    stream::iter(inputs).map(one).buffered(2 * cores())
}

pub async fn prepare_into(named: &[PathBuf], folder: &Path, choices: Preparation, output: Output) -> Result<Exit> {
    let inputs = expand(named, output);
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
    let work = async |path: &Path| {
        matinee_core::prepare_into(folder.to_owned(), Source::File(path.to_owned()), choices.clone()).await
    };
    let mut exit = Exit::Done;
    let mut results = in_order(&inputs, &work);
    while let Some((source, prepared)) = results.next().await {
        match prepared {
            Ok(prepared) => report(source, &prepared, output),
            Err(failure) => exit = output.failure(&failure, Some(source)),
        }
    }
    Ok(exit)
}

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
}

fn report(source: &Path, file: &PreparedFile, output: Output) {
    let mut line = json!(file);
    line["source"] = json!(source.to_string_lossy());
    line["path"] = json!(file.path.to_string_lossy());
    let length = file.duration.map(|seconds| format!("{seconds:.1} s · ")).unwrap_or_default();
    let facts = format!("{} × {} · {length}{}", file.width, file.height, file.summary());
    let lines = [source.display().to_string(), file.path.display().to_string(), facts];
    output.result(&line, &[&lines[..], &file.remarks].concat().join("\n  "));
}

fn unwritable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::new(Code::Storage, format!("“{}” cannot be written: {error}.", path.display()))
}
