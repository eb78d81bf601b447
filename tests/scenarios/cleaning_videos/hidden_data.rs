//! Secrets in every place where a file has room for them.

use matinee_picture::Removed;
use matinee_tests::{
    exiftool::SECRET,
    ffmpeg::{self, Codec},
    holds,
};

use super::{
    SIZE,
    boxes::{File, unit, words},
    clean, clip,
};

const TEXT: &[u8] = SECRET.as_bytes();
const HDR10_PLUS: &[u8] = b"\xB5\x00\x3C\x00\x01\x04\x01\x40brightness";

fn message(kind: u8, parts: &[&[u8]]) -> Vec<u8> {
    let payload = parts.concat();
    [vec![kind, payload.len() as u8], payload].concat()
}

#[test]
fn only_the_picture_stays_in_an_h264_frame() {
    let plain = clip(1, "");
    let messages = [message(5, &[&[7; 16], TEXT]), message(4, &[b"\xB5\x00\x31GA94\x03", TEXT]), message(1, &[TEXT])];
    let extras = [unit(&[&[6], &messages.concat(), &[0x80]]), unit(&[&[12], TEXT]), unit(&[&[24], TEXT]), unit(&[])];
    let source = File::with_frames(&plain, |frame| [&extras.concat(), frame, &[0, 0]].concat());

    assert!(clean(&source.bytes()).0 == clean(&plain).0);
}

#[test]
fn units_that_share_one_length_are_cleaned_each() {
    let plain = clean(&clip(1, "-an")).0;
    let late = ffmpeg::make(&[&plain], "-i 0 -c copy", "mp4");
    let sei = [[6].as_slice(), &message(5, &[&[7; 16], TEXT]), &[0x80]].concat();
    let source =
        File::with_frames(&late, |frame| unit(&[b"\x6E\xC0\x80\x0F\0\0\0\x01", &sei, b"\0\0\x01", &frame[4..]]));

    assert!(clean(&source.bytes()).0 == clean(&late).0);
}

#[test]
fn dynamic_hdr_stays_beside_what_is_dropped_from_an_hevc_frame() {
    let plain = ffmpeg::clip_with(Codec::Hevc, SIZE, 1, "", "mp4");
    let (hdr, rpu) = (message(4, &[HDR10_PLUS]), unit(&[b"\x7C\x01\x19dolby\x80"]));
    let sei = |messages: &[&[u8]]| unit(&[&[0x4E, 1], &messages.concat(), &[0x80]]);
    // User data with escapes in it, and a time code.
    let mixed = sei(&[b"\x05\x13\0\0\x03\0\0\x03\x01", TEXT, &hdr, &message(136, &[TEXT])]);
    let dropped =
        [[0x50, 1], [0x4C, 1], [0x60, 1], [0x7C, 1], [0x7E, 1], [0x02, 9]].map(|header| unit(&[&header, TEXT]));
    let source = File::with_frames(&plain, |frame| [&mixed, frame, &dropped.concat(), &rpu].concat());
    let expected = File::with_frames(&plain, |frame| [&sei(&[&hdr]), frame, &rpu].concat());

    let (out, _) = clean(&source.bytes());

    assert!(out == clean(&expected.bytes()).0);
    assert!(holds(&out, &sei(&[&hdr])) && holds(&out, &rpu) && !holds(&out, TEXT));
}

#[test]
fn only_hdr_metadata_stays_in_an_av1_frame() {
    let plain = ffmpeg::clip_with(Codec::Av1, SIZE, 1, "", "mp4");
    let hdr = [message(0x2A, &[b"\x01\x03\xE8\x01\x90\x80"]), message(0x2A, &[&[4], HDR10_PLUS])].concat();
    let dropped = [message(0x7A, &[TEXT]), message(0x2A, &[&[5], TEXT]), message(0x2A, &[&[4], TEXT])].concat();
    let mut source = File::with_frames(&plain, |frame| [&dropped, &hdr, frame].concat());
    source.table("stsd/av01/av1C").body.extend(&dropped);

    let (out, _) = clean(&source.bytes());

    assert!(out == clean(&File::with_frames(&plain, |frame| [&hdr, frame].concat()).bytes()).0);
    assert!(holds(&out, &hdr));
}

#[test]
fn spare_bytes_in_kept_boxes_do_not_come_along() {
    let plain = clip(1, "-color_primaries bt709 -color_trc bt709 -colorspace bt709");
    let mut file = File::parse(&plain);
    for name in ["stsd/avc1/avcC", "stsd/avc1/colr", "stsd/avc1/pasp", "stts", "stss", "ctts", "stsc", "stsz", "stco"] {
        file.table(name).body.extend(TEXT);
    }
    file.table("stsd/avc1").body[8..22].copy_from_slice(TEXT);
    file.table("stsd/avc1").body[43..57].copy_from_slice(TEXT);
    file.get("moov/mvhd").body[72..86].copy_from_slice(TEXT);
    file.get("moov/trak/mdia/mdhd").body[20..22].copy_from_slice(b"\x1A\x41");
    let sound = file.get("moov/trak+/mdia/minf/stbl");
    sound.get("sgpd").body.extend(TEXT);
    let configuration = [[5, 19, 0x11, 0x88, 0x56, 0xE5, 0].as_slice(), TEXT].concat();
    let decoder = message(4, &[&[0x40, 0x15], &TEXT[..11], &configuration, &message(0x7F, &[TEXT])]);
    let stream = message(3, &[&[0, 2, 0x40, 14], TEXT, &decoder]);
    sound.get("stsd/mp4a/esds").body = [&[0; 4], stream.as_slice(), TEXT].concat();

    assert!(clean(&file.bytes()).0 == clean(&plain).0);
}

#[test]
fn what_is_reported_is_what_was_there() {
    let bare = "-an -map_metadata -1 -metadata location= -metadata creation_time= -metadata title= -bitexact";
    let late = ffmpeg::make(&[&clean(&clip(1, "-an")).0], &format!("-i 0 -c copy {bare}"), "mp4");
    let key =
        |name: &str| File { children: vec![File::new("mdta", name.as_bytes())], ..File::new("keys", &words(&[0, 1])) };
    let within = |name: &str, child: File| File { children: vec![child], ..File::new(name, &[]) };
    let xmp = [b"\xBE\x7A\xCF\xCB\x97\xA9\x42\xE8\x9C\x71\x99\x94\x91\xE3\xAF\xAC".as_slice(), b"exif:GPSLatitude"];
    let cases: [(File, &[Removed]); 8] = [
        (File::new("free", &[0; 20]), &[]),
        (File::new("free", TEXT), &[Removed::Other]),
        (within("udta", File::new("©xyz", TEXT)), &[Removed::Location]),
        (within("udta", File::new("©mod", TEXT)), &[Removed::Device]),
        (within("udta", within("meta", within("ilst", File::new("covr", TEXT)))), &[Removed::Thumbnail]),
        (within("meta", key("com.apple.quicktime.location.ISO6709")), &[Removed::Location]),
        (within("meta", key("com.apple.quicktime.creationdate")), &[Removed::Time]),
        (File::new("uuid", &xmp.concat()), &[Removed::Location, Removed::Xmp]),
    ];
    for (added, removed) in cases {
        for parent in ["moov", "moov/trak"] {
            let mut file = File::parse(&late);
            file.get(parent).children.push(added.clone());
            assert_eq!(clean(&file.bytes()).1.removed, removed, "{} in {parent}", added.name);
        }
    }
    assert_eq!(clean(&[&late, TEXT].concat()).1.removed, [Removed::Trailer]);
}
