ALTER TABLE profiles ADD COLUMN locale text;
-- Whether the account waits for its invitation to be accepted.
ALTER TABLE profiles ADD COLUMN invited boolean NOT NULL DEFAULT false;
