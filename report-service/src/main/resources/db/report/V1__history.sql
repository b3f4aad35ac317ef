-- Events arrive in any order, so no table refers to another by a foreign key.

-- Record bytes. The hash covers the dataset's name, so no two datasets share a row.
create table content (
  hash uuid primary key,
  size bigint not null, -- more than the bytes held when only the start of the record was sent
  bytes bytea not null
);

do $$
begin
  alter table content alter bytes set compression lz4;
exception when feature_not_supported then
  null; -- A server built without lz4 keeps its slower default.
end $$;

-- Whoever writes a dataset's tasks locks its row first.
create table dataset (
  name text primary key
);

create table upload (
  id uuid primary key,
  dataset text not null,
  filename text not null,
  profile text not null,
  mapping text[] not null, -- PART=COLUMN
  records bigint not null,
  started_at timestamptz not null,
  refusal text, -- why the file gave no tasks
  publishing_until timestamptz not null, -- renewed by whoever publishes its records, so that a crash shows
  complete boolean not null default false,
  resent boolean not null default false
);

create index upload_in_order on upload (dataset, started_at, id);

-- JSON is kept as text in these tables, because jsonb refuses an escaped NUL or lone surrogate.
create table revision (
  task_id uuid not null,
  round integer not null,
  revision integer not null,
  content uuid not null,
  change text not null,
  fixes text[] not null,
  created_at timestamptz not null,
  primary key (task_id, round, revision)
);

create table verdict (
  task_id uuid not null,
  round integer not null,
  revision integer not null,
  attempts integer not null,
  route text not null,
  profile text not null,
  errors text[] not null,
  warnings text[] not null,
  tool_calls bigint[], -- total, declared, valid JSON, valid arguments; null without calls
  report text not null,
  created_at timestamptz not null,
  primary key (task_id, round, revision)
);

create table outcome (
  task_id uuid not null,
  round integer not null,
  outcome text not null,
  reason text,
  detail text,
  content uuid not null, -- the accepted record, or the rejection message
  size integer not null,
  created_at timestamptz not null,
  primary key (task_id, round)
);

create table task (
  -- From the submission; these never change.
  id uuid primary key,
  dataset text not null,
  submitted_at timestamptz not null, -- for an uploaded record, when its upload started
  ordinal bigint not null, -- the record's number in its upload, or the message's offset
  producer_key text,
  upload_id uuid,
  requested_profile text not null,
  source_file text not null,
  source_line bigint not null,
  source_record bigint not null,
  framing text not null,
  guessed_encoding text,
  original uuid not null,
  context uuid, -- what its file says about it, in content
  -- Where the task stands, derived from the three tables above.
  round integer not null default 1,
  attempts integer not null default 0,
  profile text,
  outcome text not null default 'in_progress',
  reason text,
  detail text,
  accepted_by text,
  result uuid,
  result_size integer,
  fixes text[],
  tool_calls bigint[], -- of the first verdict
  first_errors text[],
  last_errors text[], -- of the verdict that rejected it
  errors text[]
);

create index task_in_order on task (dataset, submitted_at, ordinal, id);
create index task_by_outcome on task (dataset, outcome, submitted_at, ordinal, id);
create index task_by_reason on task (dataset, reason, submitted_at, ordinal, id) where reason is not null;
create index task_by_key on task (dataset, producer_key) where producer_key is not null;
create index task_by_error on task using gin (errors) where errors is not null;

-- Counts of tasks, so that reading them costs the same at any size. Only the triggers below write here.
create table tally (
  scope text not null, -- an upload's id, or empty for the whole dataset
  dataset text not null,
  facet text not null,
  label text not null,
  tasks bigint not null, -- or tool calls, or uploads, in the facets of those names
  primary key (scope, dataset, facet, label)
);

create function count_tasks() returns trigger language plpgsql as $$
begin
  insert into report.tally as t (scope, dataset, facet, label, tasks)
  select scope, dataset, facet, label, sum(tasks * weight) * tg_argv[0]::integer
  from (
    select dataset, upload_id, outcome, reason, accepted_by, first_errors, tool_calls, count(*) as tasks
    from changed group by 1, 2, 3, 4, 5, 6, 7
  ) alike,
  lateral (values (''), (upload_id::text)) scopes (scope),
  lateral (
    values ('outcome', outcome, 1), ('reason', reason, 1), ('accepted_by', accepted_by, 1)
    union all select 'finding', unnest(first_errors), 1
    union all select 'tool_calls', kind, calls
      from unnest(array['total', 'declared', 'valid_json', 'valid_arguments'], tool_calls) as kinds (kind, calls)
      where calls is not null
  ) facets (facet, label, weight)
  where scope is not null and label is not null
  group by 1, 2, 3, 4
  on conflict (scope, dataset, facet, label) do update set tasks = t.tasks + excluded.tasks;
  return null;
end $$;

create trigger count_inserted after insert on task referencing new table as changed
  for each statement execute function count_tasks('1');
create trigger count_updated after update on task referencing new table as changed
  for each statement execute function count_tasks('1');
create trigger uncount_updated after update on task referencing old table as changed
  for each statement execute function count_tasks('-1');
create trigger uncount_deleted after delete on task referencing old table as changed
  for each statement execute function count_tasks('-1');

-- This makes a dataset known even when none of its uploads gave a task.
create function count_upload() returns trigger language plpgsql as $$
begin
  insert into report.tally as t (scope, dataset, facet, label, tasks)
  values ('', coalesce(new.dataset, old.dataset), 'uploads', '', case tg_op when 'INSERT' then 1 else -1 end)
  on conflict (scope, dataset, facet, label) do update set tasks = t.tasks + excluded.tasks;
  return null;
end $$;

create trigger count_upload after insert or delete on upload for each row execute function count_upload();
