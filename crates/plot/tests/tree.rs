//! The tree figure.

mod picture;

use dripstone_plot::Figure;
use picture::{ACCENT, Marks, Picture, WHITE, compose, words};
use serde_json::{Value, json};

const LOST: [u8; 3] = [0xd5, 0x5e, 0x00];
const INVENTED: [u8; 3] = [0xa1, 0x1e, 0x60];

/// Lineages join two at a time, a generation apart, as `pick` chooses among those left.
fn joined(leaves: usize, mut pick: impl FnMut(usize) -> usize) -> Value {
    let (mut parent, mut rank) = (vec![-1; leaves], vec![leaves; leaves]);
    let mut lineages: Vec<_> = (0..leaves).collect();
    while lineages.len() > 1 {
        for _ in 0..2 {
            let child = lineages.swap_remove(pick(lineages.len()));
            parent[child] = rank.len() as i64;
        }
        lineages.push(rank.len());
        parent.push(-1);
        rank.push(lineages.len() - 1);
    }
    json!({ "parent": parent, "rank": rank })
}

/// `((0,1),2,3)` or `(0,(1,2),3)`, over ten generations.
fn four(sisters: [usize; 2]) -> Value {
    let parent: Vec<_> =
        (0..4).map(|leaf| if sisters.contains(&leaf) { 5 } else { 4 }).chain([-1, 4]).collect();
    json!({ "parent": parent, "rank": [9, 9, 7, 9, 0, 5] })
}

#[test]
fn each_branch_runs_from_its_parents_generation_to_its_own() {
    let picture = Picture::new(json!({ "kind": "tree", "tree": four([0, 1]) }), 100, 80);
    let inked = |y| (0..100).filter(|&x| picture.at(x, y) != WHITE).collect::<Vec<_>>();
    assert_eq!(inked(10), Vec::from_iter(55..95));
    assert_eq!(inked(20), Vec::from_iter(5..56));
    assert_eq!(inked(50), Vec::from_iter(5..75));
    assert_eq!(picture.inked(5), Vec::from_iter(20..=70));
}

#[test]
fn lost_and_invented_branchings_are_marked_and_counted() {
    let figure = json!({ "kind": "tree", "tree": four([1, 2]), "trueTree": four([0, 1]) });
    assert!(words(&figure).contains("1 branching, 1 lost") && words(&figure).contains("0 found, 1 invented"));
    let picture = Picture::new(figure, 212, 80);
    assert_eq!((picture.at(55, 20), picture.at(112 + 55, 40)), (LOST, INVENTED));

    let same =
        Picture::new(json!({ "kind": "tree", "tree": four([0, 1]), "trueTree": four([0, 1]) }), 212, 80);
    assert!((0..212).all(|x| (0..80).all(|y| ![LOST, INVENTED].contains(&same.at(x, y)))));
}

#[test]
fn a_pair_is_traced_to_its_common_ancestor_and_no_further() {
    let traced = |pair| {
        let picture = Picture::new(json!({ "kind": "tree", "tree": four([0, 1]), "pair": pair }), 100, 80);
        [(70, 10), (70, 30), (30, 20), (30, 50), (30, 70)].map(|(x, y)| picture.at(x, y) == ACCENT)
    };
    assert_eq!(traced([0, 1]), [true, true, false, false, false]);
    assert_eq!(traced([3, 1]), [false, true, true, false, true]);
}

#[test]
fn leaves_are_labelled_while_the_labels_fit() {
    let labels = |leaves| {
        let mut tree = joined(leaves, |_| 0);
        tree["labels"] = (0..leaves).map(|leaf| format!("taxon {leaf}")).collect();
        let marks = Marks::of(&compose(&json!({ "kind": "tree", "tree": tree })));
        Vec::from_iter(
            marks.labels.into_iter().filter(|(text, _)| text.starts_with("taxon")).map(|(_, at)| at.1),
        )
    };
    for leaves in [1, 5, 50, 100] {
        let mut rows = labels(leaves);
        rows.sort_unstable();
        assert!(rows.len() == leaves && rows.windows(2).all(|pair| pair[1] - pair[0] >= 9));
    }
    assert!(labels(500).is_empty());
}

#[test]
fn the_marks_follow_the_pixels_and_no_leaf_goes_unseen() {
    let mut random = fastrand::Rng::with_seed(1);
    for tree in [joined(40_000, |left| random.usize(..left)), joined(40_000, |left| left - 1)] {
        let picture = Picture::new(json!({ "kind": "tree", "tree": tree }), 300, 200);
        assert!(Marks::of(&picture.scene).rects.len() < 4 * (300 + 200));
        assert_eq!(picture.inked(299).len(), 200);
    }
}

#[test]
fn bad_trees_are_refused_with_the_cause() {
    for (keys, cause) in [
        (json!({ "kind": "tree" }), "tree is missing"),
        (json!({ "tree": four([0, 1]) }), "add kind: \"tree\""),
        (json!({ "kind": "tree", "tree": { "parent": [0], "rank": [0] } }), "no parent"),
        (json!({ "kind": "tree", "tree": four([0, 1]), "pair": [0, 4] }), "from 0 to 3, got 4"),
        (json!({ "kind": "tree", "tree": four([0, 1]), "trueTree": joined(3, |_| 0) }), "same leaves"),
    ] {
        let message = Figure::from_json(&keys.to_string()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
