//! NIP-92 `imeta`: what a post says about each of its pictures.

use serde::{Deserialize, Serialize};

use super::is_sha256;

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
    pub alt: Option<String>,
    pub warning: Option<String>,
    pub fallbacks: Vec<String>,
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
            blurhash: Some(facts.blurhash.clone()),
            ..Self::at(url)
        }
    }

    /// Everything but the URL, under its NIP-94 name.
    pub fn fields(&self) -> Vec<(&'static str, String)> {
        let single = [
            ("m", self.mime.clone()),
            ("x", self.sha256.clone()),
            ("ox", self.original_sha256.clone()),
            ("size", self.size.map(|size| size.to_string())),
            ("dim", self.dimensions.map(|(width, height)| format!("{width}x{height}"))),
            ("blurhash", self.blurhash.clone()),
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
            "blurhash" | "bh" => keep(&mut self.blurhash, is_blurhash(value).then(|| value.to_owned())),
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
        for element in elements {
            match element.split_once(' ').unwrap_or((element, "")) {
                ("url", url) => media.url = url.trim().to_owned(),
                (name, value) => drop(media.fill(name, value)),
            }
        }
        (media.url.starts_with("https://") || media.url.starts_with("http://")).then_some(media)
    }

    pub fn is_picture(&self) -> bool {
        if let Some(mime) = &self.mime {
            return mime.starts_with("image/");
        }
        let path = self.url.split(['?', '#']).next().unwrap_or_default().to_ascii_lowercase();
        [".jpg", ".jpeg", ".png", ".webp", ".gif", ".avif"].iter().any(|extension| path.ends_with(extension))
    }
}

fn dimensions(text: &str) -> Option<(u32, u32)> {
    let edge = |text: &str| text.parse::<f64>().ok().filter(|edge| (1.0..1e6).contains(edge)).map(|edge| edge as u32);
    let (width, height) = text.split_once('x')?;
    edge(width).zip(edge(height))
}

fn is_blurhash(text: &str) -> bool {
    const BASE83: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz#$%*+,-.:;=?@[]^_{|}~";
    let components = text.chars().next().and_then(|first| BASE83.find(first)).filter(|flag| *flag < 81);
    components.is_some_and(|flag| text.len() == 4 + 2 * (flag / 9 + 1) * (flag % 9 + 1))
        && text.chars().all(|character| BASE83.contains(character))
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
    fn only_web_addresses_are_media() {
        assert_eq!(Media::read(&["url file:///etc/hosts".to_owned(), "m image/png".to_owned()]), None);
    }
}
