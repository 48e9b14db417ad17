"""Populations evolved in hstrat, and the clades that its two tree builders find in them."""

import json
import random

from hstrat import hstrat
from hstrat_policies import policy

POLICIES = "fr:1 fr:7 dpr:8 dpr-tapered:16 rpr:0 rpr:3 gsnr:3 crpr:20 crpr:64".split()


def evolve(spelling, bits, size, generations, overlapping, founders=1):
    """Each generation replaces all of the population or, if they overlap, about half of it."""
    ancestors = [
        hstrat.HereditaryStratigraphicColumn(policy(spelling), stratum_differentia_bit_width=bits) for _ in range(founders)
    ]
    members = [ancestors[index % founders].CloneDescendant() for index in range(size)]
    for _ in range(generations):
        members = [
            member if overlapping and random.random() < 0.5 else random.choice(members).CloneDescendant() for member in members
        ]
    return members


def clades(table, leaves):
    """From an ALife table whose leaves are labelled with their numbers: each set of two or more leaves below a node."""
    ancestors = {row.id: json.loads(row.ancestor_list.lower().replace("none", "")) for row in table.itertuples()}
    parents = {parent for own in ancestors.values() for parent in own}
    below = {}
    for row in table[~table["id"].isin(parents)].itertuples():
        node = row.id
        while ancestors[node]:
            (node,) = ancestors[node]
            below.setdefault(node, []).append(int(row.taxon_label))
    assert max(map(len, below.values())) == leaves
    return sorted(map(list, {tuple(sorted(own)) for own in below.values() if len(own) > 1}))


def cases():
    def case(spelling, bits, size, generations, overlapping, founders=1):
        members = evolve(spelling, bits, size, generations, overlapping, founders)
        options = {"taxon_labels": [str(index) for index in range(size)], "force_common_ancestry": True}
        return {
            "policy": spelling,
            "bits": bits,
            "packets": [bytes(hstrat.col_to_packet(member)).hex() for member in members],
            "build_tree": clades(hstrat.build_tree(members, hstrat.__version__, **options), size),
            "build_tree_searchtable": clades(hstrat.build_tree_searchtable(members, use_impl="cpp", **options), size),
        }

    for overlapping in (False, True):
        for index, spelling in enumerate(POLICIES):
            for bits in (1, 8, (13, 16, 64)[index % 3]):
                yield case(spelling, bits, 32, 20 if spelling == "fr:1" else 150, overlapping)
        yield case("rpr:1", 8, 300, 60, overlapping)
        yield case("rpr:3", 16, 32, 6, overlapping, founders=5)
