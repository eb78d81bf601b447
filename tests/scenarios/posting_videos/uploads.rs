use std::{fs, sync::LazyLock};

use matinee_core::Stage;
use matinee_tests::{
    cli::{Cli, assert_says},
    eventually,
    ffmpeg::{self, Codec},
    media_server::{MediaServer, Quirk},
    relay::{Mood, Relay, imeta},
    sha256, until,
};

use super::CLIP;
use crate::{
    posting::set_up,
    user::{self, User},
};

/// Of about 25 MB, which is more than the system's buffers hold.
static LARGE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let noise =
        "-f lavfi -i color=size=640x480:rate=10:duration=1,noise=alls=100:allf=t -c:v libx264 -preset ultrafast";
    ffmpeg::make(&[&ffmpeg::make(&[], &format!("{noise} -qp 10"), "mp4")], "-stream_loop 5 -i 0 -c copy", "mp4")
});

#[tokio::test]
async fn a_server_that_tells_its_limit_is_sent_nothing_and_the_next_is_tried() {
    let limit = |status| Quirk::SizeLimit { bytes: CLIP.len() / 2, status };
    let small = [
        MediaServer::start(limit(413)).await,
        MediaServer::start(limit(500)).await,
        MediaServer::start_nip96(limit(413)).await,
    ];
    let (roomy, relay) = (MediaServer::start(Quirk::None).await, Relay::start(Mood::Willing).await);
    let cli = Cli::joined(&[&relay.url], &[&small[0].url, &small[1].url, &small[2].url, &roomy.url]).await;

    cli.json(&["post", cli.file("a.mp4", &CLIP)]).await.line(0);

    assert!(relay.only(1).content.starts_with(&roomy.url));
    for upload in small.iter().flat_map(MediaServer::uploads) {
        assert_eq!(upload.headers["Content-Type"], "image/jpeg");
    }
    let bodies_sent = |server: &MediaServer| server.asked("PUT /upload") + server.asked("POST");
    assert!(bodies_sent(&small[0]) <= 1 && bodies_sent(&small[1]) <= 1, "the still at most");
}

#[tokio::test]
async fn too_large_for_every_server_it_waits_for_the_user_and_says_what_to_do() {
    let limit = Quirk::SizeLimit { bytes: 5000, status: 413 };
    let (blossom, older) = (MediaServer::start(limit).await, MediaServer::start_nip96(limit).await);
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[&blossom.url, &older.url]).await;

    let receipt = cli.json(&["post", cli.file("a.mp4", &CLIP)]).await.line(3);

    assert_says(&receipt["problem"], "the video is too large for it (“File too large”); trim it");
    assert_says(&receipt["problem"], "(it takes up to 5 KB)");
    assert!([blossom, older].iter().all(|server| server.asked("PUT") + server.asked("POST") == 0));
    assert!(cli.json(&["outbox", "list"]).await.line(0)["retry_at"].is_null());
}

#[tokio::test]
async fn an_answer_that_is_only_advice_stops_no_upload() {
    for quirk in [400, 401, 403, 404, 500].map(Quirk::BadAdvice).into_iter().chain([Quirk::Route96 { hangs_up: true }])
    {
        let (cli, relay, media) = set_up(quirk).await;
        cli.json(&["post", cli.file("a.mp4", &CLIP)]).await.line(0);
        assert_eq!((imeta(&relay.only(1), "image").len(), media.attempts()), (1, 2), "{quirk:?}");
    }
}

#[tokio::test]
async fn a_transcoded_video_is_described_as_it_is_served_and_mirrored_so() {
    let (first, second) = (MediaServer::start_nip96(Quirk::None).await, MediaServer::start(Quirk::None).await);
    let (relay, smaller) = (Relay::start(Mood::Willing).await, ffmpeg::clip(Codec::H264, 64, 36, 2));
    first.transcode_to(&smaller);
    let cli = Cli::joined(&[&relay.url], &[&first.url, &second.url]).await;

    cli.json(&["post", cli.file("a.mp4", &CLIP)]).await.line(0);

    let (note, hash) = (relay.only(1), sha256(&smaller));
    let fields = ["x", "ox", "dim", "duration", "fallback"].map(|field| imeta(&note, field).join(" "));
    let (sent, copy) = (sha256(&first.uploads()[0].bytes), format!("{}/{hash}.mp4", second.url));
    assert_eq!(fields, [&hash, &sent, "64x36", "2", &copy]);
    assert_eq!(second.blob(&hash), smaller);
}

#[tokio::test]
async fn an_upload_shows_its_progress_and_can_be_cancelled() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::StallingMidway).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    let (_app, profile) = user.app().await;
    let item =
        profile.drafts().post(&user::draft(&profile, user::text("Mine"), std::slice::from_ref(&LARGE)).await).unwrap();

    let progress = eventually("a part has left", async || {
        profile.outbox().list().unwrap()[0].progress.filter(|progress| progress.percent > 0)
    });
    let progress = progress.await;
    let draft = profile.outbox().take_back(&item).unwrap().unwrap();

    assert!(progress.stage == Stage::Uploading && progress.percent < 100, "{progress:?}");
    assert_eq!((draft.writing.text.as_str(), draft.pictures[0].video.is_some()), ("Mine", true));
    assert!(media.is_empty() && relay.received(1).is_empty());
}

#[tokio::test]
async fn a_killed_upload_starts_again_from_a_backup_and_without_the_source() {
    let (cli, relay, media) = set_up(Quirk::StallingMidway).await;
    let mut posting = cli.command().args(["post", cli.file("a.mp4", &LARGE)]).spawn().unwrap();
    until("the upload has begun", async || media.attempts() == 1).await;
    posting.kill().await.unwrap();
    cli.json(&["backup", "--out", "backup"]).await.line(0);
    let (new, backup) = (Cli::default(), fs::read(cli.folder.path().join("backup")).unwrap());
    drop(cli);
    media.set(Quirk::None);

    new.json(&["restore", new.file("backup", &backup)]).await.line(0);
    new.json(&["outbox", "flush"]).await.line(0);

    let note = relay.only(1);
    assert_eq!(ffmpeg::frame_hashes(&media.blob(imeta(&note, "x")[0])), ffmpeg::frame_hashes(&LARGE));
    assert_eq!(imeta(&note, "image").len(), 1);
}

#[tokio::test]
async fn my_uploads_lists_restores_and_deletes_a_video_with_its_still() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    user.publish(user::text(""), std::slice::from_ref(&CLIP)).await;
    let uploads = user.profile.uploads();
    let [upload] = &uploads.list().unwrap()[..] else { panic!("the still is listed too") };

    media.lose_everything();
    uploads.restore(&upload.id).await.unwrap();
    let hashes: Vec<String> = media.uploads().iter().map(|upload| sha256(&upload.bytes)).collect();
    assert_eq!((hashes.len(), &hashes[..2]), (4, &hashes[2..]));

    let (drafts, again) = (user.profile.drafts(), user::draft(&user.profile, user::text("Again"), &[]).await);
    drafts.attach(&again, drafts.take_upload(&upload.id).unwrap()).unwrap();
    user.post(&again).await;
    let described: Vec<_> = relay.received(1).into_iter().map(|note| note.tags).collect();
    assert_eq!((media.uploads().len(), &described[0]), (4, &described[1]));

    uploads.delete(&upload.id).await.unwrap();
    assert!(media.is_empty() && uploads.list().unwrap().is_empty());
}
