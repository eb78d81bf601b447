//! Does to a gain map what a plan does to its picture. The map has fewer pixels, so edges fall between them.

use std::ops::Range;

use image::{DynamicImage, GenericImage, GenericImageView, Rgba};

use crate::{Area, Refusal, fit::Dimensions, plan::Plan, raster, raster::Raster};

/// In the map's pixels. The filter that made the map has spread each spot of the picture about this far.
const MARGIN: f64 = 3.0;

/// A run of the picture's pixels along one axis, measured in the map's.
#[derive(Clone, Copy)]
struct Span {
    start: f64,
    end: f64,
    /// The map's edge.
    limit: u32,
}

pub fn follow(map: Raster, plan: &Plan, [red, green, blue]: [u8; 3]) -> Result<Raster, Refusal> {
    let mut map = map.oriented(plan.orientation);
    let (picture, size) = (plan.turned(), map.dimensions());
    let spans = |area: &Area| {
        [
            Span::new(area.x, area.width, picture.width, size.width),
            Span::new(area.y, area.height, picture.height, size.height),
        ]
    };
    for [across, down] in plan.covers.iter().map(spans) {
        for y in down.touched(MARGIN) {
            across.touched(MARGIN).for_each(|x| map.pixels.put_pixel(x, y, Rgba([red, green, blue, u8::MAX])));
        }
    }
    let [across, down] = spans(&plan.kept);
    let shrink =
        |span: Span, to: u32, from: u32| ((span.length() * f64::from(to) / f64::from(from)).round() as u32).max(1);
    let target = Dimensions {
        width: shrink(across, plan.result.width, plan.kept.width),
        height: shrink(down, plan.result.height, plan.kept.height),
    };
    if plan.is_whole() {
        return map.resized(target);
    }
    let part = [across.start.fract(), down.start.fract(), across.length(), down.length()];
    Ok(Raster { pixels: raster::resize_part(&cut(&map.pixels, across, down), part, target)?, ..map })
}

/// The pixels that a crop touches. Those that lie partly outside it repeat their neighbours inside.
fn cut(map: &DynamicImage, across: Span, down: Span) -> DynamicImage {
    let (columns, rows) = (across.touched(0.0), down.touched(0.0));
    let mut part = DynamicImage::new(columns.len() as u32, rows.len() as u32, map.color());
    for y in rows.clone() {
        for x in columns.clone() {
            let pixel = map.get_pixel(across.nearest_inside(x), down.nearest_inside(y));
            part.put_pixel(x - columns.start, y - rows.start, pixel);
        }
    }
    part
}

impl Span {
    fn new(start: u32, length: u32, picture_edge: u32, limit: u32) -> Self {
        let scaled = |at: u32| f64::from(at) * f64::from(limit) / f64::from(picture_edge);
        Self { start: scaled(start), end: scaled(start + length), limit }
    }

    fn length(self) -> f64 {
        self.end - self.start
    }

    fn touched(self, margin: f64) -> Range<u32> {
        (self.start - margin).max(0.0) as u32..((self.end + margin).ceil() as u32).min(self.limit)
    }

    fn nearest_inside(self, at: u32) -> u32 {
        let (first, end) = (self.start.ceil() as u32, self.end as u32);
        if first < end { at.clamp(first, end - 1) } else { at }
    }
}
