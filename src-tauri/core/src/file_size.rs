//! A number of bytes, for people.

pub fn file_size(bytes: u64) -> String {
    match bytes {
        0..999_500 => format!("{} KB", ((bytes + 500) / 1000).max(1)),
        999_500..999_950_000 => format!("{:.1} MB", bytes as f64 / 1e6),
        _ => format!("{:.2} GB", bytes as f64 / 1e9),
    }
}
