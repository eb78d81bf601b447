//! One spelling for each relay and media server, whatever was typed.

use std::sync::LazyLock;

use regex::Regex;
use url::{Host, Url};

use crate::{Failure, Result};

/// What comes along when an address is copied from a sentence or a list.
const PASTED_AROUND: &str = ",;.\"'`<>()“”‘’、。，\u{200B}\u{FEFF}";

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

/// The scheme and the rest, without the slips that can have only one meaning.
fn mended(typed: &str) -> (Option<String>, &str) {
    // With a wrong colon or slash, or typed before a pasted address that has its own.
    static SCHEMES: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?i-u)^(?:(wss?|https?)(?:[:;]*[/\\]+:?|:\b))+").expect("a valid pattern"));
    let typed = typed.trim_matches(|sign: char| sign.is_whitespace() || PASTED_AROUND.contains(sign));
    let is_port = |rest: &str| rest.trim_end_matches('/').parse::<u16>().is_ok();
    match SCHEMES.captures(typed).map(|found| (found[1].to_ascii_lowercase(), &typed[found.get_match().end()..])) {
        // A computer may be called `ws`.
        Some((_, rest)) if is_port(rest) => {
            typed.split_once("://").map_or((None, typed), |(scheme, rest)| (Some(scheme.to_ascii_lowercase()), rest))
        }
        Some((scheme, rest)) => (Some(scheme), rest),
        None => (None, typed),
    }
}

fn is_name(host: &str) -> bool {
    let is_label = |label: &str| {
        !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
    };
    host.split('.').all(is_label)
}

fn parse(typed: &str, plain_scheme: &str) -> Option<Url> {
    let (scheme, rest) = mended(typed);
    // A comma before the query joins two addresses, or stands for a dot.
    let has_list = rest.split('?').next().is_some_and(|start| start.contains([',', ';', '\\']));
    if has_list || rest.contains(char::is_whitespace) || rest.contains("://") || rest.starts_with('/') {
        return None;
    }
    let plain = Url::parse(&format!("{plain_scheme}://{rest}")).ok()?;
    let is_sound = match plain.host()? {
        // Without a scheme, a lone word is a mistyped scheme or a pasted key, and must not be looked up.
        Host::Domain(name) => {
            let has_port = rest.split('/').next().is_some_and(|start| start.contains(':') && !start.ends_with(':'));
            is_name(name) && (scheme.is_some() || has_port || name.contains('.') || name == "localhost")
        }
        // The parser would make 1.0.0.2 of "1.2".
        Host::Ipv4(ip) => rest.starts_with(&ip.to_string()),
        Host::Ipv6(_) => true,
    };
    let secure = match scheme.as_deref() {
        _ if !is_sound => return None,
        Some("wss" | "https") => true,
        Some("ws" | "http") => false,
        Some(_) => return None,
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
    fn a_slip_with_one_meaning_is_mended() {
        let slips =
            ["ws:/", "ws//", "ws:", "ws;//", "ws:///", "ws:\\\\", "ws::://", "wss://ws://", "wss://ws/", "\"ws://"];
        for start in slips {
            for end in ["", "/,", ",", ".", "/\",", ";"] {
                assert_eq!(relay(&format!("{start}127.0.0.1:7000{end}")).unwrap(), "ws://127.0.0.1:7000/", "{start}");
            }
        }
        assert_eq!(media_server("https:/media.example,").unwrap(), "https://media.example");
        for whole in ["ws://ws:7000/", "wss://ws.example/", "wss://relay.example/?kinds=1,7"] {
            assert_eq!(relay(whole).unwrap(), whole);
        }
    }

    #[test]
    fn any_other_slip_is_refused() {
        let schemes = ["wws//relay.example", "wws:/relay.example", "ws:/", "ws/"];
        let hosts =
            ["relay,example", "relay..example", "a.example/,b.example", "wss://relay!.example", "ws://127.1:7000"];
        for typed in schemes.into_iter().chain(hosts) {
            assert!(relay(typed).is_err(), "{typed}: {:?}", relay(typed));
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
