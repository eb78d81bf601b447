//! Inline resource metadata ("NIP-54"): the `imeta` fields in a URL's fragment.

use std::ops::Range;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::imeta::{Media, blurhash_length, is_blurhash};

/// Punctuation is escaped too: at the end of a link, readers would take it for the sentence's.
const ESCAPED: &AsciiSet = NON_ALPHANUMERIC;
/// NIP-94 names that say nothing Matinee shows, and are metadata all the same.
const UNUSED: [&str; 7] = ["aes-256-gcm", "magnet", "i", "thumb", "bitrate", "summary", "service"];

/// Pairs of the URL's own fragment that are not ours, such as a video's `t=24`, are kept.
pub fn write(media: &Media) -> String {
    let media = absorbed(media);
    let (base, others) =
        media.url.split_once('#').map_or((media.url.as_str(), None), |(base, rest)| (base, Some(rest)));
    let ours =
        media.fields().into_iter().map(|(name, value)| format!("{name}={}", utf8_percent_encode(&value, ESCAPED)));
    let pairs: Vec<String> = others.map(str::to_owned).into_iter().chain(ours).collect();
    if pairs.is_empty() { base.to_owned() } else { format!("{base}#{}", pairs.join("&")) }
}

/// What a link says of itself.
pub fn read(url: &str) -> Media {
    absorbed(&Media::at(url))
}

/// Moves what the fragment of `media.url` says into the fields that are still empty.
/// An ordinary fragment, or a pair that is not metadata, stays in the URL.
pub fn absorbed(described: &Media) -> Media {
    let mut media = described.clone();
    let Some((base, fragment)) = described.url.split_once('#') else { return media };
    let mut others = Vec::new();
    for pair in fragment.split('&') {
        let absorbed = pair.split_once('=').is_some_and(|(name, value)| {
            let name = percent_decode_str(name).decode_utf8_lossy();
            // Amethyst writes spaces as `+`, but `+` is also a blurhash digit.
            let is_prose = matches!(&*name, "alt" | "content-warning");
            let value = if is_prose { value.replace('+', " ") } else { value.to_owned() };
            // In a blurhash that was left unescaped, `%` is a digit.
            let is_literal = matches!(&*name, "blurhash" | "bh") && is_blurhash(&value);
            let value = if is_literal { value.as_str().into() } else { percent_decode_str(&value).decode_utf8_lossy() };
            media.fill(&name, &value) || UNUSED.contains(&&*name)
        });
        others.extend((!absorbed).then_some(pair));
    }
    media.url = if others.is_empty() { base.to_owned() } else { format!("{base}#{}", others.join("&")) };
    media
}

/// Where the blurhash stands in a link that may run on into other text. Its first digit tells its length.
pub fn blurhash_in(text: &str) -> Option<Range<usize>> {
    let text = text.split(char::is_whitespace).next()?;
    let fragment = text.find('#')?;
    let named = |name: &str| text[fragment..].find(name).map(|at| fragment + at + name.len());
    let start = ["#blurhash=", "&blurhash=", "#bh=", "&bh="].into_iter().filter_map(named).min()?;
    let rest = &text[start..];
    let escaped = || {
        let length = blurhash_length(percent_decode_str(rest).next()?)?;
        let is_escape = |at: usize| rest.get(at..at + 3).is_some_and(|three| percent_decode_str(three).count() == 1);
        let end = (0..length).fold(0, |at, _| at + if is_escape(at) { 3 } else { 1 });
        is_blurhash(&percent_decode_str(rest.get(..end)?).decode_utf8_lossy()).then_some(end)
    };
    let literal = || blurhash_length(rest.bytes().next()?).filter(|end| rest.get(..*end).is_some_and(is_blurhash));
    escaped().or_else(literal).map(|length| start..start + length)
}

/// Where a W3C media fragment starts: `t=24`, `t=npt:1:30,2:00` or `t=24.5`. The last `t` counts.
pub fn start_seconds(url: &str) -> u32 {
    let fragment = url.split_once('#').unwrap_or_default().1;
    let range = percent_decode_str(fragment.rsplit('&').find_map(|pair| pair.strip_prefix("t=")).unwrap_or_default());
    let range = range.decode_utf8_lossy();
    let start = range.trim_start_matches("npt:").split(',').next().unwrap_or_default().trim_end_matches('s');
    start.split(':').try_fold(0.0, |sum, part| part.parse::<f64>().map(|part| sum * 60.0 + part)).unwrap_or(0.0) as u32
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
    fn a_video_starts_where_its_fragment_says() {
        for (fragment, seconds) in
            [("t=24", 24), ("a%20b=c&t=npt:1:30,99", 90), ("t=1:00:02.5", 3602), ("t=,9", 0), ("t=x", 0)]
        {
            assert_eq!(start_seconds(&format!("https://a.example/v.mp4#{fragment}")), seconds);
        }
    }

    #[test]
    fn a_plus_is_a_space_in_prose_only() {
        let media = read("https://a.example/p#alt=A+coast&blurhash=00+abc&t=24");
        assert_eq!((media.alt.as_deref(), media.blurhash.as_deref()), (Some("A coast"), Some("00+abc")));
        assert_eq!(media.url, "https://a.example/p#t=24");
        assert_eq!(read("https://a.example/page#Plot"), Media::at("https://a.example/page#Plot"));
    }
}
