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

-- name: SessionTuneForPipeline :exec
-- A plan that is kept must not scan a table that was nearly empty when it was made. A commit is not cancelled, and
-- may carry a lock, so the wait for that has a limit; so has a server that falls silent with one in hand.
SELECT set_config('plan_cache_mode', 'force_generic_plan', true),
       set_config('lock_timeout', '15s', true),
       set_config('idle_in_transaction_session_timeout', '2min', true),
       set_config('enable_seqscan', 'off', true),
       set_config('jit', 'off', true),
       set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), true);

-- name: SessionProcess :one
SELECT pg_backend_pid()::integer;
