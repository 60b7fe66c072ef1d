-- Both tables are filled by a rebuild.
INSERT INTO markers (name) SELECT 'rebuild' WHERE EXISTS (SELECT 1 FROM streams) ON CONFLICT DO NOTHING;

CREATE TABLE waypoints (
    stream_id uuid NOT NULL,
    sequence bigint NOT NULL,
    version bigint NOT NULL,
    sealed bytea NOT NULL,
    PRIMARY KEY (stream_id, sequence)
);

DROP TABLE search_terms;
CREATE TABLE search_terms (
    term text COLLATE "C" NOT NULL,
    user_id uuid NOT NULL,
    of_name boolean NOT NULL,
    PRIMARY KEY (user_id, of_name, term)
);
CREATE INDEX search_terms_by_term ON search_terms (term);
