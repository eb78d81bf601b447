//! Any file is refused, or comes out as a picture of the stated size with nothing hidden in it.

#![no_main]

use std::{io::Cursor, panic};

use libfuzzer_sys::fuzz_target;
use matinee_picture::{Edit, Format, Hdr, Size};

/// Larger pictures take the same paths through their containers, only slowly.
const MAX_EDGE: u32 = 256;

/// libFuzzer stops at any panic. One in another crate's decoder is caught by ours and becomes a refusal.
fn stop_only_at_our_panics() {
    let stop = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if info.location().is_none_or(|place| !place.file().contains("registry")) {
            stop(info);
        }
    }));
}

fuzz_target!(init: stop_only_at_our_panics(), |file: &[u8]| {
    matinee_picture::extension(file);
    matinee_picture::embedded_thumbnail(file);
    if matinee_picture::check(&mut Cursor::new(file)).is_err() {
        return;
    }
    if Format::sniff(file).is_some() && !matinee_picture::fits(file, MAX_EDGE) {
        return;
    }
    let Ok(prepared) = matinee_picture::prepare_with(file, Size::Original, Hdr::Drop, &Edit::default()) else { return };
    let (facts, hidden) = matinee_picture::measure(&prepared.bytes).unwrap();
    assert_eq!((facts.width, facts.height, hidden), (prepared.facts.width, prepared.facts.height, Vec::new()));
    _ = matinee_picture::prepare_with(file, Size::Standard, Hdr::Keep, &Edit::default());
});
