//! The many ways to lay out the same samples.

use matinee_tests::ffmpeg::{self, Codec};

use super::{
    SIZE, assert_plays_alike,
    boxes::{File, numbers, words},
    clean, clip, edit, open, stored, trim,
};

#[test]
fn other_forms_of_boxes_and_tables_give_the_same_file() {
    let plain = clip(2, "");
    let changed = |change: &dyn Fn(&mut File)| {
        let mut file = File::parse(&plain);
        change(&mut file);
        file.bytes()
    };
    let wide_offsets = changed(&|file| {
        let rows = numbers(&file.table("stco").body);
        let offsets = rows[2..].iter().flat_map(|offset| words(&[0, *offset]));
        *file.table("stco") = File::new("co64", &words(&rows[..2]).into_iter().chain(offsets).collect::<Vec<_>>());
    });
    let compact_sizes = changed(&|file| {
        let rows = numbers(&file.table("stsz").body);
        let sizes = rows[3..].iter().flat_map(|size| u16::try_from(*size).unwrap().to_be_bytes());
        *file.table("stsz") = File::new("stz2", &words(&[0, 16, rows[2]]).into_iter().chain(sizes).collect::<Vec<_>>());
    });
    let without_ftyp = changed(&|file| file.get("ftyp").name = "skip".into());
    // ffmpeg leaves an empty box before `mdat`, as room for a 64-bit size.
    let (mut wide_mdat, mdat) = (plain.clone(), numbers(&plain)[0] as usize + 8);
    let header = [words(&[1]), b"mdat".to_vec(), words(&[0, numbers(&plain[mdat..])[0] + 8])].concat();
    wide_mdat[mdat - 8..mdat + 8].copy_from_slice(&header);
    let expected = clean(&plain).0;
    let (mut endless_mdat, end) = (expected.clone(), File::parse(&expected).get("mdat").body.len() + 8);
    endless_mdat[expected.len() - end..][..4].fill(0);

    for (place, source) in [wide_offsets, compact_sizes, without_ftyp, wide_mdat, endless_mdat].iter().enumerate() {
        assert!(matinee_video::is_video(&source[..1024]));
        assert!(clean(source).0 == expected, "form {place}");
    }
}

#[test]
fn a_fragmented_file_becomes_a_plain_one() {
    let ways = [
        "frag_keyframe+empty_moov+default_base_moof",
        "frag_keyframe+empty_moov+omit_tfhd_offset",
        "frag_every_frame+empty_moov+separate_moof+negative_cts_offsets",
        "frag_keyframe",
        "dash+global_sidx -frag_duration 700000",
    ];
    for flags in ways {
        let source = clip(3, &format!("-movflags {flags}"));

        let (out, cleaned) = clean(&source);

        if flags.contains("negative") {
            // In fragments, and only there, ffmpeg shows such frames late by their largest negative offset.
            assert_eq!(ffmpeg::frames(&out), ffmpeg::frames(&clip(3, "")));
        } else {
            assert_plays_alike(&source, &out);
        }
        assert_eq!(stored(&out)[0], 30, "{flags}");
        assert_eq!(open(&source).key_frames_ms().len(), 3, "{flags}");
        assert!((3000..=3300).contains(&cleaned.description.duration_ms), "{flags}");
    }
}

#[test]
fn an_edit_list_written_before_the_fragments_reaches_their_end() {
    let (out, cleaned) = clean(&clip(3, "-movflags frag_keyframe+delay_moov"));

    assert_eq!(ffmpeg::frames(&out), ffmpeg::frames(&clip(3, "")));
    assert_eq!(cleaned.description.duration_ms, 3000);
}

#[test]
fn fragments_that_count_from_the_time_of_day_begin_at_zero() {
    let source = clip(2, "-movflags frag_keyframe+empty_moov");
    let mut file = File::parse(&source);
    for moof in file.children.iter_mut().filter(|child| child.name == "moof") {
        for traf in moof.children.iter_mut().filter(|child| child.name == "traf") {
            let timescale = if numbers(&traf.get("tfhd").body)[1] == 1 { 10_240 } else { 48_000 };
            let time = &mut traf.get("tfdt").body[4..];
            let later = u64::from_be_bytes((&*time).try_into().unwrap()) + 1_714_979_289 * timescale;
            time.copy_from_slice(&later.to_be_bytes());
        }
    }

    assert!(clean(&file.bytes()).0 == clean(&source).0);
}

#[test]
fn a_change_of_size_midway_keeps_both_sample_entries() {
    let parts = [SIZE, (64, 48)].map(|size| ffmpeg::clip_with(Codec::H264, size, 1, "-an -bf 0", "mp4"));
    let mut second = Vec::new();
    let mut later = File::with_frames(&parts[1], |frame| {
        second.push(frame.to_vec());
        Vec::new()
    });
    let mut frames = vec![None; 10].into_iter().chain(second.into_iter().map(Some));
    let mut file = File::with_frames(&clip(2, "-an -bf 0"), |frame| frames.next().unwrap().unwrap_or(frame.to_vec()));
    let (start, sizes) = (numbers(&file.table("stco").body)[2], numbers(&file.table("stsz").body));
    file.table("stco").body = words(&[0, 2, start, start + sizes[3..13].iter().sum::<u32>()]);
    file.table("stsc").body = words(&[0, 2, 1, 10, 1, 2, 10, 2]);
    file.table("stsd").body = words(&[0, 2]);
    file.table("stsd").children.push(later.table("stsd/avc1").clone());
    let source = file.bytes();

    assert_plays_alike(&source, &clean(&source).0);
    let (out, cleaned) = edit(&source, trim(1000, None));
    assert_eq!(ffmpeg::frame_hashes(&out), ffmpeg::frame_hashes(&parts[1]));
    assert_eq!((cleaned.description.width, File::parse(&out).table("stsd").children.len()), (64, 1));
}
