"""Calls hstrat and downstream as black boxes. Run it with `npm run reference`.

generate.py              rewrites the .jsonl files beside it, from their answers and from definitions.py
generate.py --read FILE  has hstrat read the columns that Dripstone wrote to FILE
"""

import argparse
import base64
import json
import random
import warnings
from pathlib import Path

import definitions
import numpy
import slot_policies
import trees
from hstrat import hstrat
from hstrat_policies import policy

# Powers of two and their neighbours, and depths at which the rounding of `pow` decides the answer.
SHALLOW = [*range(13), 15, 16, 17, 24, 31, 32, 33, 36, 63, 64, 65, 96, 100, 216]
MIDDLE = [324, 511, 512, 513, 1000, 1023, 1024, 1025, 2047, 2048, 2049, 4356, 7776]
DEEP = [10**6, 10**9, 10**12, *(2**bits + off for bits in (20, 32, 40) for off in (-1, 0, 1))]
SMALL_POLICIES = """dpr:1 dpr:4 dpr:7 dpr-tapered:1 dpr-tapered:4 dpr-tapered:7 rpr:0 rpr:1 rpr:4
    gsnr:1 gsnr:3 gsnr:4 gsnr:6 gsnr:8 gsnr:3,3 gsnr:8,1 gsnr:13,5 crpr:8 crpr:19 crpr:20 crpr:64 crpr:100""".split()
COLUMN_POLICIES = "fr:1 fr:7 dpr:3 dpr-tapered:4 rpr:0 rpr:2 gsnr:3 gsnr:2,3 crpr:20 crpr:64".split()


def retained():
    cases = [("fr:1", SHALLOW), *((name, SHALLOW + MIDDLE) for name in ("fr:7", "fr:128", "fr:512"))]
    for spelling, depths in cases + [(name, SHALLOW + MIDDLE + DEEP) for name in SMALL_POLICIES]:
        for depth in sorted(depths):
            ranks = [int(rank) for rank in policy(spelling).IterRetainedRanks(depth)]
            yield {"policy": spelling, "depth": depth, "retained": ranks}


def grown(curation, bits, generations, **options):
    column = hstrat.HereditaryStratigraphicColumn(curation, stratum_differentia_bit_width=bits, **options)
    column.DepositStrata(generations)
    return column


def packet(column):
    return bytes(hstrat.col_to_packet(column)).hex()


def strata(column):
    pairs = zip(column.IterRetainedRanks(), column.IterRetainedDifferentia())
    return [[int(rank), str(fingerprint)] for rank, fingerprint in pairs]


def bounds(a, b, confidence):
    found = hstrat.calc_rank_of_mrca_bounds_between(a, b, prior="arbitrary", confidence_level=confidence)
    return found and [int(rank) for rank in found]


def columns():
    def case(form, spelling, column):
        return {
            "form": form,
            "policy": spelling,
            "bits": column.GetStratumDifferentiaBitWidth(),
            "strata": strata(column),
            "packet": packet(column),
            "records": hstrat.col_to_records(column),
        }

    for bits in range(1, 65):
        spelling = COLUMN_POLICIES[bits % len(COLUMN_POLICIES)]
        yield case("usual", spelling, grown(policy(spelling), bits, random.choice([0, 1, 9, 40, 70])))
    yield case("unranked", "rpr:2", grown(policy("rpr:2"), 3, 50, always_store_rank_in_stratum=False))
    yield case("alias", "fr:1", grown(hstrat.perfect_resolution_algo.Policy(), 8, 9))
    yield case("alias", f"fr:{2**53 - 1}", grown(hstrat.nominal_resolution_algo.Policy(), 7, 9))
    for bits in (1, 3, 8, 13):
        column = grown(policy("rpr:2"), bits, 50)
        packed = hstrat.pack_differentiae_bytes(column.IterRetainedStrata(), bits, always_omit_num_padding_bits_header=True)
        headless = case("headless", "rpr:2", column)
        headless["records"].update(differentiae=base64.b64encode(packed).decode(), omits_num_padding_bits_header=True)
        yield {**headless, "strata": strata(hstrat.col_from_records(headless["records"]))}


