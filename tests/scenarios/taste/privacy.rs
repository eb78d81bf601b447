use std::collections::BTreeSet;

use matinee_tests::{
    archive::Archive,
    author::Author,
    large_account::list,
    ratings::{TASTE, ratings},
};
use serde_json::Value;

use super::{alike, cli, opposite};

/// Every filter that the relay was sent, without its times. Anything else that it was sent is a failure.
fn filters(relay: &Archive) -> BTreeSet<String> {
    let mut filters = BTreeSet::new();
    for message in relay.messages().iter().filter(|message| message[0] != "CLOSE") {
        assert_eq!(message[0], "REQ", "{message}");
        for mut filter in message.as_array().unwrap()[2..].iter().filter_map(Value::as_object).cloned() {
            filter.retain(|name, _| !["since", "until", "limit"].contains(&name.as_str()));
            assert!(filter.keys().all(|name| ["kinds", "authors", "#l"].contains(&name.as_str())), "{message}");
            filters.insert(Value::from(filter).to_string());
        }
    }
    filters
}

#[tokio::test]
async fn relays_are_asked_the_same_whatever_the_library_holds() {
    let [me, ann, bo, further, other] = std::array::from_fn(|_| Author::default());
    let events = [
        vec![list(&me, 1, [&ann.hex, &bo.hex]), list(&ann, 1, [&further.hex, &other.hex])],
        alike(&ann, &[20]),
        alike(&further, &[21]),
        [opposite(&bo), ratings(&bo, 22, &[10]), opposite(&other)].concat(),
    ];
    let session = async |half_stars: [u8; 12]| {
        let relay = Archive::of(events.concat()).await;
        let cli = cli(&me, &relay, &half_stars).await;
        let score = cli.json(&["taste", &ann.hex]).await.line(0)["match"].as_f64().unwrap();
        // For people, since that also fetches names.
        let shown = String::from_utf8(cli.command().arg("recommend").output().await.unwrap().stdout).unwrap();
        (score > 0.5, shown.lines().next().unwrap().to_owned(), filters(&relay))
    };

    let (one, another) = tokio::join!(session(TASTE), session(TASTE.map(|stars| 11 - stars)));

    assert_eq!([(one.0, &*one.1), (another.0, &*another.1)], [(true, "Film 20 (1999)"), (false, "Film 22 (1999)")]);
    assert_eq!(one.2, another.2);
    assert!(one.2.iter().any(|filter| filter.contains("\"kinds\":[0") && filter.contains(&other.hex)), "{:?}", one.2);
}
