//! Colour as video codecs give it (ITU-T H.273): two numbers in place of a profile.

use heifer::Image;
use moxcms::{CicpProfile, ColorProfile, MatrixCoefficients, TransferCharacteristics, Xyzd};

const PQ: u16 = 16;
const HLG: u16 = 18;
/// ITU-R BT.2408's reference white, in nits.
const PAPER_WHITE: f64 = 203.0;
/// Light up to this share of paper white stays as it is; the rest is eased into what room is left.
const KNEE: f64 = 0.6;
/// As ICC spells it. libpng throws away a profile whose header has any other white.
const D50: Xyzd = Xyzd { x: 63_190.0 / 65_536.0, y: 1.0, z: 54_061.0 / 65_536.0 };

#[derive(Debug, Clone, Copy, Default)]
pub struct Cicp {
    pub primaries: u16,
    pub transfer: u16,
}

impl Cicp {
    pub fn is_hdr(&self) -> bool {
        matches!(self.transfer, PQ | HLG)
    }

    /// For the pixels of [`Self::to_standard_range`]. `None` where they are sRGB.
    pub fn profile(self) -> Option<Vec<u8>> {
        let transfer_characteristics = match self.transfer {
            // Gamma 2.2, gamma 2.8 and linear. Viewers show the video curves as sRGB's.
            4 | 5 | 8 => (self.transfer as u8).try_into().ok()?,
            _ if self.primaries <= 2 => return None,
            _ => TransferCharacteristics::Srgb,
        };
        let primaries = if self.primaries <= 2 { 1 } else { u8::try_from(self.primaries).ok()? };
        let mut profile = ColorProfile::new_srgb();
        profile.update_rgb_colorimetry_from_cicp(CicpProfile {
            color_primaries: primaries.try_into().ok()?,
            transfer_characteristics,
            matrix_coefficients: MatrixCoefficients::Identity,
            full_range: true,
        });
        (profile.description, profile.cicp) = (None, None);
        (profile.white_point, profile.media_white_point) = (D50, Some(D50));
        profile.encode().ok()
    }

    /// To 8 bits, with HDR highlights compressed into what every screen shows.
    pub fn to_standard_range(self, image: Image) -> Image<u8> {
        let max = image.max_value();
        let table = |curve: &dyn Fn(f64) -> f64| -> Vec<u8> {
            (0..=max).map(|code| (curve(f64::from(code) / f64::from(max)) * 255.0).round() as u8).collect()
        };
        let (colour, alpha) = (table(&|signal| self.standard_signal(signal)), table(&|opacity| opacity));
        let narrow = |pixel: &[u16; 4]| {
            let at = |channel: usize| usize::from(pixel[channel].min(max));
            [colour[at(0)], colour[at(1)], colour[at(2)], alpha[at(3)]]
        };
        let data = image.data.as_chunks().0.iter().flat_map(narrow).collect();
        Image { width: image.width, height: image.height, bit_depth: 8, has_alpha: image.has_alpha, data }
    }

    fn standard_signal(self, signal: f64) -> f64 {
        let light = match self.transfer {
            PQ => TransferCharacteristics::Smpte2084.linearize(signal) * 10_000.0,
            // The curve includes the gamma of the 1000-nit screen that HLG is graded for.
            HLG => TransferCharacteristics::Hlg.linearize(signal) * 1000.0,
            _ => return signal,
        } / PAPER_WHITE;
        let above = (light - KNEE).max(0.0);
        TransferCharacteristics::Srgb.gamma(light.min(KNEE) + (1.0 - KNEE) * above / (above + 1.0 - KNEE))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hdr_grey_stays_grey_and_highlights_keep_their_order() {
        // BT.2408's signals for black, an 18% grey card, paper white and the peak.
        for (transfer, signals) in [(PQ, [0.0, 0.38, 0.58, 1.0]), (HLG, [0.0, 0.38, 0.75, 1.0])] {
            let [black, grey, white, peak] =
                signals.map(|signal| Cicp { primaries: 9, transfer }.standard_signal(signal));
            assert!(black == 0.0 && (0.36..0.44).contains(&grey), "{transfer}: {grey}");
            assert!(0.88 < white && white < peak && peak <= 1.0, "{transfer}: {white} {peak}");
        }
    }
}
