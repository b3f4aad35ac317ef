-- One row for each call that may have been paid for. It is written before the call is made.
create table call (
  id bigint generated always as identity primary key,
  job_id bigint not null references job,
  dataset text not null,
  scope text not null,
  model text not null,
  day date not null,
  started_at timestamptz not null default now(),

  -- A call in flight, or lost in a crash, has no result. answered_at is set when the model wrote something for a record.
  result text,
  answered_at timestamptz,

  -- Null when unknown. The caps count what is charged: the cost, or else the estimate. Without prices both are null.
  input_tokens bigint,
  output_tokens bigint,
  cost numeric,
  charged numeric
);

create index call_job on call (job_id);
create index call_dataset on call (dataset);
create index call_answered on call (answered_at) where answered_at is not null;

-- Running sums of what is charged. needs is the estimate of the call that last did not fit under the cap, so work is held
-- for exactly as long as spent + needs is over it.
create table day_spend (day date primary key, spent numeric not null default 0, needs numeric, held_at timestamptz);
create table dataset_spend (dataset text primary key, spent numeric not null default 0, needs numeric, held_at timestamptz);

-- Both functions lock the day before the dataset, so they cannot deadlock. A null cap is no cap.
create function reserve(
  the_job bigint, the_model text, the_day date, estimate numeric, day_cap numeric, dataset_cap numeric
) returns bigint language plpgsql set search_path = gateway as $$
declare
  the_dataset text;
  the_scope text;
  on_day numeric;
  on_dataset numeric;
  the_call bigint;
begin
  select dataset, scope into strict the_dataset, the_scope from job where id = the_job;
  if estimate is not null then
    insert into day_spend (day) values (the_day) on conflict do nothing;
    select spent into on_day from day_spend where day = the_day for update;
    insert into dataset_spend (dataset) values (the_dataset) on conflict do nothing;
    select spent into on_dataset from dataset_spend where dataset = the_dataset for update;
    if on_dataset + estimate > dataset_cap then
      update dataset_spend set needs = estimate, held_at = now() where dataset = the_dataset;
      return null;
    end if;
    if on_day + estimate > day_cap then
      update day_spend set needs = estimate, held_at = now() where day = the_day;
      return null;
    end if;
    update day_spend set spent = spent + estimate, needs = null where day = the_day;
    update dataset_spend set spent = spent + estimate, needs = null where dataset = the_dataset;
  end if;
  insert into call (job_id, dataset, scope, model, day, charged)
  values (the_job, the_dataset, the_scope, the_model, the_day, estimate) returning id into the_call;
  return the_call;
end $$;

-- Replaces a call's estimate, once. With no result the call was not served, and is forgotten.
create function settle(
  the_call bigint, the_result text, the_scope text, the_model text, answered boolean,
  tokens_in bigint, tokens_out bigint, the_cost numeric, the_charge numeric
) returns boolean language plpgsql set search_path = gateway as $$
declare
  reserved record;
begin
  select day, dataset, charged into reserved from call where id = the_call and result is null for update;
  if not found then
    return false;
  end if;
  if the_result is null then
    delete from call where id = the_call;
  else
    update call set result = the_result, scope = the_scope, model = coalesce(the_model, model),
      answered_at = case when answered then now() end,
      input_tokens = tokens_in, output_tokens = tokens_out, cost = the_cost, charged = the_charge
    where id = the_call;
  end if;
  if reserved.charged is not null then
    update day_spend set spent = spent - reserved.charged + coalesce(the_charge, 0) where day = reserved.day;
    update dataset_spend set spent = spent - reserved.charged + coalesce(the_charge, 0) where dataset = reserved.dataset;
  end if;
  return true;
end $$;
