//! Figures of the slot policies, against a buffer that is written one value at a time.

mod picture;

use dripstone::Policy;
use dripstone_plot::Figure;
use picture::{ACCENT, Marks, Picture, WHITE, compose, passes, words, y_of};
use serde_json::json;

const POLICIES: [&str; 4] = ["steady:32", "stretched:32", "tilted:32", "hybrid:32"];

/// The rank in each slot, after each deposit.
fn replay(policy: Policy, depth: u64) -> Vec<Vec<Option<u64>>> {
    let mut buffer = vec![None; policy.arguments()[0] as usize];
    let deposit = |rank: u64| {
        if let Some(slot) = policy.slot(rank).unwrap() {
            buffer[slot] = Some(rank);
        }
        buffer.clone()
    };
    (0..depth).map(deposit).collect()
}

#[test]
fn a_cell_fades_with_the_age_of_what_its_slot_holds() {
    // One depth to a row of pixels, and then thirty to a cell of three rows.
    for (depth, rows_per_cell) in [(300, 1), (3000, 3)] {
        for spelling in POLICIES {
            let picture =
                Picture::new(json!({ "kind": "slots", "policy": spelling, "depth": depth }), 32, 300);
            let (buffers, mut tones) = (replay(spelling.parse().unwrap(), depth), Vec::new());
            for y in 0..300 {
                let now = (y / rows_per_cell + 1) * rows_per_cell * depth / 300;
                for (x, rank) in (0..).zip(&buffers[now as usize - 1]) {
                    let color = picture.at(x, y as i32);
                    assert_eq!(color == WHITE, rank.is_none(), "{spelling} at {x}, {y}");
                    tones.extend(rank.map(|rank| (now - rank, color[0])));
                }
            }
            tones.sort_unstable();
            assert!(tones.is_sorted_by_key(|&(_, red)| red), "{spelling}");
            tones.dedup_by_key(|&mut (_, red)| red);
            assert!(tones.len() >= 12, "{spelling}: {tones:?}");
        }
    }
}

#[test]
fn an_observation_that_is_never_stored_is_a_dot_on_the_diagonal() {
    let (figure, policy) = (json!({ "policy": "steady:8", "depth": 40 }), Policy::steady(8).unwrap());
    let (picture, mut dots) = (Picture::new(figure.clone(), 800, 800), 0);
    for rank in 0..40 {
        let (left, top) = (20 * rank, 20 * rank);
        assert_ne!(picture.at(left + 10, top + 10), WHITE);
        let is_dot = picture.at(left + 3, top + 3) == WHITE;
        assert_eq!(is_dot, policy.slot(rank as u64).unwrap().is_none(), "{rank}");
        assert!(!is_dot || picture.inked(left + 10).iter().all(|y| (top..top + 20).contains(y)));
        dots += i32::from(is_dot);
    }
    assert!(dots > 10 && words(&figure).contains("never stored"));
    assert!(!words(&json!({ "policy": "tilted:8", "depth": 40 })).contains("never stored"));
}

#[test]
fn a_stretch_that_is_missing_at_either_end_is_a_gap_and_is_not_inked() {
    for spelling in POLICIES {
        let depth = 250;
        let held: Vec<u64> =
            replay(spelling.parse().unwrap(), depth).pop().unwrap().into_iter().flatten().collect();
        let record = Picture::new(json!({ "kind": "record", "policy": spelling, "depth": depth }), 750, 16);
        let gaps = Picture::new(
            json!({ "kind": "gaps", "policy": spelling, "depth": depth, "bounds": false }),
            750,
            400,
        );
        let line = &Marks::of(&gaps.scene).paths[0].1;
        for rank in 0..depth {
            let x = 3 * rank as i32 + 1;
            assert_eq!(record.at(x, 8) == ACCENT, held.contains(&rank), "{spelling} {rank}");
            let start = held.iter().filter(|&&other| other <= rank).max().map_or(0, |before| before + 1);
            let end = held.iter().filter(|&&other| other > rank).min().unwrap_or(&depth);
            let y = y_of(gaps.scene.charts[0], (end - start) as f64);
            assert!(passes(line, (x.into(), y), 0.9), "{spelling} {rank}");
        }
    }
}

#[test]
fn the_strip_marks_a_deposit_that_is_dropped_at_once() {
    let picture =
        Picture::new(json!({ "kind": "record", "policy": "steady:8", "depth": 50, "cursor": 45 }), 50, 16);
    let marked: Vec<_> = (0..50).filter(|&x| picture.at(x, 15) == [0xd1, 0x34, 0x2b]).collect();
    assert_eq!(marked, [44]);
}

#[test]
fn a_huge_buffer_is_sampled_and_says_so() {
    let figure = json!({ "kind": "slots", "policy": "tilted:65536", "depth": 1e12 });
    assert!(words(&figure).contains("of 65,536 slots shown") && compose(&figure).to_svg().len() < 500_000);
}

#[test]
fn other_policies_are_refused_by_name() {
    let figure = Figure::from_json(r#"{ "kind": "slots", "policy": "rpr:4", "depth": 9 }"#).unwrap();
    assert!(figure.compose().unwrap_err().to_string().starts_with("rpr:4 has no slots"));
}
