//! A video's key frame as a still picture.

mod still;

pub use image::metadata::Orientation;
pub use still::still;

use crate::Area;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Codec {
    H264,
    Hevc,
    Av1,
    Vp9,
}

/// The code points of ITU-T H.273, as a `colr` box gives them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour {
    pub primaries: u16,
    pub transfer: u16,
    pub matrix: u16,
    /// QuickTime's form of the box does not say.
    pub is_full_range: Option<bool>,
}

#[derive(Debug, Clone)]
pub struct KeyFrame {
    pub codec: Codec,
    /// What is in the `avcC`, `hvcC`, `av1C` or `vpcC` box.
    pub configuration: Vec<u8>,
    /// As an MP4 holds it.
    pub sample: Vec<u8>,
    pub colour: Option<Colour>,
    /// The part of the decoded frame that is shown (`clap`), before it is turned.
    pub crop: Option<Area>,
    pub orientation: Orientation,
    /// After cropping, stretching (`pasp`) and turning.
    pub displayed: (u32, u32),
}
