ALTER TABLE sessions ADD COLUMN second_factor integer NOT NULL DEFAULT 0;
ALTER TABLE login_history ADD COLUMN amr text NOT NULL DEFAULT '';

-- A row for each authenticator app and passkey, with no secret and no key.
CREATE TABLE factors (
    user_id text NOT NULL,
    id      text NOT NULL,
    kind    text NOT NULL,
    rp_id   text,
    PRIMARY KEY (user_id, id)
);
