//! The page's address and history, and what else the app asks of the window.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::{
    document, set_interval, window, window_event_listener, window_event_listener_untyped,
};
use vitrine_app::platform::{Output, Page};
use wasm_bindgen::JsValue;
use web_sys::Url;

use super::locks::StayAwake;
use super::{Browser, files, page};

const LOOK_EVERY: Duration = Duration::from_secs(30);

impl Page for Browser {
    type StayAwake = StayAwake;

    fn address(&self) -> String {
        self.origin() + &window().location().pathname().unwrap_or_default()
    }

    fn origin(&self) -> String {
        window().location().origin().unwrap_or_default()
    }

    fn resolve(&self, url: &str) -> Option<String> {
        Url::new_with_base(url, &self.address())
            .ok()
            .map(|url| url.href())
    }

    fn browser_name(&self) -> String {
        window().navigator().user_agent().unwrap_or_default()
    }

    fn random(&self) -> [u8; 15] {
        let mut bytes = [0; 15];
        let _ = window()
            .crypto()
            .and_then(|crypto| crypto.get_random_values_with_u8_array(&mut bytes));
        bytes
    }

    fn stay_awake(&self) -> StayAwake {
        StayAwake::begin()
    }

    fn emit(&self, output: Output) {
        match output {
            Output::Changed => (self.on_change)(),
            Output::Focus(target) => page::focus(page::focus_id(target)),
            Output::Download {
                name,
                media_type,
                bytes,
            } => files::download(name, media_type, &bytes),
            Output::Visit(url) => drop(window().location().assign(&url)),
            Output::ReplaceFragment(fragment) => {
                let url = format!("{}#{fragment}", self.address());
                let _ = window().history().and_then(|history| {
                    history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
                });
            }
            Output::PushFragment(fragment) => {
                let url = format!("#{fragment}");
                let _ = window().history().and_then(|history| {
                    history.push_state_with_url(&JsValue::NULL, "", Some(&url))
                });
            }
        }
    }
}

pub fn query() -> String {
    window().location().search().unwrap_or_default()
}

pub fn fragment() -> String {
    window()
        .location()
        .hash()
        .unwrap_or_default()
        .trim_start_matches('#')
        .to_owned()
}

/// The user is also taken to the top, as she would be by a link to another page.
pub fn on_fragment_change(changed: impl Fn(String) + 'static) {
    window_event_listener(ev::hashchange, move |_| {
        changed(fragment());
        page::go_to_top();
    });
}

/// Is called when the page is hidden, which is the last that it can be sure to hear before it is closed.
pub fn on_hiding(hidden: impl Fn() + 'static) {
    window_event_listener_untyped("visibilitychange", move |_| {
        if document().hidden() {
            hidden();
        }
    });
}

/// A browser does not tell a page that a folder has changed. So this is called now and then, and when the user returns.
pub fn on_chance_of_news(look: impl Fn() + Clone + 'static) {
    set_interval(look.clone(), LOOK_EVERY);
    window_event_listener(ev::focus, move |_| look());
}
