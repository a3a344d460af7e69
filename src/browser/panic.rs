//! Hands a panic to site/start.js, which can still draw when the program no longer can.

use leptos::prelude::window;
use web_sys::{CustomEvent, CustomEventInit};

use super::storage::Storage;
use crate::panic_report::panic_report;

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let key_stores: Vec<String> = [Storage::Local, Storage::Session]
            .into_iter()
            .flat_map(|area| ["vitrine.keys", "vitrine.sign-in"].map(|key| area.get(key)))
            .flatten()
            .collect();
        let place = panic
            .location()
            .map(ToString::to_string)
            .unwrap_or_default();
        let report = panic_report(
            &place,
            panic.payload_as_str().unwrap_or_default(),
            &key_stores,
        );
        let details = CustomEventInit::new();
        details.set_detail(&report.into());
        if let Ok(event) = CustomEvent::new_with_event_init_dict("vitrine-panic", &details) {
            let _ = window().dispatch_event(&event);
        }
    }));
}
