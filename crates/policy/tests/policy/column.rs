use crate::{assert_refused, everywhere, lines, policy};
use dripstone::column::{ByteOrder, PacketFormat};
use dripstone::{Column, Policy, Seed, mrca_bounds};
use serde_json::Value;

fn bytes(hex: &Value) -> Vec<u8> {
    let hex = hex.as_str().unwrap();
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

pub fn unpack(packet: &Value, spelling: &Value, bits: &Value) -> Column {
    Column::from_packet(
        &bytes(packet),
        policy(spelling.as_str().unwrap()),
        bits.as_u64().unwrap(),
        Seed::new(0),
    )
    .unwrap()
}

fn grown(policy: Policy, bits: u64, seed: u64, generations: u64) -> Column {
    let mut column = Column::new(policy, bits, Seed::new(seed)).unwrap();
    column.deposit(generations).unwrap();
    column
}

#[everywhere]
fn packets_are_those_of_hstrat() {
    for case in lines(include_str!("../../../../tests/reference/columns.jsonl")) {
        let column = unpack(&case["packet"], &case["policy"], &case["bits"]);
        let strata: Vec<_> = column.strata().map(|(rank, print)| (rank, print.to_string())).collect();
        assert_eq!(serde_json::json!(strata), case["strata"]);
        assert_eq!(column.to_packet().unwrap(), bytes(&case["packet"]));
    }
}

#[everywhere]
fn packets_of_every_format_are_those_of_hstrat() {
    for case in lines(include_str!("../../../../tests/reference/packets.jsonl")) {
        let order = if case["byteOrder"] == "big" { ByteOrder::Big } else { ByteOrder::Little };
        let format = PacketFormat::new(case["depthBytes"].as_u64().unwrap(), order).unwrap();
        let (policy, bits) = (policy(case["policy"].as_str().unwrap()), case["bits"].as_u64().unwrap());
        let (packet, buffer) = (bytes(&case["packet"]), bytes(&case["buffer"]));
        let mut rest = &buffer[..];
        for column in [
            Column::from_packet_as(format, &packet, policy, bits, Seed::new(0)).unwrap(),
            Column::take_packet(format, &mut rest, policy, bits, Seed::new(0)).unwrap(),
        ] {
            let strata: Vec<_> = column.strata().map(|(rank, print)| (rank, print.to_string())).collect();
            assert_eq!(
                (serde_json::json!(strata), column.to_packet_as(format).unwrap()),
                (case["strata"].clone(), packet.clone())
            );
        }
        assert_eq!(rest, &buffer[packet.len()..]);
        assert_refused(Column::from_packet_as(format, &buffer, policy, bits, Seed::new(0)), "trailing data");
    }
}

#[cfg(feature = "serde")]
#[everywhere]
fn records_are_those_of_hstrat_byte_for_byte() {
    use dripstone::column::records::{ColumnRecords, PopulationRecords};
    // The raw text, since `Value` would reorder the keys.
    let records_in =
        |line: &'static str| line.split_once("\"records\":").unwrap().1.strip_suffix('}').unwrap();
    let read = |text| serde_json::from_str::<ColumnRecords>(text).unwrap().restore(Seed::new(0));
    for line in include_str!("../../../../tests/reference/columns.jsonl").lines() {
        let (case, column) = (lines(line).next().unwrap(), read(records_in(line)).unwrap());
        assert_eq!(
            (column.to_packet().unwrap(), column.policy().to_string().into()),
            (bytes(&case["packet"]), case["policy"].clone())
        );
        if case["form"] == "usual" {
            assert_eq!(serde_json::to_string(&ColumnRecords::new(&column)).unwrap(), records_in(line));
        }
    }
    for text in include_str!("../../../../tests/reference/populations.jsonl").lines().map(records_in) {
        let columns = serde_json::from_str::<PopulationRecords>(text).unwrap().restore(Seed::new(0)).unwrap();
        assert_eq!(serde_json::to_string(&PopulationRecords::new(&columns).unwrap()).unwrap(), text);
    }
    for line in include_str!("../../../../tests/reference/refused.jsonl").lines() {
        assert_refused(read(records_in(line)), lines(line).next().unwrap()["reason"].as_str().unwrap());
    }
}

