//! Files and folders that are dropped onto the page.

use js_sys::{Array, Promise};
use leptos::ev;
use leptos::prelude::window_event_listener;
use vitrine_app::FileUse;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

use super::files::{ChosenFiles, describe};
use super::js;

/// A folder is taken for the pictures' folder, and single files for records.
pub fn on_drop(open: impl Fn(FileUse, ChosenFiles) + Copy + 'static) {
    let has_files = |event: &JsValue| {
        Array::from(&js::get(&js::get(event, "dataTransfer"), "types")).includes(&"Files".into(), 0)
    };
    window_event_listener(ev::dragover, move |event| {
        if has_files(&event) {
            event.prevent_default();
        }
    });
    window_event_listener(ev::drop, move |event| {
        if !has_files(&event) {
            return;
        }
        event.prevent_default();
        // The items can be asked about only while the event lasts.
        let (mut folders, mut files) = (Vec::new(), Vec::new());
        for item in Array::from(&js::get(&js::get(&event, "dataTransfer"), "items")) {
            let entry = js::call(&item, "webkitGetAsEntry", &[]).unwrap_or_default();
            if js::get(&entry, "isDirectory").is_truthy() {
                folders.push(entry);
            } else if let Ok(Ok(file)) = js::call(&item, "getAsFile", &[]).map(JsCast::dyn_into) {
                files.push(describe(file));
            }
        }
        open(FileUse::Records, files);
        if !folders.is_empty() {
            spawn_local(async move { open(FileUse::Pictures, files_under(folders).await) });
        }
    });
}

async fn files_under(mut entries: Vec<JsValue>) -> ChosenFiles {
    let mut files = Vec::new();
    while let Some(entry) = entries.pop() {
        if let Ok(reader) = js::call(&entry, "createReader", &[]) {
            // A folder gives its entries a hundred at a time.
            while let Some(more) = answer(&reader, "readEntries")
                .await
                .map(|more| Array::from(&more))
                .filter(|more| more.length() > 0)
            {
                entries.extend(more);
            }
        } else if let Some(Ok(file)) = answer(&entry, "file").await.map(JsCast::dyn_into) {
            let mut file = describe(file);
            let path = js::get(&entry, "fullPath").as_string().unwrap_or_default();
            path.trim_start_matches('/').clone_into(&mut file.name);
            files.push(file);
        }
    }
    files
}

/// Calls a method that answers through one of two callbacks.
async fn answer(object: &JsValue, method: &str) -> Option<JsValue> {
    let promise = Promise::new(&mut |resolve, reject| {
        if let Err(error) = js::call(object, method, &[&resolve, &reject]) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    js::settled(promise.into()).await.ok()
}
