-- A work as some review names it. Two rows may turn out to be one work.
CREATE TABLE rated_work (
    number INTEGER PRIMARY KEY,
    json   TEXT NOT NULL UNIQUE
) STRICT;

-- The stars of each cached review of a work, so that comparing tastes parses no event.
CREATE TABLE rating (
    author     BLOB NOT NULL,
    precedence INTEGER NOT NULL, -- of two reviews of one work, the higher counts
    place      INTEGER NOT NULL UNIQUE REFERENCES event (place) ON DELETE CASCADE,
    work       INTEGER NOT NULL,
    half_stars INTEGER NOT NULL, -- 0 for none
    expires_at INTEGER,
    PRIMARY KEY (author, precedence, place)
) STRICT, WITHOUT ROWID;
CREATE INDEX rating_of_work ON rating (work);

CREATE TRIGGER rating_removed AFTER DELETE ON rating BEGIN
    DELETE FROM rated_work WHERE number = old.work AND NOT EXISTS (SELECT 1 FROM rating WHERE work = old.work);
END;

-- Has a row while reviews at this place and before it may be missing from `rating`. The core adds them when ratings
-- are first read, so that the start does not wait for it.
CREATE TABLE ratings_backlog AS SELECT place FROM event ORDER BY place DESC LIMIT 1;