#[everywhere]
fn ancestor_bounds_are_those_of_hstrat() {
    for case in lines(include_str!("../../../../tests/reference/ancestors.jsonl")) {
        let [a, b] = [0, 1].map(|i| unpack(&case["packets"][i], &case["policies"][i], &case["bits"]));
        let bounds = mrca_bounds(&a, &b, case["confidence"].as_f64().unwrap()).unwrap();
        assert_eq!(serde_json::json!(bounds.map(|range| [range.start, range.end])), case["bounds"], "{case}");
    }
}

#[everywhere]
fn bounds_hold_the_true_ancestor_as_often_as_promised() {
    let mut random = fastrand::Rng::with_seed(8);
    for (spelling, bits, confidence) in
        [("crpr:64", 1, 0.95), ("rpr:8", 2, 0.8), ("dpr:40", 8, 0.99), ("fr:1", 1, 0.9)]
    {
        let held = (0..1500).filter(|_| {
            let split = random.u64(300..600);
            let mut ancestor = grown(policy(spelling), bits, random.u64(..), split);
            let [a, b] = [(); 2].map(|()| {
                let mut child = ancestor.descendant().unwrap();
                child.deposit(random.u64(..100)).unwrap();
                child
            });
            mrca_bounds(&a, &b, confidence).unwrap().is_some_and(|bounds| bounds.contains(&split))
        });
        let rate = held.count() as f64 / 1500.0;
        assert!(rate >= confidence, "{spelling} at {bits} bits: {rate}");
    }
}

#[everywhere]
fn deposits_keep_each_fingerprint_with_its_rank() {
    let mut random = fastrand::Rng::with_seed(9);
    for bits in 1..=64 {
        let everything: Vec<_> = grown(policy("fr:1"), bits, bits, 200).strata().collect();
        let mut column = grown(crate::draws::with_ends(&mut random, 201), bits, bits, 0);
        for _ in 0..200 {
            column.deposit(1).unwrap();
            // Reading and breeding both draw what is pending.
            match random.u8(..20) {
                0 => assert_eq!(column.strata().last().unwrap().0 + 1, column.depth()),
                1 => assert_eq!(column.descendant().unwrap().depth(), column.depth() + 1),
                _ => {}
            }
        }
        assert!(column.strata().all(|stratum| everything[stratum.0 as usize] == stratum));
        assert_eq!(column.packed(), grown(column.policy(), bits, bits, 200).packed());
    }
}

#[everywhere]
fn relatives_and_restored_twins_draw_different_fingerprints() {
    let (all, mut seed) = (policy("fr:1"), Seed::new(1));
    let mut parent = grown(all, 64, 2, 3);
    let packet = parent.to_packet().unwrap();
    let mut family = vec![parent.descendant().unwrap(), parent.descendant().unwrap(), parent];
    family.extend([(); 2].map(|()| Column::from_packet(&packet, all, 64, seed.split()).unwrap()));
    let mut seen = std::collections::HashSet::new();
    for mut column in family {
        column.deposit(20).unwrap();
        assert!(column.strata().skip(4).all(|(_, fingerprint)| seen.insert(fingerprint)));
    }
}

#[everywhere]
fn bad_columns_are_refused() {
    let read = |packet: &[u8], bits| Column::from_packet(packet, policy("fr:1"), bits, Seed::new(0));
    assert_refused(read(&[0, 0, 1], 8), "wrong length");
    assert_refused(read(&[0, 0, 0, 2, 7], 8), "wrong length");
    assert_refused(read(&[255, 255, 255, 255, 7], 64), "wrong length");
    assert_refused(read(&[0, 0, 0, 0], 8), "at least 1");
    assert_refused(read(&[0, 0, 0, 1, 7], 65), "from 1 to 64");
    assert_refused(grown(policy("rpr:0"), 1, 0, u32::MAX.into()).to_packet(), "at most 4294967295");
    assert_refused(grown(policy("fr:1"), 1, 0, 0).deposit(1 << 26), "2^26");
    let listed = |ranks| Column::from_differentiae(policy("fr:3"), 1, 10, "BJA=", Some(ranks), Seed::new(0));
    assert_refused(listed(&[0, 3, 7, 9]), "rank 6 where they have 7");
    assert_refused(listed(&[0, 3, 6]), "4 ranks, not 3");
    let [narrow, wide] = [1, 8].map(|bits| grown(policy("fr:1"), bits, 0, 0));
    assert_refused(mrca_bounds(&narrow, &wide, 0.95), "same bits");
    assert_refused(mrca_bounds(&wide, &wide, 1.0), "less than 1");
}
