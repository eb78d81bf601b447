//! Any file is refused, or comes out as one that cleaning no longer changes.

#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use matinee_video::{Video, VideoEdit, is_video};

fn clean(video: &Video, file: &[u8], edit: VideoEdit) -> Option<Vec<u8>> {
    let mut out = Vec::new();
    let cleaned = video.clean(&mut Cursor::new(file), edit, &mut out, &mut |_, _| true).ok()?;
    assert_eq!(cleaned.size, out.len() as u64);
    Some(out)
}

fuzz_target!(|file: &[u8]| {
    let is_recognised = is_video(&file[..file.len().min(1024)]);
    let Ok(video) = Video::open(&mut Cursor::new(file)) else { return };
    assert!(is_recognised);
    let keys = video.key_frames_ms();
    assert!(keys[0] == 0 && keys.is_sorted());
    let end_ms = keys.last().copied().filter(|_| keys.len() > 2);
    let edit = VideoEdit { mute: file.len().is_multiple_of(5), start_ms: keys[keys.len().min(2) - 1], end_ms };
    _ = video.first_frame(&mut Cursor::new(file), edit);

    let Some(out) = clean(&video, file, VideoEdit::default()) else { return };
    assert!(out.len() < 16 * file.len());
    let again = Video::open(&mut Cursor::new(&out)).unwrap();
    assert_eq!((again.description(), again.key_frames_ms()), (video.description(), keys));
    assert!(clean(&again, &out, VideoEdit::default()).unwrap() == out);
    assert!(clean(&again, &out, edit) == clean(&video, file, edit));
});
