ALTER TABLE login_history ADD COLUMN application text;
CREATE INDEX login_history_by_application ON login_history (application, at) WHERE application IS NOT NULL;

CREATE TABLE applications (
    stream_id  uuid        PRIMARY KEY,
    id         text        NOT NULL UNIQUE,
    source     text        NOT NULL,
    label      text        NOT NULL,
    -- Those of its redirect addresses, each between spaces.
    origins    text        NOT NULL,
    created_at timestamptz NOT NULL,
    client     text        NOT NULL
);

CREATE TABLE grants (
    id          uuid        PRIMARY KEY,
    user_id     uuid        NOT NULL,
    application text        NOT NULL,
    session_id  uuid        NOT NULL,
    offline     boolean     NOT NULL,
    expires_at  timestamptz NOT NULL,
    content     text        NOT NULL
);
CREATE INDEX grants_by_user ON grants (user_id);
CREATE INDEX grants_by_application ON grants (application);

CREATE TABLE user_groups (
    stream_id uuid PRIMARY KEY,
    name      text NOT NULL UNIQUE,
    label     text NOT NULL
);

CREATE TABLE group_members (
    user_id uuid NOT NULL,
    name    text NOT NULL,
    PRIMARY KEY (user_id, name)
);
CREATE INDEX group_members_by_name ON group_members (name);

-- What an application or device has asked for, while its user logs in.
CREATE TABLE authorizations (
    id         uuid        PRIMARY KEY,
    request    text        NOT NULL,
    -- For a device: its grant's id, or the nil id for a refusal.
    answer     uuid,
    polled_at  timestamptz,
    expires_at timestamptz NOT NULL
);
CREATE INDEX authorizations_by_expiry ON authorizations (expires_at);

-- How many tokens each machine got on a day in UTC.
CREATE TABLE token_counts (
    application text   NOT NULL,
    day         text   NOT NULL,
    count       bigint NOT NULL,
    PRIMARY KEY (application, day)
);
