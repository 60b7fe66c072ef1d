ALTER TABLE sessions ADD COLUMN second_factor boolean NOT NULL DEFAULT false;
ALTER TABLE login_history ADD COLUMN amr text NOT NULL DEFAULT '';

-- A row for each authenticator app and passkey, with no secret and no key.
CREATE TABLE factors (
    user_id uuid NOT NULL,
    id      uuid NOT NULL,
    kind    text NOT NULL,
    rp_id   text,
    PRIMARY KEY (user_id, id)
);
