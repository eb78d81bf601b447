//! Reads ids out of the links that people paste.

use url::Url;

/// The path segment after one of `folders`, in a link to `site` or one of its subdomains. The scheme may be left out.
pub fn segment_after(link: &str, site: &str, folders: &[&str]) -> Option<String> {
    let url = Url::parse(link).ok().filter(Url::has_host).or_else(|| Url::parse(&format!("https://{link}")).ok())?;
    url.host_str()?.strip_suffix(site).filter(|prefix| prefix.is_empty() || prefix.ends_with('.'))?;
    url.path_segments()?.skip_while(|segment| !folders.contains(segment)).nth(1).map(str::to_owned)
}
