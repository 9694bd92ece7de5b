-- Whom a thing belongs to, and the length of its content. What an earlier release stores is the shared owner's.
ALTER TABLE item ADD COLUMN owned_by VARCHAR(1000) DEFAULT 'shared' NOT NULL;
ALTER TABLE item ADD COLUMN size_bytes BIGINT DEFAULT 0 NOT NULL;
UPDATE item SET size_bytes = (SELECT COALESCE(SUM(OCTET_LENGTH(content)), 0) FROM item_chunk WHERE owner = item.id);
CREATE INDEX item_owner ON item (owned_by, serial);
