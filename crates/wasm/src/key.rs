//! A policy crosses with each call as one number, its key: the family's place in the catalogue, and above
//! that its arguments, which share 53 bits equally.

use crate::convert::Result;
use dripstone::{CATALOGUE, Family, Policy};
use wasm_bindgen::prelude::*;

const FAMILY_BITS: u32 = 8;

fn argument_bits(family: &Family) -> u32 {
    53 / family.parameters.len() as u32
}

#[wasm_bindgen]
pub fn key_of(spelling: &str) -> Result<u64> {
    let policy: Policy = spelling.parse()?;
    let family = policy.family();
    let arguments =
        policy.arguments().iter().rev().fold(0, |packed, value| packed << argument_bits(family) | value);
    Ok(arguments << FAMILY_BITS | CATALOGUE.iter().take_while(|&&other| other != family).count() as u64)
}

#[wasm_bindgen]
pub fn family_index(key: u64) -> usize {
    (key % (1 << FAMILY_BITS)) as usize
}

pub(crate) fn policy(key: u64) -> Result<Policy> {
    let family = CATALOGUE[family_index(key)];
    let (arguments, bits) = (key >> FAMILY_BITS, argument_bits(family));
    Ok(Policy::new(family, &[arguments % (1 << bits), arguments >> bits][..family.parameters.len()])?)
}

#[test]
fn the_largest_arguments_of_every_family_fit_in_a_key() {
    for family in CATALOGUE {
        let largest: Vec<_> = family.parameters.iter().map(|parameter| parameter.max).collect();
        let given = Policy::new(family, &largest).unwrap();
        assert_eq!(key_of(&given.to_string()).and_then(policy).ok(), Some(given));
    }
}
