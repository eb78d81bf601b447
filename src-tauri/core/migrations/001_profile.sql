CREATE TABLE setting (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE draft (
    id         TEXT PRIMARY KEY,
    body       TEXT NOT NULL, -- JSON
    updated_at INTEGER NOT NULL
) STRICT;

CREATE TABLE outbox (
    id        TEXT PRIMARY KEY,
    task      TEXT NOT NULL, -- JSON
    address   TEXT,          -- of the review that the task writes or deletes
    events    TEXT,          -- JSON, the main event first; written once, so every retry sends the same ids
    event_id  TEXT,          -- of the main event
    queued_at INTEGER NOT NULL,
    attempts  INTEGER NOT NULL DEFAULT 0,
    due_at    INTEGER,       -- null when nothing is left to try
    problem   TEXT,
    sent_at   INTEGER        -- when a relay first said OK to the main event
) STRICT;
CREATE INDEX outbox_due ON outbox (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX outbox_event ON outbox (event_id);

CREATE TABLE answer (
    item     TEXT NOT NULL REFERENCES outbox (id) ON DELETE CASCADE,
    position INTEGER NOT NULL, -- in outbox.events
    relay    TEXT NOT NULL,
    outcome  TEXT NOT NULL,
    reason   TEXT NOT NULL,
    in_doubt INTEGER NOT NULL DEFAULT 0, -- sends that got no answer, and so may have arrived
    PRIMARY KEY (item, position, relay)
) STRICT;

-- Outlives the outbox and the cache: an edit must be later than every version, and delete every old label.
CREATE TABLE review_version (
    address    TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    label_id   TEXT
) STRICT;
CREATE INDEX review_version_address ON review_version (address);

CREATE TABLE upload (
    sha256 TEXT PRIMARY KEY, -- of the bytes that are served
    body   TEXT NOT NULL     -- JSON
) STRICT;
