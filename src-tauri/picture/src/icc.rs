//! Rebuilds a colour profile from its colour alone.
//!
//! Profiles identify too: they name the phone's maker, and a screenshot's holds the display's serial number
//! and the day it was calibrated.

use moxcms::{ColorProfile, Layout, TransformOptions};

pub const MAX_BYTES: usize = 4 << 20;
const HEADER: usize = 128;
const COLOUR_TAGS: [&[u8; 4]; 19] = [
    b"wtpt", b"bkpt", b"chad", b"chrm", b"cicp", b"lumi", b"rXYZ", b"gXYZ", b"bXYZ", b"rTRC", b"gTRC", b"bTRC",
    b"kTRC", b"A2B0", b"A2B1", b"A2B2", b"B2A0", b"B2A1", b"B2A2",
];
/// Viewers show the description, so it survives where it is one that millions of files share.
const STANDARD_NAMES: [&str; 6] = ["Display P3", "DCI-P3", "Adobe RGB (1998)", "ProPhoto", "BT.2020", "sRGB"];

/// `None` for a profile too broken to rebuild, which no viewer could have used either.
pub fn anonymise(profile: &[u8]) -> Option<Vec<u8>> {
    if !(HEADER + 4..=MAX_BYTES).contains(&profile.len()) || profile[36..40] != *b"acsp" {
        return None;
    }
    let find = |signature| tag(profile, signature);
    let version = profile[8];
    let description = description_tag(version, standard_name(find(b"desc").unwrap_or_default()));
    let copyright = if version >= 4 { description_tag(version, "-") } else { b"text\0\0\0\0-\0".to_vec() };
    let mut tags = vec![(b"desc", description.as_slice()), (b"cprt", copyright.as_slice())];
    tags.extend(COLOUR_TAGS.into_iter().filter_map(|signature| Some((signature, find(signature)?))));

    let mut rebuilt = vec![0; HEADER + 4 + 12 * tags.len()];
    // Version, class and colour spaces; the signature; rendering intent and illuminant.
    for kept in [8..24, 36..40, 64..80] {
        rebuilt[kept.clone()].copy_from_slice(&profile[kept]);
    }
    rebuilt[24..30].copy_from_slice(&[0x07, 0xD0, 0, 1, 0, 1]); // A date is required: 2000-01-01.
    put(&mut rebuilt, HEADER, tags.len());
    let mut offsets: Vec<usize> = Vec::new();
    for (index, (signature, data)) in tags.iter().enumerate() {
        let shared = tags[..index].iter().position(|(_, earlier)| earlier == data);
        let offset = shared.map_or(rebuilt.len(), |earlier| offsets[earlier]);
        if shared.is_none() {
            rebuilt.extend_from_slice(data);
            rebuilt.resize(rebuilt.len().next_multiple_of(4), 0);
        }
        offsets.push(offset);
        let entry = HEADER + 4 + 12 * index;
        rebuilt[entry..entry + 4].copy_from_slice(*signature);
        put(&mut rebuilt, entry + 4, offset);
        put(&mut rebuilt, entry + 8, data.len());
    }
    let length = rebuilt.len();
    put(&mut rebuilt, 0, length);
    (length <= MAX_BYTES).then_some(rebuilt)
}

/// Converts RGB (3 channels) or CMYK (4) to sRGB. `None` where the profile does not describe such pixels.
pub fn to_srgb(profile: &[u8], pixels: &[u8], channels: usize) -> Option<Vec<u8>> {
    let (space, layout) = if channels == 4 { (b"CMYK", Layout::Rgba) } else { (b"RGB ", Layout::Rgb) };
    if !describes(profile, space) {
        return None;
    }
    let transform = ColorProfile::new_from_slice(profile)
        .and_then(|from| {
            from.create_transform_8bit(layout, &ColorProfile::new_srgb(), Layout::Rgb, TransformOptions::default())
        })
        .ok()?;
    let mut converted = vec![0; pixels.len() / channels * 3];
    transform.transform(pixels, &mut converted).ok()?;
    Some(converted)
}

