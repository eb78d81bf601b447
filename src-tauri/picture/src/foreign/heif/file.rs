//! What a HEIF file says of its items.

use std::sync::atomic::{AtomicU64, Ordering};

use heifer::{
    color::ColorParams,
    heifer_isobmff::{
        Error, HeifFile, ItemId,
        boxes::{ColorInfo, Property},
    },
};

use crate::{Refusal, fit::Dimensions, foreign::cicp::Cicp, limits::MAX_PIXELS};

const ALPHA: [&str; 2] = ["urn:mpeg:mpegB:cicp:systems:auxiliary:alpha", "urn:mpeg:hevc:2015:auxid:1"];
/// How deep pictures may be made of other pictures.
pub const MAX_DEPTH: usize = 4;
/// Colour and transparency, each as tiles and as a whole, with room for padding.
const MAX_WORK: u64 = 5 * MAX_PIXELS;
/// Starting a decoder costs about as much as this many pixels.
const LEAST_WORK: u64 = 64 * 64;

pub struct File<'a> {
    pub heif: HeifFile<'a>,
    /// Pixels made so far. Items may use one another many times over, so the file's size does not bound them.
    work: AtomicU64,
}

impl<'a> File<'a> {
    pub fn new(heif: HeifFile<'a>) -> Self {
        Self { heif, work: AtomicU64::new(0) }
    }

    pub fn spend(&self, size: Dimensions) -> Result<(), Refusal> {
        let is_allowed = self.work.fetch_add(size.pixels().max(LEAST_WORK), Ordering::Relaxed) < MAX_WORK;
        if is_allowed { Ok(()) } else { Err(Refusal::Variant("a picture made of too many others".to_owned())) }
    }

    pub fn kind(&self, id: ItemId) -> Result<[u8; 4], Refusal> {
        Ok(self.heif.item(id).map_err(refusal)?.item_type.0)
    }

    /// The pictures that this one is made of.
    pub fn inputs(&self, id: ItemId) -> &[ItemId] {
        self.heif.referenced_items(id, b"dimg")
    }

    pub fn properties(&self, id: ItemId) -> impl Iterator<Item = &Property> {
        self.heif.item_properties(id).into_iter().flatten()
    }

    /// Its own, then those of its first tile.
    fn inherited(&self, id: ItemId) -> impl Iterator<Item = &Property> {
        let lineage = std::iter::successors(Some(id), |id| self.inputs(*id).first().copied());
        lineage.take(MAX_DEPTH + 1).flat_map(|id| self.properties(id))
    }

    pub fn size(&self, id: ItemId) -> Option<Dimensions> {
        self.heif.image_size(id).ok()?.map(|(width, height)| Dimensions { width, height })
    }

    /// Cropped, turned or mirrored.
    pub fn is_shaped(&self, id: ItemId) -> bool {
        self.properties(id).any(|property| {
            matches!(property, Property::CleanAperture { .. } | Property::Rotation(1..) | Property::Mirror(_))
        })
    }

    pub fn is_alpha(&self, id: ItemId) -> bool {
        self.properties(id)
            .any(|property| matches!(property, Property::AuxiliaryType(name) if ALPHA.contains(&&**name)))
    }

    pub fn alpha(&self, id: ItemId) -> Option<ItemId> {
        self.heif.referencing_items(id, b"auxl").into_iter().find(|id| self.is_alpha(*id))
    }

    pub fn colour(&self, id: ItemId) -> Option<Cicp> {
        self.inherited(id).find_map(|property| match *property {
            Property::Color(ColorInfo::Nclx { primaries, transfer, .. }) => Some(Cicp { primaries, transfer }),
            _ => None,
        })
    }

    pub fn matrix(&self, id: ItemId) -> Option<ColorParams> {
        self.properties(id).find_map(|property| match *property {
            Property::Color(ColorInfo::Nclx { matrix, full_range, .. }) => Some(ColorParams { matrix, full_range }),
            _ => None,
        })
    }

    /// For its pixels in the standard range.
    pub fn profile(&self, id: ItemId, colour: Cicp) -> Option<Vec<u8>> {
        let embedded = self.inherited(id).find_map(|property| match property {
            Property::Color(ColorInfo::Icc(profile)) if !profile.is_empty() && !colour.is_hdr() => {
                Some(profile.clone())
            }
            _ => None,
        });
        crate::icc::anonymise(&embedded.or_else(|| colour.profile())?)
    }

    /// Coded in more than 8 bits.
    pub fn is_deep(&self, id: ItemId) -> bool {
        self.inherited(id).any(|property| match property {
            Property::HevcConfig(configuration) => configuration.bit_depth_luma > 8,
            Property::Unknown(name, fields) => {
                &name.0 == b"av1C" && fields.get(2).is_some_and(|flags| flags & 0x40 != 0)
            }
            _ => false,
        })
    }
}

pub fn refusal(error: Error) -> Refusal {
    match error {
        Error::Unimplemented(feature) => Refusal::Variant(format!("HEIF with {feature}")),
        other => Refusal::damaged(other),
    }
}
