//! Rewrites the two other ways of quoting as standard CSV: a space before the quote, and `\"` for `""`.

use std::borrow::Cow;

/// Backslashes are escapes only in a file that cannot be read without, so an ordinary file keeps its own.
pub fn standard(text: &str, separator: char) -> Cow<'_, str> {
    let has_escapes = text.contains("\\\"");
    if !has_escapes && !text.contains(&format!("{separator} \"")) {
        return text.into();
    }
    let doubled = rewrite(text, separator, false);
    let escaped = has_escapes.then(|| rewrite(text, separator, true)).flatten();
    // Both readings can be well formed. Then the wrong one breaks a cell in two, or leaves quotes outside any.
    let best =
        [doubled, escaped].into_iter().flatten().min_by_key(|reading| (reading.widest_row, reading.loose_quotes));
    best.map_or(text.into(), |reading| reading.text.into())
}

#[derive(Default)]
struct Reading {
    text: String,
    widest_row: usize,
    loose_quotes: usize,
}

/// `None` if a quoted cell is never closed, or goes on after its closing quote.
fn rewrite(text: &str, separator: char, has_escapes: bool) -> Option<Reading> {
    let (mut reading, mut rest, mut width) = (Reading::default(), text, 0);
    while !rest.is_empty() {
        let quoted = rest.trim_start_matches(' ').strip_prefix('"');
        if let Some(quoted) = quoted {
            rest = copy_quoted(quoted, has_escapes, &mut reading.text)?.trim_start_matches(' ');
        }
        let end = rest.find([separator, '\n']).unwrap_or(rest.len());
        if quoted.is_some() && end > 0 {
            return None;
        }
        let (cell, after) = rest.split_at(rest.len().min(end + 1));
        reading.text.push_str(cell);
        reading.loose_quotes += cell.matches('"').count();
        reading.widest_row = reading.widest_row.max(width + 1);
        width = if cell.ends_with('\n') { 0 } else { width + 1 };
        rest = after;
    }
    Some(reading)
}

/// From just after the opening quote. Gives what follows the closing one.
fn copy_quoted<'a>(mut rest: &'a str, has_escapes: bool, copy: &mut String) -> Option<&'a str> {
    copy.push('"');
    loop {
        let (plain, marked) = rest.split_at(rest.find(['"', '\\'])?);
        copy.push_str(plain);
        let (written, length) = match (marked.as_bytes(), has_escapes) {
            ([b'"', b'"', ..], false) | ([b'\\', b'"', ..], true) => ("\"\"", 2),
            ([b'\\', b'\\', ..], true) => ("\\", 2),
            ([b'\\', ..], _) => ("\\", 1),
            _ => {
                copy.push('"');
                return Some(&marked[1..]);
            }
        };
        copy.push_str(written);
        rest = &marked[length..];
    }
}

#[cfg(test)]
mod tests {
    use super::standard;

    #[test]
    fn backslashes_are_escapes_only_where_they_must_be() {
        for (text, expected) in [
            (r#"a,"say \"go\", \\o/ \n""#, r#"a,"say ""go"", \o/ \n""#),
            (r#"a,"5\", or so\"",b"#, r#"a,"5"", or so""",b"#),
            (r#"a, "b, c", d"#, r#"a,"b, c", d"#),
        ] {
            assert_eq!(standard(text, ','), expected);
        }
        for text in [r#""C:\films\","\\host""#, r#"a,"a \"" b ""c""""#, r#"a, "so" it goes"#, r#"a,¯\\_"#] {
            assert_eq!(standard(text, ','), text);
        }
    }
}
