//! Has site/parts/reader.js read a table or a config.php, or write a workbook.

use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use vitrine_harvest::{ReadAs, SheetCells, Table};
use vitrine_rules::Imported;
use wasm_bindgen::JsValue;
use web_sys::Blob;

use super::js;
use super::workers::Workers;

const UPDATED: &str = "Vitrine has been updated. Reload the page.";

/// The worker is let go afterwards, with all the memory that the file took.
async fn run(function: &str, input: &JsValue, wish: &str) -> Result<JsValue, String> {
    let worker: Rc<Workers> = Workers::new("reader.js", 1);
    Ok(js::get(
        &worker
            .ask(Array::of3(&function.into(), input, &wish.into()).into())
            .await?,
        "read",
    ))
}

pub(super) async fn table(file: &Blob, wish: &ReadAs) -> Result<(Table, Vec<Vec<u8>>), String> {
    let wish = serde_json::to_string(wish).unwrap_or_default();
    let parts = Array::from(&run("table", file, &wish).await?);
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
    let json = run("config", &text.into(), "")
        .await?
        .as_string()
        .unwrap_or_default();
    serde_json::from_str(&json).map_err(|_| UPDATED.into())
}

pub(super) async fn cells(file: &Blob) -> Result<SheetCells, String> {
    let json = run("cells", file, "")
        .await?
        .as_string()
        .unwrap_or_default();
    serde_json::from_str(&json).map_err(|_| UPDATED.into())
}

pub(super) async fn workbook(cells: &SheetCells) -> Result<Vec<u8>, String> {
    let json = serde_json::to_string(cells).unwrap_or_default();
    Ok(Uint8Array::new(&run("workbook", &json.into(), "").await?).to_vec())
}
