-- The same marks as before, so task_by_mark stays valid. The query that gave them was planned again for every task;
-- plain expressions are planned once.
create or replace function stat_marks(stats jsonb) returns text[] language plpgsql immutable strict cost 1000 as $$
declare
  members jsonb := jsonb_path_query_array(stats, 'strict $.keyvalue()');
  marks text[] := '{}';
  stat text;
  value bigint;
begin
  for n in 0 .. jsonb_array_length(members) - 1 loop
    stat := members -> n ->> 'key';
    value := (stats -> stat)::bigint;
    marks[2 * n + 1] := report.fine_mark(stat, value);
    marks[2 * n + 2] := report.coarse_mark(stat, value);
  end loop;
  return marks;
end $$;
