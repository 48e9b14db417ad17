use crate::{assert_refused, draws, everywhere, lines, policy};
use dripstone::tree::build_tree_with_progress;
use dripstone::{Column, Policy, Seed, Tree, build_tree};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

/// The leaves below each branching, with its rank.
type Clades = BTreeMap<Vec<usize>, i64>;

/// The clades of leaves whose ancestors are listed, each as a rank and any name for it.
fn clades_of_lineages(lineages: impl IntoIterator<Item = Vec<(i64, usize)>>) -> Clades {
    let mut below = BTreeMap::<_, Vec<usize>>::new();
    for (leaf, lineage) in lineages.into_iter().enumerate() {
        lineage.into_iter().for_each(|ancestor| below.entry(ancestor).or_default().push(leaf));
    }
    // Of the ancestors of one set of leaves, the latest is collected last.
    let shared = below.into_iter().filter(|(_, leaves)| leaves.len() > 1);
    shared.fold(Clades::new(), |mut clades, ((rank, _), leaves)| {
        clades.insert(leaves, rank);
        clades
    })
}

fn clades(tree: &Tree) -> Clades {
    let ancestors = |leaf: usize| std::iter::successors(tree.parents()[leaf], |&node| tree.parents()[node]);
    let lineage = |leaf| ancestors(leaf).map(|node| (tree.ranks()[node], node)).collect();
    let clades = clades_of_lineages((0..tree.leaves()).map(lineage));
    assert_eq!(clades.len(), tree.nodes() - tree.leaves());
    clades
}

/// A population in which each birth replaces a random member, so that generations overlap, and its true clades.
/// Some of the dead are kept too, and some births come after a long wait.
fn evolve(random: &mut Rng, policy: Policy, bits: u64, founders: usize) -> (Vec<Column>, Clades) {
    let founder = |name| {
        let column = Column::new(policy, bits, Seed::new(random.u64(..))).unwrap();
        (column, vec![(-1, 0), (0, name)])
    };
    let mut members: Vec<_> = (0..founders).map(founder).collect();
    let (size, longest_wait) = (random.usize(2..24), [0, 0, 3, 12][random.usize(..4)]);
    for name in founders..founders + random.usize(..200) {
        let parent = random.usize(members.len().saturating_sub(size)..members.len());
        let (mut column, mut lineage) = (members[parent].0.descendant().unwrap(), members[parent].1.clone());
        column.deposit(random.u64(..=longest_wait)).unwrap();
        lineage.push((column.depth() as i64 - 1, name));
        members.push((column, lineage));
        if members.len() > size && random.u8(..8) > 0 {
            members.remove(random.usize(members.len() - size..members.len()));
        }
    }
    random.shuffle(&mut members);
    let (columns, lineages): (Vec<_>, Vec<_>) = members.into_iter().unzip();
    (columns, clades_of_lineages(lineages))
}

/// The definition, taken literally: a node for each stratum, and a search of every path.
fn clades_by_definition(columns: &[Column]) -> Clades {
    struct Node {
        stratum: (i64, u64),
        parent: Option<usize>,
        children: Vec<usize>,
    }
    let mut nodes = vec![Node { stratum: (-1, 0), parent: None, children: Vec::new() }];
    let mut order: Vec<_> = (0..columns.len()).collect();
    order.sort_by_key(|&index| columns[index].depth());
    let mut hangs_from = vec![0; columns.len()];
    for index in order {
        let strata: Vec<_> = columns[index].strata().map(|(rank, print)| (rank as i64, print)).collect();
        let (mut paths, mut ends) = (vec![(0, 0)], vec![(0, 0)]);
        while let Some((node, matched)) = paths.pop() {
            for &child in &nodes[node].children {
                if strata.get(matched) == Some(&nodes[child].stratum) {
                    paths.push((child, matched + 1));
                    ends.push((child, matched + 1));
                } else if strata.iter().all(|&(rank, _)| rank != nodes[child].stratum.0) {
                    paths.push((child, matched));
                }
            }
        }
        let (mut end, matched) = ends.into_iter().min_by_key(|&(node, matched)| (!matched, node)).unwrap();
        for &stratum in &strata[matched..] {
            let new = nodes.len();
            nodes.push(Node { stratum, parent: Some(end), children: Vec::new() });
            nodes[std::mem::replace(&mut end, new)].children.push(new);
        }
        hangs_from[index] = end;
    }
    let ancestors = |end| std::iter::successors(Some(end), |&node: &usize| nodes[node].parent);
    let lineage = |end| ancestors(end).map(|node| (nodes[node].stratum.0, node)).collect();
    clades_of_lineages(hangs_from.into_iter().map(lineage))
}

