//! Paints the sample pictures: ridges under a sky, some of them mirrored in water.

use std::{f32::consts::TAU, io::Cursor};

use image::{ImageFormat, Rgb, RgbImage};

use crate::{Failure, Result};

const RIDGES: usize = 5;
const SHORE: f32 = 0.64;

#[derive(Clone, Copy)]
pub struct Landscape {
    pub alt: &'static str,
    pub size: (u32, u32),
    /// The top of the sky, the horizon and the nearest ridge, as 0xRRGGBB.
    pub colours: [u32; 3],
    pub has_water: bool,
}

type Colour = [f32; 3];

fn mix(from: Colour, to: Colour, share: f32) -> Colour {
    let share = share.clamp(0.0, 1.0);
    [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share, from[2] + (to[2] - from[2]) * share]
}

impl Landscape {
    /// A BMP file, which is always the same for the same landscape.
    pub fn paint(&self) -> Result<Vec<u8>> {
        let (width, height) = (self.size.0 as f32, self.size.1 as f32);
        let [sky, horizon, land] = self.colours.map(|rgb| [16, 8, 0].map(|shift| ((rgb >> shift) & 0xFF) as f32));
        let seed = (self.colours[0] % 997) as f32;
        let (sun, last) = ((0.25 + (seed * 0.37).fract() * 0.5) * width, if self.has_water { SHORE } else { 0.92 });
        let crests: Vec<[f32; RIDGES]> = (0..self.size.0)
            .map(|x| {
                std::array::from_fn(|ridge| {
                    let depth = ridge as f32 / (RIDGES - 1) as f32;
                    let wave = |octave: i32| {
                        let pace = 1.9f32.powi(octave);
                        ((x as f32 / height * 0.8 * pace + seed * (ridge as f32 + 1.3) * pace) * TAU).sin()
                            / pace.powf(1.1)
                    };
                    (0.45 + (last - 0.49) * depth + 0.04 * (0..6).map(wave).sum::<f32>()) * height
                })
            })
            .collect();
        let scene = |x: f32, y: f32| {
            let from_sun = (x - sun).hypot(y - 0.3 * height) / height;
            let lit = mix(mix(sky, horizon, y / height * 2.0), horizon, 0.7 - from_sun * 1.8);
            let mut colour = mix(lit, [255.0, 250.0, 235.0], (0.055 - from_sun) * height);
            for (ridge, crest) in crests[x as usize].iter().enumerate().filter(|(_, crest)| y > **crest) {
                let haze = (1.0 - (ridge + 1) as f32 / RIDGES as f32) * (0.7 + (y - crest) / height * 1.6);
                colour = mix(colour, mix(land, mix(horizon, sky, 0.35), haze), y - crest);
            }
            colour
        };
        let picture = RgbImage::from_fn(self.size.0, self.size.1, |x, y| {
            let (x, y) = (x as f32, y as f32);
            let below = y - SHORE * height;
            let colour = match self.has_water && below > 0.0 {
                true => {
                    let ripple = (below.sqrt() * 9.0).sin() * below * 0.04;
                    mix(scene((x + ripple).clamp(0.0, width - 1.0), y - 2.3 * below), land, 0.15 + below / height)
                }
                false => scene(x, y),
            };
            Rgb([colour[0] as u8, colour[1] as u8, colour[2] as u8])
        });
        let mut file = Cursor::new(Vec::new());
        picture.write_to(&mut file, ImageFormat::Bmp).map_err(Failure::internal)?;
        Ok(file.into_inner())
    }
}