def packets():
    for width in range(1, 9):
        for order in ("big", "little"):
            spelling, bits = random.choice(COLUMN_POLICIES[1:]), random.choice([1, 3, 8, 13])
            column = grown(policy(spelling), bits, 199 if width == 1 else 999)
            layout = {"num_strata_deposited_byte_order": order, "num_strata_deposited_byte_width": width}
            written = bytes(hstrat.col_to_packet(column, **layout))
            buffer = written + random.randbytes(width)
            yield {
                "policy": spelling,
                "bits": bits,
                "depthBytes": width,
                "byteOrder": order,
                "packet": written.hex(),
                "buffer": buffer.hex(),
                "strata": strata(hstrat.col_from_packet_buffer(buffer, bits, policy(spelling), **layout)),
            }


def populations():
    founder = grown(policy("crpr:20"), 3, 30)
    child = founder.CloneDescendant()
    for members in ([], [founder], [founder, child, child.CloneDescendant()]):
        yield {"packets": [packet(column) for column in members], "records": hstrat.pop_to_records(members)}


def refused():
    for curation in (hstrat.geom_seq_nth_root_tapered_algo.Policy(2, 2), hstrat.stochastic_algo.Policy()):
        records = hstrat.col_to_records(grown(curation, 8, 9))
        yield {"reason": records["policy_algo"], "records": records}
    annotated = grown(policy("fr:3"), 8, 9, initial_stratum_annotation="founder")
    yield {"reason": "stratum_annotations", "records": hstrat.col_to_records(annotated)}


def ancestors():
    def generations():
        return random.choice([0, 1, 2, random.randrange(30), random.randrange(150)])

    def case(names, bits, a, b, confidence):
        pair = {"policies": names, "bits": bits, "packets": [packet(a), packet(b)]}
        return {**pair, "confidence": confidence, "bounds": bounds(a, b, confidence)}

    for index in range(700):
        bits, names = random.choice([1, 1, 1, 2, 3, 8, 64]), random.choices(COLUMN_POLICIES, k=2)
        a = grown(policy(names[0]), bits, generations())
        if index % 7:
            b, names[1] = a.Clone(), names[0]
        else:
            b = grown(policy(names[1]), bits, 0)
        a.DepositStrata(generations())
        b.DepositStrata(generations())
        yield case(names, bits, a, b, random.choice([0.95, 0.95, 0.95, 0.01, 0.5, 0.75, 0.8, 0.99]))
    # Confidences at which the number of convincing matches is a matter of rounding.
    for bits in (1, 3):
        a = grown(policy("fr:1"), bits, 110)
        for power in range(1, 54):
            yield case(["fr:1", "fr:1"], bits, a, a.Clone(), 1 - 2.0**-power)


def write():
    for name, lines in {
        "retained": retained,
        "columns": columns,
        "packets": packets,
        "populations": populations,
        "refused": refused,
        "ancestors": ancestors,
        "recent": definitions.recent,
        "fewest": definitions.fewest,
        "slots": slot_policies.cases,
        "trees": trees.cases,
    }.items():
        random.seed(1)
        numpy.random.seed(1)
        text = "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines())
        (Path(__file__).parent / f"{name}.jsonl").write_text(text)


def read(path):
    def same(what, theirs, ours):
        if theirs != ours:
            raise SystemExit(f"hstrat disagrees about {what}:\n  {theirs}\n  {ours}")

    families = json.loads(path.read_text())
    for family in families:
        members = hstrat.pop_from_records(family["population"])
        same("a population", json.dumps(hstrat.pop_to_records(members)), json.dumps(family["population"]))
        same("the ancestor", bounds(*members, 0.95), family["bounds"])
        for member, ours in zip(members, family["columns"], strict=True):
            unpacked = hstrat.col_from_packet(bytes.fromhex(ours["packet"]), family["bits"], policy(family["policy"]))
            for column in (member, unpacked, hstrat.col_from_records(ours["records"])):
                same("the strata", strata(column), ours["strata"])
                same("a packet", packet(column), ours["packet"])
    print(f"hstrat read {len(families)} families as Dripstone wrote them.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--read", type=Path, metavar="FILE")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    read(arguments.read) if arguments.read else write()
