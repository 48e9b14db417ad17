use crate::{everywhere, lines, policy};

#[everywhere]
fn retained_sets_are_those_of_hstrat() {
    let mut cases = 0;
    for case in lines(include_str!("../../../../tests/reference/retained.jsonl")) {
        let (policy, depth) = (policy(case["policy"].as_str().unwrap()), case["depth"].as_u64().unwrap());
        let expected: Vec<u64> = serde_json::from_value(case["retained"].clone()).unwrap();
        assert_eq!(policy.retained(depth).unwrap(), expected, "{policy} at {depth}");
        cases += 1;
    }
    assert!(cases > 1000);
}

#[everywhere]
fn rpr_has_the_sizes_that_the_authors_published() {
    let table = [
        (3, [18, 26, 41, 80, 428]),
        (6, [32, 50, 85, 184, 1430]),
        (9, [51, 79, 134, 293, 2435]),
        (12, [64, 102, 177, 396, 3437]),
    ];
    for (power, sizes) in table {
        assert_eq!(
            [1, 2, 4, 10, 100].map(|r| policy(&format!("rpr:{r}")).count(10u64.pow(power)).unwrap()),
            sizes
        );
    }
}

#[everywhere]
fn gsnr_follows_its_definition_with_a_correctly_rounded_pow() {
    let known_to_differ_from_hstrat = [("gsnr:27,1", 1331), ("gsnr:41,4", 1 << 28), ("gsnr:42", 195_112)];
    let drawn = crate::draws::listable(9, 3000)
        .filter(|(policy, depth)| policy.family().name == "gsnr" && *depth > 0);
    for (policy, n) in drawn.chain(known_to_differ_from_hstrat.map(|(name, depth)| (policy(name), depth))) {
        let (d, k) = (policy.arguments()[0], policy.arguments()[1] as f64);
        let mut ranks = std::collections::BTreeSet::from([0, n - 1]);
        for level in 1..=d {
            let age = pxfm::f_pow(pxfm::f_pow(n as f64, 1.0 / d as f64), level as f64);
            let step = 1 << ((age / k) as u64).max(1).ilog2();
            let cutoff = n.saturating_sub((age * (k + 1.0) / k).ceil() as u64);
            ranks.extend((cutoff.div_ceil(step)..n.div_ceil(step)).map(|multiple| multiple * step));
        }
        assert!(policy.at(n).unwrap().ranks().eq(ranks), "{policy} at {n}");
    }
}

#[everywhere]
fn the_size_bound_of_rpr_is_its_formula() {
    for r in 0..300 {
        let factorial: f64 = (1..=r).map(|i| (i as f64).log2()).sum();
        for depth in [1000, 123_456, 1_000_000_000_000u64] {
            let expected =
                ((r + 1) as f64 * ((depth - 1) as f64).log2() - factorial + 1.0) as u64 + u64::from(r == 0);
            assert_eq!(policy(&format!("rpr:{r}")).size_bound(depth).unwrap(), expected);
        }
    }
}
