//! Custom emoji in posts, names and reactions, and reacting with any emoji.

use matinee_core::{Block, Entry, Gesture, Listing, Span};
use matinee_tests::{
    archive::Archive,
    author::Author,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, assert_tags, values},
};

use crate::user::{User, text};

const REEL: [&str; 3] = ["emoji", "reel", "http://127.0.0.1:1/reel.png"];

fn reactions(entry: &Entry) -> Vec<(&str, u32, bool, bool)> {
    entry.reactions.iter().map(|one| (&*one.sign, one.count.count, one.is_own, one.picture.is_some())).collect()
}

#[tokio::test]
async fn they_show_in_posts_and_names_under_the_rules_for_pictures() {
    let (site, author) = (MediaServer::start(Quirk::None).await, Author::default());
    let reel: &[&str] = &["emoji", "reel", &site.host("reel.png", &pictures::png(40, 40))];
    let profile = author.event(0, r#"{"name":"Coast :reel: pictures","about":":reel:"}"#, &[reel]);
    let relay = Archive::of([profile, author.event(1, "At 8:30 :reel: :other:", &[reel])]).await;
    let (user, page) = (User::new(&[&relay.url], &[]).await, Listing::Person { pubkey: author.hex.clone() });
    let about = || user.profile.people().page(&author.hex).unwrap().about;

    let entry = user.read(&page).await.remove(0);
    assert_eq!((&*entry.author.name, entry.author.name_spans.len(), entry.loads_media), ("Coast pictures", 0, false));
    assert_eq!(about(), [Block::Text { spans: vec![Span::Text { text: ":reel:".into() }] }]);

    user.follow(&author.hex).await;

    let entry = user.cached(&page).remove(0);
    assert!(matches!(entry.author.name_spans[..], [Span::Text { .. }, Span::Emoji { .. }, Span::Text { .. }]));
    assert!(matches!(&about()[0], Block::Text { spans } if matches!(spans[..], [Span::Emoji { .. }])));
    let Block::Text { spans } = &entry.card.blocks[0] else { panic!("{entry:?}") };
    let [Span::Text { text: before }, Span::Emoji { picture, .. }, Span::Text { text: after }] = &spans[..] else {
        panic!("{spans:?}")
    };
    assert_eq!((&**before, &**after, site.downloads()), ("At 8:30 ", " :other:", 0));
    pictures::assert_upright(&user.profile.feed().picture(&picture.ticket, None).await.unwrap().0, (40, 40));
}

#[tokio::test]
async fn a_post_names_the_pictures_of_the_users_own_from_their_list_and_its_sets() {
    let (me, maker, relay) = (Author::default(), Author::default(), Relay::start(Mood::Willing).await);
    let star = ["emoji", "star", "http://127.0.0.1:1/star.png"];
    let set = maker.event(30030, "", &[&["d", "cinema"], &star, &["emoji", "unused", "http://127.0.0.1:1/u.png"]]);
    relay.hold_only(&[me.event(10030, "", &[&REEL, &["a", &format!("30030:{}:cinema", maker.hex)]]), set]).await;
    let user = User::of(&me, &[&relay.url]).await;

    user.publish(text("Tonight:reel::star:"), &[]).await;

    assert_tags(&relay.only(1), &[&REEL, &star]);
    assert_eq!(values(&relay.only(1), "emoji").len(), 2);
    let offered = user.profile.suggestions().emoji().unwrap().into_iter().map(|emoji| emoji.code);
    assert_eq!(offered.collect::<Vec<_>>(), ["reel", "star", "unused"]);
}

#[tokio::test]
async fn an_emoji_takes_the_place_of_a_like_and_is_counted_with_others() {
    let (relay, [author, first, second, third]) =
        (Relay::start(Mood::Willing).await, [(); 4].map(|()| Author::default()));
    let note = author.note("Well?");
    let (id, page) = (note.id.to_hex(), Listing::Person { pubkey: author.hex.clone() });
    let given = [(&first, "👎"), (&first, "🎬"), (&second, "🎬"), (&third, ":reel:"), (&author, "buy my coin")];
    relay.hold_only(&[&given.map(|(by, sign)| by.event(7, sign, &[&["e", &id], &REEL]))[..], &[note]].concat()).await;
    let user = User::new(&[&relay.url], &[]).await;
    let (respond, outbox) = (user.profile.respond(), user.profile.outbox());
    assert_eq!(reactions(&user.read(&page).await[0]), [("🎬", 2, false, false), (":reel:", 1, false, false)]);
    user.send(&respond.set(Gesture::Like, &id, true).unwrap().unwrap()).await;

    respond.react(&id, ":reel:").unwrap();

    assert_eq!(reactions(&user.cached(&page)[0]), [(":reel:", 2, true, true), ("🎬", 2, false, false)]);
    outbox.flush().await.unwrap();
    let [like, reaction] = &relay.received(7)[..] else { panic!() };
    assert_eq!((&*reaction.content, values(&relay.only(5), "e")), (":reel:", vec![&*like.id.to_hex()]));
    assert_tags(reaction, &[&REEL, &["p", &author.hex], &["e", &id, &relay.url], &["k", "1"]]);

    user.send(&respond.react(&id, "👍🏽").unwrap().unwrap()).await;
    assert_eq!(reactions(&user.cached(&page)[0])[0], ("👍🏽", 1, true, false));
    user.send(&respond.set(Gesture::Like, &id, false).unwrap().unwrap()).await;
    assert!(user.cached(&page)[0].reactions.iter().all(|reaction| !reaction.is_own));
    for wrong in ["", "-", "nice", ":unknown:"] {
        assert_eq!(respond.react(&id, wrong).unwrap_err().message, "A reaction is one emoji.");
    }
}
