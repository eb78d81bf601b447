//! How a decoded frame is cropped, stretched and turned on its way to the screen.

use matinee_picture::{
    Area,
    video_frame::{Colour, Orientation},
};

use crate::{Result, boxes, bytes::Reader};

/// 1 in a matrix's 16.16 fixed point.
const ONE: i32 = 1 << 16;
const MAX_EDGE: f64 = 65535.0;

/// What a sample entry says about its frames.
#[derive(Debug, Clone, Default)]
pub struct Picture {
    size: (u16, u16),
    pub crop: Option<Area>,
    /// A pixel's width over its height.
    stretch: Option<f64>,
    pub colour: Option<Colour>,
    pub configuration: Vec<u8>,
    pub has_dolby_vision: bool,
}

impl Picture {
    pub fn new(size: (u16, u16), configuration: Vec<u8>, extensions: &[u8], has_dolby_vision: bool) -> Self {
        let child = |name| boxes::find(extensions, name).map(Reader);
        let stretch = child(b"pasp").and_then(|mut pasp| fraction(&mut pasp)).filter(|stretch| *stretch > 0.0);
        let crop = child(b"clap").and_then(|clap| crop(clap, size));
        let colour = child(b"colr").and_then(|colr| colour(colr).ok());
        Self { size, crop, stretch, colour, configuration, has_dolby_vision }
    }
}

fn fraction(fields: &mut Reader) -> Option<f64> {
    Some(f64::from(fields.i32().ok()?) / f64::from(fields.u32().ok()?)).filter(|value| value.is_finite())
}

/// `clap` gives a size, and how far its middle is from the frame's.
fn crop(mut clap: Reader, size: (u16, u16)) -> Option<Area> {
    let [width, height, right, down] = [(); 4].map(|()| fraction(&mut clap));
    let side = |length: f64, shift: f64, whole: u16| {
        let (length, spare) = (length.round(), f64::from(whole) - length.round());
        (length >= 1.0 && spare >= 0.0).then(|| ((spare / 2.0 + shift).clamp(0.0, spare) as u32, length as u32))
    };
    let ((x, width), (y, height)) = (side(width?, right?, size.0)?, side(height?, down?, size.1)?);
    ((width, height) != (size.0.into(), size.1.into())).then_some(Area { x, y, width, height })
}

fn colour(mut colr: Reader) -> Result<Colour> {
    let (primaries, transfer, matrix) = (colr.skip(4)?.u16()?, colr.u16()?, colr.u16()?);
    Ok(Colour { primaries, transfer, matrix, is_full_range: colr.u8().ok().map(|range| range >= 0x80) })
}

/// What a track's header says about its frames, in 16.16 fixed point.
#[derive(Debug, Clone, Copy)]
pub struct Placement {
    /// `[a, b, c, d, x, y]`, which moves the point (p, q) to (ap + cq + x, bp + dq + y).
    pub matrix: [i32; 6],
    pub size: (u32, u32),
}

impl Placement {
    pub const NONE: Self = Self { matrix: [ONE, 0, 0, ONE, 0, 0], size: (0, 0) };

    pub fn read_matrix(fields: &mut Reader) -> Result<[i32; 6]> {
        let mut matrix = [0; 6];
        for row in matrix.as_chunks_mut().0 {
            *row = [fields.i32()?, fields.i32()?];
            fields.skip(4)?;
        }
        Ok(matrix)
    }

    /// With the movie's matrix applied after the track's, since browsers read only the track's.
    pub fn within(self, movie: [i32; 6]) -> Self {
        let is_flat = |[a, b, c, d, ..]: [i32; 6]| i64::from(a) * i64::from(d) == i64::from(b) * i64::from(c);
        let usable = |matrix| if is_flat(matrix) { Self::NONE.matrix } else { matrix };
        let ([a, b, c, d, x, y], [e, f, g, h, ..]) = (usable(self.matrix), usable(movie));
        let sum = |p: i32, q: i32, r: i32, s: i32| {
            ((i128::from(p) * i128::from(q) + i128::from(r) * i128::from(s)) >> 16) as i32
        };
        let [[a, b], [c, d], [x, y]] = [[a, b], [c, d], [x, y]].map(|[p, q]| [sum(p, e, q, g), sum(p, f, q, h)]);
        Self { matrix: usable([a, b, c, d, x, y]), ..self }
    }

    pub fn orientation(&self) -> Orientation {
        let [a, b, c, d, ..] = self.matrix;
        match if self.is_sideways() { (true, b > 0, c > 0) } else { (false, a > 0, d > 0) } {
            (false, true, true) => Orientation::NoTransforms,
            (false, false, true) => Orientation::FlipHorizontal,
            (false, true, false) => Orientation::FlipVertical,
            (false, false, false) => Orientation::Rotate180,
            (true, true, false) => Orientation::Rotate90,
            (true, false, true) => Orientation::Rotate270,
            (true, true, true) => Orientation::Rotate90FlipH,
            (true, false, false) => Orientation::Rotate270FlipH,
        }
    }

    fn is_sideways(&self) -> bool {
        self.matrix[1].unsigned_abs() > self.matrix[0].unsigned_abs()
    }

    pub fn displayed(&self, picture: &Picture) -> (u32, u32) {
        let whole = (picture.size.0.into(), picture.size.1.into());
        let (width, height) = picture.crop.map_or(whole, |crop| (crop.width, crop.height));
        let shape = match picture.stretch {
            // Without `pasp`, only the header's size tells of pixels that are not square.
            None if picture.crop.is_none() && self.size.0 >= ONE as u32 && self.size.1 >= ONE as u32 => {
                let is_already_turned = self.is_sideways() && (self.size.1 >> 16, self.size.0 >> 16) == whole;
                let (across, down) = if is_already_turned { whole } else { self.size };
                f64::from(across) / f64::from(down)
            }
            stretch => f64::from(width) / f64::from(height) * stretch.unwrap_or(1.0),
        };
        let [a, b, c, d, ..] = self.matrix.map(f64::from);
        let width = (f64::from(height) * shape * a.hypot(b) / c.hypot(d)).round().clamp(1.0, MAX_EDGE) as u32;
        if self.is_sideways() { (height, width) } else { (width, height) }
    }
}
