//! The readers that few visits need, as `site/parts/reader.js` calls them. What one throws is a sentence for the user.

use js_sys::{Array, Uint8Array};
use vitrine_record::Batch;
use wasm_bindgen::prelude::*;

/// The page decodes a batch at a time, and gives way between them.
const ROWS_IN_A_BATCH: usize = 2_000;

const UPDATED: &str = "Vitrine has been updated. Reload the page.";

fn main() {
    vitrine_rules::use_pattern_engine(vitrine_rules::regex_engine);
}

/// Gives the table as JSON, and then its rows as encoded batches. `wish` is a `ReadAs` as JSON.
#[wasm_bindgen]
pub fn table(bytes: &[u8], wish: &str) -> Result<Array, String> {
    let wish = serde_json::from_str(wish).map_err(|_| UPDATED)?;
    let (table, rows) = vitrine_tables::read_as(bytes, &wish).map_err(|error| error.to_string())?;
    let batch = |rows: &[_]| {
        Batch {
            records: rows.to_vec(),
            deleted: Vec::new(),
        }
        .encode()
    };
    let batches = rows
        .chunks(ROWS_IN_A_BATCH)
        .map(|rows| JsValue::from(Uint8Array::from(batch(rows).as_slice())));
    Ok([table.to_message().into()]
        .into_iter()
        .chain(batches)
        .collect())
}

/// Gives a sheet of corrections as JSON.
#[wasm_bindgen]
pub fn cells(bytes: &[u8]) -> Result<String, String> {
    let cells = vitrine_tables::read_cells(bytes).map_err(|error| error.to_string())?;
    Ok(serde_json::to_string(&cells).unwrap_or_default())
}

/// Makes an xlsx file of such JSON.
#[wasm_bindgen]
pub fn workbook(cells: &str) -> Result<Vec<u8>, String> {
    let cells = serde_json::from_str(cells).map_err(|_| UPDATED)?;
    vitrine_tables::write_cells(&cells).map_err(|error| error.to_string())
}

/// Gives what a config.php holds, as JSON.
#[wasm_bindgen]
pub fn config(text: &str) -> Result<String, String> {
    let imported = vitrine_rules::import_config(text).map_err(|error| error.to_string())?;
    Ok(serde_json::to_string(&imported).unwrap_or_default())
}
