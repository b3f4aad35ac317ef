"""The processes that serve.py starts, and what they use. It reads /proc, so it needs Linux."""

import contextlib
import os
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from regeneration import call, free_port

HERE = Path(__file__).resolve().parent
START_PATIENCE = 300.0
TICKS = os.sysconf("SC_CLK_TCK")
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java"
# Linux keeps the first 15 characters of a thread's name. The first match counts.
THREADS = {
    "validator": "taskgate-valida|ForkJoinPool",
    "report": "taskgate-report",
    "database client": r"vert\.x-eventloo",
    "Kafka consumers": "smallrye-kafka|kafka-coordinat",
    "Kafka producers": "kafka-producer",
    "broker": "data-plane|group-coordinat|TxnMarker|kafka-|Expiration",
    "compiler": "C[12] Compiler",
    "garbage collector": "VM Thread|GC Thread|G1 ",
}


def environment(settings: dict[str, str]) -> dict[str, str]:
    """The caller's own settings are left out, but for Java's options."""
    kept = {name: value for name, value in os.environ.items() if not re.match("TASKGATE_(?!JAVA_OPTS)", name)}
    return kept | settings


@contextlib.contextmanager
def running(command: list[str], settings: dict[str, str], base: str) -> Iterator[int]:
    """Gives the id of a service's process once it is ready."""
    process = subprocess.Popen(command, env=environment(settings), stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + START_PATIENCE
        while not is_ready(base):
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"{' '.join(command)} did not start.")
            time.sleep(0.05)
        yield process.pid
    finally:
        process.terminate()
        process.wait()


def is_ready(base: str) -> bool:
    try:
        return bool(call(f"{base}/q/health/ready")["status"] == "UP")
    except OSError:
        return False


def stat(path: Path) -> tuple[str, list[str]]:
    """The name of a process or thread, and the fields after it."""
    name, _, fields = (path / "stat").read_text().partition("(")[2].rpartition(")")
    return name, fields.split()


def cpu_seconds(pid: int) -> float:
    """With that of its children that have ended."""
    return sum(map(int, stat(Path(f"/proc/{pid}"))[1][11:15])) / TICKS


def megabytes(pid: int, kind: str) -> float:
    rollup = Path(f"/proc/{pid}/smaps_rollup").read_text()
    return int(re.findall(rf"^{kind}: +(\d+)", rollup, re.MULTILINE)[0]) * 1024 / 1e6


def size(files: Iterator[Path]) -> int:
    total = 0
    for file in files:
        with contextlib.suppress(FileNotFoundError):
            total += file.stat().st_size
    return total


class Stack:
    """A `taskgate serve`, which runs until `cleanup` ends."""

    def __init__(self, cleanup: contextlib.ExitStack, launcher: Path, data: Path, partitions: int = 1) -> None:
        port, kafka_port = free_port(), free_port()
        self.data = data
        self.base = f"http://127.0.0.1:{port}"
        self.broker = f"127.0.0.1:{kafka_port}"
        command = [str(launcher), "serve", f"--data-dir={data}", f"--port={port}", f"--kafka-port={kafka_port}"]
        start = time.monotonic()
        self.pid = cleanup.enter_context(running(command, {"TASKGATE_TOPICS_PARTITIONS": str(partitions)}, self.base))
        self.seconds_to_ready = time.monotonic() - start
        postmaster = (data / "postgres/postmaster.pid").read_text().splitlines()
        self.postmaster, self.database_port = int(postmaster[0]), int(postmaster[3])

    def add_validator(self, cleanup: contextlib.ExitStack, jar: Path) -> int:
        port = free_port()
        database = f"postgresql://127.0.0.1:{self.database_port}/taskgate"
        settings = {
            "KAFKA_BOOTSTRAP_SERVERS": self.broker,
            "QUARKUS_HTTP_PORT": str(port),
            "QUARKUS_DATASOURCE_JDBC_URL": f"jdbc:{database}",
            "QUARKUS_DATASOURCE_REACTIVE_URL": database,
            "QUARKUS_DATASOURCE_USERNAME": "taskgate",
            "QUARKUS_DATASOURCE_PASSWORD": (self.data / "postgres/taskgate.password").read_text().strip(),
        }
        command = [JAVA, "-XX:+UseSerialGC", "-jar", str(jar)]
        return cleanup.enter_context(running(command, settings, f"http://127.0.0.1:{port}"))

    def of_postgres(self) -> list[int]:
        found = [self.postmaster]
        for process in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if int(stat(process)[1][1]) == self.postmaster:
                    found.append(int(process.name))
        return found

    def postgres_megabytes(self) -> float:
        """Its processes share most of their memory, which this counts once."""
        return sum(megabytes(pid, "Pss") for pid in self.of_postgres())

    def cpu(self) -> Counter[str]:
        """Milliseconds so far."""
        used = Counter({"JVM": round(1000 * cpu_seconds(self.pid))})
        for pid in self.of_postgres():
            with contextlib.suppress(OSError):
                used["PostgreSQL"] += round(1000 * cpu_seconds(pid))
        for thread in Path(f"/proc/{self.pid}/task").iterdir():
            with contextlib.suppress(OSError):
                name, fields = stat(thread)
                group = next((group for group, names in THREADS.items() if re.match(names, name)), "other threads")
                used[f"JVM: {group}"] += 1000 * (int(fields[11]) + int(fields[12])) // TICKS
        return used

    def stored(self) -> Counter[str]:
        """Bytes on disk, without PostgreSQL's write-ahead log, which is reused."""
        return Counter(
            {
                "Kafka": size(self.data.glob("kafka/tasks.*/*.log")),
                "PostgreSQL": size(self.data.glob("postgres/base/*/*")),
            }
        )


class Client:
    """ServeClient.java, on the Kafka client that Taskgate itself uses."""

    def __init__(self, cleanup: contextlib.ExitStack, libraries: Path, broker: str) -> None:
        jars = [jar for name in ("kafka-clients", "lz4-java", "slf4j-api") for jar in libraries.rglob(f"*{name}*.jar")]
        if not jars:
            sys.exit(f"{libraries} holds no Kafka client.")
        options = ["-XX:+UseSerialGC", "-Xmn256m", "-Dslf4j.internal.verbosity=ERROR"]
        command = [JAVA, *options, "-cp", os.pathsep.join(map(str, jars)), str(HERE / "ServeClient.java"), broker]
        self.process = cleanup.enter_context(
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        )

    def ask(self, *words: object) -> str:
        assert self.process.stdin and self.process.stdout
        print(*words, sep="\t", file=self.process.stdin, flush=True)
        answer: str = self.process.stdout.readline()
        return answer or sys.exit(f"The Kafka client failed at: {words[0]}")
