//! Copies a JPEG's tables and scans, and notes what else was there.

use super::{
    PLAIN_JFIF, PROFILE_PREFIX, ending,
    frame::Frame,
    markers::{self, ADOBE, COMMENT, END, EXIF_OR_XMP, JFIF, NUMBER_OF_LINES, PROFILE, SCAN, START},
    orientation_segment, write_profile, write_segment,
};
use crate::{
    Refusal, Removed,
    container::{Cursor, Stripped},
    icc, jpeg,
};

/// What goes before the picture, wherever in the file it was found.
#[derive(Default)]
struct Head<'a> {
    has_jfif: bool,
    profile_parts: Vec<(u8, &'a [u8])>,
}

pub fn strip(source: &mut Cursor, stripped: &mut Stripped) -> Result<(), Refusal> {
    source.take(START.len())?;
    stripped.lossy = true;
    let samsung_trailer = ending::samsung_trailer(source.0).unwrap_or(0);
    let mut rest = Cursor(&source.0[..source.0.len() - samsung_trailer]);
    let mut image = Vec::with_capacity(rest.0.len() + 1024);
    let (mut head, mut frame) = (Head::default(), None::<Frame>);

    // A file may lack its end marker alone; whether pixels are missing is for the decoder to say.
    while let Some(marker) = markers::next_marker(&mut rest) {
        stripped.has_end = marker == END;
        let starts_another = stripped.frames > 0 && (marker == START[1] || markers::is_frame(marker));
        if stripped.has_end || starts_another {
            break;
        }
        let body = markers::body(&mut rest)?;
        let is_complete = frame.as_ref().is_some_and(Frame::is_complete);
        match (marker, &mut frame) {
            (NUMBER_OF_LINES, _) => {}
            _ if markers::is_table(marker) && is_complete => {}
            _ if markers::is_table(marker) => write_segment(&mut image, marker, body),
            _ if markers::is_frame(marker) => {
                let read = frame.insert(Frame::read(marker, body, rest.0)?);
                (stripped.stored, stripped.shown_everywhere) = (read.size, read.is_shown_everywhere());
                write_segment(&mut image, marker, &read.header);
            }
            (SCAN, Some(frame)) => {
                write_segment(&mut image, marker, &frame.add_scan(body));
                image.extend_from_slice(rest.take(markers::scan_length(rest.0))?);
                stripped.frames = 1;
                if frame.is_complete() && !ending::leads_to_end(rest.0) {
                    break;
                }
            }
            // Its last byte says whether the channels are RGB, YCbCr or YCCK.
            (ADOBE, _) if body.starts_with(b"Adobe") && body.len() >= 12 => {
                write_segment(&mut image, ADOBE, &[b"Adobe\0\x64\0\0\0\0".as_slice(), &body[11..12]].concat());
            }
            _ => head.note(marker, body, stripped),
        }
    }

    image.splice(..0, head.write(stripped));
    image.extend([0xFF, END]);
    stripped.bytes = image;
    if !stripped.has_end && frame.as_ref().is_some_and(Frame::has_sure_end) {
        ending::trim(stripped);
    }
    // libjpeg reads these in grey and plain RGB alone, and fails on the rest as it does on damage.
    if frame.as_ref().is_some_and(Frame::is_lossless) && jpeg::decode(stripped, stripped.stored).is_err() {
        return Err(Refusal::Variant("lossless JPEG in this form".to_owned()));
    }
    // Where its writer went on to add an end or a trailer, the file was not cut off.
    stripped.has_end |= samsung_trailer > 0 || rest.0.ends_with(&[0xFF, END]);
    source.take(source.0.len() - samsung_trailer - rest.0.len()).map(drop)
}

impl<'a> Head<'a> {
    fn note(&mut self, marker: u8, body: &'a [u8], stripped: &mut Stripped) {
        match marker {
            JFIF if body.starts_with(b"JFIF\0") => {
                self.has_jfif = true;
                stripped.removed.extend((body.len() > PLAIN_JFIF.len()).then_some(Removed::Thumbnail));
            }
            EXIF_OR_XMP if body.starts_with(b"Exif\0") => stripped.drop_exif(body),
            EXIF_OR_XMP => stripped.drop_xmp(body),
            PROFILE if let Some([number, _count, part @ ..]) = body.strip_prefix(PROFILE_PREFIX) => {
                self.profile_parts.push((*number, part));
            }
            _ => {
                stripped.removed.insert(match marker {
                    JFIF => Removed::Thumbnail,
                    0xED => Removed::Iptc,
                    COMMENT => Removed::Comment,
                    _ => Removed::Other,
                });
            }
        }
    }

    fn write(mut self, stripped: &mut Stripped) -> Vec<u8> {
        self.profile_parts.sort_by_key(|(number, _)| *number);
        let profile: Vec<u8> = self.profile_parts.iter().flat_map(|(_, part)| *part).copied().collect();
        stripped.profile = icc::anonymise(&profile);
        let mut head = START.to_vec();
        if self.has_jfif {
            write_segment(&mut head, JFIF, PLAIN_JFIF);
        }
        head.extend(orientation_segment(stripped));
        write_profile(&mut head, stripped.profile.as_deref());
        head
    }
}
