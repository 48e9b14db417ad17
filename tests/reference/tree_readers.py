"""Has other tools read the trees that Dripstone wrote to the file named, and saves what they found in tree-readings.jsonl."""

import io
import json
import sys
import warnings
from pathlib import Path

import dendropy
import pandas
from Bio import Phylo
from hstrat import hstrat
from hstrat_policies import policy
from phyloframe.legacy import alifestd_validate
from trees import clades


def by_dendropy(newick):
    """Each leaf's label and the lengths of the branches above it, nearest first."""
    tree = dendropy.Tree.get(data=newick, schema="newick", rooting="force-rooted")
    lengths = lambda leaf: [node.edge.length for node in leaf.ancestor_iter(inclusive=True) if node.parent_node]
    return [[leaf.taxon.label, lengths(leaf)] for leaf in tree.leaf_node_iter()]


def by_biopython(newick):
    """Each leaf's distance from the root."""
    tree = Phylo.read(io.StringIO(newick), "newick")
    return [tree.distance(leaf) for leaf in tree.get_terminals()]


def by_hstrat(csv):
    """hstrat breeds columns down the table's tree, and then rebuilds it from them."""
    table = pandas.read_csv(io.StringIO(csv), keep_default_na=False, dtype={"taxon_label": str})
    founder = hstrat.HereditaryStratigraphicColumn(policy("fr:1"), stratum_differentia_bit_width=64)
    columns = hstrat.descend_template_phylogeny_alifestd(table, founder)
    rebuilt = hstrat.build_tree_searchtable(columns, taxon_labels=[str(leaf) for leaf in range(len(columns))])
    return {
        "valid": bool(alifestd_validate(table)),
        "labels": list(table["taxon_label"][-len(columns) :]),
        "depths": [column.GetNumStrataDeposited() for column in columns],
        "clades": clades(rebuilt, len(columns)),
    }


warnings.simplefilter("ignore")
readings = [
    {**case, "dendropy": by_dendropy(case["newick"]), "biopython": by_biopython(case["newick"]), "hstrat": by_hstrat(case["csv"])}
    for case in json.loads(Path(sys.argv[1]).read_text())
]
text = "".join(json.dumps(reading, separators=(",", ":")) + "\n" for reading in readings)
(Path(__file__).parent / "tree-readings.jsonl").write_text(text)
