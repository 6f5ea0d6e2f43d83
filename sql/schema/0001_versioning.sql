-- Tables hold the present. Schema history keeps every row that was changed or deleted, and schema asof
-- shows both at one revision. Run by a released migration: never change this file.

CREATE SCHEMA history;
CREATE SCHEMA asof;

CREATE FUNCTION public.open_revision() RETURNS integer LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('catalog.revision', true), '')::integer;

CREATE FUNCTION public.viewed_revision() RETURNS integer LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(nullif(current_setting('catalog.at', true), '')::integer, 2147483647);

-- Writers take turns, so revisions are numbered in commit order and without gaps.
CREATE FUNCTION public.begin_revision(message text, command text DEFAULT NULL, author text DEFAULT session_user)
RETURNS integer LANGUAGE plpgsql AS $$
DECLARE
    opened integer;
BEGIN
    PERFORM pg_advisory_xact_lock(1752789103, 1);
    INSERT INTO public.revision (id, time, author, command, message, transaction_id)
    SELECT coalesce(max(r.id), 0) + 1, greatest(clock_timestamp(), max(r.time)), begin_revision.author,
           begin_revision.command, begin_revision.message, pg_current_xact_id()::text::bigint
    FROM public.revision r
    RETURNING id INTO opened;
    PERFORM set_config('catalog.revision', opened::text, true);
    RETURN opened;
END $$;

CREATE FUNCTION public.require_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NOT EXISTS (SELECT FROM public.revision r
                   WHERE r.id = public.open_revision() AND r.transaction_id = pg_current_xact_id()::text::bigint) THEN
        RAISE EXCEPTION 'Table % can be changed only in a revision.', TG_TABLE_NAME
        USING HINT = 'Run BEGIN; SELECT begin_revision(''your reason''); then make the change and COMMIT.';
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION public.refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% on %.% is refused.', TG_OP, TG_TABLE_SCHEMA, TG_TABLE_NAME USING HINT = TG_ARGV[0];
END $$;

-- An update that changes nothing is dropped, so that it leaves no history and makes nothing stale.
CREATE FUNCTION public.stamp_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW IS NOT DISTINCT FROM OLD THEN
        RETURN NULL;
    END IF;
    NEW.revision_id := public.open_revision();
    RETURN NEW;
END $$;

CREATE FUNCTION public.keep_history() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('INSERT INTO history.%I SELECT $1, o.* FROM old_rows o WHERE o.revision_id <> $1', TG_TABLE_NAME)
    USING public.open_revision();
    RETURN NULL;
END $$;

