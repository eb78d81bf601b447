//! A video's sample entry.

use matinee_picture::{Removed, video_frame::Codec};

use super::{Entry, Picture, configuration, encrypted, esds};
use crate::{
    Findings, Refusal, Result,
    boxes::{self, Name},
    bytes::{Put, Reader},
};

/// Boxes of colour, shape and HDR that are kept, with the bytes that they have by their standards.
const KEPT: [(&Name, usize); 10] = [
    (b"pasp", 8),
    (b"clap", 32),
    (b"mdcv", 24),
    (b"clli", 4),
    (b"amve", 8),
    (b"SmDm", 28),
    (b"CoLL", 8),
    (b"fiel", 2),
    (b"gama", 4),
    (b"almo", 4),
];
const DOLBY_VISION: [&Name; 3] = [b"dvcC", b"dvvC", b"dvwC"];
/// Dropped, but they say nothing about anyone.
const HARMLESS: [&Name; 4] = [b"btrt", b"chrm", b"free", b"\0\0\0\0"];

pub fn codec(name: &Name) -> Result<Codec> {
    let other = match name {
        b"avc1" | b"avc3" | b"dva1" | b"dvav" => return Ok(Codec::H264),
        b"hvc1" | b"hev1" | b"dvh1" | b"dvhe" => return Ok(Codec::Hevc),
        b"av01" | b"dav1" => return Ok(Codec::Av1),
        b"vp09" => return Ok(Codec::Vp9),
        b"encv" | b"drmi" => return Err(encrypted()),
        b"apch" | b"apcn" | b"apcs" | b"apco" | b"ap4h" | b"ap4x" | b"aprn" | b"aprh" => "ProRes",
        b"jpeg" | b"mjpa" | b"mjpb" | b"MJPG" | b"AVDJ" | b"dmb1" => "Motion JPEG",
        b"mp4v" | b"XVID" | b"DIVX" => "MPEG-4 Part 2",
        b"s263" | b"h263" | b"H263" => "H.263",
        b"vvc1" | b"vvi1" => "VVC (H.266)",
        b"vp08" => "VP8",
        b"apv1" => "APV",
        b"AVdn" | b"AVdh" => "DNxHD",
        b"CFHD" => "CineForm",
        b"png " => "PNG",
        b"rle " => "QuickTime Animation",
        b"SVQ1" | b"SVQ3" => "Sorenson",
        b"dvc " | b"dvcp" | b"dvpp" | b"dv5n" | b"dv5p" => "DV",
        b"m2v1" | b"mp2v" | [b'x', b'd', ..] | [b'h', b'd', b'v', _] => "MPEG-2",
        _ => return Err(Refusal::unsupported(format!("a video in the format “{}”", name.escape_ascii()))),
    };
    Err(Refusal::unsupported(format!("a video in {other}")))
}

pub fn read(name: &Name, body: &[u8], found: &mut Findings) -> Result<(Codec, Entry)> {
    let mut fields = Reader(body);
    let vendor = fields.skip(12)?.take(4)?;
    let size = (fields.skip(8)?.u16()?, fields.u16()?);
    let compressor = fields.skip(14)?.take(32)?;
    let children = fields.skip(4)?.0;
    let codec = codec(name).map_err(|refusal| name_by_esds(children).unwrap_or(refusal))?;
    if size.0 == 0 || size.1 == 0 {
        return Err(Refusal::damaged("its frames have no size"));
    }
    found.extend(vendor.iter().chain(compressor).any(|byte| *byte != 0).then_some(Removed::Other));

    let has_dolby_vision = DOLBY_VISION.iter().any(|name| boxes::find(children, name).is_some());
    let wanted = configuration::name(codec);
    let given = boxes::find(children, wanted).ok_or_else(|| boxes::missing(wanted))?;
    let (configuration, framing) = configuration::clean(codec, given, has_dolby_vision, found)?;
    let mut kept = vec![(*wanted, configuration.clone())];
    for (name, body) in boxes::split(children) {
        if kept.iter().any(|(kept, _)| *kept == name) || HARMLESS.contains(&&name) {
            continue;
        }
        match clean_child(&name, body, found) {
            Some(body) => kept.push((name, body)),
            None => _ = found.insert(Removed::Other),
        }
    }

    let mut extensions = Vec::new();
    kept.iter().for_each(|(name, body)| extensions.boxed(name, |out| out.extend(body)));
    let mut bytes = Vec::new();
    bytes.boxed(name, |out| {
        out.u32s(&[0, 1, 0, 0, 0, 0]);
        // The size, 72 dpi each way, and one frame in a sample.
        out.u16s(&[size.0, size.1, 72, 0, 72, 0, 0, 0, 1]);
        out.extend([0; 32]);
        out.u16s(&[24, u16::MAX]);
        out.extend(&extensions);
    });
    let picture = Picture::new(size, configuration, &extensions, has_dolby_vision);
    Ok((codec, Entry { bytes, framing, picture, pre_roll_ms: None }))
}

fn clean_child(name: &Name, body: &[u8], found: &mut Findings) -> Option<Vec<u8>> {
    match name {
        // Not an ICC profile: browsers ignore it in a video, and it names the screen that it was made for.
        b"colr" => match body.first_chunk()? {
            b"nclx" => Some([body.get(..10)?, &[body.get(10).map_or(0, |range| range & 0x80)]].concat()),
            b"nclc" => body.get(..10).map(<[u8]>::to_vec),
            _ => None,
        },
        // The second layer of Dolby Vision.
        b"hvcE" => Some(configuration::clean(Codec::Hevc, body, true, found).ok()?.0),
        b"avcE" => Some(configuration::clean(Codec::H264, body, true, found).ok()?.0),
        _ if DOLBY_VISION.contains(&name) => Some([body.get(..5)?, &[0; 19]].concat()),
        _ => body.get(..KEPT.iter().find(|(kept, _)| *kept == name)?.1).map(<[u8]>::to_vec),
    }
}

/// An `mp4v` entry holds several formats besides MPEG-4.
fn name_by_esds(children: &[u8]) -> Option<Refusal> {
    let name = match esds::read(boxes::find(children, b"esds")?).ok()?.0 {
        0x60..=0x65 => b"mp2v",
        0x6A => return Some(Refusal::unsupported("a video in MPEG-1")),
        0x6C => b"jpeg",
        0x6D => b"png ",
        _ => return None,
    };
    codec(name).err()
}
