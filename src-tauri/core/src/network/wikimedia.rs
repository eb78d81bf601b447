//! Wikimedia's hosts, and how Matinee introduces itself to them.

use url::Url;

const DOMAINS: [&str; 3] = ["wikidata.org", "wikipedia.org", "wikimedia.org"];

pub fn is_wikimedia(url: &Url) -> bool {
    let host = format!(".{}", url.domain().unwrap_or_default().trim_end_matches('.'));
    DOMAINS.iter().any(|domain| host.ends_with(&format!(".{domain}")))
}

pub fn user_agent(contact: Option<&str>) -> String {
    let contact = contact.map(|contact| format!("; {contact}")).unwrap_or_default();
    format!("{} (a desktop film diary{contact})", super::USER_AGENT)
}
