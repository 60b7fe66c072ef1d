-- Both tables are filled by a rebuild.
INSERT INTO markers (name) SELECT 'rebuild' WHERE EXISTS (SELECT 1 FROM streams) ON CONFLICT DO NOTHING;

CREATE TABLE waypoints (
    stream_id text NOT NULL,
    sequence integer NOT NULL,
    version integer NOT NULL,
    sealed blob NOT NULL,
    PRIMARY KEY (stream_id, sequence)
);

DROP TABLE search_terms;
CREATE TABLE search_terms (
    term text NOT NULL,
    user_id text NOT NULL,
    of_name integer NOT NULL,
    PRIMARY KEY (user_id, of_name, term)
) WITHOUT ROWID;
CREATE INDEX search_terms_by_term ON search_terms (term);
