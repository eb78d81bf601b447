CREATE INDEX deletion_time ON deletion (created_at);
