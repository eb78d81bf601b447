use std::fs;

use matinee_picture::{Edit, Removed, Size};
use matinee_tests::{converters::difference, corpus};

use super::{kept, map_pixels, map_tags};

#[test]
#[ignore = "needs the corpus: images"]
fn real_photos_keep_their_maps() {
    for (name, stops, fitted) in [
        ("pixel6pro-ultrahdr-01.jpg", 2.656715, (512, 386)),
        ("iphone13mini-displayp3-gainmap-new.jpg", 2.180397, (192, 256)),
    ] {
        let source = fs::read(corpus("images").join("gainmap").join(name)).unwrap();
        let [standard, original] = [Size::Standard, Size::Original].map(|size| kept(&source, size, &Edit::default()));
        for prepared in [&standard, &original] {
            assert_eq!(map_tags(&prepared.bytes)["XMP-hdrgm:GainMapMax"], stops);
            assert!(prepared.removed.contains(&Removed::Location) && !prepared.removed.contains(&Removed::Trailer));
        }
        let (small, whole) = (map_pixels(&standard.bytes), map_pixels(&original.bytes));
        assert_eq!((small.dimensions(), whole.dimensions()), (fitted, map_pixels(&source).dimensions()));
        let whole = image::imageops::resize(&whole, fitted.0, fitted.1, image::imageops::FilterType::Lanczos3);
        assert!(difference(&small.into(), &whole.into()) < 2.0, "{name}");
    }
}
