//! Frames as an MP4 holds them, from ffmpeg's encoders.

use image::{DynamicImage, ImageFormat};
use matinee_picture::video_frame::{Codec, KeyFrame, Orientation};
use matinee_tests::{converters::convert, pictures};
use re_mp4::{Mp4, StsdBoxContent, TrackKind};

pub const H264: &str = "-c:v libx264 -crf 12";
pub const HEVC: &str = "-c:v libx265 -preset ultrafast -crf 12 -tag:v hvc1";
pub const AV1: &str = "-c:v libaom-av1 -cpu-used 8 -crf 12";

/// In 8 bits at 4:2:0, unless the options say otherwise.
pub fn encoded(picture: impl Into<DynamicImage>, options: &str) -> Vec<KeyFrame> {
    let command = format!("ffmpeg -i in.png -pix_fmt yuv420p -g 1 {options} out.mp4");
    key_frames(&convert(&pictures::encode(picture, ImageFormat::Png), "in.png", &command))
}

/// Those of the first video track, with nothing said of colour, crop or turn.
pub fn key_frames(clip: &[u8]) -> Vec<KeyFrame> {
    let mp4 = Mp4::read_bytes(clip).unwrap();
    let track = mp4.tracks().values().find(|track| track.kind == Some(TrackKind::Video)).unwrap();
    let codec = match track.trak(&mp4).mdia.minf.stbl.stsd.contents {
        StsdBoxContent::Avc1(_) => Codec::H264,
        StsdBoxContent::Av01(_) => Codec::Av1,
        StsdBoxContent::Vp09(_) => Codec::Vp9,
        _ => Codec::Hevc,
    };
    let frame = |sample: &re_mp4::Sample| KeyFrame {
        codec,
        configuration: track.raw_codec_config(&mp4).unwrap(),
        sample: clip[sample.byte_range()].to_vec(),
        colour: None,
        crop: None,
        orientation: Orientation::NoTransforms,
        displayed: (track.width.into(), track.height.into()),
    };
    track.samples.iter().filter(|sample| sample.is_sync).map(frame).collect()
}
