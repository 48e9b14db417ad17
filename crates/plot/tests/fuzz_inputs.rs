//! Replays the fuzzer's kept inputs. Here they need neither libFuzzer nor a second build of the crates.

#[path = "../../../fuzz/src/lib.rs"]
mod checks;

#[test]
fn every_kept_input_passes() {
    use checks::{column, figure, saved, spelling};
    for (name, check) in
        [("spelling", spelling as fn(&[u8])), ("saved", saved), ("column", column), ("figure", figure)]
    {
        let inputs =
            std::fs::read_dir(format!("{}/../../fuzz/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert!(inputs.map(|entry| check(&std::fs::read(entry.unwrap().path()).unwrap())).count() > 0);
    }
}
