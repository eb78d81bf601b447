//! The fields of one entry, episode or list item, each with the changes that have written it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value;

use super::conflicts;
use crate::{Failure, Result, store::new_id};

pub type Fields = serde_json::Map<String, Value>;

/// A time and then random digits, in hex. It names no computer, since a copied profile would pass for its original.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Change(String);

/// A value, and every change that has written its field up to it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Written(Value, BTreeSet<Change>);

/// A field has several values, oldest first, when computers wrote them unaware of each other.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part(BTreeMap<String, Vec<Written>>);

impl Change {
    pub fn at(time: u32) -> Self {
        Self(format!("{time:08x}{}", &new_id()[..8]))
    }
}

impl Written {
    fn replaces(&self, other: &Self) -> bool {
        self.1.len() > other.1.len() && self.1.is_superset(&other.1)
    }
}

impl Part {
    /// All their values that no other has replaced.
    pub fn uniting<'a>(versions: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut united = Self::default();
        for (name, values) in versions.into_iter().flat_map(|version| &version.0) {
            let kept = united.0.entry(name.clone()).or_default();
            for value in values {
                if !kept.iter().any(|known| known == value || known.replaces(value)) {
                    kept.retain(|known| !value.replaces(known));
                    kept.push(value.clone());
                }
            }
            kept.sort_by(|one, other| one.1.iter().rev().cmp(other.1.iter().rev()));
        }
        united
    }

    /// Oldest first. A field that has been emptied is null.
    pub fn values(&self, name: &str) -> Vec<&Value> {
        self.0.get(name).into_iter().flatten().map(|written| &written.0).collect()
    }

    /// `None` if it is empty.
    pub fn field(&self, name: &str) -> Option<Value> {
        Some(conflicts::settle(name, &self.values(name))).filter(|value| !is_empty(value))
    }

    /// Without the empty ones.
    pub fn fields(&self) -> Fields {
        self.0.keys().filter_map(|name| Some((name.clone(), self.field(name)?))).collect()
    }

    /// The texts that hold the words of two computers.
    pub fn conflicts(&self) -> impl Iterator<Item = Value> {
        self.0.keys().filter(|name| conflicts::keeps_both(name, &self.values(name))).filter_map(|name| self.field(name))
    }

    /// Does nothing if the field reads so already.
    pub fn write(&mut self, name: &str, value: &Value, change: &Change) {
        let value = Some(value).filter(|value| !is_empty(value));
        if self.field(name).as_ref() != value {
            let replaced = self.0.remove(name).into_iter().flatten();
            let history = replaced.flat_map(|written| written.1).chain([change.clone()]).collect();
            self.0.insert(name.to_owned(), vec![Written(value.cloned().unwrap_or_default(), history)]);
        }
    }

    /// The fields that a change which is not among `seen` has written.
    pub fn written_beyond(&self, seen: &BTreeSet<Change>) -> impl Iterator<Item = &str> {
        let fields = self.0.iter().filter(|(_, values)| values.iter().any(|written| !written.1.is_subset(seen)));
        fields.map(|(name, _)| name.as_str())
    }

    /// With just this field.
    pub fn only(&self, name: &str) -> Self {
        Self(self.0.get_key_value(name).map(|(name, values)| (name.clone(), values.clone())).into_iter().collect())
    }
}

pub fn to_fields(value: &impl Serialize) -> Result<Fields> {
    match serde_json::to_value(value).map_err(Failure::internal)? {
        Value::Object(fields) => Ok(fields),
        _ => Err(Failure::internal("only a struct has fields")),
    }
}

pub fn from_fields<T: DeserializeOwned>(fields: Fields) -> Result<T> {
    serde_json::from_value(Value::Object(fields)).map_err(Failure::storage)
}

/// Such a field is left out, and reading gives it its default.
fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.is_empty(),
        Value::Array(items) => items.is_empty(),
        _ => false,
    }
}
