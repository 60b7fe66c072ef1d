-- Format 2.

-- A Doorlog of format 1 checks nothing before it writes, and one may be running or paused. These
-- new names make each of its statements fail that would read or add an event, take a message or
-- touch a key, and its readiness with them. It can still record a message that it is sending.
-- The order is the one in which its transactions take their locks.
ALTER TABLE streams RENAME COLUMN aggregate_type TO kind;
ALTER TABLE streams RENAME COLUMN stamp TO commit_stamp;
ALTER TABLE ledger_head RENAME COLUMN hash TO last_hash;
ALTER TABLE ledger RENAME COLUMN aggregate_type TO kind;
ALTER TABLE deliveries RENAME COLUMN state TO status;
ALTER TABLE server_keys RENAME COLUMN wrapped TO wrapped_key;

-- One row, which every write reads. The generation is drawn anew whenever the keys are replaced.
CREATE TABLE installation (key_generation bigint NOT NULL);
INSERT INTO installation (key_generation) VALUES (CAST(random() * 9e18 AS bigint));

-- Written and emptied again, to learn whether the disk has room.
CREATE TABLE write_probes (filler bytea NOT NULL);
