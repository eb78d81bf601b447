//! Turns a file's bytes into text, and tells which legacy encoding they are in where that shows.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
};
use unicode_normalization::UnicodeNormalization;

use super::EncodingSample;
use crate::protocol::person::one_line;

const SAMPLE_BYTES: usize = 100_000;
/// With fewer bytes above ASCII than this, the detector is often wrong.
const ENOUGH_BYTES: usize = 16;
const USUAL: [&Encoding; 7] = [WINDOWS_1252, WINDOWS_1251, GBK, SHIFT_JIS, BIG5, EUC_KR, WINDOWS_1250];
const WESTERN_SIGNS: &str = "‘’“”„–—…€£°·•½¿¡«»©®™´×²³ªº\u{A0}";

/// Of a file that is neither UTF-8 nor UTF-16.
pub struct Detection {
    pub likeliest: &'static Encoding,
    pub is_sure: bool,
    /// Lines that are not UTF-8.
    sample: Vec<u8>,
}

impl Detection {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        if utf16(bytes).is_some() || str::from_utf8(bytes).is_ok() {
            return None;
        }
        let mut sample = Vec::new();
        for line in lines(bytes).filter(|line| str::from_utf8(line).is_err() && !is_plainly_utf8(line)) {
            sample.extend(line.iter().take(SAMPLE_BYTES));
            if sample.len() >= SAMPLE_BYTES {
                break;
            }
        }
        if sample.is_empty() {
            return None;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, false);
        let has_enough = sample.iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_BYTES;
        // A Western country's domain makes the detector keep to Windows-1252 unless another is clearly better.
        let is_western = looks_western(&legacy(WINDOWS_1252, &sample))
            && (!has_enough || detector.guess(Some(b"fr"), Utf8Detection::Deny) == WINDOWS_1252);
        let likeliest = if is_western { WINDOWS_1252 } else { detector.guess(None, Utf8Detection::Deny) };
        Some(Self { likeliest, is_sure: is_western || has_enough, sample })
    }

    /// `first`, and the usual encodings that give another text without an error.
    pub fn candidates(&self, first: &'static Encoding) -> Vec<EncodingSample> {
        let mut candidates: Vec<EncodingSample> = Vec::new();
        for encoding in [first, self.likeliest].into_iter().chain(USUAL) {
            let text = legacy(encoding, &self.sample);
            let cells = text.split([',', ';', '\t', '\n', '"']).filter(|cell| !cell.is_ascii());
            let sample = one_line(&cells.take(3).collect::<Vec<_>>().join(" / "), 60);
            let is_new = candidates.iter().all(|known| known.sample != sample);
            if is_new && (encoding == first || !sample.contains('\u{FFFD}')) {
                candidates.push(EncodingSample { name: encoding.name().to_lowercase(), sample });
            }
        }
        candidates
    }
}

/// `encoding` is for what is neither UTF-8 nor UTF-16.
pub fn decode(bytes: &[u8], encoding: &'static Encoding) -> String {
    let text = match utf16(bytes) {
        Some((utf16, mark)) => legacy(utf16, &bytes[mark..]).into_owned(),
        None => decode_lines(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes), encoding),
    };
    if text.is_ascii() || unicode_normalization::is_nfc(&text) { text } else { text.nfc().collect() }
}

/// With the length of its mark.
fn utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let unmarked = || match bytes.get(..2)? {
        [_, 0] => Some((UTF_16LE, 0)),
        [0, _] => Some((UTF_16BE, 0)),
        _ => None,
    };
    Encoding::for_bom(bytes).or_else(unmarked).filter(|(encoding, _)| *encoding != UTF_8)
}

/// Line by line, since a file that was added to in another program can be in two encodings.
fn decode_lines(bytes: &[u8], encoding: &'static Encoding) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    // A short line of Chinese or Korean can be valid UTF-8 by chance.
    let (valid, invalid): (Vec<_>, Vec<_>) =
        lines(bytes).filter(|line| !line.is_ascii()).partition(|line| str::from_utf8(line).is_ok());
    if !encoding.is_single_byte() && invalid.len() >= valid.len() {
        return legacy(encoding, bytes).into_owned();
    }
    let decode_line = |line| match str::from_utf8(line) {
        Ok(text) => Cow::from(text),
        // A stray byte in UTF-8 costs only itself.
        Err(_)
            if is_plainly_utf8(line) || (encoding == WINDOWS_1252 && whole_letters(line).count() >= strays(line)) =>
        {
            let parts = line.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(encoding, chunk.invalid())]);
            parts.collect::<String>().into()
        }
        Err(_) => legacy(encoding, line),
    };
    lines(bytes).map(decode_line).collect()
}

fn legacy<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Cow<'a, str> {
    encoding.decode_without_bom_handling(bytes).0
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| *byte == b'\n')
}

fn whole_letters(line: &[u8]) -> impl Iterator<Item = char> {
    line.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii())
}

fn strays(line: &[u8]) -> usize {
    line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

/// But for a stray byte or two.
fn is_plainly_utf8(line: &[u8]) -> bool {
    let (whole, strays) = (whole_letters(line).count(), strays(line));
    whole >= 4 * strays || (whole >= strays && whole_letters(line).all(is_western))
}

fn is_western(sign: char) -> bool {
    (('À'..='ÿ').contains(&sign) && sign != '÷') || "ŒœŠšŽž".contains(sign) || WESTERN_SIGNS.contains(sign)
}

/// Western words have an accent here and there. Another script read as Western has nothing else.
fn looks_western(text: &str) -> bool {
    let is_odd = |word: &&str| {
        let accents = word.chars().filter(|sign| !sign.is_ascii() && !WESTERN_SIGNS.contains(*sign)).count();
        let others = word.chars().filter(|sign| !sign.is_ascii()).count() - accents;
        let plain = word.chars().filter(char::is_ascii_alphanumeric).count();
        let is_all_accents = accents > plain + 1 || (plain == 0 && accents > 0 && accents + others > 1);
        is_all_accents || has_polish_letter(word) || word.chars().any(|sign| !sign.is_ascii() && !is_western(sign))
    };
    let words = text.split(|sign: char| sign.is_ascii() && !sign.is_ascii_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_ascii()).collect();
    words.iter().copied().filter(is_odd).count() * 10 <= words.len()
}

/// Windows-1252 reads ł, ż and ś as `³`, `¿` and `œ`, in places where no Western word has those.
fn has_polish_letter(word: &str) -> bool {
    let signs: Vec<char> = format!(" {word} ").chars().collect();
    signs.windows(3).any(|near| match near[1] {
        '³' | '£' => near[2].is_alphabetic(),
        '¿' => near[0].is_alphabetic(),
        'œ' => !"uidl".contains(near[2]),
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_western_accents_leave_no_doubt_and_other_letters_do() {
        let is_sure = |encoding: &'static Encoding, text| Detection::of(&encoding.encode(text).0).unwrap().is_sure;
        assert!(["Alien³", "Un cœur en hiver", "¿Qué?", "Été 85"].into_iter().all(|text| is_sure(WINDOWS_1252, text)));
        assert!(!["Miś", "Różyczka", "Człowiek"].into_iter().any(|text| is_sure(WINDOWS_1250, text)));
        assert!(!is_sure(WINDOWS_1251, "Брат"));
    }

    #[test]
    fn a_stray_byte_leaves_the_rest_of_its_line_alone() {
        assert_eq!(decode(b"Am\xC3\xA9lie,it\x92s\nL\xE9on", WINDOWS_1252), "Amélie,it’s\nLéon");
    }
}
