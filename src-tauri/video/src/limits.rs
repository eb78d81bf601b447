//! What a file may make us read, hold or count.

pub const MAX_FILE_BYTES: u64 = 1 << 31;
/// In one track: 18 hours at 60 frames a second.
pub const MAX_SAMPLES: usize = 4_000_000;
/// A fragmented file may have two for each frame.
pub const MAX_TOP_BOXES: usize = 2_000_000;
/// Directly inside any one box.
pub const MAX_CHILDREN: usize = 4096;
pub const MAX_TRACKS: usize = 64;
pub const MAX_SAMPLE_ENTRIES: usize = 255;
pub const MAX_EDITS: usize = 4096;
/// A box, or a part of a frame, that is held in memory whole. Sample tables never are.
pub const MAX_LOADED_BYTES: u64 = 1 << 20;
pub const MAX_KEY_FRAME_BYTES: u32 = 64 << 20;
/// Its milliseconds fit 32 bits.
pub const MAX_SECONDS: i64 = 1000 * 3600;
