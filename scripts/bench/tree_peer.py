"""Times hstrat. For each line `BUILDER FILE` on stdin, prints the nanoseconds from that file's columns to their tree."""

import json
import sys
import time
import warnings
from functools import cache, partial
from pathlib import Path

from hstrat import hstrat

BUILDERS = {
    "build_tree": partial(hstrat.build_tree, version_pin=hstrat.__version__),
    "build_tree_searchtable": partial(hstrat.build_tree_searchtable, use_impl="cpp"),
}


@cache
def population(file: str) -> list[hstrat.HereditaryStratigraphicColumn]:
    return hstrat.pop_from_records(json.loads(Path(file).read_text()))


warnings.simplefilter("ignore")
for line in sys.stdin:
    name, file = line.rstrip("\n").split(" ", 1)
    build, columns = BUILDERS[name], population(file)
    # The first call imports and compiles what it needs.
    build(columns[:10])
    start = time.perf_counter_ns()
    build(columns)
    print(time.perf_counter_ns() - start, flush=True)
