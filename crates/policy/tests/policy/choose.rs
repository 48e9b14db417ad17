use crate::{assert_refused, everywhere, policy};
use dripstone::{CATALOGUE, Demands, Family, Favor, Policy, Relaxation, choose, choose_among};

/// A policy's guarantees, as the worst of its bounds at every rank and depth.
struct Guarantees {
    policy: Policy,
    size: u64,
    gap: f64,
    relative: f64,
}

fn every_policy(depth: u64) -> Vec<Guarantees> {
    let single =
        ["fr", "dpr", "dpr-tapered", "rpr", "crpr", "recent", "steady", "stretched", "tilted", "hybrid"]
            .iter()
            .flat_map(|name| (0..=300).map(move |r| format!("{name}:{r}")));
    let double = (1..=12).flat_map(|d| (1..=24).map(move |k| format!("gsnr:{d},{k}")));
    let guarantees = |policy: Policy| {
        let gap =
            |rank, n| policy.gap_bound(rank, n).unwrap().map_or(f64::INFINITY, |gap| gap.min(depth) as f64);
        Guarantees {
            policy,
            size: (1..=depth).map(|n| policy.size_bound(n).unwrap()).max().unwrap(),
            gap: (1..=depth).flat_map(|n| [gap(0, n), gap(n / 2, n), gap(n - 1, n)]).fold(0.0, f64::max),
            relative: (1..=depth)
                .map(|n| policy.relative_gap_bound(n).unwrap().unwrap_or(f64::INFINITY))
                .fold(0.0, f64::max),
        }
    };
    let policies = single.chain(double).filter_map(|spelling| spelling.parse::<Policy>().ok());
    policies.filter(|policy| policy.max_depth() >= depth).map(guarantees).collect()
}

fn meets(known: &Guarantees, demands: &Demands) -> bool {
    known.size <= demands.max_size
        && demands.max_gap.is_none_or(|max| known.gap <= max as f64)
        && demands.max_relative_gap.is_none_or(|max| known.relative <= max)
}

#[everywhere]
fn choose_matches_an_exhaustive_search() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut outcomes = [0, 0];
    for depth in [1, 2, 7, 30, 100, 257] {
        let all = every_policy(depth);
        for round in 0..80 {
            let among = [&CATALOGUE[..6], CATALOGUE, &CATALOGUE[4..7], &CATALOGUE[7..11]][round % 4];
            let demands = Demands {
                max_gap: random.bool().then(|| random.u64(..=depth / 4)),
                max_relative_gap: random.bool().then(|| random.f64() * 3.0),
                ..Demands::new(
                    random.u64(1..=50),
                    depth,
                    if random.bool() { Favor::Recent } else { Favor::Even },
                )
            };
            let score =
                |known: &Guarantees| if demands.favor == Favor::Recent { known.relative } else { known.gap };
            let offered = all.iter().filter(|known| among.contains(&known.policy.family()));
            let mut fitting: Vec<_> = offered.filter(|known| meets(known, &demands)).collect();
            fitting.sort_by(|a, b| score(a).total_cmp(&score(b)));
            let mut families = std::collections::HashSet::new();
            fitting.retain(|known| families.insert(known.policy.family().name));
            outcomes[usize::from(fitting.is_empty())] += 1;
            assert_eq!(choose(&demands), choose_among(&demands, &CATALOGUE[..6]));
            let Ok(choices) = choose_among(&demands, among) else {
                assert!(fitting.is_empty(), "{demands:?}");
                check_relaxations(&demands, among);
                continue;
            };
            assert_eq!(choices.len(), fitting.len(), "{demands:?}");
            for (choice, best) in choices.iter().zip(fitting) {
                let known = all.iter().find(|known| known.policy == choice.policy).unwrap();
                assert!(meets(known, &demands) && score(known) == score(best), "{demands:?}: {choice:?}");
                assert_eq!(
                    (choice.size_bound, choice.gap_bound.map_or(f64::INFINITY, |gap| gap as f64)),
                    (known.size, known.gap)
                );
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10));
}

/// Each is enough, and anything less is not.
fn check_relaxations(demands: &Demands, among: &[&'static Family]) {
    assert!(!demands.relaxations_among(among).is_empty());
    for relaxation in demands.relaxations_among(among) {
        let [enough, short] = [0, 1].map(|less| match relaxation {
            Relaxation::MaxSize(size) => Demands { max_size: size - less, ..*demands },
            Relaxation::MaxGap(gap) => Demands { max_gap: Some(gap - less), ..*demands },
            Relaxation::MaxRelativeGap(gap) => {
                Demands { max_relative_gap: Some(gap - 1e-9 * less as f64), ..*demands }
            }
        });
        assert!(
            choose_among(&enough, among).is_ok() && choose_among(&short, among).is_err(),
            "{demands:?}: {relaxation}"
        );
    }
}

#[everywhere]
fn choose_respects_depth_limits() {
    let choices = choose(&Demands::new(100, 20_000_000_000_000, Favor::Recent)).unwrap();
    assert!(choices.iter().any(|choice| choice.policy == policy("crpr:49")));
    assert!(choose(&Demands::new(dripstone::MAX_DEPTH, dripstone::MAX_DEPTH, Favor::Even)).is_ok());
    assert_refused(choose(&Demands::new(10, 0, Favor::Even)), "depth must be from 1");
}

#[everywhere]
fn a_policy_outgrows_its_room_where_a_replay_does() {
    for spelling in
        ["fr:7", "dpr:9", "dpr-tapered:9", "rpr:0", "rpr:1", "rpr:3", "crpr:30", "recent:17", "tilted:16"]
    {
        for room in 0..20 {
            let policy = policy(spelling);
            let replayed = (0..5000).find(|&depth| policy.count(depth).unwrap() > room);
            assert_eq!(
                policy.outgrows_at(room).filter(|&depth| depth < 5000),
                replayed,
                "{policy} in {room}"
            );
        }
    }
}

#[everywhere]
fn the_search_among_degrees_of_gsnr_stops_no_sooner_than_the_best() {
    for (room, depth) in [(300, 1000), (5000, 1_000_000_000), (100_000, 1_000_000), (100_000, 1 << 40)] {
        let finest_of_degree = |degree: u64| {
            let interspersal = ((room - 2) / (2 * degree)).checked_sub(1)?.min((1 << 48) / depth / degree);
            Policy::geometric(degree, interspersal.min(1024)).ok()?.relative_gap_bound(depth).ok()?
        };
        let best = (1..=1024).filter_map(finest_of_degree).min_by(f64::total_cmp);
        let chosen = choose_among(&Demands::new(room, depth, Favor::Recent), &[policy("gsnr:1").family()]);
        assert_eq!(chosen.unwrap()[0].relative_gap_bound, best, "{room} at {depth}");
    }
}
