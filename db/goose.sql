-- For sqlc only: what exists before the first migration runs.
CREATE SCHEMA erasmus;
CREATE TABLE erasmus.goose_db_version (version_id bigint NOT NULL);
