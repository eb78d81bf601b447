use matinee_tests::{
    cli::{Cli, assert_says},
    download,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, assert_tags, imeta, values},
    sha256,
};
use nostr::{EventBuilder, Keys, Kind, Tag, Timestamp};

use crate::{
    posting::set_up,
    user::{self, User},
};

pub async fn user_of(servers: &[&MediaServer]) -> (User, Relay) {
    let relay = Relay::start(Mood::Willing).await;
    (User::new(&[&relay.url], &servers.iter().map(|server| server.url.as_str()).collect::<Vec<_>>()).await, relay)
}

fn hosts(urls: Vec<&str>) -> Vec<&str> {
    urls.into_iter().map(|url| url.rsplit_once('/').unwrap().0).collect()
}

#[tokio::test]
async fn the_first_willing_server_takes_it_and_the_others_are_fallbacks() {
    let [refusing, first, mirroring, minimal, rewriting] =
        [Quirk::Refusing(403, "members"), Quirk::None, Quirk::None, Quirk::Minimal, Quirk::Rewriting];
    let (refusing, first, mirroring, minimal, rewriting) = tokio::join!(
        MediaServer::start(refusing),
        MediaServer::start(first),
        MediaServer::start(mirroring),
        MediaServer::start(minimal),
        MediaServer::start(rewriting)
    );
    let older = MediaServer::start_nip96(Quirk::None).await;
    let (user, relay) = user_of(&[&refusing, &first, &mirroring, &minimal, &rewriting, &older]).await;

    assert!(user.publish(user::text(""), &[pictures::jpeg(64, 48)]).await.is_sent());

    let note = relay.only(1);
    assert_eq!(hosts(imeta(&note, "url")), [&first.url]);
    assert_eq!(hosts(imeta(&note, "fallback")), [&mirroring.url, &minimal.url, &older.url]);
    for url in imeta(&note, "fallback") {
        assert_eq!([sha256(&download(url).await)], imeta(&note, "x")[..]);
    }
    assert_eq!(
        [refusing.asked(""), mirroring.attempts(), mirroring.asked("PUT /mirror"), minimal.attempts()],
        [1, 0, 1, 1]
    );
}

#[tokio::test]
async fn mirrors_get_what_a_rewriting_server_serves() {
    let (rewriting, minimal) = (MediaServer::start(Quirk::Rewriting).await, MediaServer::start(Quirk::Minimal).await);
    let (user, relay) = user_of(&[&rewriting, &minimal]).await;
    user.publish(user::text(""), &[pictures::jpeg(64, 48)]).await;
    let note = relay.only(1);
    assert_eq!((imeta(&note, "dim"), hosts(imeta(&note, "fallback"))), (vec!["300x200"], vec![minimal.url.as_str()]));
    assert_eq!(minimal.blob(imeta(&note, "x")[0]), pictures::png(300, 200));
}

#[tokio::test]
async fn a_silent_server_is_waited_for_once_and_holds_up_no_post() {
    let (silent, willing) = (MediaServer::start(Quirk::Stalling).await, MediaServer::start(Quirk::None).await);
    let (user, relay) = user_of(&[&silent, &willing]).await;
    user.publish(user::text(""), &[pictures::png(8, 8), pictures::png(9, 9)]).await;
    assert_eq!((hosts(imeta(&relay.only(1), "url")), silent.asked("")), (vec![willing.url.as_str(); 2], 1));
}

