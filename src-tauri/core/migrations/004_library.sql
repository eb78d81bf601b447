-- The library takes the place of `diary`, whose rows it converts and removes when it is first opened.
CREATE TABLE work (
    number INTEGER PRIMARY KEY,
    id     TEXT NOT NULL UNIQUE,
    body   TEXT NOT NULL -- JSON
) STRICT;

-- What lists of works are narrowed and ordered by. All but `queued` follows from the body.
CREATE TABLE work_summary (
    work        INTEGER PRIMARY KEY REFERENCES work (number) ON DELETE CASCADE,
    medium      TEXT NOT NULL,
    name        TEXT NOT NULL, -- with the year, without case or accents
    released    INTEGER,
    seen        INTEGER NOT NULL,
    seen_on     TEXT,
    wanted_at   INTEGER,
    half_stars  INTEGER NOT NULL,
    liked       INTEGER NOT NULL,
    written     INTEGER NOT NULL,
    rewatched   INTEGER NOT NULL,
    unpublished INTEGER NOT NULL,
    queued      INTEGER NOT NULL DEFAULT 0 -- its review is waiting its turn to enter the outbox
) STRICT;
CREATE INDEX work_queued ON work_summary (queued) WHERE queued;
CREATE INDEX work_seen ON work_summary (medium, seen_on DESC, name) WHERE seen;
CREATE INDEX work_by_stars ON work_summary (medium, half_stars DESC, seen_on DESC, name) WHERE seen;
CREATE INDEX work_by_release ON work_summary (medium, released DESC, name) WHERE seen;
CREATE INDEX work_by_name ON work_summary (medium, name) WHERE seen;

-- What a work is found under: its ids, titles, tags, years and reviews.
CREATE TABLE work_key (
    key  TEXT NOT NULL,
    work INTEGER NOT NULL REFERENCES work (number) ON DELETE CASCADE,
    PRIMARY KEY (key, work)
) STRICT, WITHOUT ROWID;
CREATE INDEX work_key_work ON work_key (work);

CREATE TABLE work_list (
    id   TEXT PRIMARY KEY,
    body TEXT NOT NULL -- JSON
) STRICT;

-- Own events that may be reviews, and that have come or gone since the library last looked.
CREATE TABLE changed_event (id TEXT PRIMARY KEY) STRICT;
CREATE TRIGGER own_event_added AFTER INSERT ON own_event WHEN new.kind = 1985 OR new.kind >= 30000 BEGIN
    INSERT INTO changed_event SELECT new.id WHERE NOT EXISTS (SELECT 1 FROM changed_event WHERE id = new.id);
END;
CREATE TRIGGER own_event_removed AFTER DELETE ON own_event WHEN old.kind = 1985 OR old.kind >= 30000 BEGIN
    INSERT INTO changed_event SELECT old.id WHERE NOT EXISTS (SELECT 1 FROM changed_event WHERE id = old.id);
END;
