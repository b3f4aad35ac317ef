#!/usr/bin/env python3
"""Measures `taskgate serve` on loopback: its start, its latency, and its rate beside a pass-through consumer's.

The pass-through consumer is a Java process that copies each record to another topic of the same broker, with the
services' own compression and durability, and does nothing else. In each round both get the same backlog, one after the
other. The clock runs from the moment it can be read until the last copy is committed, or the API counts the last task
as accepted. Each round has a dataset of its own, so nothing is a resend or a duplicate.
"""

import argparse
import contextlib
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from corpus import write_chats, write_coding_tasks
from regeneration import LAUNCHER, call
from serve_stack import Client, Stack, cpu_seconds, megabytes

ROOT = LAUNCHER.parent
PARTS = ["start", "latency", "chats", "coding", "replica"]
IDLE_SECONDS = 10
UNCOUNTED_SINGLES = 10
STALL_SECONDS = 120


class Load(NamedTuple):
    name: str
    file: Path
    records: int


class Round(NamedTuple):
    rate: float
    cpu: Counter[str]
    stored: Counter[str]


def judge(name: str, figure: str, target: str, is_met: bool) -> bool:
    print(f"{name}: {figure} (target {target}: {'met' if is_met else 'MISSED'})", flush=True)
    return is_met


def start(stack: Stack, name: str) -> bool:
    in_time = judge(name, f"ready in {stack.seconds_to_ready:.1f} s", "10 s", stack.seconds_to_ready <= 10)
    time.sleep(IDLE_SECONDS)
    jvm = megabytes(stack.pid, "Rss")
    figure = f"{jvm:.0f} MB resident in the JVM with its broker, and {stack.postgres_megabytes():.0f} MB in PostgreSQL"
    return judge(f"{name}, {IDLE_SECONDS} s idle", figure, "600 MB for the JVM", jvm < 600) and in_time


def latency(client: Client, load: Load) -> bool:
    answer = client.ask("singly", load.name, load.file, load.records)
    times = sorted(map(float, answer.split()[UNCOUNTED_SINGLES:]))
    p99 = times[math.ceil(0.99 * len(times)) - 1]
    figure = f"median {statistics.median(times):.0f} ms, 99th percentile {p99:.0f} ms, slowest {times[-1]:.0f} ms"
    return judge(f"{len(times)} single coding tasks", figure, "250 ms", p99 < 250)


def await_accepted(stack: Stack, dataset: str, records: int) -> None:
    """Asks seldom until the end is near, since asking takes processor time too."""
    accepted, moved = 0, time.monotonic()
    while accepted < records:
        time.sleep(0.5 if accepted < 0.6 * records else 0.1)
        datasets = call(f"{stack.base}/api/v1/datasets")["datasets"]
        counts = Counter(next((each["counts"] for each in datasets if each["name"] == dataset), {}))
        if counts["accepted"] > accepted:
            accepted, moved = counts["accepted"], time.monotonic()
        if counts["rejected"] or time.monotonic() - moved > STALL_SECONDS:
            sys.exit(f"All {records} tasks should be accepted, but: {dict(counts)}")
    if call(f"{stack.base}/api/v1/datasets/{dataset}")["accepted_by"]["first_pass"] != records:
        sys.exit("Some tasks were not clean.")


def through_serve(stack: Stack, client: Client, load: Load, dataset: str) -> Round:
    stored = stack.stored()
    client.ask("hold", "tasks.generated", dataset, load.file)
    cpu, began = stack.cpu(), time.monotonic()
    client.ask("release")
    await_accepted(stack, dataset, load.records)
    return Round(load.records / (time.monotonic() - began), stack.cpu() - cpu, stack.stored() - stored)


def through_copy(stack: Stack, client: Client, load: Load) -> Round:
    client.ask("hold", "pass.in", load.name, load.file)
    before = cpu_seconds(stack.pid), cpu_seconds(client.process.pid)
    rate = load.records / float(client.ask("pass", load.records))
    broker, own = cpu_seconds(stack.pid) - before[0], cpu_seconds(client.process.pid) - before[1]
    return Round(rate, Counter({"broker": round(1000 * broker), "consumer": round(1000 * own)}), Counter())


def describe(name: str, rounds: list[Round], load: Load) -> float:
    """Gives the median rate."""
    rate = statistics.median(each.rate for each in rounds)
    records = load.records * len(rounds)
    print(f"  {name}: {rate:,.0f} records/s (rounds: {', '.join(f'{each.rate:,.0f}' for each in rounds)})")
    for part, millis in sorted(sum((each.cpu for each in rounds), Counter[str]()).items()):
        print(f"    {1000 * millis / records:8,.0f} µs of CPU a record, {part}")
    for place, stored in sorted(sum((each.stored for each in rounds), Counter[str]()).items()):
        print(f"    {stored / records:8,.0f} bytes a record, {place}", flush=True)
    return rate


