use crate::{assert_refused, everywhere, policy};
use dripstone::{CATALOGUE, Curator, MAX_DEPTH, Policy};

#[everywhere]
fn spellings_are_lenient_in_and_canonical_out() {
    for (given, canonical) in
        [(" CRPR : 64 ", "crpr:64"), ("gsnr:6, 2", "gsnr:6"), ("Gsnr:3,3", "gsnr:3,3"), ("rpr:00", "rpr:0")]
    {
        assert_eq!(policy(given).to_string(), canonical);
    }
}

#[everywhere]
fn bad_spellings_name_their_fault() {
    for (spelling, reason) in [
        ("crpr:5", "crpr: the size cap must be at least 8, got 5"),
        ("fr:0", "at least 1, got 0"),
        ("gsnr:1025", "degree must be at most 1024"),
        ("gsnr:2,1025", "interspersal must be at most 1024"),
        ("gsnr:2,", "whole number"),
        ("rpr", "resolution is missing"),
        ("rpr:-1", "\"-1\""),
        ("rpr:1.5", "\"1.5\""),
        ("rpr:1 0", "\"1 0\""),
        ("fr:1,000", "at most 1 parameter"),
        ("fr:9007199254740992", "at most 9007199254740991"),
        ("fr:99999999999999999999999", "at most 9007199254740991"),
        ("tilted:100", "tilted: the size must be a power of two from 8 to 65536, got 100; use 64 or 128"),
        ("steady:0", "got 0; use 8"),
        ("steady:4", "got 4; use 8"),
        ("hybrid:131072", "got 131072; use 65536"),
        ("stretched:18446744073709551615", "; use 65536"),
        ("drip:4", "use one of fr, dpr"),
        ("", "unknown policy"),
    ] {
        assert_refused(spelling.parse::<Policy>(), reason);
    }
}

#[everywhere]
fn depth_limits_are_those_defined() {
    for (spelling, max) in [
        ("rpr:4", MAX_DEPTH),
        ("gsnr:170", (1 << 48) / 340),
        ("crpr:8", 1 << 47),
        ("crpr:64", (1 << 48) / 20),
        ("crpr:150", (1 << 49) - 1),
        ("crpr:162", MAX_DEPTH),
        ("recent:8", 128),
        ("recent:53", 1 << 52),
        ("recent:54", MAX_DEPTH),
        ("steady:8", MAX_DEPTH),
        ("stretched:8", 255),
        ("tilted:32", (1 << 32) - 1),
        ("tilted:64", MAX_DEPTH),
        ("hybrid:8", 31),
        ("hybrid:64", (1 << 33) - 1),
        ("hybrid:128", MAX_DEPTH),
    ] {
        assert_eq!(policy(spelling).max_depth(), max);
        assert_refused(policy(spelling).count(max + 1), &format!("{max}, got"));
        assert_refused(policy(spelling).dropped(max), "maxDepth");
    }
}

#[everywhere]
fn the_largest_set_answers_without_being_listed() {
    let all = policy("fr:1");
    assert_eq!(all.count(MAX_DEPTH), Ok(MAX_DEPTH));
    assert_eq!(all.rank_at(MAX_DEPTH - 1, MAX_DEPTH), Ok(MAX_DEPTH - 1));
    assert_eq!(all.index_of(1 << 52, MAX_DEPTH), Ok(Some(1 << 52)));
    assert_eq!(all.gap(1 << 52, MAX_DEPTH), Ok(0));
    assert_eq!(all.dropped(MAX_DEPTH - 1), Ok(vec![]));
    assert_eq!(all.dropped_at(5), Ok(None));
    assert_refused(all.retained((1 << 26) + 1), "2^26");
    assert_refused(policy("dpr:1000000000").dropped(1_999_999_999), "2^26");
}

#[everywhere]
fn extreme_arguments_give_an_answer_or_an_error() {
    for family in CATALOGUE {
        let ends = |high: bool| {
            family.parameters.iter().map(|p| if high { p.max } else { p.min }).collect::<Vec<_>>()
        };
        for policy in [false, true].map(|high| Policy::new(family, &ends(high)).unwrap()) {
            let max = policy.max_depth();
            let edges = [0, 1, 2, 3, max / 2, max - 1, max, max + 1, u64::MAX];
            for (a, depth) in edges.iter().flat_map(|&a| edges.map(|depth| (a, depth))) {
                assert_eq!(policy.gap(a, depth).is_ok(), a < depth && depth <= max);
                assert_eq!(policy.gap_bound(a, depth).is_ok(), a < depth && depth <= max);
                assert_eq!(
                    policy.rank_at(a, depth).is_ok(),
                    policy.count(depth).is_ok_and(|count| a < count)
                );
                assert_eq!(policy.index_of(a, depth).is_ok(), depth <= max);
                assert!(policy.size_bound(depth).unwrap_or(0) >= policy.count(depth).unwrap_or(0));
            }
            for edge in edges {
                assert_eq!(policy.dropped_at(edge).is_ok(), edge < max);
                assert_eq!(policy.relative_gap_bound(edge).is_ok(), edge <= max);
                let steps = dripstone::Schedule::new(policy, edge)
                    .and_then(|mut s| s.deposit(drop).and(s.deposit(drop)));
                assert_eq!(
                    steps.is_ok(),
                    edge < max && policy.dropped(edge).and(policy.dropped(edge + 1)).is_ok()
                );
            }
            assert_refused(Curator::new(policy).push_indexed(u64::MAX, |_| ()), "maxDepth");
        }
    }
}
