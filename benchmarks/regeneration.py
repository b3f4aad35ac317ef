#!/usr/bin/env python3
"""Measures how many tasks a second `taskgate serve` regenerates against a slow mock model, all on loopback."""

import argparse
import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

LAUNCHER = Path(__file__).resolve().parent.parent / "taskgate"
HTTP = urllib.request.build_opener(urllib.request.ProxyHandler({}))
START_PATIENCE = 900.0  # The launcher may have to build first.


def record(number: int, answer: str) -> dict[str, Any]:
    question = f"What is {number} plus {number}?"
    return {"messages": [{"role": "user", "content": question}, {"role": "assistant", "content": answer}]}


def reply_to(prompt: str) -> str:
    """The missing answer, in the form that the prompt asks for."""
    asked = re.search(r"What is (\d+) plus", prompt)
    number = int(asked[1]) if asked else 0
    answer = f"Adding {number} to itself gives {2 * number}."
    markers = re.findall(r"^@@@ \S+$", prompt, re.MULTILINE)
    if markers:
        return "\n".join(marker if marker == "@@@ end" else f"{marker}\n{answer}" for marker in markers)
    return json.dumps(record(number, answer)) if "one valid JSON object" in prompt else answer


class Model(ThreadingHTTPServer):
    request_queue_size = 256

    def __init__(self, delay: float) -> None:
        super().__init__(("127.0.0.1", 0), Completions)
        self.delay = delay
        self.arrivals: list[float] = []


class Completions(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Model

    def do_POST(self) -> None:
        self.server.arrivals.append(time.monotonic())
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        choice = {"finish_reason": "stop", "message": {"content": reply_to(request["messages"][0]["content"])}}
        body = json.dumps({"choices": [choice], "usage": {"prompt_tokens": 400, "completion_tokens": 20}}).encode()
        time.sleep(self.server.delay)
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """Keeps one line for each request off the terminal."""


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def call(url: str, body: bytes | None = None) -> Any:
    request = urllib.request.Request(url, body, {"Content-Type": "application/octet-stream"})
    with HTTP.open(request, timeout=60) as response:
        return json.load(response)


def serve(data: str, port: int, model: Model, concurrency: int) -> "subprocess.Popen[bytes]":
    """With prices and both caps, so that every call pays for its booking. The caller's own settings are left out."""
    settings = {
        "URL": f"http://127.0.0.1:{model.server_port}/v1",
        "NAME": "mock",
        "CONCURRENCY": str(concurrency),
        "INPUT_PRICE": "1",
        "OUTPUT_PRICE": "5",
        "DAILY_CAP": "1000",
        "DATASET_CAP": "1000",
    }
    environment = {name: value for name, value in os.environ.items() if not name.startswith("TASKGATE_")}
    environment |= {f"TASKGATE_MODEL_{name}": value for name, value in settings.items()}
    command = [str(LAUNCHER), "serve", "--data-dir", data, "--port", str(port), "--kafka-port", str(free_port())]
    return subprocess.Popen(command, env=environment, stdout=sys.stderr)


def await_ready(server: "subprocess.Popen[bytes]", base: str) -> None:
    deadline = time.monotonic() + START_PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        try:
            call(f"{base}/q/health/ready")
            return
        except OSError:
            time.sleep(0.5)
    sys.exit("taskgate serve did not start.")


def measure(base: str, model: Model, tasks: int, patience: float) -> float:
    """Tasks a second, from the model's first call until the API counts the last task as accepted."""
    lines = "".join(json.dumps(record(number, "")) + "\n" for number in range(1, tasks + 1))
    call(f"{base}/api/v1/datasets/benchmark/uploads?filename=chats.jsonl", lines.encode())
    deadline = time.monotonic() + patience
    while True:
        counts = call(f"{base}/api/v1/datasets/benchmark")["counts"]
        if counts["accepted"] + counts["rejected"] >= tasks or time.monotonic() > deadline:
            break
        time.sleep(0.5)
    if counts["accepted"] != tasks or len(model.arrivals) != tasks:
        sys.exit(f"Every task should be accepted after one call, but: {counts}, {len(model.arrivals)} calls.")
    return tasks / (time.monotonic() - model.arrivals[0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=1920)
    parser.add_argument("--concurrency", type=int, default=32)
    parser.add_argument("--delay", type=float, default=1.0, help="seconds that the model takes")
    parser.add_argument("--at-least", type=float, default=28.0, help="exit with 1 below this many tasks a second")
    options = parser.parse_args()

    model = Model(options.delay)
    threading.Thread(target=model.serve_forever, daemon=True).start()
    port = free_port()
    base = f"http://127.0.0.1:{port}"
    with tempfile.TemporaryDirectory(prefix="taskgate-benchmark-") as data:
        server = serve(data, port, model, options.concurrency)
        try:
            await_ready(server, base)
            rate = measure(base, model, options.tasks, 60 + 4 * options.tasks * options.delay / options.concurrency)
            total = call(f"{base}/api/v1/regeneration")["total"]
        finally:
            server.terminate()
            server.wait()
    print(f"{rate:.1f} tasks/s: {options.tasks} tasks, concurrency {options.concurrency}, {options.delay} s a call")
    print(f"{total['calls']} calls booked, cost {total['cost']}; {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    return 0 if rate >= options.at_least else 1


if __name__ == "__main__":
    sys.exit(main())
