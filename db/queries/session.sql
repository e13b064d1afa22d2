-- name: SessionTune :exec
-- For this transaction only, so that it holds behind PgBouncer. Compiling a plan
-- costs these queries more than it saves, and a change must be on disk when acknowledged.
SELECT set_config('work_mem', @work_mem::text, true),
       set_config('jit', 'off', true),
       set_config('DateStyle', 'ISO', true),
       set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), true);

-- name: SessionPrepareForAnalyst :exec
SELECT set_config('search_path', 'report, ' || coalesce(nullif(current_setting('search_path'), ''), 'public'), true),
       set_config('cursor_tuple_fraction', '1', true);

-- name: SessionReadOnlyIsFinal :one
SELECT (current_setting('server_version_num')::integer >= 160000)::boolean;

-- name: SessionSet :exec
-- For this transaction only, and only if this version of the server has the setting.
SELECT set_config(name, @value::text, true) FROM pg_catalog.pg_settings WHERE name = @name::text;
