//! Gives a coded item to the decoder for its type.

use heifer::heifer_isobmff::{ItemId, boxes::Property};

use super::file::{File, refusal};
use crate::{
    Refusal,
    fit::Dimensions,
    foreign::{
        cicp::Cicp,
        codec::{Coded, av1, h264, hevc},
    },
    limits::MAX_PIXELS,
};

impl File<'_> {
    pub fn is_coded(&self, id: ItemId) -> bool {
        matches!(self.kind(id).as_ref(), Ok(b"hvc1" | b"hev1" | b"av01" | b"avc1"))
    }

    pub fn decode(&self, id: ItemId) -> Result<Coded, Refusal> {
        let size = self.size(id).map(|size| Dimensions::checked(size.width, size.height)).transpose()?;
        let configuration = |wanted: &[u8; 4]| {
            self.properties(id).find_map(|property| match property {
                Property::Unknown(name, fields) if &name.0 == wanted => Some(fields.as_slice()),
                _ => None,
            })
        };
        let data = || self.heif.item_data(id).map_err(refusal);
        let mut coded = match &self.kind(id)? {
            b"hvc1" | b"hev1" => {
                let parameters = self.heif.hevc_config(id).map_err(refusal)?;
                hevc::decode(
                    parameters.ok_or_else(|| Refusal::damaged("it has no HEVC parameters"))?,
                    &data()?,
                    MAX_PIXELS,
                )
            }
            b"av01" => av1::decode(&data()?, MAX_PIXELS),
            b"avc1" => h264::decode(configuration(b"avcC").unwrap_or_default(), &data()?, MAX_PIXELS),
            other => Err(Refusal::Variant(format!("HEIF coded as {}", codec_name(other)))),
        }?;
        self.spend(coded.size)?;
        // Phones leave their video encoder's default primaries in the stream of an sRGB photo.
        if &self.kind(id)? != b"av01" && !coded.colour.is_hdr() {
            coded.colour = Cicp::default();
        }
        // A codec pads to whole blocks. A declared size that is larger than the frame is only a mistake.
        coded.size = size
            .filter(|size| size.width <= coded.size.width && size.height <= coded.size.height)
            .unwrap_or(coded.size);
        Ok(coded)
    }
}

fn codec_name(kind: &[u8; 4]) -> String {
    match kind {
        b"jpeg" => "JPEG",
        b"vvc1" => "VVC",
        b"j2k1" => "JPEG 2000",
        b"unci" => "uncompressed samples",
        b"lhv1" => "layered HEVC",
        _ => return format!("\"{}\"", kind.escape_ascii()),
    }
    .to_owned()
}
