-- The messages that each address was sent in the last hour, under a keyed hash of it and their cause.
CREATE TABLE message_budgets (
    bucket     blob    NOT NULL,
    number     integer NOT NULL,
    expires_at text    NOT NULL,
    PRIMARY KEY (bucket, number)
) WITHOUT ROWID;

-- Guesses at a locked account past those that are events: a row for each lock, address and method.
CREATE TABLE locked_guesses (
    id      text    PRIMARY KEY,
    user_id text    NOT NULL,
    at      text    NOT NULL,
    method  text    NOT NULL,
    ip      text,
    count   integer NOT NULL
) WITHOUT ROWID;
CREATE INDEX locked_guesses_by_time ON locked_guesses (at, id);
CREATE INDEX locked_guesses_by_user ON locked_guesses (user_id);
