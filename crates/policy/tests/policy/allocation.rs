use crate::{curator::BOUNDED, policy};

#[test]
fn a_full_curator_allocates_nothing() {
    for spelling in BOUNDED {
        let mut log = dripstone::Curator::new(policy(spelling));
        let filling =
            allocation_counter::measure(|| log.push_all(0..log.policy().size_cap().unwrap()).unwrap());
        assert!(filling.count_total > 0);
        // Far enough for `crpr:64` to pass its switch to `gsnr`.
        let full = allocation_counter::measure(|| log.push_all(0..3_000_000).unwrap());
        assert_eq!(full.count_total, 0, "{spelling}");
    }
}

#[test]
fn a_claimed_size_is_checked_before_it_is_allocated() {
    use dripstone::saved::{Contents, Number};
    let bytes =
        Contents { policy: policy("fr:1"), depth: 1 << 25, number_type: f64::TYPE, values: &[0; 8] }.write();
    let reading = allocation_counter::measure(|| {
        crate::assert_refused(dripstone::Curator::<f64>::from_bytes(&bytes), "truncated")
    });
    assert!(reading.bytes_max < 2000);
}
