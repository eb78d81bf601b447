//! What was done to a picture or a video, in a line.

use matinee_picture::Removed;

use crate::file_size::file_size;

pub fn summary(removed: &[Removed], incomplete: bool, has_gain_map: bool, before: u64, after: u64) -> String {
    let mut names: Vec<&str> = removed.iter().map(|removed| removed.name()).collect();
    names.dedup();
    let mut what = match names.split_last() {
        None => "no hidden details found".to_owned(),
        Some((only, [])) => format!("{only} removed"),
        Some((last, others)) => format!("{} and {last} removed", others.join(", ")),
    };
    what[..1].make_ascii_uppercase();
    if incomplete {
        what.insert_str(0, "The file lacks part of its picture · ");
    }
    if has_gain_map {
        what.push_str(" · HDR kept");
    }
    match (file_size(before), file_size(after)) {
        (before, after) if before == after => format!("{what} · {after}"),
        (before, after) => format!("{what} · {before} → {after}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summary_is_a_plain_sentence() {
        let line = summary(&[Removed::Location, Removed::Exif], false, false, 4_100_000, 620_000);
        assert_eq!(line, "Location and camera details removed · 4.1 MB → 620 KB");
        assert_eq!(summary(&[], false, false, 300, 300), "No hidden details found · 1 KB");
        let line = summary(&[], false, true, 1_500_000_000, 999_949_999);
        assert_eq!(line, "No hidden details found · HDR kept · 1.50 GB → 999.9 MB");
    }
}
