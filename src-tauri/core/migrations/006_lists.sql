-- Nothing yet.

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
