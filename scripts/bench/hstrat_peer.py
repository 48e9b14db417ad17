"""Times hstrat. For each line `WORK POLICY` on stdin, prints the nanoseconds that one call takes."""

import io
import sys
import time
from typing import Any, Callable

import matplotlib.pyplot as plt
from hstrat import hstrat
from hstrat_policies import policy


def deposit(curation: Any) -> Callable[[], object]:
    column = hstrat.HereditaryStratigraphicColumn(curation)
    column.DepositStrata(2000)
    return column.DepositStratum


def plot(curation: Any) -> Callable[[], object]:
    def save() -> None:
        hstrat.stratum_retention_dripplot(curation, 1024)
        plt.savefig(io.BytesIO(), format="svg")
        plt.close("all")

    return save


for line in sys.stdin:
    name, spelling = line.split()
    work = {"deposit": deposit, "plot": plot}[name](policy(spelling))
    start, calls, batch = time.perf_counter_ns(), 0, 1
    while time.perf_counter_ns() - start < 2e8:
        for _ in range(batch):
            work()
        calls += batch
        batch = calls // 4 + 1
    print((time.perf_counter_ns() - start) / calls, flush=True)
