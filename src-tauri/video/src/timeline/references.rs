//! What a frame's headers tell about the frames that may refer to it.

use crate::{
    Result,
    frames::{
        Framing,
        units::{Unit, Units},
    },
    samples::Sample,
    source::Source,
    track::Track,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A key frame that no later frame looks past (IDR).
    Fresh,
    /// No frame refers to it.
    Disposable,
    /// Shown before its key frame, and only others of that kind refer to it.
    Leading,
    /// Any later frame may need it.
    Reference,
}

pub fn role(track: &Track, sample: &Sample, source: &mut Source) -> Result<Role> {
    let Framing::Nals(nals) = track.entry(sample).framing else { return Ok(Role::Reference) };
    let is_marked_disposable = sample.dependency >> 2 & 3 == 2;
    let (mut units, mut role, mut has_parameters) = (Units::new(nals, sample.range()), None, false);
    while let Some(Unit { head, .. }) = units.next_kept(source)? {
        let is_top_layer = nals.top_sub_layer.is_some_and(|top| head[1] & 7 > top);
        let slice = match (nals.is_hevc, nals.kind(&head)) {
            (false, 5) | (true, 19 | 20) => Role::Fresh,
            (false, 1..=4) if head[0] & 0x60 == 0 => Role::Disposable,
            // Even types are unused in their own temporal layer, though a higher one could use them.
            (true, kind @ 0..=9) if (kind % 2 == 0 && is_top_layer) || is_marked_disposable => Role::Disposable,
            (true, 6..=9) => Role::Leading,
            (false, 1..=4) | (true, 0..=21) => Role::Reference,
            // Parameter sets and the end of a sequence outlast the frame that they come with.
            (false, 7 | 8 | 10 | 13) | (true, 32..=34 | 36) => {
                has_parameters = true;
                continue;
            }
            _ => continue,
        };
        role = Some(if role.is_none_or(|role| role == slice) { slice } else { Role::Reference });
    }
    Ok(role.filter(|role| *role == Role::Fresh || !has_parameters).unwrap_or(Role::Reference))
}
