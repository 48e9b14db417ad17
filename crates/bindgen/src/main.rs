//! `dripstone-bindgen MODULE FOLDER` does what `wasm-bindgen --target web --out-name bindings` does, with its
//! function that resets the instance. That command also holds a test runner, a web server and a TLS client, which
//! take minutes to compile.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: dripstone-bindgen MODULE FOLDER".into());
    };
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .out_name("bindings")
        .reset_state_function(true)
        .typescript(true)
        .generate(folder)?;
    Ok(())
}
