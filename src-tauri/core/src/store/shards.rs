//! What is known of the shards that sync keeps on relays.
