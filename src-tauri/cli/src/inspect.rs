//! `inspect`: events on standard input, and what Matinee reads in each.

use std::{
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use matinee_core::{Code, Failure, Result};
use serde_json::Value;

use crate::output::{Exit, Output};

const MAX_LINE_BYTES: u64 = 5_000_000;

pub fn run(output: Output) -> Result<Exit> {
    let unreadable = |error| Failure::new(Code::FileUnreadable, format!("Standard input could not be read: {error}."));
    // PowerShell pipes UTF-16, and Notepad adds a byte-order mark.
    let decoded =
        encoding_rs_io::DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(io::stdin().lock());
    let (mut input, mut exit) = (BufReader::new(decoded), Exit::Done);
    for number in 1.. {
        let mut line = Vec::new();
        if input.by_ref().take(MAX_LINE_BYTES + 1).read_until(b'\n', &mut line).map_err(unreadable)? == 0 {
            break;
        }
        let inspected = if line.len() as u64 > MAX_LINE_BYTES && !line.ends_with(b"\n") {
            input.skip_until(b'\n').map_err(unreadable)?;
            vec![Err(Failure::new(
                Code::InvalidInput,
                format!("It is past the limit of {} MB.", MAX_LINE_BYTES / 1_000_000),
            ))]
        } else {
            inspect_line(&line)
        };
        for result in inspected {
            match result {
                Ok(read) => output.result(&read, &summary(&read)),
                Err(why) => {
                    let failure = Failure::new(why.code, format!("Line {number}: {why}"));
                    exit = output.failure(&failure, Some(Path::new(&format!("line {number}"))));
                }
            }
        }
    }
    Ok(exit)
}

/// A line holds several where files were joined without a line end, or end their lines with a bare CR.
fn inspect_line(line: &[u8]) -> Vec<Result<Value>> {
    let Ok(text) = str::from_utf8(line) else {
        return vec![Err(Failure::new(Code::InvalidInput, "It is not UTF-8. Save the file as UTF-8."))];
    };
    let not_json = |error| Failure::new(Code::InvalidInput, format!("It is not JSON: {error}. Give one event a line."));
    let values = serde_json::Deserializer::from_str(text.trim_start_matches('\u{FEFF}')).into_iter::<Value>();
    values.map(|value| matinee_core::inspect(&value.map_err(not_json)?)).collect()
}

fn summary(read: &Value) -> String {
    let mut lines = vec![read["id"].as_str().unwrap_or("(no id)").to_owned()];
    for (field, name) in [
        ("media", "media"),
        ("links", "link"),
        ("hashtags", "hashtag"),
        ("content_warning", "warning"),
        ("labels", "label"),
        ("review", "review"),
    ] {
        let values = read[field].as_array().map_or(std::slice::from_ref(&read[field]), Vec::as_slice);
        lines.extend(
            values.iter().filter(|value| !value.is_null()).map(|value| format!("  {name:8} {}", in_words(value))),
        );
    }
    lines.join("\n")
}

fn in_words(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace('\n', " "),
        Value::Object(fields) => {
            let known = fields.iter().filter(|(_, value)| !value.is_null());
            known.map(|(name, value)| format!("{name}: {}", in_words(value))).collect::<Vec<_>>().join(", ")
        }
        other => other.to_string(),
    }
}
