ALTER TABLE profiles ADD COLUMN locale text;
-- Whether the account waits for its invitation to be accepted.
ALTER TABLE profiles ADD COLUMN invited integer NOT NULL DEFAULT 0;
