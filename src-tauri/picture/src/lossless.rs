//! Rewrites a JPEG from its coefficients, so that nothing is recompressed.

use image::metadata::Orientation;
use turbojpeg::{Transform, TransformOp};

use crate::{Format, container, container::Stripped};

/// Turned upright. `None` if it is upright, if its edges are not whole blocks, or if it would pass `budget` bytes.
pub fn turn(stripped: &Stripped, budget: usize) -> Option<Vec<u8>> {
    let operation = match stripped.orientation {
        Orientation::NoTransforms => return None,
        Orientation::Rotate90 => TransformOp::Rot90,
        Orientation::Rotate180 => TransformOp::Rot180,
        Orientation::Rotate270 => TransformOp::Rot270,
        Orientation::FlipHorizontal => TransformOp::Hflip,
        Orientation::FlipVertical => TransformOp::Vflip,
        Orientation::Rotate90FlipH => TransformOp::Transpose,
        Orientation::Rotate270FlipH => TransformOp::Transverse,
    };
    rewritten(stripped, operation).find(|bytes| bytes.len() <= budget)
}

/// As it is stored, with its orientation tag, in no more than `budget` bytes.
pub fn repack(stripped: &Stripped, budget: usize) -> Option<Vec<u8>> {
    rewritten(stripped, TransformOp::None).find_map(|bytes| {
        let mut repacked = container::strip(&bytes, Format::Jpeg).ok()?;
        container::jpeg::set_orientation(&mut repacked, stripped.orientation);
        (repacked.bytes.len() <= budget).then_some(repacked.bytes)
    })
}

/// With Huffman tables of its own, and then in progressive scans, which are slower and mostly smaller.
fn rewritten(stripped: &Stripped, operation: TransformOp) -> impl Iterator<Item = Vec<u8>> {
    [false, true].into_iter().map_while(move |progressive| {
        let mut transform = Transform::op(operation);
        (transform.perfect, transform.optimize, transform.copy_none) = (true, true, true);
        transform.progressive = progressive;
        let bytes = turbojpeg::transform(&transform, &stripped.bytes).ok()?;
        Some(container::jpeg::with_profile(&bytes, stripped.profile.as_deref()))
    })
}
