//! A cell or a file's name, as a question or a remark quotes it.

use crate::protocol::person::one_line;

const START: usize = 48;
/// Room for a title's year, or a file's number and ending.
const END: usize = 11;

/// On one line. A long text loses its middle.
pub fn excerpt(text: &str) -> String {
    let text = text.trim();
    if text.chars().nth(START + END + 1).is_none() {
        return one_line(text, usize::MAX);
    }
    let end = text.char_indices().nth_back(END - 1).map_or(0, |(place, _)| place);
    format!("{}…{}", one_line(text, START), one_line(&text[end..], END))
}

#[cfg(test)]
mod tests {
    use super::excerpt;

    #[test]
    fn a_long_title_keeps_its_year() {
        let long = "Dr. Strangelove or: How I Learned to Stop Worrying and Love the Bomb (1964)";
        assert_eq!(excerpt(long), "Dr. Strangelove or: How I Learned to Stop Worryi…Bomb (1964)");
        assert_eq!(excerpt(" Amélie\n(2001) "), "Amélie (2001)");
    }
}
