//! JavaScript's tests read and write the same samples.

use crate::{assert_refused, everywhere, policy};
use dripstone::Curator;

const BYTES: &[u8] = include_bytes!("../../../../tests/samples/curator-v1.bin");

fn halves() -> Curator<f32> {
    let mut log = Curator::new(policy("crpr:20"));
    log.push_all((0..1000).map(|rank| rank as f32 / 2.0)).unwrap();
    log
}

#[everywhere]
fn the_sample_of_bytes_opens_and_goes_on() {
    let (mut original, mut restored) = (halves(), Curator::from_bytes(BYTES).unwrap());
    assert_eq!(original.to_bytes(), BYTES);
    for log in [&mut original, &mut restored] {
        log.push_all((0..5000).map(|rank| rank as f32)).unwrap();
    }
    assert_eq!(original, restored);
}

#[everywhere]
fn damaged_bytes_are_refused_with_the_reason() {
    let read = Curator::<f32>::from_bytes;
    for length in 0..BYTES.len() {
        assert_refused(read(&BYTES[..length]), "truncated");
    }
    let flipped = |bit: usize| {
        let mut bytes = BYTES.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        Curator::<f32>::from_bytes(&bytes)
    };
    assert!((0..8 * BYTES.len()).all(|bit| flipped(bit).is_err()));
    assert_refused(flipped(0), "not a saved curator");
    assert_refused(flipped(33), "version 3 is newer");
    assert_refused(flipped(8 * BYTES.len() - 1), "checksum");
    assert_refused(Curator::<f32>::from_bytes(&[BYTES, &[0]].concat()), "extended");
    assert_refused(Curator::<u32>::from_bytes(BYTES), "f32, not u32");
}

#[cfg(feature = "serde")]
#[everywhere]
fn the_samples_of_json_open_and_are_written_again() {
    use dripstone::saved::typed;
    let text = include_str!("../../../../tests/samples/curator-v1.json").trim();
    let mut log = Curator::new(policy("rpr:1"));
    log.push_all((0..100).map(|rank| format!("état {rank}"))).unwrap();
    let read = |text: &str| serde_json::from_str::<Curator<String>>(text);
    assert_eq!((read(text).unwrap(), serde_json::to_string(&log).unwrap()), (log, text.into()));
    assert_refused(read(&text.replace("\"version\":1", "\"version\":3")), "newer");
    assert_refused(read(&text.replace("\"depth\":100", "\"depth\":99")), "saved curator");
    assert_refused(read(&text.replace("\"état 0\",", "")), "but there are");

    let json: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/samples/curator-typed-v1.json")).unwrap();
    let log = typed::deserialize::<f64, _>(&json).unwrap();
    assert_eq!(format!("{:?}", log.values()), "[0.1, NaN, inf, -inf, -0.0]");
    assert_eq!(typed::serialize(&log, serde_json::value::Serializer).unwrap(), json);
    assert_refused(typed::deserialize::<i64, _>(serde_json::json!(halves())), "number");
}
