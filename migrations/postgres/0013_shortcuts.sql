-- Both tables are filled by a rebuild.
INSERT INTO markers (name) SELECT 'rebuild' WHERE EXISTS (SELECT 1 FROM streams) ON CONFLICT DO NOTHING;

CREATE TABLE waypoints (
    stream_id uuid NOT NULL,
    sequence bigint NOT NULL,
    version bigint NOT NULL,
    sealed bytea NOT NULL,
    PRIMARY KEY (stream_id, sequence)
);

-- The old terms stay for the users whom the rebuild must pass over.
ALTER TABLE search_terms ADD COLUMN editable boolean NOT NULL DEFAULT false,
    DROP CONSTRAINT search_terms_pkey, ADD PRIMARY KEY (user_id, editable, term);
