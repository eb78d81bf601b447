//! Descriptions and biographies are Markdown, and often end in their source and in lists of links.

use std::sync::LazyLock;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};
use regex::Regex;
use serde_json::Value;

use crate::protocol::person::one_line;

const MOST_CHARACTERS: usize = 6000;

/// From a string, or an object that holds one. It has a line for each paragraph.
pub fn plain_text(value: &Value) -> Option<String> {
    static TAG: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"</?[a-zA-Z][^<>]*>").expect("a valid pattern"));
    static SOURCE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?im)\(source\b[^()\n]*\)|^source: .*$").expect("a valid pattern"));
    let whole: String = value.as_str().or(value["value"].as_str())?.chars().take(MOST_CHARACTERS).collect();
    // What follows a rule is no description, but the targets of its links may stand there.
    let is_rule = |line: &str| line.trim().len() >= 3 && line.trim().bytes().all(|sign| sign == b'-');
    let targets = whole.lines().filter(|line| line.trim_start().starts_with('[') && line.contains("]: "));
    let lines: Vec<&str> = whole.lines().take_while(|line| !is_rule(line)).chain([""]).chain(targets).collect();
    let mut text = String::new();
    for event in Parser::new(&lines.join("\n")) {
        match event {
            Event::Text(words) | Event::Code(words) => text.push_str(&words),
            Event::Html(html) => text.push_str(&html_escape::decode_html_entities(&TAG.replace_all(&html, ""))),
            Event::SoftBreak => text.push(' '),
            Event::InlineHtml(tag) if tag.starts_with("<br") => text.push('\n'),
            Event::HardBreak
            | Event::Start(Tag::Item)
            | Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::List(_)) => {
                text.push('\n');
            }
            _ => {}
        }
    }
    let text = SOURCE.replace_all(&text, "");
    let paragraphs = text.lines().map(|line| one_line(line, MOST_CHARACTERS)).filter(|line| !line.is_empty());
    Some(paragraphs.collect::<Vec<_>>().join("\n")).filter(|text| !text.is_empty())
}
