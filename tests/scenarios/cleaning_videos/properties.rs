//! Seeded property tests of the parser and the copier. A failure names its seed.

use std::{io::Cursor, panic::catch_unwind};

use fastrand::Rng;
use matinee_tests::{
    exiftool::SECRET,
    ffmpeg::{self, Codec},
    holds,
};
use matinee_video::{Refusal, Remark, Video, VideoEdit};

use super::{SIZE, boxes::File, clean, clip, edit, open, stored, trim, try_edit};

const OPEN_HEVC: &str = "-x265-params log-level=none:open-gop=1:scenecut=0:bframes=3:b-adapt=0";

fn plain_samples() -> Vec<Vec<u8>> {
    let made =
        [(Codec::H264, ""), (Codec::Hevc, OPEN_HEVC), (Codec::Av1, "-c:a libopus"), (Codec::Vp9, "-c:a libmp3lame")];
    made.map(|(codec, options)| ffmpeg::clip_with(codec, SIZE, 2, options, "mp4")).into()
}

/// Puts a box with a secret into any box that holds others, apart from the list of sample entries.
fn plant(parent: &mut File, random: &mut Rng) {
    let holders = parent.children.iter_mut().filter(|child| !child.children.is_empty()).collect::<Vec<_>>();
    match random.choice(holders) {
        Some(child) if parent.name.is_empty() || parent.name == "stsd" || random.u8(..4) > 0 => plant(child, random),
        None if parent.name == "stsd" => {}
        _ => {
            let names =
                ["udta", "meta", "uuid", "free", "©xyz", "sgpd", "sbgp", "subs", "saio", "sv3d", "chan", "abcd"];
            let body = [vec![random.u8(..); random.usize(..20)], SECRET.into()].concat();
            let place = random.usize(..=parent.children.len());
            parent.children.insert(place, File::new(random.choice(names).unwrap(), &body));
        }
    }
}

#[test]
fn whatever_is_added_to_a_file_the_result_is_the_same_bytes() {
    for (place, sample) in plain_samples().iter().enumerate() {
        let expected = clean(sample).0;
        for seed in 0..200 {
            let (mut random, mut file) = (Rng::with_seed(seed), File::parse(sample));
            for _ in 0..4 {
                plant(&mut file, &mut random);
            }
            file.get("mdat").body.extend(SECRET.repeat(random.usize(..3)).bytes());
            let source = [file.bytes(), SECRET.repeat(random.usize(..3)).into()].concat();

            let result = try_edit(&source, VideoEdit::default());

            assert!(result.is_ok_and(|(out, _)| out == expected), "sample {place}, seed {seed}");
        }
    }
}

fn damaged(sample: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut file = sample.to_vec();
    let moov = sample.windows(4).position(|name| name == b"moov").unwrap();
    for _ in 0..random.usize(1..4) {
        // Mostly in the tables, where a byte matters most.
        let at =
            if random.u8(..4) == 0 { random.usize(..file.len()) } else { moov + random.usize(..2500) } % file.len();
        match random.u8(..12) {
            0 => file.truncate(at + 1),
            1 => file.insert(at, random.u8(..)),
            2..6 => file[at] = random.choice([0, 0x7F, 0x80, 0xFF]).unwrap(),
            _ => file[at] ^= 1 << random.u8(..8),
        }
    }
    file
}

#[test]
fn a_damaged_file_is_refused_or_comes_out_sound() {
    let mut samples = plain_samples();
    samples.extend([clip(2, "-movflags frag_keyframe+delay_moov"), ffmpeg::clip_with(Codec::H264, SIZE, 2, "", "mov")]);
    let (mut accepted, mut refused) = (0, 0);
    for (place, sample) in samples.iter().enumerate() {
        for seed in 0..500 {
            let file = damaged(sample, &mut Rng::with_seed(seed));
            let check = || {
                let Ok((out, _)) = try_edit(&file, VideoEdit::default()) else { return false };
                assert!(!holds(&out, SECRET.as_bytes()) && out.len() < 2 * file.len());
                assert!(try_edit(&out, VideoEdit::default()).unwrap().0 == out);
                let [direct, later] =
                    [&file, &out].map(|clip| try_edit(clip, trim(500, None)).ok().map(|(out, _)| out));
                assert!(direct == later);
                Video::open(&mut Cursor::new(&file))
                    .unwrap()
                    .first_frame(&mut Cursor::new(&file), trim(0, None))
                    .unwrap();
                true
            };
            let is_accepted = catch_unwind(check).unwrap_or_else(|_| panic!("sample {place}, seed {seed}"));
            *(if is_accepted { &mut accepted } else { &mut refused }) += 1;
        }
    }
    assert!(accepted > 300 && refused > 300, "{accepted} and {refused}");
}

#[test]
fn any_edit_list_keeps_each_shown_frame_and_says_whether_others_remain() {
    let open_h264 = "-an -x264-params open-gop=1:bframes=3:b-adapt=0";
    let samples = [
        clip(5, "-an"),
        clip(5, open_h264),
        ffmpeg::clip_with(Codec::Hevc, SIZE, 5, &format!("-an {OPEN_HEVC}"), "mp4"),
    ];
    for (place, sample) in samples.iter().enumerate() {
        let all = ffmpeg::frame_hashes(sample);
        for seed in 0..100 {
            println!("sample {place}, seed {seed}");
            let (mut random, mut file) = (Rng::with_seed(seed), File::parse(sample));
            let starts: Vec<u32> = (0..random.usize(1..4)).map(|_| random.u32(..50)).collect();
            let spans: Vec<_> = starts.iter().map(|start| *start..random.u32(start + 1..=50.min(start + 15))).collect();
            let edits: Vec<_> =
                spans.iter().map(|span| (span.len() as u32 * 100, Some(span.start * 100), 1.0)).collect();
            file.set_edits("trak", &edits);
            let source = file.bytes();

            let (out, cleaned) = clean(&source);

            let shown: Vec<_> = (0..50).filter(|frame| spans.iter().any(|span| span.contains(frame))).collect();
            assert_eq!(cleaned.remarks.contains(&Remark::HiddenFramesRemain), stored(&out)[0] > shown.len());
            let cut = random.choice(open(&source).key_frames_ms()).unwrap();
            for half in [trim(cut, None), trim(0, cut)] {
                if !matches!(try_edit(&source, half), Err(Refusal::EditOutside)) {
                    assert!(stored(&edit(&source, half).0)[0] <= stored(&out)[0]);
                }
            }
            // Decoding is slow, so only some are.
            if seed < 8 {
                let decoded = ffmpeg::decoded(&out, "-ignore_editlist 1", "v");
                assert!(shown.iter().all(|frame| decoded.iter().any(|(_, hash)| *hash == all[*frame as usize])));
            }
        }
    }
}
