-- These are indexed anew, since they may be reviews now. An address's d tag starts at its 72nd character.
CREATE TEMP TABLE outdated AS SELECT place, terms, json FROM event WHERE address GLOB '31985:*'
    OR (address GLOB '34259:*' AND substr(address, 72) NOT GLOB 'movie:*' AND substr(address, 72) NOT GLOB 'film:*');
INSERT INTO unindexed SELECT json FROM outdated ORDER BY place;
DELETE FROM term WHERE (key, place) IN (SELECT value, place FROM outdated, json_each(terms));
DELETE FROM words WHERE rowid IN (SELECT place FROM outdated);
DELETE FROM event WHERE place IN (SELECT place FROM outdated);
DROP TABLE outdated;
