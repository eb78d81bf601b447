//! Shards that this release cannot read.

use std::io::Write;

use serde_json::json;

use super::*;

fn with_items(me: &Author, shard: &Event, items: &str) -> Value {
    let mut encoder = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(items.as_bytes()).unwrap();
    let mut envelope = envelope(me, shard);
    envelope["items"] = json!(BASE64_STANDARD.encode(encoder.finish().unwrap()));
    envelope
}

#[tokio::test]
async fn a_newer_or_damaged_shard_is_left_untouched_and_changes_go_round_it() {
    type Rewrite = fn(&Author, &Event) -> Value;
    let cases: [(Rewrite, &str); 4] = [
        (|_, _| json!({ "version": 2, "anything": true }), "Update Matinee"),
        (
            |me, shard| with_items(me, shard, &inside(me, shard).replace("\"sort\":\"work\"", "\"sort\":\"game\"")),
            "Update Matinee",
        ),
        (
            |me, shard| with_items(me, shard, &inside(me, shard).replace("\"sort\":", "\"more\":1,\"sort\":")),
            "Update Matinee",
        ),
        (|me, shard| with_items(me, shard, &format!("[{}]", " ".repeat(5_000_000))), "cannot be read"),
    ];
    for (rewrite, says) in cases {
        let (me, relay) = (Author::default(), quick_relay().await);
        let user = computer(&me, &[&relay.url]).await;
        log(&user.profile, "Ikiru", "Before.");
        sync(&user).await;
        let old = relay.only(SHARD);
        let newer = replacing(&me, &old, old.created_at.as_secs() + 1, &rewrite(&me, &old));
        relay.publish(&newer).await;

        log(&user.profile, "Ikiru", "After.");
        assert_eq!((sync(&user).await, sync(&user).await), ((1, 1), (0, 0)));
        assert!(problems(&user).contains(says), "{}", problems(&user));
        assert!(relay.held(SHARD).await.contains(&newer));

        // Not even once the relay has stopped showing it.
        relay.hold_only(&[]).await;
        log(&user.profile, "Ikiru", "Later.");
        assert_eq!((sync(&user).await, texts(&user.profile).len()), ((1, 0), 3));
        assert!(relay.held(SHARD).await.iter().all(|shard| shard.tags != old.tags));
    }
}