#[tokio::test]
async fn the_accounts_own_list_comes_first_unless_that_is_turned_off() {
    let (listed, second, named) =
        tokio::join!(MediaServer::start(Quirk::None), MediaServer::start(Quirk::None), MediaServer::start(Quirk::None));
    let (relay, keys) = (Relay::start(Mood::Willing).await, Keys::generate());
    let servers =
        ["not a server", &format!("{}/", listed.url), &second.url].map(|url| Tag::parse(["server", url]).unwrap());
    relay.publish(&EventBuilder::new(Kind::from(10063), "").tags(servers).sign_with_keys(&keys).unwrap()).await;
    let mut account = user::account(&[&relay.url], &[&named.url]);
    account.secret_key = Some(keys.secret_key().to_secret_hex());
    let user = User::with(account).await;

    user.publish(user::text(""), &[pictures::png(8, 8)]).await;

    let note = relay.only(1);
    assert_eq!(
        [hosts(imeta(&note, "url")), hosts(imeta(&note, "fallback"))].concat(),
        [&listed.url, &second.url, &named.url]
    );
    let mut settings = user.profile.settings().unwrap();
    settings.use_published_servers = false;
    user.profile.save_settings(&settings).unwrap();
    assert_eq!(user.profile.uploads().servers().unwrap().in_use, [named.url.as_str()]);
    // Nothing is posted from here on, so the defaults are not contacted.
    (settings.use_published_servers, settings.media_servers) = (true, matinee_core::Settings::default().media_servers);
    user.profile.save_settings(&settings).unwrap();
    assert_eq!(user.profile.uploads().servers().unwrap().in_use, [listed.url.as_str(), &second.url]);
}

#[tokio::test]
async fn each_refusal_says_what_to_do() {
    let media = MediaServer::start(Quirk::None).await;
    let (user, _relay) = user_of(&[&media]).await;
    let item =
        user.profile.drafts().post(&user::draft(&user.profile, user::text(""), &[pictures::png(8, 8)]).await).unwrap();
    for (status, advice) in [
        (401, "clock"),
        (402, "pay on its website"),
        (403, "sign up"),
        (409, "damaged on the way"),
        (413, "Standard size"),
        (415, "this type of picture"),
        (429, "quota"),
        (503, "try again later"),
    ] {
        media.set(Quirk::Refusing(status, "its own words"));
        let problem = user.profile.outbox().deliver(&item).await.unwrap().problem.unwrap();
        assert!(problem.contains(advice) && problem.contains("“its own words”"), "{status}: {problem}");
    }
    // Only the 401 is tried a second time.
    assert_eq!(media.asked(""), 9);
}

#[tokio::test]
async fn a_server_that_refuses_its_own_name_in_a_token_gets_one_without_and_is_remembered() {
    for hangs_up in [false, true] {
        let quirk = Quirk::Route96 { hangs_up };
        let (first, mirror) = (MediaServer::start(quirk).await, MediaServer::start(quirk).await);
        let (mut user, relay) = user_of(&[&first, &mirror]).await;
        assert!(user.publish(user::text(""), &[pictures::png(8, 8)]).await.is_sent());
        assert_eq!(hosts(imeta(&relay.only(1), "fallback")), [&mirror.url]);
        user.restart().await;
        assert!(user.publish(user::text(""), &[pictures::png(9, 9)]).await.is_sent());
        assert_eq!([first.attempts(), mirror.asked("PUT /mirror"), mirror.attempts()], [3, 3, 0]);

        for upload in user.profile.uploads().list().unwrap() {
            user.profile.uploads().delete(&upload.id).await.unwrap();
        }
        assert!(first.is_empty() && mirror.is_empty());

        first.set(Quirk::None);
        assert!(user.publish(user::text(""), &[pictures::png(10, 10)]).await.is_sent());
        assert!(!first.is_empty(), "once mended, it wants its name again");
    }
}

#[tokio::test]
async fn retry_after_is_obeyed_across_a_restart_until_the_user_says_now() {
    for as_date in [false, true] {
        let media = MediaServer::start(Quirk::Busy { seconds: 3600, as_date }).await;
        let (mut user, _relay) = user_of(&[&media]).await;
        let before = Timestamp::now().as_secs();
        assert!(
            user.publish(user::text(""), &[pictures::png(8, 8)]).await.problem.unwrap().contains("asks for a wait")
        );
        let item = user.profile.outbox().list().unwrap().remove(0);
        assert!(u64::from(item.retry_at.unwrap()) >= before + 3599);

        media.set(Quirk::None);
        user.restart().await;
        assert!(!user.profile.outbox().deliver(&item.id).await.unwrap().is_sent());
        assert_eq!(media.asked(""), 1);
        assert!(user.profile.outbox().flush().await.unwrap()[0].is_sent());
    }
}

