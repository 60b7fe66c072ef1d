-- A login is stored once, in `login_history`. `audit_log` becomes a view of those rows and of all others.
ALTER TABLE login_history ADD COLUMN type text;
ALTER TABLE login_history ADD COLUMN by_self integer;
-- Only where it is someone else.
ALTER TABLE login_history ADD COLUMN actor text;
UPDATE login_history AS h SET type = a.type, by_self = a.actor = a.user_id, actor = nullif(a.actor, a.user_id)
FROM audit_log a WHERE a.user_id = h.user_id AND a.at = h.at AND a.sequence = h.sequence;
CREATE INDEX login_history_by_admin ON login_history (actor, at) WHERE actor IS NOT NULL;

CREATE TABLE audit_rows (
    user_id    text    NOT NULL,
    sequence   integer NOT NULL,
    at         text    NOT NULL,
    type       text    NOT NULL,
    actor      text,
    summary    text    NOT NULL,
    note       text,
    ip         text,
    user_agent text,
    PRIMARY KEY (user_id, at, sequence)
) WITHOUT ROWID;
INSERT INTO audit_rows SELECT user_id, sequence, at, type, actor, summary, note, ip, user_agent FROM audit_log a
WHERE NOT EXISTS (SELECT 1 FROM login_history h WHERE a.user_id = h.user_id AND a.at = h.at AND a.sequence = h.sequence);
DROP TABLE audit_log;
CREATE INDEX audit_rows_by_time ON audit_rows (at, user_id, sequence);
CREATE INDEX audit_rows_by_admin ON audit_rows (actor, at) WHERE actor <> user_id;

-- A damaged event has an empty summary.
CREATE VIEW audit_logins AS
SELECT user_id, sequence, at, type, CASE WHEN by_self THEN user_id ELSE actor END AS actor, actor AS other_actor,
       coalesce((
           SELECT CASE WHEN NOT json_valid(payload) THEN NULL WHEN json_type(payload, '$.summary') = 'object'
                  THEN json_remove(payload -> '$.summary', '$.userId', '$.actor') END
           FROM events e WHERE aggregate_type = 'user' AND aggregate_id = h.user_id AND e.sequence = h.sequence
       ), '{}') AS summary,
       CAST(NULL AS text) AS note, ip, user_agent
FROM login_history h WHERE type IS NOT NULL;

CREATE VIEW audit_log AS
SELECT user_id, sequence, at, type, actor, summary, note, ip, user_agent FROM audit_rows
UNION ALL SELECT user_id, sequence, at, type, actor, summary, note, ip, user_agent FROM audit_logins;

-- In format 1 it was a table, which an operator's script may prune.
CREATE TRIGGER audit_log_delete INSTEAD OF DELETE ON audit_log BEGIN
    DELETE FROM audit_rows WHERE user_id = old.user_id AND at = old.at AND sequence = old.sequence;
    DELETE FROM login_history WHERE user_id = old.user_id AND at = old.at AND sequence = old.sequence;
END;

-- 16 keyed bits of what was typed: enough to tell one mistyped address from ten accounts.
ALTER TABLE unknown_logins ADD COLUMN mark integer;
