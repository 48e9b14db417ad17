//! `dripstone-bindgen MODULE FOLDER` does what `wasm-bindgen --target web --out-name bindings` does. That
//! command also holds a test runner, a web server and a TLS client, which take minutes to compile.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

/// In a module's last section, which lists its features: a sign, the name's length and the name.
const MANY_RESULTS: &[u8] = b"+\x0amultivalue";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: dripstone-bindgen MODULE FOLDER".into());
    };
    let mut bytes = std::fs::read(module)?;
    return_through_memory(&mut bytes);
    Bindgen::new()
        .input_bytes("bindings", bytes)
        .web(true)?
        .out_name("bindings")
        .typescript(true)
        .generate(folder)?;
    Ok(())
}

/// V8 compiles a wrapper at start-up for each shape of export that has several results, which takes longer
/// than the rest of the module. The generator writes such exports unless the module disallows them.
fn return_through_memory(module: &mut [u8]) {
    if let Some(sign) = module.windows(MANY_RESULTS.len()).rposition(|bytes| bytes == MANY_RESULTS) {
        module[sign] = b'-';
    }
}
