//! NIP-92 `imeta`: what a post says about each of its pictures and videos.

use serde::{Deserialize, Serialize};

use super::is_sha256;

const BASE83: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz#$%*+,-.:;=?@[]^_{|}~";

/// Every field describes the bytes that `url` serves.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Media {
    pub url: String,
    pub mime: Option<String>,
    pub sha256: Option<String>,
    /// What we uploaded, where the server rewrote it.
    pub original_sha256: Option<String>,
    pub size: Option<u64>,
    pub dimensions: Option<(u32, u32)>,
    pub blurhash: Option<String>,
    pub thumbhash: Option<String>,
    pub alt: Option<String>,
    pub warning: Option<String>,
    pub fallbacks: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration_ms: Option<u32>,
    /// The address of a video's still.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub still: Option<String>,
    /// Of a video post's video, best first.
    #[serde(skip)]
    pub other_sizes: Vec<Media>,
}

impl Media {
    pub fn at(url: impl Into<String>) -> Self {
        Self { url: url.into(), ..Self::default() }
    }

    pub fn described(url: impl Into<String>, facts: &matinee_picture::Facts) -> Self {
        Self {
            mime: Some(facts.mime.clone()),
            sha256: Some(facts.sha256.clone()),
            size: Some(facts.size),
            dimensions: Some((facts.width, facts.height)),
            // A video has none where no decoder gave its first frame.
            blurhash: Some(facts.blurhash.clone()).filter(|blurhash| !blurhash.is_empty()),
            ..Self::at(url)
        }
    }

    pub fn seconds(&self) -> Option<f64> {
        self.duration_ms.map(|milliseconds| f64::from(milliseconds) / 1000.0)
    }

    /// Everything but the URL, under its NIP-94 name.
    pub fn fields(&self) -> Vec<(&'static str, String)> {
        let single = [
            ("m", self.mime.clone()),
            ("x", self.sha256.clone()),
            ("ox", self.original_sha256.clone()),
            ("size", self.size.map(|size| size.to_string())),
            ("dim", self.dimensions.map(|(width, height)| format!("{width}x{height}"))),
            ("duration", self.seconds().map(|seconds| seconds.to_string())),
            ("image", self.still.clone()),
            ("blurhash", self.blurhash.clone()),
            ("thumbhash", self.thumbhash.clone()),
            ("alt", self.alt.clone()),
            ("content-warning", self.warning.clone()),
        ];
        let fallbacks = self.fallbacks.iter().map(|url| ("fallback", url.clone()));
        single.into_iter().filter_map(|(name, value)| Some((name, value?))).chain(fallbacks).collect()
    }

    /// Fills a field that is still empty. A bad value costs that field alone. False for an unknown name.
    pub fn fill(&mut self, name: &str, value: &str) -> bool {
        fn keep<T>(field: &mut Option<T>, value: Option<T>) {
            *field = field.take().or(value);
        }
        let hash = || Some(value.to_ascii_lowercase()).filter(|hash| is_sha256(hash));
        match name {
            "m" => keep(&mut self.mime, value.contains('/').then(|| value.to_ascii_lowercase())),
            "x" | "sha256" => keep(&mut self.sha256, hash()),
            "ox" => keep(&mut self.original_sha256, hash()),
            "size" => keep(&mut self.size, value.parse().ok()),
            "dim" => keep(&mut self.dimensions, dimensions(value)),
            "duration" => keep(&mut self.duration_ms, milliseconds(value)),
            "image" => keep(&mut self.still, is_web_address(value).then(|| value.to_owned())),
            "blurhash" | "bh" => keep(&mut self.blurhash, is_blurhash(value).then(|| value.to_owned())),
            "thumbhash" => keep(&mut self.thumbhash, is_thumbhash(value).then(|| value.to_owned())),
            "alt" => keep(&mut self.alt, (!value.is_empty()).then(|| value.to_owned())),
            "content-warning" => keep(&mut self.warning, Some(value.to_owned())),
            "fallback" if self.fallbacks.iter().any(|url| url == value) => {}
            "fallback" => self.fallbacks.push(value.to_owned()),
            _ => return false,
        }
        true
    }

    pub fn tag(&self) -> Vec<String> {
        let fields = self.fields().into_iter().map(|(name, value)| format!("{name} {value}"));
        ["imeta".to_owned(), format!("url {}", self.url)].into_iter().chain(fields).collect()
    }

