//! The page itself: its address, focus, scrolling and the clipboard.

use leptos::ev;
use leptos::prelude::{document, event_target, window, window_event_listener};
use wasm_bindgen::JsValue;
use web_sys::{Element, Event, HtmlTextAreaElement, Url};

use super::js;

pub fn origin() -> String {
    window().location().origin().unwrap_or_default()
}

/// The page's address with no query or fragment.
pub fn address() -> String {
    origin() + &window().location().pathname().unwrap_or_default()
}

/// `url` made absolute against the page's address.
pub fn resolve(url: &str) -> Option<String> {
    Url::new_with_base(url, &address())
        .ok()
        .map(|url| url.href())
}

pub fn fragment() -> String {
    window()
        .location()
        .hash()
        .unwrap_or_default()
        .trim_start_matches('#')
        .to_owned()
}

pub fn on_fragment_change(changed: impl Fn() + 'static) {
    window_event_listener(ev::hashchange, move |_| changed());
}

pub fn query() -> String {
    window().location().search().unwrap_or_default()
}

/// Puts the plain address with this fragment in place of the current entry of the history.
pub fn replace_address(fragment: &str) {
    let url = format!("{}#{fragment}", address());
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&url)));
}

/// Adds an entry to the history, without the event that a link would cause.
pub fn push_address(fragment: &str) {
    let url = format!("#{fragment}");
    let _ = window()
        .history()
        .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(&url)));
}

/// Scrolls just enough to show the element that an event happened in.
pub fn reveal(event: &Event) {
    let element: Element = event_target(event);
    leptos::task::spawn_local(async move {
        super::time::give_way().await;
        if element.has_attribute("open") && element.matches(":focus-within").unwrap_or(false) {
            let _ = js::call(
                &element,
                "scrollIntoView",
                &[&js::object("block", "nearest")],
            );
        }
    });
}

pub fn leave_for(url: &str) {
    let _ = window().location().assign(url);
}

pub fn set_title(title: &str) {
    document().set_title(title);
}

pub fn is_online() -> bool {
    window().navigator().on_line()
}

pub fn browser_name() -> String {
    window().navigator().user_agent().unwrap_or_default()
}

/// Bytes from the browser's secure source.
pub fn random() -> [u8; 15] {
    let mut bytes = [0; 15];
    let _ = window()
        .crypto()
        .and_then(|crypto| crypto.get_random_values_with_u8_array(&mut bytes));
    bytes
}

/// Tells whether the text reached the clipboard.
pub async fn copy(text: &str) -> bool {
    match js::call(
        &js::get(&window().navigator(), "clipboard"),
        "writeText",
        &[&text.into()],
    ) {
        Ok(promise) => js::settled(promise).await.is_ok(),
        Err(_) => false,
    }
}

/// Moves the focus to the element with this id, once pending changes are on the page.
pub fn focus(id: impl Into<String>) {
    let id = id.into();
    leptos::task::spawn_local(async move {
        super::time::give_way().await;
        if let Some(element) = document().get_element_by_id(&id) {
            // Only what lies within the content is scrolled to.
            let _ = js::call(
                &element,
                "focus",
                &[&js::object("preventScroll", id == "main")],
            );
        }
    });
}

pub fn scroll_to_top() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

/// Where an element lies in the window, and the window's height, in pixels.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Placement {
    pub top: f64,
    pub width: f64,
    pub height: f64,
    pub window_height: f64,
}

pub fn placement(element: &Element) -> Placement {
    let bounds = element.get_bounding_client_rect();
    let window_height = window()
        .inner_height()
        .ok()
        .and_then(|height| height.as_f64())
        .unwrap_or_default();
    Placement {
        top: bounds.top(),
        width: bounds.width(),
        height: bounds.height(),
        window_height,
    }
}

/// Types `text` at the cursor of the text box with this id, as if the user had.
pub fn type_into(id: &str, text: &str) {
    let Some(field) = document().get_element_by_id(id) else {
        return;
    };
    let [from, to] = ["selectionStart", "selectionEnd"].map(|end| js::get(&field, end));
    let _ = js::call(
        &field,
        "setRangeText",
        &[&text.into(), &from, &to, &"end".into()],
    );
    let _ = Event::new("input").and_then(|event| field.dispatch_event(&event));
    focus(id);
}

/// Selects all the text of the box that an event happened in.
pub fn select_text(event: &Event) {
    event_target::<HtmlTextAreaElement>(event).select();
}

/// Removes the message that index.html shows while the program loads.
pub fn started() {
    document()
        .get_element_by_id("start")
        .inspect(|start| start.remove());
}

/// Opens the dialog with this id over the page, or closes it.
pub fn set_dialog(id: &str, is_open: bool) {
    if let Some(dialog) = document().get_element_by_id(id) {
        let _ = js::call(&dialog, if is_open { "showModal" } else { "close" }, &[]);
    }
}
