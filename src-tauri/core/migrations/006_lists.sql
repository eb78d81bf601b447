-- A list as a service last gave it, so that the next import can tell that service's changes from the user's.
CREATE TABLE imported_list (
    list   TEXT NOT NULL REFERENCES work_list (id) ON DELETE CASCADE,
    origin TEXT NOT NULL,
    body   TEXT NOT NULL, -- JSON
    PRIMARY KEY (list, origin)
) STRICT;
-- Earlier formats could not edit a list, so each is as it was imported.
INSERT INTO imported_list SELECT id, coalesce(body ->> 'source', ''), body FROM work_list;
UPDATE work_list SET body = json_set(body, '$.identifier', 'favourite-works')
    WHERE rowid = (SELECT min(rowid) FROM work_list WHERE body ->> 'source' = 'letterboxd:favourites');

-- Earlier formats kept the user's published lists (kind 30003), and the library has yet to take them in.
INSERT OR IGNORE INTO changed_event SELECT id FROM own_event WHERE kind = 30003;

-- The versions of lists that this profile signed. They hold nothing that the library has not seen.
CREATE TABLE signed_list (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

-- Versions that were replaced or deleted before the library took them in. They may hold what the next one lacks.
CREATE TABLE missed_list (json TEXT NOT NULL) STRICT;
CREATE TRIGGER own_list_removed BEFORE DELETE ON own_event
WHEN old.kind = 30003 AND EXISTS (SELECT 1 FROM changed_event WHERE id = old.id) BEGIN
    INSERT INTO missed_list VALUES (old.json);
END;

-- No version up to this time brings a deleted list back.
CREATE TABLE deleted_list (identifier TEXT PRIMARY KEY, deleted_at INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TRIGGER published_list_deleted AFTER DELETE ON work_list WHEN old.body ->> 'identifier' NOT NULL BEGIN
    DELETE FROM deleted_list WHERE identifier = old.body ->> 'identifier';
    INSERT INTO deleted_list VALUES (
        old.body ->> 'identifier',
        max(unixepoch(), coalesce(old.body ->> '$.publication.version.created_at', 0))
    );
END;

-- A list that comes from an import or another computer may not have seen the version that is here.
-- An address's d tag starts at its 72nd character.
CREATE INDEX own_event_list ON own_event (substr(address, 72)) WHERE kind = 30003;
CREATE TRIGGER published_list_added AFTER INSERT ON work_list BEGIN
    INSERT INTO changed_event SELECT id FROM own_event
    WHERE kind = 30003 AND substr(address, 72) = new.body ->> 'identifier'
      AND id IS NOT new.body ->> '$.publication.version.id' AND id NOT IN (SELECT id FROM changed_event);
END;
CREATE TRIGGER published_list_changed AFTER UPDATE ON work_list BEGIN
    INSERT INTO changed_event SELECT id FROM own_event
    WHERE kind = 30003 AND substr(address, 72) = new.body ->> 'identifier'
      AND id IS NOT new.body ->> '$.publication.version.id' AND id NOT IN (SELECT id FROM changed_event);
END;