    /// From the tag's elements after its name.
    pub fn read(elements: &[String]) -> Option<Self> {
        let mut media = Self::default();
        let fields =
            if let [packed] = elements { unpack(packed) } else { elements.iter().map(String::as_str).collect() };
        for field in fields {
            match field.split_once(' ').unwrap_or((field, "")) {
                ("url", url) => media.url = url.trim().to_owned(),
                (name, value) => drop(media.fill(name, value)),
            }
        }
        is_web_address(&media.url).then_some(media)
    }

    pub fn is_picture(&self) -> bool {
        self.is("image/", &["jpg", "jpeg", "png", "apng", "webp", "gif", "avif", "heic", "jxl", "bmp"])
    }

    pub fn is_video(&self) -> bool {
        self.is("video/", &["mp4", "m4v", "mov", "webm", "ogv"])
    }

    fn is(&self, mime_start: &str, extensions: &[&str]) -> bool {
        // Servers give that type to any file they do not know.
        if let Some(mime) = self.mime.as_ref().filter(|mime| *mime != "application/octet-stream") {
            return mime.starts_with(mime_start);
        }
        let address = self.url.split(['?', '#']).next().unwrap_or_default().to_ascii_lowercase();
        let path = address.splitn(4, '/').nth(3).unwrap_or_default();
        path.rsplit_once('.').is_some_and(|(_, extension)| extensions.contains(&extension))
    }
}

fn is_web_address(text: &str) -> bool {
    text.starts_with("https://") || text.starts_with("http://")
}

/// Old Olas put every pair in one string. A word begins a pair only if the next is a fit value for it.
fn unpack(packed: &str) -> Vec<&str> {
    let words: Vec<&str> = packed.split(' ').collect();
    let begins_pair = |name: &str, value: &str| match name {
        "url" | "fallback" => is_web_address(value),
        _ => {
            let mut media = Media::default();
            media.fill(name, value) && media != Media::default()
        }
    };
    let (mut fields, mut start, mut offset, mut last_name) = (Vec::new(), 0, 0, 0);
    for (place, pair) in words.windows(2).enumerate() {
        if place > last_name + 1 && begins_pair(pair[0], pair[1]) {
            fields.push(&packed[start..offset - 1]);
            (start, last_name) = (offset, place);
        }
        offset += pair[0].len() + 1;
    }
    fields.push(&packed[start..]);
    fields
}

fn is_thumbhash(text: &str) -> bool {
    (7..=64).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte))
}

fn dimensions(text: &str) -> Option<(u32, u32)> {
    let edge = |text: &str| text.parse::<f64>().ok().filter(|edge| (1.0..1e6).contains(edge)).map(|edge| edge as u32);
    let (width, height) = text.split_once('x')?;
    edge(width).zip(edge(height))
}

fn milliseconds(seconds: &str) -> Option<u32> {
    let milliseconds = (seconds.parse::<f64>().ok()? * 1000.0).round();
    (1.0..=f64::from(u32::MAX)).contains(&milliseconds).then_some(milliseconds as u32)
}

/// Its first digit says how many components follow.
pub fn blurhash_length(first: u8) -> Option<usize> {
    let components = BASE83.iter().position(|digit| *digit == first).filter(|flag| *flag < 81)?;
    Some(4 + 2 * (components / 9 + 1) * (components % 9 + 1))
}

pub fn is_blurhash(text: &str) -> bool {
    text.bytes().next().and_then(blurhash_length) == Some(text.len()) && text.bytes().all(|byte| BASE83.contains(&byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_field_costs_only_itself() {
        let tag = ["url https://a.example/p", "dim 1200.0x1600.0", "blurhash é", "x nope", "size -1", "alt A b  c"];
        let expected =
            Media { dimensions: Some((1200, 1600)), alt: Some("A b  c".into()), ..Media::at("https://a.example/p") };
        assert_eq!(Media::read(&tag.map(String::from)), Some(expected));
    }

    #[test]
    fn a_duration_is_a_positive_number_of_seconds() {
        let read = ["29.223", "6", "0", "-4", "NaN", "1e99", "1:05"].map(milliseconds);
        assert_eq!(read, [Some(29_223), Some(6000), None, None, None, None, None]);
    }

    #[test]
    fn only_web_addresses_are_media() {
        assert_eq!(Media::read(&["url file:///etc/hosts".to_owned(), "m image/png".to_owned()]), None);
    }
}
