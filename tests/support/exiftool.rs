//! exiftool, to plant metadata and to judge independently what is left of it.

use std::{fs, path::Path, process::Command};

use serde_json::{Map, Value};

/// Written into every text field that [`with_secrets`] fills.
pub const SECRET: &str = "private-detail";

/// Groups that describe a file's structure or colour. Text in them is ruled out by name, below.
const STRUCTURE: [&str; 9] = ["ExifTool", "System", "File", "JFIF", "Adobe", "PNG", "GIF", "RIFF", "ICC"];
const NEVER: [&str; 14] = [
    "Comment",
    "Author",
    "Artist",
    "Software",
    "Title",
    "Description",
    "Time",
    "Thumbnail",
    "Serial",
    "Device",
    "Warning",
    "Error",
    "Trailer",
    "ModifyDate",
];
const HARMLESS: [&str; 8] = [
    "SourceFile",
    "IFD0:Orientation",
    "Composite:ImageSize",
    "Composite:Megapixels",
    "System:FileModifyDate",
    "ICC_Profile:ProfileDescription",
    "ICC-header:DeviceAttributes",
    "RIFF:Duration",
];
/// What joins a picture and its gain map, besides numbers.
const GAIN_MAP_GROUPS: [&str; 4] = ["MPF0:", "MPImage", "XMP-hdrgm:", "XMP-Container:"];
const GAIN_MAP_WORDS: [&str; 3] = ["image/jpeg", "Primary", "GainMap"];

pub fn with_secrets(picture: &[u8], orientation: u8) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let (path, thumbnail) = (folder.path().join("picture"), folder.path().join("thumbnail"));
    fs::write(&path, picture).unwrap();
    fs::write(&thumbnail, crate::pictures::jpeg(16, 16)).unwrap();
    let texts = ["Make", "Model", "Artist", "SerialNumber", "XMP-dc:Creator", "IPTC:City", "Comment"];
    let written = Command::new("exiftool")
        .args(["-quiet", "-quiet", "-overwrite_original", &format!("-Orientation#={orientation}")])
        .args(["-GPSLatitude=48.8584", "-GPSLatitudeRef=N", "-GPSLongitude=2.2945", "-XMP:GPSLatitude=48.8584"])
        .arg(format!("-ThumbnailImage<={}", thumbnail.display()))
        .args(texts.map(|tag| format!("-{tag}={SECRET}")))
        .arg(&path)
        .status();
    assert!(written.unwrap().success());
    let mut bytes = fs::read(&path).unwrap();
    assert!(identifying(&read(&[&path])[0]).iter().any(|tag| tag.contains("GPSLatitude")));
    bytes.extend(SECRET.as_bytes());
    bytes
}

/// Every tag of each file, unknown and embedded ones included, as `Group:Name`.
pub fn read(paths: &[impl AsRef<Path>]) -> Vec<Map<String, Value>> {
    let mut exiftool = Command::new("exiftool");
    exiftool.args(["-json", "-G1", "-a", "-u", "-ee", "-n"]).args(paths.iter().map(AsRef::as_ref));
    let files: Vec<Map<String, Value>> = serde_json::from_slice(&exiftool.output().unwrap().stdout).unwrap();
    assert_eq!(files.len(), paths.len());
    files
}

/// The tags that are more than pixels, colour, a gain map, animation and orientation.
pub fn identifying(tags: &Map<String, Value>) -> Vec<String> {
    let has_gain_map = tags.contains_key("XMP-hdrgm:Version");
    let is_harmless = |(name, value): (&String, &Value)| {
        let is_blank = value.as_str().is_some_and(|text| text.is_empty() || text.starts_with("2000:01:01"));
        let is_structure = STRUCTURE.iter().any(|group| name.starts_with(group));
        HARMLESS.contains(&name.as_str())
            || (has_gain_map && is_of_gain_map(name, value))
            || (is_structure && (is_blank || !NEVER.iter().any(|word| name.contains(word))))
    };
    tags.iter().filter(|tag| !is_harmless(*tag)).map(|(name, value)| format!("{name} = {value}")).collect()
}

fn is_of_gain_map(name: &str, value: &Value) -> bool {
    match (name, value) {
        (_, Value::Array(values)) => values.iter().all(|value| is_of_gain_map(name, value)),
        ("MPImage2:MPImage2", _) => true,
        // The ISO 21496-1 block, which only newer versions of exiftool know.
        ("ExifTool:Warning", Value::String(text)) => text.starts_with("[minor] Unknown APP2 segment"),
        ("JPEG:UniformResourceName", _) => value == "urn:iso:std:iso:ts:21496:-1",
        _ => {
            let is_plain = |text: &str| GAIN_MAP_WORDS.contains(&text) || text.parse::<f64>().is_ok();
            GAIN_MAP_GROUPS.iter().any(|group| name.starts_with(group)) && value.as_str().is_none_or(is_plain)
        }
    }
}

pub fn tags_of(picture: &[u8]) -> Map<String, Value> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, picture).unwrap();
    read(&[&file]).remove(0)
}

#[track_caller]
pub fn assert_clean(picture: &[u8]) {
    assert_eq!(identifying(&tags_of(picture)), [""; 0]);
    assert!(!crate::holds(picture, SECRET.as_bytes()));
}
