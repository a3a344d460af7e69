//! Hands a panic to site/start.js, which can still draw when the program no longer can.

use leptos::prelude::window;
use vitrine_app::panic_report;
use web_sys::{CustomEvent, CustomEventInit};

use super::Browser;

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let place = panic
            .location()
            .map(ToString::to_string)
            .unwrap_or_default();
        let report = panic_report(
            &place,
            panic.payload_as_str().unwrap_or_default(),
            &Browser::new(|| {}),
        );
        let details = CustomEventInit::new();
        details.set_detail(&report.into());
        if let Ok(event) = CustomEvent::new_with_event_init_dict("vitrine-panic", &details) {
            let _ = window().dispatch_event(&event);
        }
    }));
}
