//! What cannot be cleaned is refused with its true reason.

use std::io::Cursor;

use matinee_tests::{ffmpeg, pictures};
use matinee_video::{MAX_FILE_BYTES, Refusal, Video, is_video};

use super::{
    boxes::{File, numbers, words},
    clean, clip,
};

#[track_caller]
fn assert_refused(file: &[u8], reason: &str) {
    let message = Video::open(&mut Cursor::new(file)).expect_err(reason).to_string();
    assert!(message.contains(reason), "“{message}” lacks “{reason}”");
}

#[test]
fn other_containers_and_codecs_are_named_and_not_called_damaged() {
    let source = clip(1, "");
    let kinds = [
        ("-c:v libvpx-vp9 -deadline realtime -an", "webm", "is a WebM video"),
        ("-c copy", "mkv", "is a Matroska"),
        ("-c:v mjpeg -an", "avi", "is an AVI"),
        ("-c copy", "ts", "is an MPEG transport"),
        ("-c copy", "m2ts", "is an MPEG transport"),
        ("-r 25 -an", "mpg", "is an MPEG-1 or MPEG-2"),
        ("-c copy", "flv", "is a Flash"),
        ("-an", "wmv", "is a Windows Media"),
        ("-an", "ogv", "is an Ogg"),
        ("-c:v prores -an", "mov", "is a video in ProRes"),
        ("-c:v mjpeg -an", "mov", "is a video in Motion JPEG"),
        ("-c:v mjpeg -an", "mp4", "is a video in Motion JPEG"),
        ("-c:v mpeg4 -an", "mp4", "is a video in MPEG-4 Part 2"),
        ("-c copy -vn", "m4a", "is sound without a picture"),
    ];
    for (options, ending, reason) in kinds {
        let file = ffmpeg::make(&[&source], &format!("-i 0 {options}"), ending);
        assert!(is_video(&file[..1024]), "{ending}");
        assert_refused(&file, reason);
    }
    let key = "00112233445566778899aabbccddeeff";
    assert_refused(
        &clip(1, &format!("-encryption_scheme cenc-aes-ctr -encryption_key {key} -encryption_kid {key}")),
        "is an encrypted",
    );
}

#[test]
fn pictures_and_text_are_not_videos() {
    let brand = |brands: &str| File { children: vec![File::new("ftyp", brands.as_bytes())], ..File::default() }.bytes();
    let brands = ["heic\0\0\0\0mif1", "avis\0\0\0\0msf1iso8", "crx \0\0\0\x01isom"].map(brand);
    let others =
        [pictures::jpeg(16, 16), pictures::animation(16, 8), b"The free text".to_vec(), vec![b'G'; 1024], Vec::new()];
    for file in brands.iter().chain(&others) {
        assert!(!is_video(file));
        assert!(matches!(Video::open(&mut Cursor::new(file)), Err(Refusal::Unsupported(_))));
    }
}

#[test]
fn a_file_that_is_cut_off_says_so() {
    let (late, fragmented) = (clip(2, ""), clip(2, "-movflags frag_keyframe+empty_moov"));
    let early = clean(&late).0;
    assert_refused(&late[..late.len() / 2], "ends before its index");
    for file in [late, early, fragmented] {
        assert_refused(&file[..file.len() - 600], "ends too early");
    }
}

#[test]
fn tables_that_point_elsewhere_or_claim_too_much_are_refused() {
    let plain = clip(1, "-an");
    let refused = |reason: &str, change: &dyn Fn(&mut File)| {
        let mut file = File::parse(&plain);
        change(&mut file);
        assert_refused(&file.bytes(), reason);
    };
    refused("in other files", &|file| {
        let url =
            File { children: vec![File::new("url ", b"\0\0\0\0other.mov\0")], ..File::new("dref", &words(&[0, 1])) };
        *file.get("moov/trak/mdia/minf/dinf/dref") = url;
    });
    refused("compressed index", &|file| file.get("moov").children = vec![File::new("cmov", &[0; 40])]);
    refused("outside its media data", &|file| file.table("stco").body = words(&[0, 1, 0]));
    refused("stsz table is cut short", &|file| file.table("stsz").body = words(&[0, 0, 1_000_000]));
    refused("more frames than", &|file| file.table("stsz").body = words(&[0, 1, u32::MAX]));
    refused("more edits than", &|file| file.set_edits("trak", &[(100, Some(0), 1.0); 5000]));
    refused("more boxes than", &|file| file.get("moov").children.extend(vec![File::new("free", &[]); 5000]));
    refused("more frames than it could hold", &|file| {
        *file.table("stsz") = File::new("stz2", &[words(&[0, 4, 200_000]), vec![0; 100_000]].concat());
        file.table("stsc").body = words(&[0, 1, 1, 200_000, 1]);
    });
    refused("frames overlap", &|file| {
        let (start, length) = (numbers(&file.table("stco").body)[2], file.get("mdat").body.len() as u32);
        file.table("stsz").body = words(&[0, length, 1000]);
        file.table("stsc").body = words(&[0, 1, 1, 1, 1]);
        file.table("stco").body = words(&[[0, 1000].as_slice(), &[start; 1000]].concat());
    });
}

#[test]
fn boxes_nested_without_end_are_not_followed() {
    let (plain, depth) = (clip(1, "-an"), 100_000);
    let nested = (0..depth).flat_map(|level| [words(&[(depth - level) * 8]), b"udta".to_vec()]).flatten();

    assert!(clean(&plain.iter().copied().chain(nested).collect::<Vec<_>>()).0 == clean(&plain).0);
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let mut file = tempfile::tempfile().unwrap();
    file.set_len(MAX_FILE_BYTES + 1).unwrap();

    assert!(matches!(Video::open(&mut file), Err(Refusal::TooManyBytes)));
}