#[everywhere]
fn with_every_stratum_and_64_bits_the_tree_is_the_true_one() {
    let mut random = Rng::with_seed(1);
    for round in 0..60 {
        let (columns, truth) = evolve(&mut random, policy("fr:1"), 64, 1 + round % 3);
        let tree = build_tree(&columns).unwrap();
        assert_eq!(clades(&tree), truth);
        assert!(columns.iter().zip(tree.ranks()).all(|(column, &rank)| column.depth() == rank as u64 + 1));
    }
}

#[everywhere]
fn the_search_finds_what_trying_every_path_does() {
    let mut random = Rng::with_seed(2);
    for round in 0..400 {
        let (policy, bits) = (draws::with_ends(&mut random, 3000), [1, 1, 2, 8, 64][round % 5]);
        let (columns, _) = evolve(&mut random, policy, bits, 1 + round % 3);
        let tree = build_tree(&columns).unwrap();
        assert_eq!(clades(&tree), clades_by_definition(&columns), "{policy} at {bits} bits, round {round}");
    }
}

#[everywhere]
fn clades_are_those_of_hstrat() {
    let cases: Vec<_> = lines(include_str!("../../../../tests/reference/trees.jsonl")).collect();
    assert_eq!(cases.len(), 58);
    for (line, case) in cases.iter().enumerate() {
        let unpack = |packet| crate::column::unpack(packet, &case["policy"], &case["bits"]);
        let columns: Vec<_> = case["packets"].as_array().unwrap().iter().map(unpack).collect();
        let ours: Vec<_> = clades(&build_tree(&columns).unwrap()).into_keys().collect();
        let theirs = |builder| serde_json::from_value::<Vec<Vec<usize>>>(case[builder].clone()).unwrap();
        assert_eq!(ours, theirs("build_tree_searchtable"), "line {line}");

        // `build_tree` settles ties at random, which narrow fingerprints make common. It also parts identical columns.
        let is_mixed = |clade: &&Vec<usize>| {
            clade.iter().any(|&leaf| case["packets"][leaf] != case["packets"][clade[0]])
        };
        if columns[0].bits() >= 8 {
            assert!(
                ours.iter().filter(is_mixed).eq(theirs("build_tree").iter().filter(is_mixed)),
                "line {line}"
            );
        }
    }
}

#[everywhere]
fn missing_clades_are_the_difference_of_two_sets() {
    let mut random = Rng::with_seed(3);
    let mut differences = 0;
    for seed in 0..60 {
        let trees = [("fr:1", 64), ("rpr:1", 1)].map(|(spelling, bits)| {
            build_tree(&evolve(&mut Rng::with_seed(seed), policy(spelling), bits, 1).0).unwrap()
        });
        let (own, other) = if random.bool() { (&trees[0], &trees[1]) } else { (&trees[1], &trees[0]) };
        let leaves_below = |node: usize| {
            let order = own.preorder().iter().copied().filter(|&node| node < own.leaves());
            let below: BTreeSet<_> =
                order.collect::<Vec<_>>()[own.rows()[node].clone()].iter().copied().collect();
            Vec::from_iter(below)
        };
        let missing: BTreeSet<_> =
            own.clades_missing_from(other).unwrap().into_iter().map(leaves_below).collect();
        let others = clades(other);
        assert!(clades(own).keys().filter(|&clade| !others.contains_key(clade)).eq(&missing));
        differences += missing.len();
    }
    assert!(differences > 100);
}

