#!/usr/bin/env python3
"""Times the dashboard's pages and task lists on a `taskgate serve` that holds 1,000,000 tasks, all on loopback.

Only 1,060 of them go through the pipeline, with a mock model. The rest are copies made by SQL, which needs `psql`.
"""

import argparse
import contextlib
import json
import os
import shutil
import statistics
import sys
import tempfile
import threading
import time
import urllib.error
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from dashboard_data import fill
from regeneration import HTTP, Model, await_ready, call, free_port, serve

PAGE = 50


class Case(NamedTuple):
    path: str
    is_right: Callable[[str], bool]


def holding(text: str) -> Callable[[str], bool]:
    return lambda body: text in body


def listing(tasks: int) -> Callable[[str], bool]:
    return lambda body: len(json.loads(body)["tasks"]) == min(tasks, PAGE)


def filters(base: str) -> dict[str, int]:
    """Each query, and at least a page of its matches or else their exact number."""
    insight = call(f"{base}/api/v1/datasets/chat/insights")
    late = call(f"{base}/api/v1/tasks?dataset=chat&label=prompt_version=v4")
    slots = insight["timeline"]["slots"]
    middle, after = slots[len(slots) // 2]["start"], slots[len(slots) // 2 + 1]["start"]
    moment = datetime.fromisoformat(late["tasks"][0]["submitted_at"][:16]) + timedelta(minutes=1)
    bins: list[dict[str, int]] = [each for stat in insight["statistics"] if stat["name"] == "answer_chars" for each in stat["bins"]]
    fullest, emptiest = max(bins, key=lambda each: each["tasks"]), min(bins, key=lambda each: each["tasks"])
    rarest = insight["rules"][-1]
    upload = call(f"{base}/api/v1/datasets/uploaded/uploads")["uploads"][0]["upload_id"]
    in_chat = {
        "": PAGE,
        "outcome=rejected": PAGE,
        "reason=duplicate": PAGE,
        "rule=empty-turn&outcome=accepted": PAGE,
        "stage=repair": 0,
        "via=repair&via=both&first=failed": PAGE,
        "fix=role-alias&succeeded=true": PAGE,
        "scope=answer": PAGE,
        f"first_rule={rarest['rule']}": rarest["tasks"],
        f"from={middle}&to={after}&first=failed": PAGE,
        f"decided_from={middle}&decided_to={after}": PAGE,
        f"decided_from={moment.isoformat()}Z&decided_to={(moment + timedelta(minutes=1)).isoformat()}Z&stage=repair": 0,
        "stat=answer_chars&min={min}&max={max}".format(**fullest): fullest["tasks"],
        "stat=answer_chars&min={min}&max={max}".format(**emptiest): emptiest["tasks"],
        "label=prompt_version=canary": 3,
        "label=prompt_version=v1": PAGE,
        "label=prompt_version=v4": PAGE,
        "label=model=large&label=task_type=solve": 0,
        "first=passed&rule=role-alias": 0,
        "label=model=large&label=task_type=solve&outcome=accepted&first=passed&via=none&stat=answer_chars&min=1": 0,
        f"after={late['next']}&outcome=accepted": PAGE,
        "id=key-77": 1,
        f"id={late['tasks'][0]['task_id'][:12]}": 1,
    }
    return {f"dataset=chat&{query}": tasks for query, tasks in in_chat.items()} | {
        "dataset=team-3": PAGE,
        "dataset=code&stat=cot_chars&max=8999": PAGE,
        "dataset=uploaded&label=prompt_version=v4": PAGE,
        "dataset=uploaded&label=run=77": 1,
        f"dataset=uploaded&upload_id={upload}&outcome=rejected": PAGE,
        "": PAGE,
        "outcome=rejected&first_rule=reasoning-too-short": PAGE,
        "label=model=large&label=task_type=solve": 0,
        "label=prompt_version=none": 0,
        "id=key-77": 12,
        f"after={late['next']}": PAGE,
    }


def cases(base: str, pages: bool) -> Iterator[Case]:
    """A page must name a task or a rule that the API gives for it, so that no error page is timed."""
    yield Case("/api/v1/overview", holding('"chat"'))
    yield Case("/api/v1/datasets", holding('"chat"'))
    if pages:
        yield Case("/", holding("role-alias"))
        yield Case("/rules", holding("role-alias"))
        yield Case("/rules/role-alias", holding("role-alias"))
    for dataset, rule in {"chat": "role-alias", "uploaded": "role-alias", "code": "reasoning-too-short"}.items():
        task = call(f"{base}/api/v1/tasks?dataset={dataset}&first_rule={rule}")["tasks"][0]["task_id"]
        yield Case(f"/api/v1/datasets/{dataset}/insights", holding(rule))
        yield Case(f"/api/v1/datasets/{dataset}/tasks/{task}", holding(rule))
        if pages:
            yield Case(f"/datasets/{dataset}", holding(rule))
            yield Case(f"/datasets/{dataset}/tasks/{task}", holding(rule))
    for query, tasks in filters(base).items():
        for order in ("oldest", "newest"):
            path = f"/tasks?{query}&order={order}"
            yield Case(f"/api/v1{path}", listing(tasks))
            if pages:
                found: list[dict[str, Any]] = call(f"{base}/api/v1{path}")["tasks"]
                yield Case(path, holding(found[0]["task_id"] if found else "</html>"))


def milliseconds(base: str, case: Case) -> float:
    start = time.perf_counter()
    try:
        with HTTP.open(base + case.path, timeout=60) as response:
            body = response.read()
    except urllib.error.HTTPError as refusal:
        sys.exit(f"{case.path} answered {refusal.code}.")
    elapsed = 1000 * (time.perf_counter() - start)
    if not case.is_right(body.decode()):
        sys.exit(f"{case.path} gave a wrong answer: {body[:300]!r}")
    return elapsed


def measure(base: str, pages: bool, runs: int) -> float:
    """The slowest of all timed requests. Every address is asked once before any is timed."""
    every = list(cases(base, pages))
    for case in every:
        milliseconds(base, case)
    print("median slowest (ms)")
    slowest = 0.0
    for case in every:
        times = [milliseconds(base, case) for _ in range(runs)]
        print(f"{statistics.median(times):6.0f} {max(times):7.0f} {case.path}", flush=True)
        slowest = max(slowest, *times)
    return slowest


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=1_000_000, help="at least 100,000")
    parser.add_argument("--data-dir", type=Path, help="kept afterwards, and filled only when it is new")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--api-only", action="store_true", help="leave the pages out")
    parser.add_argument("--at-most", type=float, default=300.0, help="exit with 1 above this many milliseconds")
    options = parser.parse_args()
    is_new = options.data_dir is None or not options.data_dir.exists()
    if is_new and not shutil.which("psql"):
        sys.exit("Filling the database needs psql.")

    model = Model(0)
    threading.Thread(target=model.serve_forever, daemon=True).start()
    port = free_port()
    base = f"http://127.0.0.1:{port}"
    with contextlib.ExitStack() as stack:
        data = options.data_dir or Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="taskgate-benchmark-")))
        server = serve(str(data), port, model, 16)
        stack.callback(server.wait)
        stack.callback(server.terminate)
        await_ready(server, base)
        if is_new:
            fill(base, data, options.tasks)
        stored = sum(dataset["counts"]["submitted"] for dataset in call(f"{base}/api/v1/datasets")["datasets"])
        if stored < options.tasks:
            sys.exit(f"{data} holds {stored:,} tasks, not {options.tasks:,}.")
        slowest = measure(base, not options.api_only, options.runs)
    print(f"{slowest:.0f} ms at most, with {stored:,} tasks; {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    return 0 if slowest <= options.at_most else 1


if __name__ == "__main__":
    sys.exit(main())
