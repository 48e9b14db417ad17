"""Times whisper and SQLite. For each line of JSON on stdin, fills one of them and prints a line of JSON."""

import json
import sqlite3
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

import whisper

DAY = 86_400
Readings = list[tuple[int, float]]


def nanoseconds(work: Callable[[], object], calls: int = 1) -> float:
    start = time.perf_counter_ns()
    for _ in range(calls):
        work()
    return (time.perf_counter_ns() - start) / calls


def in_whisper(readings: Readings, retention: str) -> dict[str, Any]:
    """An update takes the same time however full the file is, so only the last day's are timed."""
    now = readings[-1][0]
    earlier = [reading for reading in readings if reading[0] <= now - DAY]
    last_day = readings[len(earlier) :]
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "level.wsp"))
        whisper.create(path, [whisper.parseRetentionDef(tier) for tier in retention.split(",")])
        whisper.update_many(path, earlier, now=earlier[-1][0])

        def update() -> None:
            for second, value in last_day:
                whisper.update(path, value, second, now=second)

        def read() -> list[float]:
            return whisper.fetch(path, now - DAY, now, now=now)[1]

        add = nanoseconds(update) / len(last_day)
        means = read()
        return {"add": add, "read": nanoseconds(read, 50), "bytes": Path(path).stat().st_size, "mean": sum(means) / len(means)}


def in_sqlite(readings: Readings, _retention: str) -> dict[str, Any]:
    """At its quickest: in memory, keyed by time, with one prepared statement in one transaction."""
    database = sqlite3.connect(":memory:")
    database.execute("CREATE TABLE readings (time INTEGER PRIMARY KEY, value REAL)")

    def insert() -> None:
        with database:
            database.executemany("INSERT INTO readings VALUES (?, ?)", readings)

    def read() -> list[tuple[float, ...]]:
        summary = "SELECT time / 60, count(*), min(value), max(value), avg(value) FROM readings"
        return database.execute(f"{summary} WHERE time > ? GROUP BY 1", (readings[-1][0] - DAY,)).fetchall()

    add = nanoseconds(insert) / len(readings)
    means = [row[-1] for row in read()]
    size = database.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").fetchone()[0]
    return {"add": add, "read": nanoseconds(read, 20), "bytes": size, "mean": sum(means) / len(means)}


for line in sys.stdin:
    question = json.loads(line)
    store = {"whisper": in_whisper, "SQLite": in_sqlite}[question["store"]]
    print(json.dumps(store(list(zip(question["seconds"], question["values"])), question["retention"])), flush=True)
