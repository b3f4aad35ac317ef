#!/usr/bin/env python3
"""Publishes task files to Taskgate and prints what becomes of each.

Needs only a Kafka client: pip install confluent-kafka

    python3 examples/producer.py examples/tasks/01-clean.json
"""
import argparse
import json
import sys
import time
import uuid
from pathlib import Path

try:
    from confluent_kafka import Consumer, KafkaError, Message, Producer
except ModuleNotFoundError:
    sys.exit("This example needs a Kafka client: pip install confluent-kafka")

SECONDS_TO_WAIT = 60


def publish(servers: str, dataset: str, files: list[Path]) -> None:
    def check(error: KafkaError | None, message: Message) -> None:
        if error:
            sys.exit(f"Kafka at {servers} did not take {message.key().decode()}: {error.str()}")

    producer = Producer({
        "bootstrap.servers": servers,
        "enable.idempotence": True,
        "message.max.bytes": 16 << 20,
        "message.timeout.ms": 15_000,
    })
    for file in files:
        # The same key and bytes sent again are the same task, so retrying is always safe.
        producer.produce("tasks.generated", file.read_bytes(), file.name, headers={"dataset": dataset}, on_delivery=check)
    producer.flush()


def await_outcomes(servers: str, dataset: str, keys: set[str]) -> bool:
    """Prints each key's outcome, and returns whether all were accepted."""
    consumer = Consumer({
        "bootstrap.servers": servers,
        "group.id": f"example-{uuid.uuid4()}",
        "enable.auto.commit": False,
        "auto.offset.reset": "earliest",
        "isolation.level": "read_committed",
    })
    consumer.subscribe(["tasks.accepted", "tasks.rejected"])
    waiting, all_accepted, deadline = set(keys), True, time.monotonic() + SECONDS_TO_WAIT
    while waiting and time.monotonic() < deadline:
        message = consumer.poll(0.5)
        if message is None or message.error():
            continue
        headers = {name: value.decode() for name, value in message.headers() or []}
        key = headers.get("producer_key")
        if headers.get("dataset") != dataset or key not in waiting:
            continue
        waiting.remove(key)
        if message.topic() == "tasks.accepted":
            print(f"{key}: accepted as task {message.key().decode()}")
        else:
            rejection = json.loads(message.value())
            print(f"{key}: rejected ({rejection['reason']}): {rejection['detail']}")
            all_accepted = False
    consumer.close()
    for key in sorted(waiting):
        print(f"{key}: still in progress")
    return all_accepted and not waiting


def main() -> int:
    parser = argparse.ArgumentParser(description="Publish task files, one task each, and print their outcomes.")
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--servers", default="127.0.0.1:9092")
    parser.add_argument("--dataset", default="from-python")
    options = parser.parse_args()
    publish(options.servers, options.dataset, options.files)
    return 0 if await_outcomes(options.servers, options.dataset, {file.name for file in options.files}) else 1


if __name__ == "__main__":
    sys.exit(main())
