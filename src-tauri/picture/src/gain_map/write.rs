//! Joins a picture and its map into an Ultra HDR JPEG.

use super::{
    iso, mpf,
    numbers::Numbers,
    xmp::{self, CONTAINER, GAIN_MAP, ITEM, META, RDF},
};
use crate::container::segments::{self, APP0, APP1, APP2};

/// Both are JPEGs that hold nothing but pixels, colour and a bare orientation.
pub fn join(picture: &[u8], map: &[u8], numbers: &Numbers) -> Vec<u8> {
    let (map_head, map_rest) = split(map);
    let map = [map_head, &map_segments(numbers), map_rest].concat();
    let (head, rest) = split(picture);
    let head = [head, &picture_segments(map.len())].concat();
    let index_at = head.len() + segments::HEADER + mpf::PREFIX.len();
    let index = mpf::write(index_at, index_at + mpf::LENGTH + rest.len(), map.len());
    [&head, &segments::write(APP2, mpf::PREFIX, &index), rest, &map].concat()
}

/// How much longer [`join`] makes a picture.
pub fn added_size(map_length: usize, numbers: &Numbers) -> usize {
    let map_length = map_length + map_segments(numbers).len();
    picture_segments(map_length).len() + segments::HEADER + mpf::PREFIX.len() + mpf::LENGTH + map_length
}

/// After JFIF and EXIF, which must come first, and the profile, which some readers take to be the first APP2.
fn split(jpeg: &[u8]) -> (&[u8], &[u8]) {
    let leading = segments::read(jpeg).take_while(|segment| matches!(segment.marker, APP0 | APP1 | APP2));
    jpeg.split_at(leading.last().map_or(2, |segment| segment.range.end))
}

fn picture_segments(map_length: usize) -> Vec<u8> {
    let item = |fields: &str| {
        format!(r#"<rdf:li rdf:parseType="Resource"><Container:Item Item:Mime="image/jpeg" {fields}/></rdf:li>"#)
    };
    let items =
        item(r#"Item:Semantic="Primary""#) + &item(&format!(r#"Item:Semantic="GainMap" Item:Length="{map_length}""#));
    let spaces = format!(r#" xmlns:Container="{CONTAINER}" xmlns:Item="{ITEM}""#);
    let directory = format!("<Container:Directory><rdf:Seq>{items}</rdf:Seq></Container:Directory>");
    [packet(&spaces, &directory), segments::write(APP2, iso::PREFIX, &iso::VERSIONS)].concat()
}

fn map_segments(numbers: &Numbers) -> Vec<u8> {
    let [least, full] = numbers.headrooms();
    let mut attributes =
        format!(r#" hdrgm:HDRCapacityMin="{least}" hdrgm:HDRCapacityMax="{full}" hdrgm:BaseRenditionIsHDR="False""#);
    let mut elements = String::new();
    for (place, (name, _)) in xmp::CHANNEL_FIELDS.iter().enumerate() {
        match numbers.channels.map(|channel| channel.fields()[place]) {
            [red, green, blue] if red == green && red == blue => attributes += &format!(r#" hdrgm:{name}="{red}""#),
            each => {
                let items = each.map(|number| format!("<rdf:li>{number}</rdf:li>")).concat();
                elements += &format!("<hdrgm:{name}><rdf:Seq>{items}</rdf:Seq></hdrgm:{name}>");
            }
        }
    }
    [packet(&attributes, &elements), segments::write(APP2, iso::PREFIX, &iso::write(numbers))].concat()
}

fn packet(attributes: &str, elements: &str) -> Vec<u8> {
    let start = format!(r#"<rdf:Description rdf:about="" xmlns:hdrgm="{GAIN_MAP}" hdrgm:Version="1.0"{attributes}>"#);
    let rdf = format!(r#"<rdf:RDF xmlns:rdf="{RDF}">{start}{elements}</rdf:Description></rdf:RDF>"#);
    segments::write(APP1, xmp::PREFIX, format!(r#"<x:xmpmeta xmlns:x="{META}">{rdf}</x:xmpmeta>"#).as_bytes())
}
