use js_sys::{Object, RangeError, Reflect};
use wasm_bindgen::JsValue;

/// An error on its way to JavaScript.
pub struct Thrown(pub(crate) JsValue);

pub(crate) type Result<T> = std::result::Result<T, Thrown>;

impl From<dripstone::Error> for Thrown {
    fn from(error: dripstone::Error) -> Self {
        Self(RangeError::new(&error.to_string()).into())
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