#[tokio::test]
async fn a_nip96_server_is_found_and_its_claims_are_checked() {
    for (quirk, dimensions) in [(Quirk::None, "64x48"), (Quirk::Rewriting, "300x200"), (Quirk::Processing, "300x200")] {
        let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start_nip96(quirk).await);
        let cli = Cli::joined(&[&relay.url], &[&media.url]).await;

        cli.json(&["post", cli.file("at home.jpg", &pictures::jpeg(64, 48))]).await.line(0);

        let (note, upload) = (relay.only(1), media.uploads().remove(0));
        let (sent, served) = (sha256(&upload.bytes), media.blob(&sha256(&upload.bytes)));
        assert_eq!([imeta(&note, "dim"), imeta(&note, "x")], [[dimensions], [&sha256(&served)]]);
        assert_eq!(imeta(&note, "ox") == [&sent], quirk != Quirk::None);
        assert_eq!(note.content, format!("{}/{sent}.{}", media.url, if quirk == Quirk::None { "jpg" } else { "png" }));
        assert!(!format!("{:?}", upload.headers).contains("at home"));
    }
}

#[tokio::test]
async fn a_nip96_refusal_is_quoted() {
    let media = MediaServer::start_nip96(Quirk::Refusing(402, "top up first")).await;
    let (user, _relay) = user_of(&[&media]).await;
    let problem = user.publish(user::text(""), &[pictures::png(8, 8)]).await.problem.unwrap();
    assert!(problem.contains("it wants payment (“top up first”)"), "{problem}");
}

#[tokio::test]
async fn a_picture_post_has_its_title_and_its_files_are_described() {
    let (cli, relay, _media) = set_up(Quirk::None).await;
    let file = cli.file("a.png", &pictures::png(40, 30));
    let options =
        ["--picture-post", "--title", "Quarters", "--file-metadata", "--text", "A caption", "--alt", "Four colours"];

    cli.json(&[&["post", file], &options[..]].concat()).await.line(0);

    let (post, described) = (relay.only(20), relay.only(1063));
    assert_eq!((values(&post, "title"), described.content.as_str()), (vec!["Quarters"], "A caption"));
    let [url, hash, size, blurhash] = ["url", "x", "size", "blurhash"].map(|field| imeta(&post, field)[0]);
    assert_tags(
        &described,
        &[
            &["url", url],
            &["m", "image/png"],
            &["x", hash],
            &["ox", hash],
            &["size", size],
            &["dim", "40x30"],
            &["blurhash", blurhash],
            &["alt", "Four colours"],
        ],
    );
    assert_says(&cli.json(&["post", file, "--title", "Alone"]).await.line(2)["error"]["message"], "--picture-post");
}

#[tokio::test]
async fn deleting_a_post_deletes_its_file_descriptions_and_no_others() {
    let media = MediaServer::start(Quirk::None).await;
    let (user, relay) = user_of(&[&media]).await;
    let mut writing = user::text("twice");
    writing.file_metadata = true;
    user.publish(writing.clone(), &[pictures::png(8, 8)]).await;
    let second = user.publish(writing, &[pictures::png(8, 8)]).await.id.unwrap();

    user.profile.outbox().deliver(&user.profile.outbox().delete(&second).unwrap()).await.unwrap();

    let described = relay.received(1063)[1].id.to_hex();
    assert_tags(&relay.only(5), &[&["e", &second], &["e", &described], &["k", "1"], &["k", "1063"]]);
}
