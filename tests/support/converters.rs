//! Other people's encoders and decoders: libvips, libheif, libavif and libjxl, through their command lines.

use std::{fs, process::Command};

use image::DynamicImage;

/// Runs a shell command in a folder that holds `input` under `name`, and gives the file that it writes as `out.*`.
pub fn convert(input: &[u8], name: &str, command: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), input).unwrap();
    let run = Command::new("sh").args(["-c", command]).current_dir(&folder).output().unwrap();
    assert!(run.status.success(), "{command}: {}", String::from_utf8_lossy(&run.stderr));
    let mut files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    fs::read(files.find(|path| path.file_stem().unwrap() == "out").unwrap()).unwrap()
}

/// As libvips shows it: upright, in sRGB, within `edge` pixels.
pub fn as_shown(picture: &[u8], edge: u32) -> DynamicImage {
    // In steps: `vips thumbnail` would use a HEIC's own thumbnail, and shift the colours of what has no profile.
    let command = format!(
        "vips autorot in a.v
         if vipsheader -f icc-profile-data a.v; then vips icc_transform a.v b.v srgb --embedded; else mv a.v b.v; fi
         vips thumbnail_image b.v out.png {edge} --size down --no-rotate"
    );
    image::load_from_memory(&convert(picture, "in", &command)).unwrap()
}

/// The mean difference of a sample, out of 255, with colour weighed by opacity.
pub fn difference(a: &DynamicImage, b: &DynamicImage) -> f64 {
    let seen = |image: &DynamicImage| -> Vec<f64> {
        let weighed = |pixel: &image::Rgba<u8>| {
            let [red, green, blue, alpha] = pixel.0.map(f64::from);
            [red * alpha / 255.0, green * alpha / 255.0, blue * alpha / 255.0, alpha]
        };
        // Two decoders may round an edge differently.
        image
            .resize_exact(a.width(), a.height(), image::imageops::FilterType::Triangle)
            .to_rgba8()
            .pixels()
            .flat_map(weighed)
            .collect()
    };
    assert!(a.width().abs_diff(b.width()) <= 1 && a.height().abs_diff(b.height()) <= 1, "the shapes differ");
    let (a, b) = (seen(a), seen(b));
    a.iter().zip(&b).map(|(a, b)| (a - b).abs()).sum::<f64>() / a.len() as f64
}
