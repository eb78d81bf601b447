//! One spelling for each relay and media server, whatever was typed.

use url::{Host, Url};

use crate::{Failure, Result};

/// Lower-case host, no default port, a slash after a bare host and none after a path.
pub fn relay(typed: &str) -> Result<String> {
    let url = parse(typed, "ws").ok_or_else(|| not_an_address(typed, "relay", "wss://relay.example"))?;
    Ok(url.into())
}

/// No trailing slash, so that `/upload` can follow.
pub fn media_server(typed: &str) -> Result<String> {
    let url = parse(typed, "http").filter(|url| url.query().is_none());
    let url = url.ok_or_else(|| not_an_address(typed, "media server", "https://media.example"))?;
    Ok(url.as_str().trim_end_matches('/').to_owned())
}

/// What other clients may have written for a relay that [`relay`] has spelled.
pub fn spellings(url: &str) -> Vec<String> {
    let bare = url.trim_end_matches('/');
    vec![bare.to_owned(), format!("{bare}/")]
}

/// In an event, only a whole address counts: other apps put other things where reviews put a relay.
pub fn is_relay_url(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| matches!(&*scheme.trim().to_ascii_lowercase(), "ws" | "wss"))
}

/// The address as people say it.
pub fn short_name(address: &str) -> &str {
    address.split_once("://").map_or(address, |(_, rest)| rest).trim_end_matches('/')
}

pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(ip)) => ip.is_loopback(),
        Some(Host::Ipv6(ip)) => ip.to_canonical().is_loopback(),
        None => false,
    }
}

fn parse(typed: &str, plain_scheme: &str) -> Option<Url> {
    let typed = typed.trim();
    let (scheme, rest) = typed.split_once("://").map_or((None, typed), |(scheme, rest)| (Some(scheme), rest));
    if rest.contains(char::is_whitespace) || rest.contains("://") || rest.starts_with('/') {
        return None;
    }
    let plain = Url::parse(&format!("{plain_scheme}://{rest}")).ok()?;
    let secure = match scheme.map(str::to_ascii_lowercase).as_deref() {
        Some("wss" | "https") => true,
        Some("ws" | "http") => false,
        Some(_) => return None,
        // A lone word is a typing slip, or a pasted key, and must not be looked up.
        None if !rest.contains(['.', ':']) && rest != "localhost" => return None,
        None => !is_loopback(&plain),
    };
    let mut url = if secure { Url::parse(&format!("{plain_scheme}s://{rest}")).ok()? } else { plain };
    let path = url.path().trim_end_matches('/').to_owned();
    url.set_path(&path);
    url.set_fragment(None);
    (url.username().is_empty() && url.password().is_none()).then_some(url)
}

fn not_an_address(typed: &str, what: &str, example: &str) -> Failure {
    Failure::invalid(format!("“{}” is not a {what}’s address. It should look like {example}.", typed.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_relay_becomes_one() {
        for (typed, address) in [
            ("relay.example", "wss://relay.example/"),
            ("  WSS://Relay.Example:443/ ", "wss://relay.example/"),
            ("https://relay.example", "wss://relay.example/"),
            ("wss://relay.example/Inbox/", "wss://relay.example/Inbox"),
            ("wss://relay.example:80", "wss://relay.example:80/"),
            ("127.0.0.1:7000", "ws://127.0.0.1:7000/"),
            ("ws://[::1]:7000#x", "ws://[::1]:7000/"),
        ] {
            assert_eq!(relay(typed).unwrap(), address);
        }
    }

    #[test]
    fn what_is_no_address_is_refused() {
        for typed in ["", "relay", "ftp://relay.example", "wss://", "two words.example", "wss://me:pw@relay.example"] {
            assert!(relay(typed).is_err(), "{typed}");
        }
    }

    #[test]
    fn a_media_server_has_no_trailing_slash() {
        assert_eq!(media_server("Media.Example/").unwrap(), "https://media.example");
    }
}
