//! A document's JSON as a row of short tokens, of which a change to one part leaves all the others as they were.
//!
//! A token's first character says what the rest of it is.

use serde_json::Value;

const WHOLE: char = 'v';
const OPENING: char = 'o';
const CLOSING: char = 'c';
/// A stretch of a long string, escaped.
const TEXT: char = 't';

const LONGEST_WHOLE_BYTES: usize = 1024;
const TEXT_BYTES: usize = 1024;
/// An array with more members is a collection.
const MOST_FIELDS: usize = 32;

pub struct Token {
    pub text: String,
    /// It is of the document as a whole, as a rating is, and so a new entry may change it. Texts and the members of
    /// collections only come and go.
    pub is_field: bool,
}

pub fn split(value: &Value) -> Vec<Token> {
    let mut tokens = Vec::new();
    add(&mut tokens, "", value, false);
    tokens
}

/// Gives JSON if the tokens are those of [`split`].
pub fn join<'a>(tokens: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let (mut json, mut follows_value) = (String::new(), false);
    for token in tokens {
        let mut characters = token.chars();
        let role = characters.next()?;
        if follows_value && matches!(role, WHOLE | OPENING) {
            json.push(',');
        }
        json.push_str(characters.as_str());
        follows_value = matches!(role, WHOLE | CLOSING);
    }
    Some(json)
}

/// `label` is a member's key with its colon.
fn add(tokens: &mut Vec<Token>, label: &str, value: &Value, is_in_collection: bool) {
    let token =
        |role: char, text: &str| Token { text: format!("{role}{text}"), is_field: role != TEXT && !is_in_collection };
    let json = value.to_string();
    let (opening, closing) = match value {
        Value::Object(_) | Value::Array(_) | Value::String(_) if json.len() > LONGEST_WHOLE_BYTES => {
            (&json[..1], &json[json.len() - 1..])
        }
        _ => return tokens.push(token(WHOLE, &format!("{label}{json}"))),
    };
    tokens.push(token(OPENING, &format!("{label}{opening}")));
    match value {
        Value::Object(members) => members.iter().for_each(|(key, member)| {
            let label = format!("{}:", Value::from(key.as_str()));
            // The key of an entry, an episode or an item has a space before its id.
            add(tokens, &label, member, is_in_collection || key.contains(' '));
        }),
        Value::Array(members) => {
            members.iter().for_each(|member| add(tokens, "", member, is_in_collection || members.len() > MOST_FIELDS))
        }
        _ => {
            let mut rest = &json[1..json.len() - 1];
            while !rest.is_empty() {
                let (stretch, after) = rest.split_at(rest.floor_char_boundary(TEXT_BYTES));
                tokens.push(token(TEXT, stretch));
                rest = after;
            }
        }
    }
    tokens.push(token(CLOSING, closing));
}
