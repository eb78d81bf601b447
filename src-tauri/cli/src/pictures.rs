//! Prepares files on every core, and gives the results in order.

use std::{
    fs,
    num::NonZero,
    path::{Path, PathBuf},
    thread,
};

use futures_util::{Stream, StreamExt, stream};
use matinee_core::{Code, Failure, Picture, Result, Size, Source, prepare};
use serde_json::json;

use crate::output::{Exit, Output};

pub fn prepare_all(files: &[PathBuf], size: Size) -> impl Stream<Item = (&Path, Result<Picture>)> + Unpin {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let one = move |file: &PathBuf| Box::pin(prepare(Source::File(file.clone()), size));
    stream::iter(files.iter().map(PathBuf::as_path)).zip(stream::iter(files).map(one).buffered(cores))
}

pub async fn prepare_into(files: &[PathBuf], folder: &Path, size: Size, output: Output) -> Result<Exit> {
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
    let mut exit = Exit::Done;
    let mut results = prepare_all(files, size);
    while let Some((source, picture)) = results.next().await {
        if let Err(failure) = picture.and_then(|picture| save(source, &picture, folder, output)) {
            exit = output.failure(&failure, Some(source));
        }
    }
    Ok(exit)
}

fn save(source: &Path, picture: &Picture, folder: &Path, output: Output) -> Result<()> {
    let path = folder.join(picture.file_name());
    fs::write(&path, picture.bytes()).map_err(|error| unwritable(&path, &error))?;
    let mut line = json!(picture);
    line["source"] = json!(source.to_string_lossy());
    line["path"] = json!(path.to_string_lossy());
    let (width, height) = (&line["width"], &line["height"]);
    let for_people =
        format!("{}\n  {}\n  {width} × {height} · {}", source.display(), path.display(), picture.summary());
    output.result(&line, &for_people);
    Ok(())
}

fn unwritable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::new(Code::Storage, format!("“{}” cannot be written: {error}.", path.display()))
}
