//! Letterboxd names a film by a short link, or in older exports by the address of its page.

const SHORT: &str = "https://boxd.it/";
const PAGE: &str = "https://letterboxd.com/film/";

/// The link in its one spelling. A short link does not show whether it is a film's: the caller must know.
pub fn letterboxd_id(link: &str) -> Option<String> {
    let link = link.trim();
    let link = link.split_once("://").map_or(link, |(_, rest)| rest).trim_start_matches("www.");
    let is_name = |name: &str| {
        (1..=200).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    match link.split('/').collect::<Vec<_>>()[..] {
        ["boxd.it", code] | ["boxd.it", code, ""] if is_name(code) => Some(format!("{SHORT}{code}")),
        ["letterboxd.com", "film", name, ..] | ["letterboxd.com", _, "film", name, ..] if is_name(name) => {
            Some(format!("{PAGE}{name}/"))
        }
        _ => None,
    }
}

/// `None` for a short link and a page's address, which cannot be compared.
pub fn same_letterboxd_film(one: &str, other: &str) -> Option<bool> {
    (one.starts_with(SHORT) == other.starts_with(SHORT)).then_some(one == other)
}
