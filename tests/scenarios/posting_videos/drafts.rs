use std::{fs, time::SystemTime};

use matinee_core::{DraftPicture, Meter, OwnDescription, Preparation, Source, VideoEdit};
use matinee_tests::{
    exiftool::SECRET,
    ffmpeg::{self, Codec},
    folder_holds,
    media_server::{MediaServer, Quirk},
    relay::{Mood, Relay, imeta},
    sha256,
};

use super::CLIP;
use crate::user::{self, User};

async fn with_clip(user: &User, clip: &[u8]) -> (String, DraftPicture) {
    let id = user::draft(&user.profile, user::text(""), &[clip.to_vec()]).await;
    (id, user.profile.drafts().list().unwrap().remove(0).pictures.remove(0))
}

#[tokio::test]
async fn a_trim_and_a_mute_start_from_the_whole_video_and_can_be_undone() {
    let mut user = User::new(&[], &[]).await;
    let (id, whole) = with_clip(&user, &CLIP).await;
    assert_eq!(user.profile.drafts().key_frames(&id, &whole.id).await.unwrap(), [0, 1000, 2000]);

    let edit = VideoEdit { mute: true, start_ms: 1000, end_ms: Some(2000) };
    let cut = user.profile.drafts().edit_video(&id, &whole.id, edit).await.unwrap();

    let (bytes, _) = user.profile.feed().video(&cut.picture.ticket).await.unwrap();
    assert_eq!(ffmpeg::frame_hashes(&bytes), ffmpeg::frame_hashes(&CLIP)[10..20]);
    assert!(ffmpeg::sound_hashes(&bytes).is_empty());
    assert!(cut.summary.starts_with("Location") && cut.summary.contains("sound removed"), "{}", cut.summary);
    let (before, after) = (whole.picture.video.as_ref().unwrap(), cut.picture.video.unwrap());
    assert_eq!((before.duration_ms, after.duration_ms), (Some(3000), Some(1000)));
    assert_ne!(before.still, after.still, "the still shows a frame that was cut");

    user.restart().await;
    let undone = user.profile.drafts().edit_video(&id, &whole.id, VideoEdit::default()).await.unwrap();
    assert_eq!((undone.picture, undone.summary), (whole.picture, whole.summary));
}

#[tokio::test]
async fn sound_that_browsers_cannot_play_is_remarked_on_after_a_trim_too() {
    let user = User::new(&[], &[]).await;
    let (id, whole) = with_clip(&user, &ffmpeg::clip_with(Codec::H264, (64, 36), 2, "-c:a pcm_s16le", "mov")).await;

    let cut =
        user.profile.drafts().edit_video(&id, &whole.id, VideoEdit { start_ms: 1000, ..VideoEdit::default() }).await;

    for video in [whole.video.unwrap(), cut.unwrap().video.unwrap()] {
        assert!(!video.has_sound && video.remarks.len() == 1 && video.remarks[0].contains("sound"), "{video:?}");
    }
}

#[tokio::test]
async fn the_profile_keeps_no_location_and_tidying_spares_what_a_draft_needs() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    let (id, whole) = with_clip(&user, &CLIP).await;
    let drafts = user.profile.drafts();
    for start_ms in [2000, 1000] {
        drafts.edit_video(&id, &whole.id, VideoEdit { start_ms, ..VideoEdit::default() }).await.unwrap();
    }
    let kept = || fs::read_dir(user.config.folder.join("pictures")).unwrap().map(|file| file.unwrap().path());
    kept().for_each(|path| fs::File::open(path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap());

    user.profile.outbox().flush().await.unwrap();
    assert_eq!(kept().count(), 3, "the whole video, the trimmed one and its still");
    assert!(!folder_holds(&user.config.folder, SECRET.as_bytes()));
    user.post(&id).await;

    let mut uploaded: Vec<String> = media.uploads().iter().map(|upload| sha256(&upload.bytes)).collect();
    let mut left: Vec<String> = kept().map(|path| path.file_name().unwrap().to_str().unwrap().to_owned()).collect();
    [&mut uploaded, &mut left].into_iter().for_each(|hashes| hashes.sort());
    assert_eq!((left.len(), left), (2, uploaded));
}

#[tokio::test]
async fn the_meter_follows_the_cleaning() {
    let (user, choices) = (User::new(&[], &[]).await, Preparation::default());
    let meter: Meter = choices.meter.clone();
    user.profile.drafts().take_in_with(Source::Pasted(CLIP.clone()), choices).await.unwrap();
    assert_eq!(meter.percent(), 100);
}

#[tokio::test]
async fn an_edited_review_keeps_all_that_it_said_of_its_video() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    let id = user.publish(user::film("Metropolis", 8), std::slice::from_ref(&CLIP)).await.id.unwrap();

    user.post(&user.profile.drafts().edit_review(&id).unwrap().id).await;

    let [first, second] = &relay.received(34259)[..] else { panic!("not two versions") };
    for field in ["url", "x", "dim", "duration", "image", "blurhash"] {
        assert_eq!((imeta(second, field).len(), imeta(second, field)), (1, imeta(first, field)), "{field}");
    }
}

#[tokio::test]
async fn a_video_is_no_avatar() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let (user, blank) = (User::new(&[&relay.url], &[&media.url]).await, OwnDescription::default());
    let clip = user.profile.drafts().take_in(Source::Pasted(CLIP.clone()), None).await.unwrap();

    let refusal = user.profile.people().describe_self(&blank, &blank, Some(&clip)).await.unwrap_err();

    assert_eq!((refusal.message.as_str(), media.asked("")), ("“Pasted video” is a video. Choose a picture.", 0));
}
