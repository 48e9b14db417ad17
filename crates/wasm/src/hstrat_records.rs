//! hstrat's records, read from JavaScript's own objects.

use crate::column::parts;
use crate::convert::{Fields, Result};
use dripstone::Seed;
use dripstone::column::records::{self, Json, View};
use js_sys::Array;
use wasm_bindgen::prelude::*;

/// Any JavaScript value, read as JSON.
pub(crate) struct Value(pub JsValue);

impl Json for Value {
    fn view(&self) -> View {
        let value = &self.0;
        let simple = value.as_f64().map(View::Number).or_else(|| value.as_bool().map(View::Flag));
        simple.or_else(|| value.as_string().map(View::Text)).unwrap_or_else(|| match value {
            _ if value.is_null_or_undefined() => View::Null,
            _ if value.is_array() => View::List,
            _ if value.is_object() => View::Object,
            _ => View::Other,
        })
    }

    fn field(&self, key: &str) -> Option<Self> {
        let value = self.0.is_object().then(|| self.0.unchecked_ref::<Fields>().get(key));
        value.filter(|value| !value.is_undefined()).map(Self)
    }

    fn item(&self, index: usize) -> Option<Self> {
        let list: &Array = self.0.unchecked_ref();
        (index < list.length() as usize).then(|| Self(list.get(index as u32)))
    }
}

#[wasm_bindgen]
pub fn read_column(records: JsValue) -> Result<JsValue> {
    Ok(parts(&records::read_column(&Value(records), Seed::new(0))?))
}

#[wasm_bindgen]
pub fn read_population(records: JsValue) -> Result<Array> {
    let columns = Array::new();
    records::read_population(&Value(records), Seed::new(0), |column| _ = columns.push(&parts(&column)))?;
    Ok(columns)
}

#[wasm_bindgen]
pub fn hstrat_version() -> String {
    records::HSTRAT_VERSION.into()
}
