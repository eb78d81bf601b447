-- What the user has signed, here or in another client, until they delete it.
CREATE TABLE own_event (
    id           TEXT PRIMARY KEY,
    kind         INTEGER NOT NULL,
    address      TEXT,
    created_at   INTEGER NOT NULL,
    expires_at   INTEGER,
    relay        TEXT,                       -- where it was first seen
    is_elsewhere INTEGER NOT NULL DEFAULT 0, -- it has been seen only on relays that the user does not post to
    json         TEXT NOT NULL
) STRICT;
CREATE INDEX own_event_address ON own_event (address, created_at) WHERE address IS NOT NULL;
CREATE INDEX own_event_expiry ON own_event (expires_at) WHERE expires_at IS NOT NULL;

-- The ids and addresses whose deletion, from that time on, takes the event.
CREATE TABLE own_event_name (
    name  TEXT NOT NULL,
    event TEXT NOT NULL REFERENCES own_event (id) ON DELETE CASCADE,
    since INTEGER NOT NULL,
    PRIMARY KEY (name, event)
) STRICT, WITHOUT ROWID;
CREATE INDEX own_event_name_event ON own_event_name (event);

-- When the user last deleted an id or an address.
CREATE TABLE own_deletion (name TEXT PRIMARY KEY, deleted_at INTEGER NOT NULL) STRICT, WITHOUT ROWID;

-- Own events that a relay did not have when it was last checked.
CREATE TABLE lost_event (
    relay        TEXT NOT NULL,
    event        TEXT NOT NULL REFERENCES own_event (id) ON DELETE CASCADE,
    state        TEXT NOT NULL,              -- missing, queued, sent or refused
    reason       TEXT NOT NULL DEFAULT '',   -- of a refusal
    is_dismissed INTEGER NOT NULL DEFAULT 0, -- the user has answered the offer to send it again
    PRIMARY KEY (relay, event)
) STRICT, WITHOUT ROWID;
CREATE INDEX lost_event_event ON lost_event (event);
CREATE INDEX lost_event_state ON lost_event (state, relay);

-- Unsent reviews and deletions of reviews that a later item has taken the place of, until that is sent or taken back.
CREATE TABLE displaced (
    id           TEXT PRIMARY KEY,
    displaced_by TEXT NOT NULL,    -- an id in outbox, or in this table
    task         TEXT NOT NULL,    -- JSON
    queued_at    INTEGER NOT NULL,
    not_before   INTEGER,
    is_rewritten INTEGER NOT NULL  -- the later item started from its words
) STRICT;
