-- An address's d tag starts at its 72nd character.
-- Format 4 took none of these for a review, so the library has yet to file them.
INSERT OR IGNORE INTO changed_event SELECT id FROM own_event WHERE kind = 31985
    OR (kind = 34259 AND substr(address, 72) NOT GLOB 'movie:*' AND substr(address, 72) NOT GLOB 'film:*');
-- A review is for everyone, wherever it was found.
UPDATE own_event SET is_elsewhere = 0 WHERE kind = 31985;

-- Works that the library saves anew when it is next opened, for their keys and their summary.
CREATE TABLE outdated_work (work INTEGER PRIMARY KEY REFERENCES work (number) ON DELETE CASCADE) STRICT;
INSERT INTO outdated_work SELECT work FROM work_summary WHERE medium != 'film';
