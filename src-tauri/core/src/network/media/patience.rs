//! How long a silence may last while a file is on its way.
//!
//! The system and a proxy on this computer take megabytes at once and pass them on unseen, so silence after the last
//! byte was handed over may still be a slow line.

use std::time::Duration;

/// Each of these earns the plain patience once more. At 15 seconds that is a line of 33 KB/s.
const BYTES_A_PATIENCE: f64 = 500_000.0;
/// Buffers hold no more, so the rest of a larger file has been seen to leave.
const MOST_UNSEEN_BYTES: usize = 8_000_000;
const LONGEST: Duration = Duration::from_secs(600);

pub fn for_bytes(plain: Duration, bytes: usize) -> Duration {
    plain.mul_f64(1.0 + bytes.min(MOST_UNSEEN_BYTES) as f64 / BYTES_A_PATIENCE).min(LONGEST)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_grows_with_the_size_and_has_an_end() {
        let seconds = |plain, bytes| for_bytes(Duration::from_secs(plain), bytes).as_secs();
        assert_eq!([0, 500_000, 3_000_000, 200_000_000].map(|bytes| seconds(15, bytes)), [15, 30, 105, 255]);
        assert_eq!(seconds(120, 200_000_000), 600);
    }
}
