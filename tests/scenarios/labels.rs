use matinee_core::{Block, Criteria, Listing, Rule, Thing, Treatment};
use matinee_tests::{
    archive::Archive,
    author::{Author, link},
    relay::assert_tags,
};

use crate::user::{User, words};

/// Each row's words, and why it is covered.
async fn covers(user: &User, author: &Author) -> Vec<String> {
    let entries = user.read(&Listing::Person { pubkey: author.hex.clone() }).await;
    entries
        .iter()
        .rev()
        .map(|entry| format!("{}: {}", words(entry), entry.veil.as_ref().map_or("shown", |veil| &veil.reason)))
        .collect()
}

fn set_rules(user: &User, rules: &[(&str, Treatment)]) {
    let mut preferences = user.profile.preferences().unwrap();
    preferences.rules =
        rules.iter().map(|(reason, treatment)| Rule { reason: reason.to_string(), treatment: *treatment }).collect();
    user.profile.save_preferences(&preferences).unwrap();
}

#[tokio::test]
async fn each_reason_is_shown_covered_or_hidden_as_the_user_chooses() {
    let author = Author::default();
    let warned = |text, reason| author.event(1, text, &[&["content-warning", reason]]);
    let gory = warned("c", "Very GORY, gore");
    let quoting = author.note(&format!("e {}", link(&gory, &[])));
    let relay = Archive::of([
        warned("a", "Spoiler"),
        warned("b", "spoilers and nudity"),
        gory.clone(),
        warned("d", ""),
        quoting,
    ])
    .await;
    let user = User::new(&[&relay.url], &[]).await;
    assert_eq!(
        covers(&user, &author).await,
        ["c: Very GORY, gore", "e: shown", "a: Spoiler", "b: spoilers and nudity", "d: "]
    );

    set_rules(&user, &[("Spoilers", Treatment::Show), ("gore", Treatment::Hide)]);
    assert_eq!(covers(&user, &author).await, ["e: shown", "a: shown", "b: spoilers and nudity", "d: "]);
    let quoting = user.cached(&Listing::Person { pubkey: author.hex.clone() }).pop().unwrap();
    assert!(matches!(quoting.card.blocks[1], Block::Quote { entry: None, hidden: true, .. }));
    assert!(user.profile.feed().thread(&gory.id.to_hex(), 1).unwrap().post.unwrap().veil.is_some());
}

#[tokio::test]
async fn only_people_the_user_follows_or_chose_can_cover_a_post() {
    let [author, friend, bot, stranger] = std::array::from_fn(|_| Author::default());
    let posts = ["reported", "by the bot", "unlikely", "by a stranger", "praised"].map(|text| author.note(text));
    let id = |place: usize| posts[place].id.to_hex();
    let label = |by: &Author, place, value, json| {
        by.event(1985, "", &[&["L", "bot"], &["l", value, "bot", json], &["e", &id(place)], &["p", &author.hex]])
    };
    let mut events = vec![
        friend.event(1984, "", &[&["e", &id(0), "spam"], &["p", &author.hex]]),
        label(&bot, 1, "nsfw", "{\"confidence\":0.93}"),
        label(&bot, 2, "nsfw", "{\"confidence\":0.02}"),
        label(&friend, 4, "landscape", "{}"),
        stranger.event(1984, "", &[&["e", &id(3), "spam"], &["p", &author.hex, "spam"]]),
    ];
    events.extend((0..400).map(|_| label(&stranger, 0, "fine", "{}")).chain(posts.clone()));
    let relay = Archive::of(events).await;
    let user = User::new(&[&relay.url], &[]).await;
    assert!(covers(&user, &author).await.iter().all(|row| row.ends_with("shown")));

    user.follow(&friend.hex).await;
    let mut preferences = user.profile.preferences().unwrap();
    preferences.labellers = vec![bot.npub()];
    user.profile.save_preferences(&preferences).unwrap();
    let strangers = user.read(&Listing::Labels { thing: Thing::Post(id(3)) }).await;
    assert_eq!((strangers.len(), &strangers[0].author.pubkey), (1, &stranger.hex));

    assert_eq!(
        covers(&user, &author).await,
        ["reported: spam", "by the bot: nsfw", "unlikely: shown", "by a stranger: shown", "praised: shown"]
    );
    let rows = user.cached(&Listing::Person { pubkey: author.hex.clone() });
    let why = rows[3].veil.clone().unwrap().label.unwrap();
    assert_eq!((why.by.pubkey, why.confidence, rows[0].labels[0].value.as_str()), (bot.hex, Some(93), "landscape"));

    relay.add(&friend.event(1984, "", &[&["p", &author.hex, "impersonation"]]));
    assert_eq!(covers(&user, &author).await[4], "praised: impersonation");
}

#[tokio::test]
async fn anything_can_be_labelled_and_others_find_the_label() {
    let author = Author::default();
    let post = author.note("labelled");
    let (relay, id) = (Archive::of([post.clone()]).await, post.id.to_hex());
    let (giver, reader) = (User::new(&[&relay.url], &[]).await, User::new(&[&relay.url], &[]).await);
    giver.read(&Listing::Person { pubkey: author.hex.clone() }).await;
    let respond = giver.profile.respond();

    for (thing, namespace, target) in [
        (Thing::Post(link(&post, &[])), "", ["e", &id]),
        (Thing::Person(author.npub()), "", ["p", &author.hex]),
        (Thing::Relay("Relay.Example".into()), "org.example", ["r", "wss://relay.example/"]),
        (Thing::Url("a.example/page".into()), "org.example", ["r", "https://a.example/page"]),
        (Thing::Topic("#Analogue".into()), "", ["t", "analogue"]),
    ] {
        giver.send(&respond.label(&thing, namespace, " good ", "").unwrap()).await;
        let namespace = if namespace.is_empty() { "ugc" } else { namespace };
        assert_tags(&relay.of_kind(1985).pop().unwrap(), &[&["L", namespace], &["l", "good", namespace], &target]);
        let found = reader.read(&Listing::Labels { thing }).await;
        let label = &found[0].labelling.as_ref().unwrap().labels[0];
        assert_eq!((found.len(), label.namespace.as_str(), &label.by.pubkey), (1, namespace, &giver.key()));
    }
    giver.send(&respond.report(&Thing::Post(id.clone()), "spam", "Again and again").unwrap()).await;
    assert_tags(&relay.of_kind(1984)[0], &[&["e", &id, "spam"], &["p", &author.hex, "spam"]]);

    let mut criteria = Criteria::default();
    criteria.namespace = "org.example".into();
    assert_eq!(
        User::new(&[&relay.url], &[]).await.read(&Listing::Search { alternatives: vec![criteria] }).await.len(),
        2
    );
    assert!(respond.label(&Thing::Topic("x".into()), "", " ", "").is_err());
    assert!(respond.label(&Thing::Url("javascript://x".into()), "", "bad", "").is_err());
    assert!(respond.label(&Thing::Topic("x".into()), "", "key", &matinee_core::new_secret_key()).is_err());
}
