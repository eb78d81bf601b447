-- Has a row once the user's own events have been copied in from the profile with this mark.
CREATE TABLE filled (mark TEXT PRIMARY KEY) STRICT;
