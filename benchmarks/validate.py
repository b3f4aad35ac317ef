#!/usr/bin/env python3
"""Times `taskgate validate` as a whole process, against Python merely parsing the same file, and measures its memory."""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import corpus

LAUNCHER = Path(__file__).resolve().parent.parent / "taskgate"
HEAP = "-Xmx512m"


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: int


def validate(source: Path | Iterable[bytes], records: int, java_options: str = "") -> Run:
    """Checks a file, or what is fed to standard input, and stops the benchmark unless every record passes."""
    variables = {name: value for name, value in os.environ.items() if not name.startswith("TASKGATE_")}
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(LAUNCHER), "validate", str(source) if isinstance(source, Path) else "-"],
            env={**variables, "TASKGATE_JAVA_OPTS": java_options},
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
        assert process.stdin is not None
        with process.stdin as pipe:
            pipe.writelines(() if isinstance(source, Path) else source)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        printed = output.read()
    if status != 0 or f" {records:,} passed" not in printed:
        raise SystemExit(f"validate did not pass {records:,} records:\n{printed[-2000:]}")
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024)


def parse_seconds(path: Path, parse: Callable[[str], object]) -> float:
    start = time.perf_counter()
    with path.open(encoding="utf-8") as lines:
        for line in lines:
            parse(line)
    return time.perf_counter() - start


def parse_task(line: str) -> object:
    """A coding task holds its answer as JSON inside a string, which any checker must parse too."""
    return json.loads(json.loads(line)["conversations"][1]["content"])


def distinct_copies(path: Path, copies: int) -> Iterator[bytes]:
    for copy in range(copies):
        with path.open("rb") as lines:
            for line in lines:
                yield line.replace(b"Case ", b"Case %d/" % copy, 1)


def compare(label: str, path: Path, records: int, parse: Callable[[str], object], runs: int) -> None:
    pairs = [(parse_seconds(path, parse), validate(path, records)) for _ in range(runs)]
    ratios = sorted(run.seconds / python for python, run in pairs)
    seconds = statistics.median(run.seconds for _, run in pairs)
    print(
        f"{records:,} {label}, {path.stat().st_size / 1e6:,.0f} MB: {seconds:.1f} s, {records / seconds:,.0f} a second, "
        f"{statistics.median(run.cpu_seconds for _, run in pairs):.1f} s of CPU; "
        f"Python parses them in {statistics.median(python for python, _ in pairs):.1f} s; "
        f"ratio {statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})",
        flush=True,
    )


def measure_memory(label: str, path: Path, records: int, copies: int) -> None:
    run = validate(distinct_copies(path, copies), records * copies, HEAP)
    print(f"{records * copies:,} {label} with {HEAP}: {run.seconds:.0f} s, at most {run.peak_mb} MB resident", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=20_000)
    parser.add_argument("--chats", type=int, default=1_000_000)
    parser.add_argument("--runs", type=int, default=3, help="of each timing; the median counts")
    parser.add_argument("--copies", type=int, default=10, help="how many times the rows for the memory runs; 0 for none")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the generated files for the next run")
    args = parser.parse_args()
    subprocess.run([LAUNCHER, "--version"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder: Path = args.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        one, tasks, chats = folder / "one.jsonl", folder / f"{args.tasks}-tasks.jsonl", folder / f"{args.chats}-chats.jsonl"
        corpus.write_coding_tasks(one, 1)
        if not tasks.exists():
            corpus.write_coding_tasks(tasks, args.tasks)
        if not chats.exists():
            corpus.write_chats(chats, args.chats)

        starts = sorted(validate(one, 1).seconds for _ in range(5 * args.runs))
        print(f"one coding task: {statistics.median(starts):.2f} s ({starts[0]:.2f} to {starts[-1]:.2f})", flush=True)
        compare("coding tasks", tasks, args.tasks, parse_task, args.runs)
        compare("chats", chats, args.chats, json.loads, args.runs)
        if args.copies:
            measure_memory("coding tasks", tasks, args.tasks, args.copies)
            measure_memory("chats", chats, args.chats, args.copies)


if __name__ == "__main__":
    main()
