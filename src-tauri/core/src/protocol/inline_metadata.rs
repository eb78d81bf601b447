//! Inline resource metadata ("NIP-54"): the `imeta` fields in a URL's fragment.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::imeta::Media;

/// Punctuation is escaped too: at the end of a link, readers would take it for the sentence's.
const ESCAPED: &AsciiSet = NON_ALPHANUMERIC;

/// Pairs of the URL's own fragment that are not ours, such as a video's `t=24`, are kept.
pub fn write(media: &Media) -> String {
    let mut media = media.clone();
    absorb(&mut media);
    let (base, others) =
        media.url.split_once('#').map_or((media.url.as_str(), None), |(base, rest)| (base, Some(rest)));
    let ours =
        media.fields().into_iter().map(|(name, value)| format!("{name}={}", utf8_percent_encode(&value, ESCAPED)));
    format!("{base}#{}", others.map(str::to_owned).into_iter().chain(ours).collect::<Vec<_>>().join("&"))
}

/// What a link says of itself.
pub fn read(url: &str) -> Media {
    let mut media = Media::at(url);
    absorb(&mut media);
    media
}

/// Moves what the fragment of `media.url` says into the fields that are still empty.
/// An ordinary fragment, or a pair that is not metadata, stays in the URL.
pub fn absorb(media: &mut Media) {
    let whole = media.url.clone();
    let Some((base, fragment)) = whole.split_once('#') else { return };
    let mut others = Vec::new();
    for pair in fragment.split('&') {
        let absorbed = pair.split_once('=').is_some_and(|(name, value)| {
            let name = percent_decode_str(name).decode_utf8_lossy();
            // Amethyst writes spaces as `+`, but `+` is also a blurhash digit.
            let is_prose = matches!(&*name, "alt" | "content-warning");
            let value = if is_prose { value.replace('+', " ") } else { value.to_owned() };
            media.fill(&name, &percent_decode_str(&value).decode_utf8_lossy())
        });
        others.extend((!absorbed).then_some(pair));
    }
    media.url = if others.is_empty() { base.to_owned() } else { format!("{base}#{}", others.join("&")) };
}

pub fn without_fragment(url: &str) -> &str {
    url.split_once('#').map_or(url, |(base, _)| base)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_written_reads_back() {
        let media = Media {
            mime: Some("image/jpeg".into()),
            blurhash: Some("00+#%?".into()),
            alt: Some("Salt + pepper & a café.".into()),
            ..Media::at("https://a.example/p.jpg")
        };
        let url = write(&media);
        assert!(url.ends_with("&alt=Salt%20%2B%20pepper%20%26%20a%20caf%C3%A9%2E"), "{url}");
        assert_eq!(read(&url), media);
    }

    #[test]
    fn a_plus_is_a_space_in_prose_only() {
        let media = read("https://a.example/p#alt=A+coast&blurhash=00+abc&t=24");
        assert_eq!((media.alt.as_deref(), media.blurhash.as_deref()), (Some("A coast"), Some("00+abc")));
        assert_eq!(media.url, "https://a.example/p#t=24");
        assert_eq!(read("https://a.example/page#Plot"), Media::at("https://a.example/page#Plot"));
    }
}
