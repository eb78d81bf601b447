//! Reads what XMP says of a gain map. Only numbers leave this file.

use roxmltree::{Document, Node};

use super::numbers::{Channel, Numbers};
use crate::container::segments::{self, APP1};

pub const PREFIX: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
pub const META: &str = "adobe:ns:meta/";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const GAIN_MAP: &str = "http://ns.adobe.com/hdr-gain-map/1.0/";
pub const CONTAINER: &str = "http://ns.google.com/photos/1.0/container/";
pub const ITEM: &str = "http://ns.google.com/photos/1.0/container/item/";
pub const APPLE: &str = "http://ns.apple.com/HDRGainMap/1.0/";
const APPLE_PIXELS: &str = "http://ns.apple.com/pixeldatainfo/1.0/";
/// In the order of [`Channel::fields`], each with the value that it has when absent.
pub const CHANNEL_FIELDS: [(&str, Option<f64>); 5] = [
    ("GainMapMin", Some(0.0)),
    ("GainMapMax", None),
    ("Gamma", Some(1.0)),
    ("OffsetSDR", Some(1.0 / 64.0)),
    ("OffsetHDR", Some(1.0 / 64.0)),
];

pub fn has_numbers(map: &[u8]) -> bool {
    let names = [(GAIN_MAP, "GainMapMax"), (APPLE, "HDRGainMapVersion")];
    packets(map).any(|packet| names.iter().any(|name| texts(packet.root(), *name).is_some()))
}

/// Ultra HDR's.
pub fn numbers(map: &[u8]) -> Option<Numbers> {
    packets(map).find_map(|packet| {
        let texts = |name| texts(packet.root(), (GAIN_MAP, name));
        let number = |name, absent: Option<f64>, channel: usize| match texts(name).as_deref() {
            None => absent,
            Some([all]) => all.parse().ok(),
            Some(each) => each.get(channel)?.parse().ok(),
        };
        let channel = |channel| {
            let [a, b, c, d, e] = CHANNEL_FIELDS.map(|(name, absent)| number(name, absent, channel));
            Some(Channel::from_fields([a?, b?, c?, d?, e?]))
        };
        let is_hdr = texts("BaseRenditionIsHDR").is_some_and(|texts| texts.concat().eq_ignore_ascii_case("true"));
        (!is_hdr).then_some(Numbers {
            channels: [channel(0)?, channel(1)?, channel(2)?],
            least_headroom: number("HDRCapacityMin", Some(0.0), 0)?,
            full_headroom: number("HDRCapacityMax", None, 0)?,
            in_picture_colours: true,
        })
    })
}

pub fn number(jpeg: &[u8], name: (&str, &str)) -> Option<f64> {
    packets(jpeg).find_map(|packet| texts(packet.root(), name)?.first()?.parse().ok())
}

/// How far after the picture's end its directory puts the map.
pub fn map_offset(picture: &[u8]) -> Option<usize> {
    packets(picture).find_map(|packet| {
        let mut offset = 0usize;
        for (place, item) in packet.descendants().filter(|node| node.has_tag_name((CONTAINER, "Item"))).enumerate() {
            let field = |name| texts(item, (ITEM, name))?.first().copied();
            if field("Semantic") == Some("GainMap") {
                return Some(offset);
            }
            let length = |name| field(name).map_or(Some(0), |text| text.parse().ok());
            offset =
                offset.checked_add(length("Padding")?)?.checked_add(if place == 0 { 0 } else { length("Length")? })?;
        }
        None
    })
}

pub fn is_only_about_map(packet: &[u8]) -> bool {
    let is_known = |space: Option<&str>| {
        [META, RDF, GAIN_MAP, CONTAINER, ITEM, APPLE, APPLE_PIXELS].into_iter().any(|known| Some(known) == space)
    };
    let is_about_map = |node: Node| match node.is_element() {
        true => is_known(node.tag_name().namespace()) && node.attributes().all(|field| is_known(field.namespace())),
        false => !node.is_comment(),
    };
    parse(packet).is_some_and(|packet| packet.descendants().all(is_about_map))
}

fn packets(jpeg: &[u8]) -> impl Iterator<Item = Document<'_>> {
    segments::read(jpeg).filter_map(|segment| parse(segment.after(APP1, PREFIX)?))
}

fn parse(packet: &[u8]) -> Option<Document<'_>> {
    // Writers pad the packet, some of them with zeros.
    let text = str::from_utf8(&packet[..=memchr::memrchr(b'>', packet)?]).ok()?;
    Document::parse(text).ok()
}

/// A property may be an attribute, an element, or an element with a list.
fn texts<'a>(within: Node<'a, '_>, name: (&str, &str)) -> Option<Vec<&'a str>> {
    within.descendants().find_map(|node| match node.attribute(name) {
        Some(text) => Some(vec![text.trim()]),
        None => node.has_tag_name(name).then(|| {
            let texts = node.descendants().filter(Node::is_text).filter_map(|text| text.text());
            texts.map(str::trim).filter(|text| !text.is_empty()).collect()
        }),
    })
}
