//! Has site/parts/reader.js read a table or a config.php.

use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use vitrine_harvest::{ReadAs, Table};
use vitrine_rules::Imported;
use wasm_bindgen::JsValue;
use web_sys::Blob;

use super::js;
use super::workers::Workers;

const UPDATED: &str = "Vitrine has been updated. Reload the page.";

/// The worker is let go afterwards, with all the memory that the file took.
async fn read(task: JsValue) -> Result<JsValue, String> {
    let worker: Rc<Workers> = Workers::new("reader.js", 1);
    Ok(js::get(&worker.ask(task).await?, "read"))
}

pub(super) async fn table(file: &Blob, wish: &ReadAs) -> Result<(Table, Vec<Vec<u8>>), String> {
    let wish = serde_json::to_string(wish).unwrap_or_default();
    let parts = Array::from(&read(Array::of2(file, &wish.into()).into()).await?);
    let table = serde_json::from_str(&parts.shift().as_string().unwrap_or_default())
        .map_err(|_| UPDATED)?;
    Ok((
        table,
        parts
            .iter()
            .map(|batch| Uint8Array::new(&batch).to_vec())
            .collect(),
    ))
}

pub(super) async fn config(text: &str) -> Result<Imported, String> {
    let json = read(text.into()).await?.as_string().unwrap_or_default();
    serde_json::from_str(&json).map_err(|_| UPDATED.into())
}
