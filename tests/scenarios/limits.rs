use std::io::{BufReader, Cursor, Read, Seek, SeekFrom};

use image::ImageFormat;
use matinee_picture::Refusal;
use matinee_tests::{
    cli::{Cli, assert_says},
    converters::convert,
    pictures,
};

/// A file's start, then zeros up to a length. It counts what is read.
struct Padded {
    start: Cursor<Vec<u8>>,
    length: u64,
    read: usize,
}

impl Read for Padded {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let (at, given) = (self.start.position(), self.start.read(buffer)?);
        let count = buffer.len().min(self.length.saturating_sub(at) as usize);
        buffer[given..].fill(0);
        self.start.set_position(at + count as u64);
        self.read += count;
        Ok(count)
    }
}

impl Seek for Padded {
    fn seek(&mut self, to: SeekFrom) -> std::io::Result<u64> {
        self.start.seek(if let SeekFrom::End(back) = to {
            SeekFrom::Start(self.length.saturating_add_signed(back))
        } else {
            to
        })
    }
}

fn check(start: Vec<u8>, length: u64) -> Result<(), Refusal> {
    let mut file = BufReader::new(Padded { start: Cursor::new(start), length, read: 0 });
    let result = matinee_picture::check(&mut file);
    assert!(file.get_ref().read < 1_000_000);
    result
}

/// Rewrites what stands `skip` bytes after the start of `mark`.
fn patched(mut file: Vec<u8>, mark: &[u8], skip: usize, value: &[u8]) -> Vec<u8> {
    let at = file.windows(mark.len()).position(|window| window == mark).unwrap() + skip;
    file[at..at + value.len()].copy_from_slice(value);
    file
}

#[test]
fn too_many_pixels_are_refused_from_the_header_in_every_format() {
    let small = |format| pictures::encode(pictures::quarters(8, 8), format);
    let made = |command| convert(&pictures::png(64, 64), "in.png", command);
    let (big, little) = (16_000u32.to_be_bytes(), 16_000u32.to_le_bytes());
    let tiff = patched(small(ImageFormat::Tiff), b"\0\x01\x04\0\x01\0\0\0", 8, &little);
    for (name, file) in [
        ("JPEG", patched(small(ImageFormat::Jpeg), b"\xFF\xC0", 5, &big[2..].repeat(2))),
        ("PNG", patched(small(ImageFormat::Png), b"IHDR", 4, &big.repeat(2))),
        ("GIF", patched(small(ImageFormat::Gif), b"GIF", 6, &little[..2].repeat(2))),
        ("WebP", patched(small(ImageFormat::WebP), b"VP8L", 9, &(15_999u32 << 14 | 15_999).to_le_bytes())),
        ("BMP", patched(small(ImageFormat::Bmp), b"BM", 18, &[little, (-16_000i32).to_le_bytes()].concat())),
        ("TIFF", patched(tiff, b"\x01\x01\x04\0\x01\0\0\0", 8, &little)),
        ("HEIC", patched(made("heif-enc in.png -o out.heic"), b"ispe", 8, &big.repeat(2))),
        ("AVIF", patched(made("avifenc -s 10 in.png out.avif"), b"ispe", 8, &big.repeat(2))),
        // Not small, an 18-bit height, and square.
        ("JPEG XL", [b"\xFF\x0A".as_slice(), &(2 << 1 | 15_999u32 << 3 | 1 << 21 | 1 << 24).to_le_bytes()].concat()),
    ] {
        assert_eq!(check(file, 199_000_000), Err(Refusal::TooManyPixels { width: 16_000, height: 16_000 }), "{name}");
    }
}

#[test]
fn the_limits_are_where_they_are_stated() {
    let sized =
        |width: u32| patched(pictures::png(8, 8), b"IHDR", 4, &[width.to_be_bytes(), 10_000u32.to_be_bytes()].concat());
    assert_eq!(check(sized(25_000), 200_000_000), Ok(()));
    assert!(matches!(check(sized(25_001), 1000), Err(Refusal::TooManyPixels { .. })));
    assert_eq!(check(sized(8), 200_000_001), Err(Refusal::TooManyBytes));

    let animation = |edge: u16, frames: usize| {
        let frame = b"\x2C\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0".repeat(frames);
        let file =
            [b"GIF89a".as_slice(), &edge.to_le_bytes().repeat(2), b"\x80\0\0\0\0\0\0\0\0", &frame, b"\x3B"].concat();
        matinee_picture::check(&mut Cursor::new(file))
    };
    assert_eq!([animation(1, 10_000), animation(2000, 500)], [Ok(()), Ok(())]);
    assert_eq!(
        [animation(1, 10_001), animation(2000, 501)],
        [Err(Refusal::TooManyFrames), Err(Refusal::TooManyFrames)]
    );
}

#[tokio::test]
async fn a_post_of_too_many_pictures_is_refused_before_any_is_read() {
    let cli = Cli::default();
    for number in 0..101 {
        cli.file(&format!("many/{number}.jpg"), b"");
    }
    assert_says(&cli.json(&["post", "many"]).await.line(1)["error"]["message"], "up to 100 pictures");
}