#[everywhere]
fn a_ladder_of_any_height_needs_no_stack() {
    const RUNGS: usize = 50_000;
    let rung = |leaf: usize| Some(RUNGS + leaf.min(RUNGS - 2));
    let parents = (0..RUNGS).map(rung).chain([None]).chain((0..RUNGS - 2).map(rung)).collect();
    let ranks = (1..=RUNGS as i64).chain(0..RUNGS as i64 - 1).collect();
    let tree = Tree::new(parents, ranks).unwrap();
    let newick = tree.to_newick();
    assert!(newick.starts_with("(0:1,(1:1,(2:1,") && newick.ends_with("):1):1);\n"));
    assert_eq!(tree.clades_missing_from(&tree), Ok(Vec::new()));

    let mut trunk = Column::new(policy("fr:1"), 32, Seed::new(1)).unwrap();
    let twig = |_| {
        trunk.deposit(1).unwrap();
        trunk.descendant().unwrap()
    };
    let (twigs, mut placed): (Vec<_>, _) = ((0..1000).map(twig).collect(), Vec::new());
    let built = build_tree_with_progress(&twigs, |count| placed.push(count)).unwrap();
    assert!(built.ranks()[1000..].iter().copied().eq(1..1000));
    assert!(placed.into_iter().eq(1..=1000));
}

#[everywhere]
fn one_column_twins_and_strangers_have_trees() {
    let column = |seed| Column::new(policy("rpr:1"), 64, Seed::new(seed)).unwrap();
    let newick =
        |seeds: &[u64]| build_tree(&Vec::from_iter(seeds.iter().copied().map(column))).unwrap().to_newick();
    assert_eq!(newick(&[1]), "0;\n");
    assert_eq!(newick(&[1, 1]), "(0:0,1:0);\n");
    assert_eq!(newick(&[1, 2, 1]), "((0:0,2:0):1,1:1);\n");
    assert_eq!(build_tree(&[column(1), column(2)]).unwrap().ranks(), [0, 0, -1]);
}

#[cfg(feature = "serde")]
#[everywhere]
fn the_saved_sample_opens_and_is_written_again() {
    let sample = include_str!("../../../../tests/samples/tree-v1.json").trim_end();
    let tree: Tree = serde_json::from_str(sample).unwrap();
    assert_eq!(tree.to_newick(), "((Ada:3,'Bo''s twin':2):5,Cy:9);\n");
    assert_eq!(serde_json::to_string(&tree).unwrap(), sample);
    assert_refused(serde_json::from_str::<Tree>(&sample.replace("\"version\":1", "\"version\":2")), "newer");
}

#[everywhere]
fn bad_columns_and_trees_are_refused() {
    let column = |spelling, bits| Column::new(policy(spelling), bits, Seed::new(0)).unwrap();
    assert_refused(build_tree(&[]), "at least one column");
    assert_refused(build_tree(&[column("fr:1", 8), column("fr:2", 8)]), "column 1 has fr:2");
    assert_refused(build_tree(&[column("fr:1", 8), column("fr:1", 1)]), "8 bits and column 1 has 1");

    let tree = |parents: &[i64], ranks: &[i64]| {
        Tree::new(parents.iter().map(|&parent| usize::try_from(parent).ok()).collect(), ranks.into())
    };
    assert_refused(tree(&[], &[]), "exactly one node must have no parent, got 0");
    assert_refused(tree(&[-1, -1], &[0, 0]), "got 2");
    assert_refused(tree(&[2, 2, -1], &[1, 1]), "one rank");
    assert_refused(tree(&[2, 3, -1], &[1, 1, 0]), "below 3");
    assert_refused(tree(&[2, 2, -1], &[1, 5, 3]), "before its parent's");
    assert_refused(tree(&[2, 2, -1], &[1, 1, -2]), "from -1");
    assert_refused(tree(&[1, -1], &[1, 0]), "node 1 has 1");
    assert_refused(tree(&[-1, 0, 0], &[0, 1, 1]), "the leaves must come first");
    assert_refused(tree(&[4, 4, 5, 6, -1, 6, 5], &[0; 7]), "cycle");
    let (pair, single) = (tree(&[2, 2, -1], &[1, 1, 0]).unwrap(), tree(&[-1], &[0]).unwrap());
    assert_refused(pair.clades_missing_from(&single), "same leaves");
    assert_refused(pair.with_labels(["a"]), "each of the 2 leaves");
}
