//! Objects and errors, on their way to JavaScript.

use js_sys::Object;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// An object, by its keys. `js_sys::Reflect` would catch a stack overflow, and carry on with a key missing.
    pub(crate) type Fields;

    #[wasm_bindgen(method, indexing_getter)]
    pub(crate) fn get(this: &Fields, key: &str) -> JsValue;

    #[wasm_bindgen(method, indexing_setter)]
    pub(crate) fn set(this: &Fields, key: &str, value: &JsValue);
}

/// What a binding throws. `web/lib/engine/guard.ts` makes an error of it, and takes anything else that is
/// thrown to mean that the call was cut short.
pub struct Thrown(pub(crate) JsValue);

pub(crate) type Result<T> = core::result::Result<T, Thrown>;

impl Thrown {
    pub(crate) fn range_error(message: &str) -> Self {
        Self(object(&[("refusal", "RangeError".into()), ("message", message.into())]))
    }

    pub(crate) fn type_error(message: &str) -> Self {
        Self(object(&[("refusal", "TypeError".into()), ("message", message.into())]))
    }
}

impl From<dripstone::Error> for Thrown {
    fn from(error: dripstone::Error) -> Self {
        let message = error.to_string();
        if error.is_wrong_type() { Self::type_error(&message) } else { Self::range_error(&message) }
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        thrown.0
    }
}

pub(crate) fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object: Fields = Object::new().unchecked_into();
    for (key, value) in fields {
        object.set(key, value);
    }
    object.into()
}

#[cfg(feature = "policy")]
pub(crate) fn or_infinity(number: Option<u64>) -> f64 {
    number.map_or(f64::INFINITY, |number| number as f64)
}
