-- One row for each attempt at a task. It outlives its job, so that an order delivered again makes no second call.
create table job (
  id bigint generated always as identity primary key,
  task_id text not null,
  round integer not null,
  attempt integer not null,
  dataset text not null,
  scope text not null,
  state text not null default 'queued' check (state in ('queued', 'answered', 'done')),
  created_at timestamptz not null default now(),

  -- The job may be claimed from due_at on: the end of its owner's lease, or of its wait after a failed try.
  owner text,
  due_at timestamptz not null default now(),
  tries integer not null default 0,

  -- Dropped when the job is done. The original and the revised text are null also when they equal the text.
  work_order bytea,
  text bytea,
  original bytea,
  revision bytea,
  revised_text bytea,

  -- Of tries that timed out or failed the server. failed_try_at is when the last began, until it becomes a strike.
  problem text,
  first_failed_try_at timestamptz,
  failed_try_at timestamptz,
  strikes integer not null default 0,

  result text,

  unique (task_id, round, attempt)
);

create index job_due on job (due_at) where state <> 'done';