/// Browsers disagree about CMYK, so it is always converted: by its profile, or plainly without one.
pub fn ink_to_srgb(ink: &[u8], profile: Option<&[u8]>) -> Vec<u8> {
    profile.and_then(|profile| to_srgb(profile, ink, 4)).unwrap_or_else(|| {
        let light = |pixel: &[u8]| [0, 1, 2].map(|at| (u16::from(!pixel[at]) * u16::from(!pixel[3]) / 255) as u8);
        ink.chunks_exact(4).flat_map(light).collect()
    })
}

pub fn describes(profile: &[u8], colour_space: &[u8; 4]) -> bool {
    profile.get(16..20) == Some(colour_space)
}

/// The primaries and transfer curve that a profile names by number, as an HDR profile does.
pub fn cicp(profile: &[u8]) -> Option<[u8; 2]> {
    tag(profile, b"cicp")?.get(8..)?.first_chunk().copied()
}

fn tag<'a>(profile: &'a [u8], signature: &[u8; 4]) -> Option<&'a [u8]> {
    let mut table = profile.get(HEADER + 4..)?.chunks_exact(12).take(number(profile, HEADER)?.min(256));
    let entry = table.find(|entry| entry.starts_with(signature))?;
    profile.get(number(entry, 4)?..)?.get(..number(entry, 8)?)
}

fn standard_name(description: &[u8]) -> &'static str {
    // Without its zero bytes, UTF-16 reads as ASCII.
    let text: String = description.iter().filter(|byte| **byte != 0).map(|byte| char::from(*byte)).collect();
    STANDARD_NAMES.into_iter().find(|name| text.contains(name)).unwrap_or("Colour profile")
}

fn description_tag(version: u8, text: &str) -> Vec<u8> {
    let length = text.len() as u32;
    if version >= 4 {
        let utf16: Vec<u8> = text.bytes().flat_map(|byte| [0, byte]).collect();
        [b"mluc\0\0\0\0\0\0\0\x01\0\0\0\x0CenUS".as_slice(), &(length * 2).to_be_bytes(), &28u32.to_be_bytes(), &utf16]
            .concat()
    } else {
        [b"desc\0\0\0\0".as_slice(), &(length + 1).to_be_bytes(), text.as_bytes(), &[0; 79]].concat()
    }
}

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

fn put(bytes: &mut [u8], at: usize, value: usize) {
    bytes[at..at + 4].copy_from_slice(&(value as u32).to_be_bytes());
}

#[cfg(test)]
mod tests {
    use moxcms::{LocalizableString, ProfileText};

    use super::*;

    #[test]
    fn a_rebuilt_profile_gives_the_same_colours_and_names_nobody() {
        let mut profile = ColorProfile::new_display_p3();
        let name = LocalizableString::new("en".into(), "US".into(), "Serial C02XK1".into());
        profile.description = Some(ProfileText::Localizable(vec![name]));
        let mut original = profile.encode().unwrap();
        original[48..52].copy_from_slice(b"APPL");
        let holds = |profile: &[u8], text: &[u8]| {
            let plain: Vec<u8> = profile.iter().copied().filter(|byte| *byte != 0).collect();
            plain.windows(text.len()).any(|window| window == text)
        };
        assert!(holds(&original, b"C02XK1"));

        let rebuilt = anonymise(&original).unwrap();

        assert!(!holds(&rebuilt, b"C02XK1") && !holds(&rebuilt, b"APPL"));
        let pixels = [200, 60, 40, 10, 180, 90];
        let converted = to_srgb(&rebuilt, &pixels, 3).unwrap();
        assert_ne!(converted, pixels);
        assert_eq!(converted, to_srgb(&original, &pixels, 3).unwrap());
        assert_eq!(anonymise(&rebuilt).unwrap(), rebuilt);
    }

    #[test]
    fn junk_is_no_profile() {
        assert_eq!(anonymise(b"not a profile, but long enough to be mistaken for a header"), None);
    }
}
