//! Prepares files on every core, and gives the results in order.

use std::{
    fs,
    num::NonZero,
    path::{Path, PathBuf},
    thread,
};

use futures_util::{Stream, StreamExt, stream};
use matinee_core::{Code, Failure, Hdr, Picture, Result, Size, Source, prepare_with, read_folder};
use serde_json::json;

use crate::output::{Exit, Output};

/// A file to work on, or a folder that gave none.
pub type Input = (PathBuf, Result<()>);

/// With each folder's pictures in its place.
pub fn expand(named: &[PathBuf], output: Output) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in named {
        match path.is_dir().then(|| read_folder(path)) {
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

pub async fn prepare_into(named: &[PathBuf], folder: &Path, size: Size, no_hdr: bool, output: Output) -> Result<Exit> {
    let hdr = if no_hdr { Hdr::Drop } else { Hdr::Keep };
    let inputs = expand(named, output);
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
    let work = async |path: &Path| prepare_with(Source::File(path.to_owned()), size, hdr).await;
    let mut exit = Exit::Done;
    let mut results = in_order(&inputs, &work);
    while let Some((source, picture)) = results.next().await {
        if let Err(failure) = picture.and_then(|picture| save(source, &picture, folder, output)) {
            exit = output.failure(&failure, Some(source));
        }
    }
    Ok(exit)
}

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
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
