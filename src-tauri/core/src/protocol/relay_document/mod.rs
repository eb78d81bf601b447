//! A relay's NIP-11 document in plain words. A field that is missing or of the wrong type costs only itself.

mod limits;

use serde::{Deserialize, Serialize};
use serde_json::Value;

pub use self::limits::{SizeLimits, is_too_large, too_large, with_size_named};
use super::person::one_line;

const LIMITS: [(&str, &str, &str); 9] = [
    ("max_content_length", "Posts of up to", "characters"),
    ("max_message_length", "Messages of up to", "bytes"),
    ("max_event_tags", "Up to", "tags on a post"),
    ("max_subscriptions", "Up to", "requests at once"),
    ("max_filters", "Up to", "filters in a request"),
    ("max_limit", "Up to", "posts in one answer"),
    ("min_pow_difficulty", "Demands", "bits of proof of work"),
    ("created_at_lower_limit", "Refuses posts dated over", "seconds ago"),
    ("created_at_upper_limit", "Refuses posts dated over", "seconds ahead"),
];
const POLICIES: [(&str, &str); 4] = [
    ("posting_policy", "Posting policy"),
    ("privacy_policy", "Privacy policy"),
    ("terms_of_service", "Terms of service"),
    ("payments_url", "How to pay"),
];
const MOST_LISTED: usize = 12;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RelayDocument {
    pub name: Option<String>,
    pub description: Option<String>,
    /// A public key in hex.
    pub operator: Option<String>,
    pub contact: Option<String>,
    /// With its version.
    pub software: Option<String>,
    pub nips: Vec<u16>,
    pub is_paid: bool,
    pub demands_sign_in: bool,
    pub restricts_writing: bool,
    pub fees: Vec<String>,
    pub limits: Vec<String>,
    /// Names and web links.
    pub policies: Vec<(String, String)>,
    pub countries: Vec<String>,
}

impl RelayDocument {
    pub fn read(json: &Value) -> Self {
        let text =
            |name: &str, most| json[name].as_str().map(|text| one_line(text, most)).filter(|text| !text.is_empty());
        let is_on = |name: &str| json["limitation"][name] == true || json["limitation"][name] == "true";
        let software = text("software", 200).map(|link| {
            link.trim_end_matches('/').trim_end_matches(".git").rsplit('/').next().unwrap_or_default().to_owned()
        });
        let limit = |(name, before, after)| {
            Some(format!("{before} {} {after}", grouped(number(&json["limitation"][name]).filter(|n| *n > 0)?)))
        };
        let policy = |(field, name): (&str, &str)| {
            Some((
                name.to_owned(),
                text(field, 2000).filter(|url| url.starts_with("https://") || url.starts_with("http://"))?,
            ))
        };
        let fees = fees(&json["fees"]);
        Self {
            name: text("name", 100),
            description: text("description", 1000),
            operator: text("pubkey", 100).and_then(|key| nostr::PublicKey::parse(&key).ok()).map(|key| key.to_hex()),
            contact: text("contact", 200),
            software: software
                .map(|name| [Some(name), text("version", 40)].into_iter().flatten().collect::<Vec<_>>().join(" ")),
            nips: list(&json["supported_nips"]).filter_map(|nip| number(nip)?.try_into().ok()).take(200).collect(),
            is_paid: is_on("payment_required") || !fees.is_empty(),
            demands_sign_in: is_on("auth_required"),
            restricts_writing: is_on("restricted_writes"),
            fees,
            limits: LIMITS.into_iter().filter_map(limit).collect(),
            policies: POLICIES.into_iter().filter_map(policy).collect(),
            countries: list(&json["relay_countries"])
                .filter_map(Value::as_str)
                .map(|code| one_line(code, 8))
                .take(MOST_LISTED)
                .collect(),
        }
    }
}

fn fees(json: &Value) -> Vec<String> {
    let fee = |occasion: &str, fee: &Value| {
        let price =
            match (number(&fee["amount"]).filter(|amount| *amount > 0)?, fee["unit"].as_str().unwrap_or("msats")) {
                (amount, "msats" | "msat") if amount % 1000 == 0 => format!("{} sats", grouped(amount / 1000)),
                (amount, unit) => format!("{} {}", grouped(amount), one_line(unit, 12)),
            };
        Some(match number(&fee["period"]).map(|seconds| seconds.div_ceil(86_400)) {
            Some(1) => format!("{price} a day"),
            Some(days @ 2..) => format!("{price} every {days} days"),
            _ => format!("{price} {occasion}"),
        })
    };
    let sorts = [("admission", "to join"), ("subscription", "to subscribe"), ("publication", "a post")];
    sorts
        .into_iter()
        .flat_map(|(name, occasion)| list(&json[name]).filter_map(move |one| fee(occasion, one)))
        .take(MOST_LISTED)
        .collect()
}

fn list(json: &Value) -> impl Iterator<Item = &Value> {
    json.as_array().into_iter().flatten()
}

fn number(json: &Value) -> Option<u64> {
    json.as_u64().or_else(|| json.as_str()?.parse().ok())
}

pub fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}
