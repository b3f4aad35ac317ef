-- Where each revision of each task was first seen. The same position again is a replay; any other is a resend.
create table sighting (
  task_id uuid not null,
  round integer not null,
  revision integer not null,
  position text not null,
  primary key (task_id, round, revision)
);

-- The task that each conversation was first accepted with.
create table fingerprint (
  dataset text not null,
  fingerprint uuid not null,
  task_id uuid not null,
  primary key (dataset, fingerprint)
);
