//! The frame that a video's still is made from.

use matinee_picture::video_frame::KeyFrame;

use crate::{Result, limits::MAX_KEY_FRAME_BYTES, source::Source, timeline, track::Movie};

pub fn first_key_frame(movie: &Movie, source: &mut Source) -> Result<Option<KeyFrame>> {
    let Some(key) = timeline::first_shown_key(movie).filter(|key| key.size <= MAX_KEY_FRAME_BYTES) else {
        return Ok(None);
    };
    let (entry, mut sample) = (movie.video.entry(&key), Vec::new());
    entry.framing.clean(&key, source, &mut sample)?;
    Ok(Some(KeyFrame {
        codec: movie.codec,
        configuration: entry.picture.configuration.clone(),
        sample,
        colour: entry.picture.colour,
        crop: entry.picture.crop,
        orientation: movie.placement.orientation(),
        displayed: movie.placement.displayed(&entry.picture),
    }))
}
