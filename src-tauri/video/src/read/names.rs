//! What sort of metadata a box or a key is, by its name. This only words the report: all of them are dropped.

use matinee_picture::Removed;

use crate::{boxes::Name, bytes::holds};

pub fn of_box(name: &Name) -> Removed {
    match name {
        b"\xA9xyz" | b"loci" | b"gps " | b"gps0" | b"GPS " | b"@xyz" => Removed::Location,
        b"\xA9mak" | b"\xA9mod" | b"\xA9mdl" | b"\xA9swr" | b"\xA9csn" | b"@mak" | b"@mod" | b"manu" | b"modl" => {
            Removed::Device
        }
        // GoPro, Samsung, Canon, Nikon, Panasonic, and other cameras' maker notes.
        b"FIRM" | b"LENS" | b"CAME" | b"MUID" | b"GPMF" | b"smta" | b"CNMN" | b"CNFV" | b"NCDT" | b"PANA" | b"TAGS"
        | b"MVTG" => Removed::Device,
        b"\xA9day" | b"date" | b"yrrc" | b"@day" | b"prft" => Removed::Time,
        b"\xA9nam" | b"\xA9cmt" | b"\xA9des" | b"\xA9inf" | b"\xA9ART" | b"\xA9aut" | b"\xA9alb" | b"\xA9cpy"
        | b"desc" | b"ldes" | b"titl" | b"dscp" | b"auth" | b"perf" | b"cprt" | b"chpl" | b"keyw" => Removed::Comment,
        b"covr" | b"thmb" | b"CNTH" | b"THMB" | b"PICT" => Removed::Thumbnail,
        b"XMP_" => Removed::Xmp,
        b"sefd" | b"moov" => Removed::Trailer,
        _ => Removed::Other,
    }
}

/// Such as `com.apple.quicktime.location.ISO6709`.
pub fn of_key(key: &[u8]) -> Removed {
    const WORDS: [(Removed, &[&str]); 5] = [
        (Removed::Location, &["location", "gps"]),
        (
            Removed::Device,
            &["make", "model", "manufacturer", "software", "android.version", "camera", "lens", "serial"],
        ),
        (Removed::Time, &["date", "creation_time", "utc_offset"]),
        (Removed::Comment, &["title", "comment", "description", "author", "artist", "keywords", "copyright"]),
        (Removed::Thumbnail, &["artwork"]),
    ];
    let named = WORDS.iter().find(|(_, words)| words.iter().any(|word| holds(key, word.as_bytes())));
    named.map_or(Removed::Other, |(sort, _)| *sort)
}

/// Whether XMP, a vendor's block or a timed track's sample holds a place in one of the usual ways.
pub fn mentions_location(bytes: &[u8]) -> bool {
    ["latitude", "location.ISO6709", "GPS5", "GPS9", "$GPRMC", "$GNRMC"]
        .iter()
        .any(|word| holds(bytes, word.as_bytes()))
}
