//! Gives a TIFF's samples their meaning.

use ::tiff::tags::Tag;
use image::{DynamicImage, ImageBuffer};
use moxcms::TransferCharacteristics;

use super::{JPEG, Reader, is_planar, number, numbers, samples::Samples, variant};
use crate::{Refusal, fit::Dimensions, foreign::unmultiply, icc, jpeg};

const PREMULTIPLIED: u32 = 1;
const STRAIGHT_ALPHA: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// Nought is white.
    Ink,
    Grey,
    Rgb,
    Palette,
    Cmyk,
    YCbCr,
    /// Its two axes of colour are signed, or else centred on 128.
    Lab {
        is_signed: bool,
    },
}

impl Model {
    pub fn of(tiff: &mut Reader) -> Result<Self, Refusal> {
        let inks = number(tiff, Tag::SamplesPerPixel).saturating_sub(numbers(tiff, Tag::ExtraSamples).len() as u32);
        // A JPEG of all three channels comes back with them at one size.
        let is_whole_jpeg = number(tiff, Tag::Compression) == JPEG && !is_planar(tiff);
        let is_subsampled = numbers(tiff, Tag::ChromaSubsampling) != [1, 1] && !is_whole_jpeg;
        Ok(match number(tiff, Tag::PhotometricInterpretation) {
            0 => Self::Ink,
            1 => Self::Grey,
            2 => Self::Rgb,
            3 => Self::Palette,
            5 if matches!(inks, 4 | 5) => Self::Cmyk,
            5 => return Err(variant("other inks than CMYK")),
            6 if is_subsampled => return Err(variant("subsampled YCbCr")),
            6 => Self::YCbCr,
            model @ (8 | 9) if inks >= 3 && number(tiff, Tag::SampleFormat) <= 1 => Self::Lab { is_signed: model == 8 },
            8..=10 => return Err(variant("this form of Lab colour")),
            other => return Err(variant(format!("colour model {other}"))),
        })
    }

    pub fn pixels(
        self,
        samples: Samples,
        size: Dimensions,
        tiff: &mut Reader,
        profile: Option<&[u8]>,
    ) -> Result<DynamicImage, Refusal> {
        let (mut samples, alpha) = self.split_alpha(samples, &numbers(tiff, Tag::ExtraSamples))?;
        let grey = |samples| ImageBuffer::from_raw(size.width, size.height, samples).map(DynamicImage::ImageLuma8);
        let rgb = |samples| ImageBuffer::from_raw(size.width, size.height, samples).map(DynamicImage::ImageRgb8);
        let pixels = match self {
            Self::Ink => {
                samples.iter_mut().for_each(|value| *value = !*value);
                grey(samples)
            }
            Self::Grey => grey(samples),
            Self::Rgb => rgb(samples),
            Self::Palette => rgb(through_palette(&samples, &numbers(tiff, Tag::ColorMap))),
            Self::Cmyk => rgb(icc::ink_to_srgb(&samples, profile)),
            Self::YCbCr => rgb(samples.as_chunks().0.iter().flat_map(|pixel| jpeg::to_rgb(*pixel)).collect()),
            Self::Lab { is_signed } => {
                rgb(samples.as_chunks().0.iter().flat_map(|pixel| from_lab(*pixel, is_signed)).collect())
            }
        };
        let pixels = pixels.ok_or_else(Refusal::cut_short)?;
        let Some(alpha) = alpha else { return Ok(pixels) };
        let mut rgba = pixels.into_rgba8();
        rgba.pixels_mut().zip(alpha).for_each(|(pixel, opacity)| pixel[3] = opacity);
        Ok(rgba.into())
    }

    /// The samples of colour alone, not multiplied, and those of opacity.
    fn split_alpha(
        self,
        Samples { bytes, channels }: Samples,
        extras: &[u32],
    ) -> Result<(Vec<u8>, Option<Vec<u8>>), Refusal> {
        let colours = match self {
            Self::Ink | Self::Grey | Self::Palette => 1,
            Self::Rgb | Self::YCbCr | Self::Lab { .. } => 3,
            Self::Cmyk => 4,
        };
        if channels <= colours {
            return if channels == colours {
                Ok((bytes, None))
            } else {
                Err(Refusal::damaged("it has too few channels"))
            };
        }
        let alpha = (colours..channels).zip(extras).find(|(_, kind)| matches!(**kind, PREMULTIPLIED | STRAIGHT_ALPHA));
        let straight = |pixel: &[u8], channel: usize| match alpha {
            Some((at, &PREMULTIPLIED)) if self != Self::Palette => unmultiply(pixel[channel], pixel[at]),
            _ => pixel[channel],
        };
        let pixels = bytes.chunks_exact(channels);
        let opacities = alpha.map(|(at, _)| pixels.clone().map(|pixel| pixel[at]).collect());
        Ok((pixels.flat_map(|pixel| (0..colours).map(move |channel| straight(pixel, channel))).collect(), opacities))
    }
}

fn through_palette(indices: &[u8], palette: &[u32]) -> Vec<u8> {
    // Old writers fill the 16-bit entries with 8-bit values.
    let shift = if palette.iter().all(|value| *value < 256) { 0 } else { 8 };
    // All the reds, then the greens, then the blues.
    let entry = |channel: usize, index: u8| palette.get(channel * palette.len() / 3 + usize::from(index));
    indices
        .iter()
        .flat_map(|index| [0, 1, 2].map(|at| entry(at, *index).map_or(0, |value| (value >> shift) as u8)))
        .collect()
}

/// To sRGB, with the white of D50.
fn from_lab([lightness, a, b]: [u8; 3], is_signed: bool) -> [u8; 3] {
    const FROM_WHITE_SHARES: [[f64; 3]; 3] =
        [[3.0217, -1.6169, -0.4048], [-0.9437, 1.9161, 0.0276], [0.0694, -0.2290, 1.1596]];
    let axis = |value: u8| if is_signed { f64::from(value as i8) } else { f64::from(value) - 128.0 };
    let y = (f64::from(lightness) / 2.55 + 16.0) / 116.0;
    let light = |root: f64| if root > 6.0 / 29.0 { root.powi(3) } else { (root - 4.0 / 29.0) * 108.0 / 841.0 };
    let [x, y, z] = [y + axis(a) / 500.0, y, y - axis(b) / 200.0].map(light);
    FROM_WHITE_SHARES.map(|[of_x, of_y, of_z]| {
        (TransferCharacteristics::Srgb.gamma((of_x * x + of_y * y + of_z * z).clamp(0.0, 1.0)) * 255.0).round() as u8
    })
}
