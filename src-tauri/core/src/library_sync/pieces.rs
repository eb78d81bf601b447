//! A document that is too large to travel whole goes as pieces, and an outline that says how they fit together.
//!
//! A piece is kept for as long as the document has all its tokens, and what is new goes into the outline. So an addition
//! changes only the outline, and what is deleted takes its piece with it.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::tokens::{self, Token};
use crate::library::documents::DocumentVersion;

const PIECE_BYTES: usize = 6000;
/// Of the tokens that an outline holds itself.
const LOOSE_BYTES: usize = 4000;
/// Past this, a document is cut afresh.
const MOST_STEPS: usize = 1500;
const MOST_DOCUMENT_BYTES: usize = 64_000_000;
const HASH_BYTES: usize = 12;

/// Each piece's tokens, by its hash.
pub type Pieces = BTreeMap<String, Vec<String>>;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Outline {
    pub of: DocumentVersion,
    pub pieces: Vec<String>,
    steps: Vec<Step>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
enum Step {
    Token(String),
    /// A piece, by its place in the outline's list, and a range of its tokens.
    Range(usize, usize, usize),
}

impl Outline {
    /// Uses those of the `earlier` pieces that still serve. Gives all the pieces that it uses.
    pub fn cut(of: DocumentVersion, document: &Value, earlier: &Pieces) -> (Self, Pieces) {
        let tokens = tokens::split(document);
        let present: HashSet<&str> = tokens.iter().map(|token| token.text.as_str()).collect();
        let is_intact = |piece: &Vec<String>| piece.iter().all(|token| present.contains(token.as_str()));
        let intact = earlier.values().filter(|piece| is_intact(piece)).cloned().collect();
        let mut pieces = with_new_pieces(&tokens, intact, true);
        let mut steps = steps_for(&tokens, &pieces);
        if steps.len() > MOST_STEPS || loose_bytes(&steps) > 3 * LOOSE_BYTES {
            pieces = with_new_pieces(&tokens, Vec::new(), false);
            steps = steps_for(&tokens, &pieces);
        }
        let hashes: Vec<String> = pieces.iter().map(|piece| hash(piece)).collect();
        (Self { of, pieces: hashes.clone(), steps }, hashes.into_iter().zip(pieces).collect())
    }

    /// The document's JSON. `None` if the steps do not fit the pieces.
    pub fn assemble(&self, pieces: &Pieces) -> Option<String> {
        let (mut tokens, mut bytes) = (Vec::new(), 0);
        for step in &self.steps {
            let some = match step {
                Step::Token(token) => std::slice::from_ref(token),
                Step::Range(piece, from, to) => pieces.get(self.pieces.get(*piece)?)?.get(*from..*to)?,
            };
            bytes += some.iter().map(|token| token.len() + 1).sum::<usize>();
            (bytes <= MOST_DOCUMENT_BYTES).then(|| tokens.extend(some))?;
        }
        tokens::join(tokens.into_iter().map(String::as_str))
    }

    /// The same for every way to cut one version of a document.
    pub fn key(&self) -> String {
        hash(&[self.of.name.clone(), self.of.version.clone()])
    }

    /// Tells the ways in which two computers have cut one version apart.
    pub fn key_of_cut(&self) -> String {
        hash(&[self.key(), hash(&self.pieces)])
    }
}

pub fn hash(tokens: &[String]) -> String {
    let mut hash = Sha256::new();
    for token in tokens {
        hash.update((token.len() as u64).to_be_bytes());
        hash.update(token);
    }
    hex::encode(&hash.finalize()[..HASH_BYTES])
}

/// Puts the tokens that no piece has into new ones, once they are too many for the outline.
fn with_new_pieces(tokens: &[Token], mut pieces: Vec<Vec<String>>, spares_fields: bool) -> Vec<Vec<String>> {
    let held: HashSet<&String> = pieces.iter().flatten().collect();
    let is_loose = |token: &&Token| !(held.contains(&token.text) || (spares_fields && token.is_field));
    let loose: Vec<&String> = tokens.iter().filter(is_loose).map(|token| &token.text).collect();
    if loose.iter().map(|token| token.len()).sum::<usize>() > LOOSE_BYTES {
        let mut bytes = PIECE_BYTES;
        for token in loose {
            if bytes + token.len() > PIECE_BYTES {
                pieces.push(Vec::new());
                bytes = 0;
            }
            bytes += token.len();
            pieces.last_mut().into_iter().for_each(|piece| piece.push(token.clone()));
        }
    }
    pieces
}

fn steps_for(tokens: &[Token], pieces: &[Vec<String>]) -> Vec<Step> {
    let mut places = HashMap::new();
    for (piece, held) in pieces.iter().enumerate() {
        for (place, token) in held.iter().enumerate() {
            places.entry(token).or_insert((piece, place));
        }
    }
    let mut steps = Vec::new();
    for Token { text, .. } in tokens {
        match (steps.last_mut(), places.get(text)) {
            (Some(Step::Range(piece, _, to)), _) if pieces[*piece].get(*to) == Some(text) => *to += 1,
            (_, Some(&(piece, place))) => steps.push(Step::Range(piece, place, place + 1)),
            (_, None) => steps.push(Step::Token(text.clone())),
        }
    }
    steps
}

fn loose_bytes(steps: &[Step]) -> usize {
    steps.iter().map(|step| if let Step::Token(token) = step { token.len() } else { 0 }).sum()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn cut(document: &Value, earlier: &Pieces) -> (Outline, Pieces) {
        let (outline, pieces) =
            Outline::cut(DocumentVersion { name: "a".into(), version: "1".into() }, document, earlier);
        assert_eq!(serde_json::from_str::<Value>(&outline.assemble(&pieces).unwrap()).unwrap(), *document);
        (outline, pieces)
    }

    #[test]
    fn an_addition_keeps_every_piece_and_a_deletion_leaves_no_trace() {
        let long: String = (0..9000).map(|number| format!("\"{number}\\ é😀\n")).collect();
        let entries: Vec<Value> = (0..900).map(|number| json!({ "text": format!("entry {number}.") })).collect();
        let mut document = json!({ "stars": 3, "long": long, "entries": entries, "none": [] });
        let (outline, mut pieces) = cut(&document, &Pieces::new());
        assert_eq!(outline.assemble(&pieces.clone().into_iter().skip(1).collect()), None);

        for number in 0..200 {
            document["stars"] = json!(number);
            document["entries"].as_array_mut().unwrap().insert(number * 3, json!({ "text": format!("new {number}") }));
            let after = cut(&document, &pieces).1;
            assert!(pieces.keys().all(|hash| after.contains_key(hash)) && after.len() <= pieces.len() + 1);
            pieces = after;
        }
        document["entries"].as_array_mut().unwrap().retain(|entry| entry["text"] != "entry 450.");
        assert!(format!("{pieces:?}").contains("entry 450."));
        assert!(!format!("{:?}", cut(&document, &pieces)).contains("entry 450."));
    }
}