def throughput(stack: Stack, client: Client, load: Load, warm_up: int, rounds: int, target: int) -> bool:
    pairs = [
        (through_copy(stack, client, load), through_serve(stack, client, load, f"{load.name}-{number}"))
        for number in range(warm_up + rounds)
    ][warm_up:]
    print(f"{load.name}: rounds of {load.records:,} records of {load.file.stat().st_size // load.records:,} bytes")
    copied = describe("pass-through", [pair[0] for pair in pairs], load)
    share = 100 * describe("serve", [pair[1] for pair in pairs], load) / copied
    print(f"    {megabytes(stack.pid, 'Rss'):8,.0f} MB resident in the JVM afterwards")
    return judge(load.name, f"{share:.0f}% of the pass-through consumer's rate", f"{target}%", share >= target)


def replica(options: argparse.Namespace, data: Path, load: Load) -> None:
    """On topics of two partitions, so that each validator has one."""
    with contextlib.ExitStack() as cleanup:
        stack = Stack(cleanup, options.launcher, data, partitions=2)
        client = Client(cleanup, options.libraries, stack.broker)

        def rounds(name: str, count: int) -> list[Round]:
            return [through_serve(stack, client, load, f"{name}-{number}") for number in range(count)]

        print(f"{load.name} on two partitions: rounds of {load.records:,} records")
        rounds("warm-one", options.warm_up)
        one = describe("one validator", rounds("one", options.rounds), load)
        second = stack.add_validator(cleanup, options.validator)
        rounds("warm-two", options.warm_up)
        before = cpu_seconds(second)
        two = describe("two validators", rounds("two", options.rounds), load)
        cost = 1e6 * (cpu_seconds(second) - before) / (options.rounds * load.records)
        print(f"    {cost:8,.0f} µs of CPU a record, the second validator, which judges half of them")
        print(f"replica: {100 * (two / one - 1):+.0f}%")


def measure(options: argparse.Namespace, scratch: Path) -> list[bool]:
    def load(name: str, records: int) -> Load:
        file = scratch / f"{name}.jsonl"
        if name == "chats":
            write_chats(file, records, 2048)
        else:
            write_coding_tasks(file, records)
        return Load(name, file, records)

    parts, met = set(options.parts), []
    if "start" in parts:
        with contextlib.ExitStack() as cleanup:
            met.append(start(Stack(cleanup, options.launcher, scratch / "data"), "first start"))
    if parts - {"replica"}:
        with contextlib.ExitStack() as cleanup:
            stack = Stack(cleanup, options.launcher, scratch / "data")
            if "start" in parts:
                met.append(start(stack, "restart"))
            client = Client(cleanup, options.libraries, stack.broker)
            client.ask("create")
            if "latency" in parts:
                met.append(latency(client, load("singles", UNCOUNTED_SINGLES + options.singles)))
            for name, records, target in (("chats", options.chats, 40), ("coding", options.coding, 30)):
                if name in parts:
                    met.append(throughput(stack, client, load(name, records), options.warm_up, options.rounds, target))
    if "replica" in parts:
        replica(options, scratch / "replica", load("coding", options.coding))
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS[:-1], help="default: all but replica")
    parser.add_argument("--chats", type=int, default=50_000, help="chat records of 2 KB in a round")
    parser.add_argument("--coding", type=int, default=5_000, help="coding tasks of 45 KB in a round")
    parser.add_argument("--singles", type=int, default=300, help="tasks whose latency is counted")
    parser.add_argument("--warm-up", type=int, default=2, help="rounds that are not counted")
    parser.add_argument("--rounds", type=int, default=3, help="rounds of which the median counts")
    parser.add_argument("--launcher", type=Path, default=LAUNCHER)
    parser.add_argument("--libraries", type=Path, default=ROOT / "cli/target/quarkus-app/lib")
    parser.add_argument("--validator", type=Path, default=ROOT / "validator-service/target/quarkus-app/quarkus-run.jar")
    options = parser.parse_args()
    # Whatever the launcher must build is built before any clock starts.
    subprocess.run([options.launcher, "--version"], check=True)
    if "replica" in options.parts and not options.validator.exists():
        sys.exit(f"{options.validator} is missing. `mvn package -Dquick -DskipTests` builds it.")
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}", flush=True)
    with tempfile.TemporaryDirectory(prefix="taskgate-benchmark-") as scratch:
        return 0 if all(measure(options, Path(scratch))) else 1


if __name__ == "__main__":
    sys.exit(main())
