-- The newest readable version of each shard of the library. `contents` says what is in it, in JSON.
CREATE TABLE shard (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    contents TEXT NOT NULL,
    event TEXT NOT NULL
) STRICT;
-- Every version that was read or written here, so that none is decrypted twice. One that could not be read has a
-- `fault`, and the release that tried.
CREATE TABLE shard_version (
    id TEXT PRIMARY KEY,
    number INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    fault TEXT,
    tried_by TEXT
) STRICT, WITHOUT ROWID;
-- The version of a shard that a relay has last shown or accepted. `unshown` counts how often it has accepted that
-- version since it last showed it.
CREATE TABLE shard_copy (
    relay TEXT NOT NULL,
    number INTEGER NOT NULL,
    id TEXT NOT NULL,
    unshown INTEGER NOT NULL,
    PRIMARY KEY (relay, number)
) STRICT, WITHOUT ROWID;
-- Documents that are too large for one shard travel as an outline and pieces.
CREATE TABLE shard_piece (hash TEXT PRIMARY KEY, tokens TEXT NOT NULL) STRICT;
-- Outlines that wait for a piece.
CREATE TABLE shard_outline (key TEXT PRIMARY KEY, outline TEXT NOT NULL) STRICT;
-- The keys of outlines and the hashes of pieces that the library has taken in. Only these may be dropped from a shard.
CREATE TABLE shard_merged (key TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
