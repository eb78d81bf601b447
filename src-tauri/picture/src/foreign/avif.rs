//! Assembles an AVIF from its AV1 items: tiles, transparency, crop and turns.
//!
//! The AVIF crates that do this are copyleft or need a system library, so we use HEIC's container parser.

use heifer::{
    Image,
    color::ColorParams,
    heifer_isobmff::{
        HeifFile, ItemId,
        boxes::{ColorInfo, Property},
    },
};

use super::{cicp::Cicp, codec::av1};
use crate::{Refusal, fit::Dimensions, limits::MAX_PIXELS};

const ALPHA: [&str; 2] = ["urn:mpeg:mpegB:cicp:systems:auxiliary:alpha", "urn:mpeg:hevc:2015:auxid:1"];

pub fn decode(file: &HeifFile) -> Result<(Image, Cicp), Refusal> {
    let primary = file.primary_id;
    let (mut image, colour) = assemble(file, primary)?;
    if let Some(alpha) = file.referencing_items(primary, b"auxl").into_iter().find(|id| is_alpha(file, *id)) {
        let is_premultiplied = !file.referenced_items(primary, b"prem").is_empty();
        add_alpha(&mut image, &assemble(file, alpha)?.0, is_premultiplied)?;
    }
    for property in file.item_properties(primary).map_err(Refusal::damaged)? {
        image = match *property {
            Property::CleanAperture { width, height, horiz_offset, vert_offset } => {
                let (x, width) = aperture(image.width, width, horiz_offset);
                let (y, height) = aperture(image.height, height, vert_offset);
                Dimensions::checked(
                    width.min(image.width.saturating_sub(x)),
                    height.min(image.height.saturating_sub(y)),
                )?;
                image.crop(x, y, width, height)
            }
            Property::Rotation(quarters @ 1..) => image.rotate_ccw(quarters),
            Property::Mirror(top_to_bottom) => image.mirror(top_to_bottom),
            _ => image,
        };
    }
    Ok((image, colour))
}

pub fn is_alpha(file: &HeifFile, id: ItemId) -> bool {
    let says_alpha =
        |property: &Property| matches!(property, Property::AuxiliaryType(name) if ALPHA.contains(&name.as_str()));
    file.item_properties(id).is_ok_and(|mut properties| properties.any(says_alpha))
}

/// One coded item, or a grid of them.
fn assemble(file: &HeifFile, id: ItemId) -> Result<(Image, Cicp), Refusal> {
    let Ok(grid) = file.grid(id) else { return decode_coded(file, id, id) };
    let size = Dimensions::checked(grid.output_width, grid.output_height)?;
    let (tiles, columns) = (file.referenced_items(id, b"dimg"), u32::from(grid.columns));
    let misfit = || Refusal::damaged("its tiles do not fit together");
    let (first, colour) = decode_coded(file, *tiles.first().ok_or_else(misfit)?, id)?;
    // This also bounds the work: tiles cannot lie outside the picture.
    let needed = (size.width.div_ceil(first.width), size.height.div_ceil(first.height));
    if needed != (columns, grid.rows.into()) || tiles.len() as u32 != needed.0 * needed.1 {
        return Err(misfit());
    }
    let mut canvas = Image::filled(size.width, size.height, first.bit_depth, [0; 4]);
    canvas.draw(&first, 0, 0);
    for (place, tile) in (1..).zip(&tiles[1..]) {
        let (tile, _) = decode_coded(file, *tile, id)?;
        if (tile.width, tile.height, tile.bit_depth) != (first.width, first.height, first.bit_depth) {
            return Err(misfit());
        }
        canvas.draw(&tile, (place % columns * tile.width).into(), (place / columns * tile.height).into());
    }
    Ok((canvas, colour))
}

fn decode_coded(file: &HeifFile, id: ItemId, whole: ItemId) -> Result<(Image, Cicp), Refusal> {
    let kind = file.item(id).map_err(Refusal::damaged)?.item_type;
    if &kind.0 != b"av01" {
        return Err(Refusal::Variant(format!("a picture of type {kind}")));
    }
    let mut properties = [whole, id].into_iter().filter_map(|id| file.item_properties(id).ok()).flatten();
    let declared = properties.find_map(|property| match *property {
        Property::Color(ColorInfo::Nclx { matrix, full_range, .. }) => Some(ColorParams { matrix, full_range }),
        _ => None,
    });
    let coded = av1::decode(&[], &file.item_data(id).map_err(Refusal::damaged)?, MAX_PIXELS)?;
    Ok((coded.to_rgba(declared.unwrap_or(coded.matrix())), coded.colour))
}

fn add_alpha(image: &mut Image, alpha: &Image, is_premultiplied: bool) -> Result<(), Refusal> {
    if (alpha.width, alpha.height) != (image.width, image.height) {
        return Err(Refusal::Variant("transparency of another size than the picture".to_owned()));
    }
    let (from, to) = (u32::from(alpha.max_value()), u32::from(image.max_value()));
    for (pixel, grey) in image.data.chunks_exact_mut(4).zip(alpha.data.chunks_exact(4)) {
        let opacity = u32::from(grey[1]) * to / from;
        pixel[3] = opacity as u16;
        if is_premultiplied {
            pixel[..3].iter_mut().for_each(|value| *value = (u32::from(*value) * to / opacity.max(1)).min(to) as u16);
        }
    }
    image.has_alpha = true;
    Ok(())
}

/// The start and length of a crop that is given as fractions, and by its distance from the centre.
fn aperture(whole: u32, length: (u32, u32), offset: (i32, u32)) -> (u32, u32) {
    let length = f64::from(length.0) / f64::from(length.1.max(1));
    let start = (f64::from(whole) - length) / 2.0 + f64::from(offset.0) / f64::from(offset.1.max(1));
    (start.round() as u32, length.round() as u32)
}
