-- Both tables are filled by a rebuild.
INSERT INTO markers (name) SELECT 'rebuild' WHERE EXISTS (SELECT 1 FROM streams) ON CONFLICT DO NOTHING;

CREATE TABLE waypoints (
    stream_id text NOT NULL,
    sequence integer NOT NULL,
    version integer NOT NULL,
    sealed blob NOT NULL,
    PRIMARY KEY (stream_id, sequence)
);

-- The old terms stay for the users whom the rebuild must pass over.
ALTER TABLE search_terms RENAME TO old_terms;
CREATE TABLE search_terms (
    term text NOT NULL,
    user_id text NOT NULL,
    editable integer NOT NULL,
    PRIMARY KEY (user_id, editable, term)
) WITHOUT ROWID;
INSERT INTO search_terms (term, user_id, editable) SELECT term, user_id, false FROM old_terms;
DROP TABLE old_terms;
CREATE INDEX search_terms_by_term ON search_terms (term);
