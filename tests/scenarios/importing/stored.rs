//! Imports into a new profile, and gives what it then holds as lines that are easy to compare.

use matinee_tests::{
    cli::{Cli, Run},
    zip,
};
use serde_json::Value;

pub struct Stored {
    pub cli: Cli,
    pub report: Value,
    pub remarks: String,
}

/// One file as it is, or several as a zip. The user is eight hours behind UTC.
pub async fn import(files: &[(&str, &str)], options: &[&str]) -> Stored {
    let cli = Cli::joined(&[], &["http://127.0.0.1:1"]).await;
    let name = match files {
        [(name, text)] => cli.file(name, text.as_bytes()),
        _ => {
            cli.file("export.zip", &zip(&files.iter().map(|(name, text)| (*name, text.as_bytes())).collect::<Vec<_>>()))
        }
    };
    let arguments = [&["--json", "import", "--no-match", name], options].concat();
    let run = Run::of(cli.command().env("TZ", "PST8").args(arguments), b"").await;
    Stored { cli, report: run.line(0), remarks: run.stderr }
}

impl Stored {
    /// By title. What is not known or not so is left out.
    pub async fn works(&self) -> Vec<String> {
        let entry = |entry: &Value| format!("[{}]", fields(entry, &["date", "stars", "rewatch", "tags", "text"]));
        let work = |work: &Value| {
            let keys = [
                "medium", "title", "year", "creators", "ids", "status", "wanted", "liked", "stars", "episodes", "note",
            ];
            let entries = work["entries"].as_array().unwrap().iter().map(entry);
            [fields(work, &keys)].into_iter().chain(entries).collect::<Vec<_>>().join(" ")
        };
        self.cli.json(&["library"]).await.lines(0).iter().map(work).collect()
    }

    pub async fn lists(&self) -> Vec<String> {
        let list = |list: &Value| {
            let items = list["items"].as_array().unwrap().iter().map(|item| fields(item, &["title", "note"]));
            format!(
                "{}: {}",
                fields(list, &["name", "description", "ranked", "tags"]),
                items.collect::<Vec<_>>().join("; ")
            )
        };
        self.cli.json(&["lists"]).await.lines(0).iter().map(list).collect()
    }

    pub fn left_behind(&self) -> Vec<String> {
        self.report["left_behind"].as_array().unwrap().iter().map(|left| fields(left, &["count", "what"])).collect()
    }
}

fn fields(object: &Value, keys: &[&str]) -> String {
    let field = |key: &&str| match &object[key] {
        Value::Bool(true) => (*key).to_owned(),
        value => words(value),
    };
    keys.iter().map(field).filter(|words| !words.is_empty()).collect::<Vec<_>>().join(" ")
}

fn words(value: &Value) -> String {
    match value {
        Value::Null | Value::Bool(_) => String::new(),
        Value::String(text) => text.trim_start_matches("https://boxd.it/").to_owned(),
        Value::Number(number) => number.to_string(),
        Value::Array(values) if values.is_empty() => String::new(),
        Value::Array(values) => format!("({})", values.iter().map(words).collect::<Vec<_>>().join(",")),
        Value::Object(ids) => ids.values().map(words).collect::<Vec<_>>().join(" "),
    }
}
