use image::{AnimationDecoder, ImageFormat, codecs::gif::GifDecoder};
use matinee_core::{Area, Edit, Size};
use matinee_tests::{
    converters::as_shown,
    exiftool,
    media_server::{MediaServer, Quirk},
    pictures::{self, QUARTERS, assert_near, quarter_colours},
    relay::{Mood, Relay, imeta},
};

use crate::user::{self, User};

fn area(x: u32, y: u32, width: u32, height: u32) -> Area {
    Area { x, y, width, height }
}

fn edited(source: &[u8], size: Size, edit: Edit) -> Vec<u8> {
    let bytes = matinee_picture::prepare(source, size, &edit).unwrap().bytes;
    exiftool::assert_clean(&bytes);
    bytes
}

#[test]
fn areas_are_measured_on_the_picture_as_the_user_sees_it() {
    let [red, green, blue, _] = QUARTERS;
    // Turned right, blue is top left and red top right.
    let edit = Edit { turns: 1, crop: Some(area(40, 60, 80, 120)), covers: vec![area(0, 120, 80, 999)] };
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP] {
        for orientation in 1..=8 {
            let source = pictures::from_phone(pictures::quarters(240, 160), orientation, format);
            let result = pictures::decode(&edited(&source, Size::Standard, edit.clone()));
            assert_eq!((result.width(), result.height()), (80, 120));
            assert_near(&quarter_colours(&result), [blue, red, [0; 3], green].as_flattened(), 8);
        }
    }
}

#[test]
fn nothing_of_what_is_covered_reaches_the_result() {
    let edit = Edit { covers: vec![area(101, 53, 301, 97)], ..Edit::default() };
    let mut with_secret = pictures::quarters(2200, 800);
    image::imageops::replace(&mut with_secret, &pictures::grainy(301, 97), 101, 53);
    let sources = [pictures::encode(with_secret, ImageFormat::Png), pictures::png(2200, 800)];
    for size in [Size::Standard, Size::Original] {
        assert!(edited(&sources[0], size, edit.clone()) == edited(&sources[1], size, edit.clone()));
    }
}

#[test]
fn every_frame_of_an_animation_is_covered() {
    let bytes = edited(
        &pictures::animation(80, 40),
        Size::Original,
        Edit { covers: vec![area(0, 0, 40, 20)], ..Edit::default() },
    );
    let frames = GifDecoder::new(std::io::Cursor::new(bytes)).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(frames.iter().map(|frame| frame.buffer().get_pixel(39, 19).0).collect::<Vec<_>>(), [[0, 0, 0, 255]; 2]);
}

#[test]
fn turning_an_original_jpeg_keeps_its_pixels() {
    let source = pictures::from_phone(pictures::quarters(90, 61), 6, ImageFormat::Jpeg);
    let turned = edited(&source, Size::Original, Edit { turns: 2, ..Edit::default() });
    assert_eq!(pictures::decode(&turned), pictures::decode(&source));
    let [red, green, blue, yellow] = QUARTERS;
    assert_near(&quarter_colours(&as_shown(&turned, 90)), [yellow, blue, green, red].as_flattened(), 8);
}

#[tokio::test]
async fn a_picture_is_reworked_from_its_source_after_a_restart_and_only_the_result_is_uploaded() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let mut account = user::account(&[&relay.url], &[&media.url]);
    account.settings.picture_size = Size::Original;
    let mut user = User::with(account).await;
    let id = user::draft(&user.profile, user::text(""), &[pictures::jpeg(3000, 1000)]).await;
    let picture = user.profile.drafts().list().unwrap().remove(0).pictures.remove(0);
    assert_eq!(picture.picture.dimensions, Some((3000, 1000)));
    let small = user.profile.drafts().rework(&id, &picture.id, Size::Standard, Edit::default()).await.unwrap();
    assert_eq!((small.picture.dimensions, small.source.dimensions), (Some((2160, 720)), Some((3000, 1000))));

    user.restart().await;
    let drafts = user.profile.drafts();
    let missing = Edit { covers: vec![area(3000, 0, 10, 10)], ..Edit::default() };
    assert!(
        drafts.rework(&id, &picture.id, Size::Standard, missing).await.unwrap_err().message.contains("no pixels where")
    );
    let crop = Edit { crop: Some(area(1000, 0, 1000, 1000)), ..Edit::default() };
    drafts.rework(&id, &picture.id, Size::Standard, crop).await.unwrap();
    user.post(&id).await;

    assert_eq!((imeta(&relay.only(1), "dim"), media.attempts()), (vec!["1000x1000"], 1));
    pictures::assert_upright(&media.uploads()[0].bytes, (1000, 1000));
}
