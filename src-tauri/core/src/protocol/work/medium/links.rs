//! Reads ids out of the links that people paste.

use url::Url;

/// The scheme may be left out.
pub fn link_in(typed: &str) -> Option<Url> {
    Url::parse(typed).ok().filter(Url::has_host).or_else(|| Url::parse(&format!("https://{typed}")).ok())
}

/// Or on one of its subdomains.
pub fn is_on_site(link: &Url, site: &str) -> bool {
    let prefix = link.host_str().and_then(|host| host.strip_suffix(site));
    prefix.is_some_and(|prefix| prefix.is_empty() || prefix.ends_with('.'))
}

/// The path segment after one of `folders`, in a link to `site`.
pub fn segment_after(link: &str, site: &str, folders: &[&str]) -> Option<String> {
    let url = link_in(link).filter(|url| is_on_site(url, site))?;
    url.path_segments()?.skip_while(|segment| !folders.contains(segment)).nth(1).map(str::to_owned)
}
