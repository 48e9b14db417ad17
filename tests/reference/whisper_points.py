"""Writes whisper.jsonl: what Graphite's whisper makes of retentions, and of streams with gaps in them."""

import json
import random
import tempfile
from pathlib import Path

import whisper

# Each with the number of values to send.
STREAMS = [
    ("1s:1m,10s:10m,1m:1h", 2500),
    ("10s:5m,1m:30m,5m:2h,1h:1d", 2500),
    ("60:100,7m:5h,21m:1d", 1200),
    ("1m:1h,1h:2h", 300),
    ("1s:10m,1m:2d,1h:1y", 1200),
    ("5s:40", 100),
]
NOTATIONS = ["60:1440", "7m:1h", "1h:1y", "15sec:3weeks", "1d:10years", "1w:5y", "30min:2days", "3600:90d"]


def stream(rng, archives, length):
    """One value at most in a tick, since whisper keeps only the last. Outages last up to half of a tier."""
    tick = archives[0][0]
    time = 1_700_000_000 + rng.randrange(100_000)
    for _ in range(length):
        yield time, rng.randrange(-400, 400) / 4
        step, count = rng.choice(archives[:2])
        outage = rng.randrange(step * count // 2) if rng.random() < 0.01 else 0
        time += tick * (rng.choice([1, 1, 1, 2, 5]) + outage // tick)


def points(archives, method, values):
    """For each tier, the start and the value of every point that has one."""
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/metric.wsp"
        whisper.create(path, archives, xFilesFactor=0, aggregationMethod=method)
        for time, value in values:
            whisper.update(path, value, time, now=time)
        now = values[-1][0]
        for step, count in archives:
            (start, _, fetched_step), found = whisper.fetch(path, now - step * count, now, now=now)
            assert (fetched_step, len(found)) == (step, count)
            yield {start + step * index: value for index, value in enumerate(found) if value is not None}


def cases():
    rng = random.Random(22)
    for retention in NOTATIONS:
        step, count = whisper.parseRetentionDef(retention)
        yield {"retention": retention, "step": step, "count": count}
    for retention, length in STREAMS:
        archives = [whisper.parseRetentionDef(tier) for tier in retention.split(",")]
        values = list(stream(rng, archives, length))
        tiers = zip(archives, points(archives, "sum", values), points(archives, "max", values))
        yield {
            "retention": retention,
            "values": values,
            "tiers": [
                {"step": step, "count": count, "points": [[start, sums[start], maxima[start]] for start in sums]}
                for (step, count), sums, maxima in tiers
            ],
        }


lines = (json.dumps(case, separators=(",", ":")) + "\n" for case in cases())
Path(__file__).with_name("whisper.jsonl").write_text("".join(lines))
