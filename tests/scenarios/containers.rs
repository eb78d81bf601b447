//! Seeded property tests of the container code. A failure names its seed.

use fastrand::Rng;
use image::ImageFormat;
use matinee_picture::{Edit, Prepared, Refusal, Size};
use matinee_tests::{
    converters::convert,
    exiftool::{self, SECRET},
    holds, pictures,
};

fn prepare(bytes: &[u8]) -> Result<Prepared, Refusal> {
    matinee_picture::prepare(bytes, Size::Original, &Edit::default())
}

fn web_samples() -> Vec<Vec<u8>> {
    let (png, gif) = (pictures::encode(pictures::grainy(40, 24), ImageFormat::Png), pictures::animation(16, 8));
    let made = [
        "out.jpg[strip]",
        "out.jpg[strip,interlace,restart-interval=1]",
        "out.webp[strip]",
        "out.webp[strip,lossless]",
    ];
    let mut samples: Vec<_> =
        made.iter().map(|out| convert(&png, "in.png", &format!("vips copy in.png '{out}'"))).collect();
    samples.extend([convert(&gif, "in.gif", "vips copy 'in.gif[n=-1]' 'out.webp[strip]'"), png, gif]);
    samples
}

/// Each offset at which the format lets a writer put a block of its own.
fn gaps(file: &[u8]) -> Vec<usize> {
    let number = |at: usize| <[u8; 4]>::try_from(&file[at..at + 4]).unwrap();
    let walk = |start, length: &dyn Fn(usize) -> usize| {
        std::iter::successors(Some(start), |at| Some(at + length(*at)).filter(|next| *next < file.len())).collect()
    };
    let before = |is_start: &dyn Fn(&[u8]) -> bool| (2..file.len()).filter(|at| is_start(&file[*at..])).collect();
    match file[0] {
        0xFF => before(&|rest| matches!(rest, [0xFF, 0xC4 | 0xDA | 0xDB | 0xD9, ..])),
        b'G' => before(&|rest| matches!(rest, [0x21, 0xF9, 4, ..] | [0x3B])),
        b'R' => {
            let chunks: Vec<usize> =
                walk(12, &|at| 8 + (u32::from_le_bytes(number(at + 4)) as usize).next_multiple_of(2));
            [&chunks[1..], &[file.len()]].concat()
        }
        _ => walk(33, &|at| 12 + u32::from_be_bytes(number(at)) as usize),
    }
}

/// A block of a known or made-up type, with a secret in it.
fn block(file: &[u8], random: &mut Rng) -> Vec<u8> {
    let prefix =
        random.choice([b"".as_slice(), b"Exif\0\0", b"JFIF\0", b"Adobe", b"ICC_PROFILE\0\x01\x01", b"MPF\0"]).unwrap();
    let padding = vec![b'.'; random.usize(12..100)];
    let body = [prefix, &padding, SECRET.as_bytes()].concat();
    let length = body.len() as u32;
    match file[0] {
        0xFF => {
            let marker = random.choice((0xE0..=0xED).chain([0xEF, 0xFE]).collect::<Vec<u8>>()).unwrap();
            [&[0xFF, marker], &(length + 2).to_be_bytes()[2..], &body].concat()
        }
        b'G' => {
            [&[0x21, random.choice([0x01, 0xFE, 0xFF, 0x77]).unwrap(), length as u8], body.as_slice(), &[0]].concat()
        }
        b'R' => {
            let name = random.choice([b"EXIF", b"XMP ", b"ICCP", b"JUNK"]).unwrap();
            [name.as_slice(), &length.to_le_bytes(), &body, &vec![0; body.len() % 2]].concat()
        }
        _ => {
            let name = random.choice([b"tEXt", b"iTXt", b"zTXt", b"eXIf", b"iCCP", b"gAMA", b"tIME", b"caBX"]).unwrap();
            [length.to_be_bytes().as_slice(), name, &body, &[0; 4]].concat()
        }
    }
}

#[test]
fn whatever_is_added_to_a_file_the_result_is_the_same_bytes() {
    for (place, sample) in web_samples().iter().enumerate() {
        let clean = prepare(sample).unwrap().bytes;
        assert_eq!(prepare(&clean).unwrap().bytes, clean, "sample {place} changes when cleaned twice");
        let gaps = gaps(sample);
        for seed in 0..150 {
            let (mut random, mut file) = (Rng::with_seed(seed), sample.clone());
            let mut chosen = random.choose_multiple(gaps.iter().copied(), 3);
            chosen.sort();
            for at in chosen.into_iter().rev() {
                file.splice(at..at, block(sample, &mut random));
            }
            if file[0] == b'R' {
                let length = file.len() as u32 - 8;
                file[4..8].copy_from_slice(&length.to_le_bytes());
            }
            file.extend(SECRET.repeat(random.usize(..3)).bytes());

            let result = prepare(&file).unwrap_or_else(|refusal| panic!("sample {place}, seed {seed}: {refusal}"));

            assert!(!holds(&result.bytes, SECRET.as_bytes()), "sample {place}, seed {seed}");
            // A JFIF block that the sample lacked stays, emptied.
            assert!(result.bytes == clean || holds(&file, b"JFIF\0."), "sample {place}, seed {seed}");
        }
    }
}

fn damaged(sample: &[u8], seed: u64) -> Vec<u8> {
    let (mut random, mut file) = (Rng::with_seed(seed), sample.to_vec());
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..file.len());
        match random.u8(..8) {
            0 => file.truncate(at + 1),
            1 => file.insert(at, random.u8(..)),
            2 => file[at] = random.choice([0, 0xFF]).unwrap(),
            _ => file[at] ^= 1 << random.u8(..8),
        }
    }
    file
}

#[test]
fn a_damaged_web_file_is_refused_or_comes_out_sound() {
    let (mut accepted, mut refused) = (0, 0);
    for (place, sample) in web_samples().iter().map(|sample| exiftool::with_secrets(sample, 6)).enumerate() {
        for seed in 0..400 {
            match prepare(&damaged(&sample, seed)) {
                Ok(Prepared { bytes, facts, .. }) => {
                    let (measured, hidden) = matinee_picture::measure(&bytes).unwrap();
                    let found = (measured.width, measured.height, hidden);
                    assert_eq!(found, (facts.width, facts.height, Vec::new()), "sample {place}, seed {seed}");
                    assert!(!holds(&bytes, SECRET.as_bytes()), "sample {place}, seed {seed}");
                    accepted += 1;
                }
                Err(refusal) => {
                    assert!(!refusal.to_string().contains("gave up"), "a panic on sample {place}, seed {seed}");
                    refused += 1;
                }
            }
        }
    }
    assert!(accepted > 100 && refused > 100, "{accepted} and {refused}");
}

#[test]
fn a_damaged_file_of_another_format_fails_alone() {
    let png = pictures::encode(pictures::grainy(64, 64), ImageFormat::Png);
    let commands = [
        "heif-enc in.png -o out.heic",
        "avifenc -s 10 in.png out.avif",
        "cjxl in.png out.jxl",
        "vips copy in.png 'out.tif[compression=lzw]'",
    ];
    let samples = commands.map(|command| convert(&png, "in.png", command));
    for sample in samples.into_iter().chain([pictures::encode(pictures::quarters(8, 8), ImageFormat::Bmp)]) {
        let before = prepare(&sample).unwrap().bytes;
        assert!((0..300).filter(|seed| prepare(&damaged(&sample, *seed)).is_err()).count() > 10);
        assert_eq!(prepare(&sample).unwrap().bytes, before);
    }
}
