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

/// The tags that are more than pixels, colour, animation and orientation.
pub fn identifying(tags: &Map<String, Value>) -> Vec<String> {
    let is_harmless = |(name, value): (&String, &Value)| {
        let is_blank = value.as_str().is_some_and(|text| text.is_empty() || text.starts_with("2000:01:01"));
        let is_structure = STRUCTURE.iter().any(|group| name.starts_with(group));
        HARMLESS.contains(&name.as_str())
            || (is_structure && (is_blank || !NEVER.iter().any(|word| name.contains(word))))
    };
    tags.iter().filter(|tag| !is_harmless(*tag)).map(|(name, value)| format!("{name} = {value}")).collect()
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
