-- As in item.
ALTER TABLE fit ADD COLUMN owned_by VARCHAR(1000) DEFAULT 'shared' NOT NULL;
ALTER TABLE fit ADD COLUMN size_bytes BIGINT DEFAULT 0 NOT NULL;
UPDATE fit SET size_bytes = (SELECT COALESCE(SUM(OCTET_LENGTH(content)), 0) FROM fit_chunk WHERE owner = fit.id);
CREATE INDEX fit_owner ON fit (owned_by, serial);

-- Whether its turn has come.
ALTER TABLE fit ADD COLUMN begun BOOLEAN DEFAULT FALSE NOT NULL;
-- The attempts that are under way, or under which a process died or ran out of memory.
ALTER TABLE fit ADD COLUMN mishaps INT DEFAULT 0 NOT NULL;
