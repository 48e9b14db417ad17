use alloc::string::ToString;
use js_sys::{Object, RangeError, Reflect, TypeError};
use wasm_bindgen::JsValue;

/// An error on its way to JavaScript.
pub struct Thrown(pub(crate) JsValue);

pub(crate) type Result<T> = core::result::Result<T, Thrown>;

impl From<dripstone::Error> for Thrown {
    fn from(error: dripstone::Error) -> Self {
        let message = error.to_string();
        Self(if error.is_wrong_type() {
            TypeError::new(&message).into()
        } else {
            RangeError::new(&message).into()
        })
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        thrown.0
    }
}

pub(crate) fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (key, value) in fields {
        // Setting a key of a new plain object cannot fail.
        let _ = Reflect::set(&object, &(*key).into(), value);
    }
    object.into()
}

#[cfg(feature = "policy")]
pub(crate) fn or_infinity(number: Option<u64>) -> f64 {
    number.map_or(f64::INFINITY, |number| number as f64)
}
