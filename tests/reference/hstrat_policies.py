"""Turns our spelling of a policy into hstrat's object, through its public interface."""

from hstrat import hstrat

ALGORITHMS = {
    "fr": hstrat.fixed_resolution_algo,
    "dpr": hstrat.depth_proportional_resolution_algo,
    "dpr-tapered": hstrat.depth_proportional_resolution_tapered_algo,
    "rpr": hstrat.recency_proportional_resolution_algo,
    "gsnr": hstrat.geom_seq_nth_root_algo,
    "crpr": hstrat.recency_proportional_resolution_curbed_algo,
}


def policy(spelling):
    name, arguments = spelling.split(":")
    return ALGORITHMS[name].Policy(*map(int, arguments.split(",")))
