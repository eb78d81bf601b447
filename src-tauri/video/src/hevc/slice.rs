//! The start of an HEVC slice's header: the frame's order, and the frames that it keeps for reference.

use super::parameters::{Parameters, reference_set};
use crate::bits::BitReader;

pub struct Slice {
    low_order: i64,
    /// Later frames work out their order's high bits from this one's.
    is_anchor: bool,
    /// It begins a new count of order.
    is_fresh: bool,
    /// As distances in order.
    pub references: Vec<i64>,
}

impl Slice {
    /// From a frame's first unit, without its escapes.
    pub fn read(unit: &[u8], parameters: &Parameters) -> Option<Self> {
        let bits = &mut BitReader::new(unit);
        let (kind, is_lowest_layer) = (bits.read(7)?, bits.read(9)? == 1);
        bits.flag().filter(|is_first| *is_first)?;
        bits.read((kind >= 16).into())?;
        bits.skip_numbers(1)?;
        bits.read(parameters.bits_before_type)?;
        bits.skip_numbers(1)?;
        bits.read(parameters.bits_after_type)?;
        let (is_anchor, is_fresh) = (is_lowest_layer && matches!(kind, 1 | 3 | 5 | 16..), (16..=20).contains(&kind));
        if matches!(kind, 19 | 20) {
            return Some(Self { low_order: 0, is_anchor, is_fresh, references: Vec::new() });
        }
        let (low_order, sets) = (bits.read(parameters.order_bits)?.into(), &parameters.sets);
        let references = match bits.flag()? {
            true => sets.get(bits.read(sets.len().next_power_of_two().ilog2() as usize)? as usize)?.clone(),
            false => reference_set(bits, sets, true)?,
        };
        Some(Self { low_order, is_anchor, is_fresh, references })
    }
}

/// Each frame's whole order, and that of the last anchor.
pub fn orders<'a>(slices: impl Iterator<Item = &'a Slice>, parameters: &Parameters) -> (Vec<i64>, Option<i64>) {
    let (period, mut anchor) = (1 << parameters.order_bits, None);
    let order = |slice: &Slice| {
        let near = anchor.filter(|_| !slice.is_fresh).unwrap_or(slice.low_order);
        let ahead = (slice.low_order - near).rem_euclid(period);
        let order = near + if ahead > period / 2 { ahead - period } else { ahead };
        anchor = if slice.is_anchor { Some(order) } else { anchor };
        order
    };
    (slices.map(order).collect(), anchor)
}
