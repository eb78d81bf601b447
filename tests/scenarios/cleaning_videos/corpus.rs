//! Real clips from phones and cameras.

use std::{fs, io::Cursor};

use matinee_picture::Removed;
use matinee_tests::{corpus, ffmpeg};
use matinee_video::{Remark, VideoEdit};

use super::{clean, edit, open, stored, trim};

fn clips() -> Vec<(String, Vec<u8>)> {
    let entries = [corpus("videos"), corpus("images").join("video")].map(|folder| fs::read_dir(folder).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let clips: Vec<_> = paths.map(|path| (path.display().to_string(), fs::read(path).unwrap())).collect();
    assert!(clips.len() >= 12);
    clips
}

#[test]
#[ignore = "needs the corpus: videos images"]
fn every_real_clip_keeps_its_frames_and_sound_and_nothing_else() {
    for (name, source) in clips() {
        println!("{name}");
        let (out, cleaned) = clean(&source);

        ffmpeg::assert_clean(&out);
        assert_eq!(ffmpeg::frames(&out), ffmpeg::frames(&source));
        let is_unplayable = cleaned.remarks.contains(&Remark::UnplayableSound);
        assert_eq!(is_unplayable, name.contains("lpcm"));
        assert_eq!(ffmpeg::sound_hashes(&out), if is_unplayable { Vec::new() } else { ffmpeg::sound_hashes(&source) });
        assert_eq!(stored(&out).len(), 1 + usize::from(cleaned.description.has_sound));

        let [before, after] =
            [&source, &out].map(|clip| ffmpeg::stream(&ffmpeg::probe(clip), "video").unwrap().clone());
        for field in ["codec_tag_string", "color_range", "color_transfer", "color_primaries", "side_data_list"] {
            assert_eq!(after[field], before[field], "{field}");
        }
        let had_location = ffmpeg::identifying(&source).iter().any(|tag| tag.contains("GPS"));
        assert_eq!(cleaned.removed.contains(&Removed::Location), had_location);
        assert!(open(&source).first_frame(&mut Cursor::new(&source), VideoEdit::default()).unwrap().is_some());
    }
}

#[test]
#[ignore = "needs the corpus: videos images"]
fn every_real_clip_with_several_key_frames_can_be_trimmed() {
    let mut trimmed = 0;
    for (name, source) in clips() {
        let [_, start, end, ..] = open(&source).key_frames_ms()[..] else { continue };
        println!("{name}");
        let (out, cleaned) = edit(&source, trim(start, end));

        let all =
            ffmpeg::frames(&ffmpeg::make(&[&source], &format!("-t {}ms -i 0 -map 0:v:0 -c copy", end + 300), "mp4"));
        let kept = ffmpeg::frame_hashes(&out);
        let first = all.iter().position(|(_, hash)| *hash == kept[0]).unwrap();
        assert!(all[first..].iter().map(|(_, hash)| hash).take(kept.len()).eq(&kept));
        assert!(all[first].0.abs_diff(start.into()) < 40 && cleaned.description.duration_ms <= end - start + 1);
        assert_eq!(stored(&out)[0], kept.len());
        trimmed += 1;
    }
    assert!(trimmed >= 5);
}
