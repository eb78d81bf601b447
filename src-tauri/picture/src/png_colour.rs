//! Turns what a PNG's chunks say of its colour into a profile, which a JPEG can carry too.

use image::{DynamicImage, RgbaImage};
use moxcms::{Chromaticity, ColorPrimaries, ColorProfile, ToneReprCurve, TransferCharacteristics, Xyzd};

use crate::{container::Stripped, foreign::cicp::Cicp, icc, raster::Raster};

/// The x and y of white, red, green and blue.
const SRGB_POINTS: [f32; 8] = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
/// As ICC spells it. libpng throws away a profile whose header has any other white.
const D50: Xyzd = Xyzd { x: 63_190.0 / 65_536.0, y: 1.0, z: 54_061.0 / 65_536.0 };
const SRGB_TRANSFER: u16 = 13;
const LINEAR_TRANSFER: u16 = 8;
/// Below this exponent, 8 bits leave too few steps for the shadows.
const LEAST_GAMMA: f32 = 1.5;

#[derive(Default)]
pub struct Colour {
    profile: Option<Vec<u8>>,
    /// The profile is the file's own. One that was made here is for RGB, even where the picture is grey.
    is_embedded: bool,
    hdr: Option<Cicp>,
    /// Black is at 16 and white at 235, as in video.
    is_narrow: bool,
    /// The exponent of a curve so near to linear that sRGB's takes its place.
    low_gamma: Option<f32>,
}

impl Colour {
    /// PNG's order of precedence is `cICP`, a profile, `sRGB`, and then `gAMA` with `cHRM`.
    pub fn of(stripped: &Stripped) -> Self {
        let chunk = |name| stripped.png_colour_chunk(name);
        if let Some(&[primaries, transfer, 0, full_range]) = chunk(b"cICP") {
            return Self { is_narrow: full_range == 0, ..Self::coded(primaries, transfer) };
        }
        if let Some(profile) = &stripped.profile {
            let hdr = icc::cicp(profile).map(|[primaries, transfer]| Self::coded(primaries, transfer));
            let embedded = Self { profile: Some(profile.clone()), is_embedded: true, ..Self::default() };
            return hdr.filter(Self::is_hdr).unwrap_or(embedded);
        }
        if chunk(b"sRGB").is_some() {
            return Self::default();
        }
        let numbers = |name| -> Vec<f32> {
            let fields = chunk(name).unwrap_or_default().as_chunks().0;
            fields.iter().map(|field| u32::from_be_bytes(*field) as f32 / 100_000.0).collect()
        };
        let gamma = numbers(b"gAMA").first().map(|inverse| inverse.recip());
        Self::measured(gamma, numbers(b"cHRM").try_into().ok())
    }

    fn coded(primaries: u8, transfer: u8) -> Self {
        let is_linear = u16::from(transfer) == LINEAR_TRANSFER;
        let cicp =
            Cicp { primaries: primaries.into(), transfer: if is_linear { SRGB_TRANSFER } else { transfer.into() } };
        let profile = cicp.profile().and_then(|profile| icc::anonymise(&profile));
        Self { profile, hdr: cicp.is_hdr().then_some(cicp), low_gamma: is_linear.then_some(1.0), ..Self::default() }
    }

    /// Numbers that are sRGB's, or that no screen could have, count as absent.
    fn measured(gamma: Option<f32>, points: Option<[f32; 8]>) -> Self {
        let gamma = gamma.filter(|gamma| (0.1..10.0).contains(gamma) && (gamma - 2.2).abs() > 0.025);
        let points = points.filter(|points| {
            let [_, white_y, red_x, red_y, green_x, green_y, blue_x, blue_y] = *points;
            let area = (green_x - red_x) * (blue_y - red_y) - (blue_x - red_x) * (green_y - red_y);
            let is_possible = white_y > 0.0 && area.abs() > 0.01 && points.iter().all(|point| *point <= 1.0);
            is_possible && points.iter().zip(SRGB_POINTS).any(|(point, srgb)| (point - srgb).abs() > 0.005)
        });
        let (low_gamma, gamma) =
            (gamma.filter(|gamma| *gamma < LEAST_GAMMA), gamma.filter(|gamma| *gamma >= LEAST_GAMMA));
        let profile = (gamma.is_some() || points.is_some()).then(|| profile(gamma, points)).flatten();
        Self { profile, low_gamma, ..Self::default() }
    }

    pub fn is_hdr(&self) -> bool {
        self.hdr.is_some()
    }

    fn converts(&self) -> bool {
        self.is_hdr() || self.is_narrow || self.low_gamma.is_some()
    }

    /// The source's colour chunks, if they still describe the pixels of [`Self::raster`].
    pub fn chunks<'a>(&self, stripped: &'a Stripped) -> &'a [u8] {
        if self.converts() { &[] } else { &stripped.png_colour_chunks }
    }

    pub fn profile(&self) -> Option<&[u8]> {
        self.profile.as_deref()
    }

    pub fn raster(&self, pixels: DynamicImage) -> Raster {
        let pixels = if self.converts() {
            self.converted(pixels)
        } else if self.profile.is_some() && !self.is_embedded && !pixels.color().has_color() {
            pixels.into_rgba8().into()
        } else {
            pixels
        };
        Raster::new(pixels, self.profile.clone())
    }

    fn converted(&self, pixels: DynamicImage) -> DynamicImage {
        let (width, height, has_alpha) = (pixels.width(), pixels.height(), pixels.has_alpha());
        let table: Vec<u16> = (0..=u16::MAX).map(|code| (self.signal(code) * 65_535.0).round() as u16).collect();
        let mut data = pixels.into_rgba16().into_raw();
        for pixel in data.chunks_exact_mut(4) {
            pixel[..3].iter_mut().for_each(|code| *code = table[usize::from(*code)]);
        }
        let image = heifer::Image { width, height, bit_depth: 16, has_alpha, data };
        let narrowed = self.hdr.unwrap_or_default().to_standard_range(image);
        RgbaImage::from_raw(width, height, narrowed.data).unwrap_or_default().into()
    }

    fn signal(&self, code: u16) -> f64 {
        let stored = f64::from(code) / 65_535.0;
        let full = if self.is_narrow { ((stored * 255.0 - 16.0) / 219.0).clamp(0.0, 1.0) } else { stored };
        self.low_gamma.map_or(full, |gamma| TransferCharacteristics::Srgb.gamma(full.powf(gamma.into())))
    }
}

fn profile(gamma: Option<f32>, points: Option<[f32; 8]>) -> Option<Vec<u8>> {
    let mut profile = ColorProfile::new_srgb();
    if let Some(points) = points {
        let [white, red, green, blue] = [0, 2, 4, 6].map(|at| Chromaticity::new(points[at], points[at + 1]));
        profile.update_rgb_colorimetry(white.to_xyyb(), ColorPrimaries { red, green, blue });
    }
    if let Some(gamma) = gamma {
        let curve = Some(ToneReprCurve::Parametric(vec![gamma]));
        (profile.red_trc, profile.green_trc, profile.blue_trc) = (curve.clone(), curve.clone(), curve);
    }
    (profile.description, profile.cicp) = (None, None);
    (profile.white_point, profile.media_white_point) = (D50, Some(D50));
    icc::anonymise(&profile.encode().ok()?)
}