-- The condition stands outside the UNION: inside, it would stop joins from using the tables' indexes.
CREATE FUNCTION public.create_asof_view(table_name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format(
        'CREATE OR REPLACE VIEW asof.%1$I AS SELECT %2$s FROM ('
        '    SELECT 2147483647 AS last_revision_id, %2$s FROM public.%1$I'
        '    UNION ALL SELECT ended_revision_id - 1, %2$s FROM history.%1$I) versions '
        'WHERE revision_id <= public.viewed_revision() AND last_revision_id >= public.viewed_revision()',
        table_name,
        (SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
         WHERE attrelid = format('public.%I', table_name)::regclass AND attnum > 0 AND NOT attisdropped));
END $$;

CREATE FUNCTION public.version_table(table_name text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    indexed text;
BEGIN
    EXECUTE format('CREATE TABLE history.%1$I (ended_revision_id integer NOT NULL, LIKE public.%1$I)', table_name);
    EXECUTE format('CREATE INDEX ON history.%I (ended_revision_id)', table_name);
    FOR indexed IN SELECT substring(indexdef FROM ' USING btree .*$') FROM pg_indexes
                   WHERE schemaname = 'public' AND tablename = table_name AND indexdef LIKE '% USING btree %'
                   ORDER BY indexname LOOP
        EXECUTE format('CREATE INDEX ON history.%I %s', table_name, indexed);
    END LOOP;
    PERFORM public.create_asof_view(table_name);
    EXECUTE format($triggers$
        CREATE TRIGGER require_revision BEFORE INSERT OR UPDATE OR DELETE ON public.%1$I
            EXECUTE FUNCTION public.require_revision();
        CREATE TRIGGER refuse_backdating AFTER INSERT ON public.%1$I FOR EACH ROW
            WHEN (NEW.revision_id <> public.open_revision())
            EXECUTE FUNCTION public.refuse('Leave revision_id out: it is filled in for you.');
        CREATE TRIGGER refuse_truncate BEFORE TRUNCATE ON public.%1$I
            EXECUTE FUNCTION public.refuse('Use DELETE, which keeps the history.');
        CREATE TRIGGER stamp_revision BEFORE UPDATE ON public.%1$I FOR EACH ROW
            EXECUTE FUNCTION public.stamp_revision();
        CREATE TRIGGER keep_updated AFTER UPDATE ON public.%1$I REFERENCING OLD TABLE AS old_rows
            EXECUTE FUNCTION public.keep_history();
        CREATE TRIGGER keep_deleted AFTER DELETE ON public.%1$I REFERENCING OLD TABLE AS old_rows
            EXECUTE FUNCTION public.keep_history();
        CREATE TRIGGER refuse_rewriting BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON history.%1$I
            WHEN (pg_trigger_depth() = 0)
            EXECUTE FUNCTION public.refuse('History is never changed. To undo a revision, use catalog revert.')
    $triggers$, table_name);
END $$;

CREATE FUNCTION public.forbid_updates(table_name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TRIGGER refuse_update BEFORE UPDATE ON public.%I EXECUTE FUNCTION '
                   'public.refuse(''These rows are identified by their content. Add a new version.'')', table_name);
END $$;

-- A foreign key is checked row by row, which costs more than COPY itself. For the bulk tables these
-- triggers make the same promise with one join per statement; it is sound because writers take turns.
CREATE FUNCTION public.check_parents_exist() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    missing bigint;
BEGIN
    EXECUTE format('SELECT n.id FROM (SELECT DISTINCT %I AS id FROM new_rows) n '
                   'WHERE n.id IS NOT NULL AND (SELECT true FROM public.%I p WHERE p.id = n.id) IS NULL LIMIT 1',
                   TG_ARGV[0], TG_ARGV[1])
    INTO missing;
    IF missing IS NOT NULL THEN
        RAISE foreign_key_violation
        USING MESSAGE = format('A row of %s refers to %s %s, which does not exist.', TG_TABLE_NAME, TG_ARGV[1], missing);
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION public.check_no_orphans() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    orphaned boolean;
BEGIN
    EXECUTE format('SELECT EXISTS (SELECT FROM public.%I WHERE %I = $1) AND NOT EXISTS (SELECT FROM public.%I WHERE id = $1)',
                   TG_ARGV[0], TG_ARGV[1], TG_TABLE_NAME)
    INTO orphaned USING OLD.id;
    IF orphaned THEN
        RAISE foreign_key_violation
        USING MESSAGE = format('Rows of %s still refer to %s %s.', TG_ARGV[0], TG_TABLE_NAME, OLD.id);
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION public.add_bulk_key(child text, key_column text, parent text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format($triggers$
        CREATE TRIGGER %4$I AFTER INSERT ON public.%1$I REFERENCING NEW TABLE AS new_rows
            EXECUTE FUNCTION public.check_parents_exist(%2$L, %3$L);
        CREATE TRIGGER %5$I AFTER UPDATE ON public.%1$I REFERENCING NEW TABLE AS new_rows
            EXECUTE FUNCTION public.check_parents_exist(%2$L, %3$L);
        CREATE CONSTRAINT TRIGGER %6$I AFTER DELETE OR UPDATE OF id ON public.%3$I DEFERRABLE FOR EACH ROW
            EXECUTE FUNCTION public.check_no_orphans(%1$L, %2$L)
    $triggers$, child, key_column, parent,
       'inserted_' || key_column, 'updated_' || key_column, 'parent_of_' || child || '_' || key_column);
END $$;

-- The tables in which anything differs between two revisions, or did at some time between them.
CREATE FUNCTION public.changed_tables(after_revision integer, through_revision integer)
RETURNS SETOF text LANGUAGE plpgsql STABLE AS $$
DECLARE
    table_name text;
    changed boolean;
BEGIN
    FOR table_name IN SELECT tablename FROM pg_tables WHERE schemaname = 'history' ORDER BY 1 LOOP
        EXECUTE format(
            'SELECT least((SELECT min(revision_id) FROM public.%1$I WHERE revision_id > $1),'
            '             (SELECT min(revision_id) FROM history.%1$I WHERE revision_id > $1),'
            '             (SELECT min(ended_revision_id) FROM history.%1$I WHERE ended_revision_id > $1)) <= $2',
            table_name)
        INTO changed USING after_revision, through_revision;
        IF changed THEN
            RETURN NEXT table_name;
        END IF;
    END LOOP;
END $$;
