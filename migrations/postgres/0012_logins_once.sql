-- A login is stored once, in `login_history`. `audit_log` becomes a view of those rows and of all others.
-- The actor is stored only where it is someone else.
ALTER TABLE login_history ADD COLUMN type text, ADD COLUMN by_self boolean, ADD COLUMN actor uuid;
UPDATE login_history h SET type = a.type, by_self = a.actor = a.user_id, actor = nullif(a.actor, a.user_id)
FROM audit_log a WHERE a.user_id = h.user_id AND a.at = h.at AND a.sequence = h.sequence;
CREATE INDEX login_history_by_admin ON login_history (actor, at) WHERE actor IS NOT NULL;

ALTER TABLE audit_log RENAME TO audit_log_as_a_table;
CREATE TABLE audit_rows (LIKE audit_log_as_a_table);
INSERT INTO audit_rows SELECT * FROM audit_log_as_a_table a
WHERE NOT EXISTS (SELECT 1 FROM login_history h WHERE a.user_id = h.user_id AND a.at = h.at AND a.sequence = h.sequence);
ALTER TABLE audit_rows ADD PRIMARY KEY (user_id, at, sequence);
CREATE INDEX audit_rows_by_time ON audit_rows (at, user_id, sequence);
CREATE INDEX audit_rows_by_admin ON audit_rows (actor, at) WHERE actor <> user_id;

-- A damaged event has an empty summary.
CREATE VIEW audit_logins AS
SELECT user_id, sequence, at, type, CASE WHEN by_self THEN user_id ELSE actor END AS actor, actor AS other_actor,
       coalesce((
           SELECT CASE WHEN json_typeof(payload -> 'summary') = 'object'
                  THEN CAST(payload -> 'summary' AS jsonb) - 'userId' - 'actor' END
           FROM events e WHERE aggregate_type = 'user' AND aggregate_id = CAST(h.user_id AS text) AND e.sequence = h.sequence
       ), '{}') AS summary,
       CAST(NULL AS text) AS note, ip, user_agent
FROM login_history h WHERE type IS NOT NULL;

CREATE VIEW audit_log AS
SELECT user_id, sequence, at, type, actor, summary, note, ip, user_agent FROM audit_rows
UNION ALL SELECT user_id, sequence, at, type, actor, summary, note, ip, user_agent FROM audit_logins;

-- In format 1 it was a table, which an operator's script may prune.
CREATE OR REPLACE FUNCTION audit_log_delete() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    DELETE FROM audit_rows WHERE user_id = old.user_id AND at = old.at AND sequence = old.sequence;
    DELETE FROM login_history WHERE user_id = old.user_id AND at = old.at AND sequence = old.sequence;
    RETURN old;
END $$;
CREATE TRIGGER audit_log_delete INSTEAD OF DELETE ON audit_log FOR EACH ROW EXECUTE FUNCTION audit_log_delete();

-- Who could read the table can read the view, and the views that were built on it follow.
DO $$
DECLARE
    before CONSTANT regclass := 'audit_log_as_a_table';
    statement text;
BEGIN
    FOR statement IN
        SELECT format('GRANT SELECT %s ON audit_log TO %s', part, coalesce(quote_ident(rolname), 'PUBLIC'))
        FROM (
            SELECT '' AS part, relacl AS acl FROM pg_class WHERE oid = before
            UNION ALL SELECT format('(%I)', attname), attacl FROM pg_attribute WHERE attrelid = before
        ) parts CROSS JOIN aclexplode(acl) LEFT JOIN pg_roles r ON r.oid = grantee
        WHERE privilege_type = 'SELECT'
        UNION
        SELECT format('CREATE OR REPLACE VIEW %s %s AS %s', CAST(c.oid AS regclass),
            'WITH (' || array_to_string(reloptions, ', ') || ')',
            replace(pg_get_viewdef(c.oid), 'audit_log_as_a_table', 'audit_log'))
        FROM pg_depend d JOIN pg_rewrite w ON w.oid = d.objid JOIN pg_class c ON c.oid = w.ev_class
        WHERE d.refobjid = before AND c.relkind = 'v'
    LOOP
        EXECUTE statement;
    END LOOP;
    DROP TABLE audit_log_as_a_table;
EXCEPTION WHEN dependent_objects_still_exist OR insufficient_privilege THEN
    RAISE 'audit_log becomes a view. Drop the materialized views and other roles'' views on it, and make them again after the upgrade';
END $$;

-- 16 keyed bits of what was typed: enough to tell one mistyped address from ten accounts.
ALTER TABLE unknown_logins ADD COLUMN mark bigint;
