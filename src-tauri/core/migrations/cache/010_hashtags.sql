-- Hashtags may now have hyphens and full-width letters. The core indexes those of these events, and empties this table.
CREATE TABLE lacking_hashtags AS SELECT place FROM event
    WHERE instr(json, '＃') OR ((instr(json, '#') OR instr(json, '["t",')) AND (instr(json, '-') OR octet_length(json) > length(json)));
