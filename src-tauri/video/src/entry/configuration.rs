//! A video decoder's configuration: `avcC`, `hvcC`, `av1C` or `vpcC`.

use matinee_picture::{Removed, video_frame::Codec};

use crate::{
    Findings, Result,
    boxes::Name,
    bytes::{Put, Reader},
    frames::{Framing, av1, nal::Nals},
};

pub fn name(codec: Codec) -> &'static Name {
    match codec {
        Codec::H264 => b"avcC",
        Codec::Hevc => b"hvcC",
        Codec::Av1 => b"av1C",
        Codec::Vp9 => b"vpcC",
    }
}

pub fn clean(codec: Codec, body: &[u8], has_dolby_vision: bool, found: &mut Findings) -> Result<(Vec<u8>, Framing)> {
    let mut body = Reader(body);
    let nals = Nals { has_dolby_vision, ..Nals::default() };
    let cleaned = match codec {
        Codec::H264 => avc(&mut body, nals, found)?,
        Codec::Hevc => hevc(&mut body, Nals { is_hevc: true, ..nals }, found)?,
        Codec::Av1 => ([body.take(4)?, &av1::clean_configuration(body.0, found)].concat(), Framing::Av1),
        // What may follow is a length and initialisation data, of which VP9 has none.
        Codec::Vp9 => ([body.take(10)?, &[0, 0]].concat(), Framing::Plain),
    };
    Ok(cleaned)
}

fn avc(body: &mut Reader, nals: Nals, found: &mut Findings) -> Result<(Vec<u8>, Framing)> {
    let mut out = body.take(5)?.to_vec();
    let nals = Nals { length_bytes: (out[4] & 3) + 1, ..nals };
    for reserved in [0xE0, 0] {
        let count = body.u8()? & !reserved;
        let units = clean_units(&units(body, count.into())?, nals, found);
        out.push(reserved | units.len() as u8);
        put_units(&mut out, &units);
    }
    // High profiles may go on with the chroma format and two bit depths, whose other bits are set.
    if let [chroma @ 0xFC..=0xFF, luma_depth @ 0xF8..=0xFF, chroma_depth @ 0xF8..=0xFF, _, ..] = *body.0 {
        out.extend([chroma, luma_depth, chroma_depth, 0]);
    }
    Ok((out, Framing::Nals(nals)))
}

fn hevc(body: &mut Reader, mut nals: Nals, found: &mut Findings) -> Result<(Vec<u8>, Framing)> {
    const SPS: u8 = 33;
    let mut out = body.take(22)?.to_vec();
    nals.length_bytes = (out[21] & 3) + 1;
    let arrays = arrays(body)?;
    for unit in arrays.iter().flat_map(|(_, units)| units) {
        if let [first, second, third, ..] = **unit
            && first >> 1 == SPS
        {
            let is_base_layer = first & 1 == 0 && second >> 3 == 0;
            nals.has_alpha |= !is_base_layer;
            nals.top_sub_layer = nals.top_sub_layer.max(is_base_layer.then_some(third >> 1 & 7));
        }
    }
    out.push(0);
    for (kind, units) in arrays {
        let units = clean_units(&units, nals, found);
        if !units.is_empty() {
            out[22] += 1;
            out.push(kind);
            out.u16s(&[units.len() as u16]);
            put_units(&mut out, &units);
        }
    }
    Ok((out, Framing::Nals(nals)))
}

/// All the units in an `hvcC` box.
pub fn hevc_units(body: &[u8]) -> Result<Vec<&[u8]>> {
    Ok(arrays(Reader(body).skip(22)?)?.into_iter().flat_map(|(_, units)| units).collect())
}

/// A NAL type, and the units of that type.
type Array<'a> = (u8, Vec<&'a [u8]>);

fn arrays<'a>(body: &mut Reader<'a>) -> Result<Vec<Array<'a>>> {
    (0..body.u8()?).map(|_| Ok((body.u8()?, body.u16().and_then(|count| units(body, count))?))).collect()
}

fn units<'a>(body: &mut Reader<'a>, count: u16) -> Result<Vec<&'a [u8]>> {
    (0..count).map(|_| body.u16().and_then(|length| body.take(length.into()))).collect()
}

fn clean_units(units: &[&[u8]], nals: Nals, found: &mut Findings) -> Vec<Vec<u8>> {
    let cleaned: Vec<_> = units.iter().filter_map(|unit| nals.clean_unit(unit)).collect();
    found.extend((cleaned != units).then_some(Removed::Other));
    cleaned
}

fn put_units(out: &mut Vec<u8>, units: &[Vec<u8>]) {
    for unit in units {
        out.u16s(&[unit.len() as u16]);
        out.extend(unit);
    }
}
