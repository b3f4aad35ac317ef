-- A text is either in bytes or, as one Zstandard frame, in packed, which the server must not try to compress again.
alter table content
  alter bytes drop not null,
  add column packed bytea;

alter table content alter packed set storage external;
