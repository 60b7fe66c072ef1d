-- The messages that each address was sent in the last hour, under a keyed hash of it and their cause.
CREATE TABLE message_budgets (
    bucket     bytea       NOT NULL,
    number     bigint      NOT NULL,
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (bucket, number)
);

-- Guesses at a locked account past those that are events: a row for each lock, address and method.
CREATE TABLE locked_guesses (
    id      uuid        PRIMARY KEY,
    user_id uuid        NOT NULL,
    at      timestamptz NOT NULL,
    method  text        NOT NULL,
    ip      inet,
    count   bigint      NOT NULL
);
CREATE INDEX locked_guesses_by_time ON locked_guesses (at, id);
CREATE INDEX locked_guesses_by_user ON locked_guesses (user_id);
