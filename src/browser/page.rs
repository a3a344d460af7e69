//! What components ask of the document: focus, scrolling, dialogs and the clipboard.

use leptos::prelude::{document, event_target, window};
use vitrine_app::platform::FocusTarget;
use web_sys::{Element, Event, HtmlTextAreaElement, KeyboardEvent};

use super::js;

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

pub fn is_on_link(event: &Event) -> bool {
    matches!(event_target::<Element>(event).closest("a"), Ok(Some(_)))
}

/// How far down the page is scrolled, in pixels.
pub fn scroll_position() -> f64 {
    window().scroll_y().unwrap_or_default()
}

pub fn scroll_to(position: f64) {
    window().scroll_to_with_x_and_y(0.0, position);
}

pub fn print() {
    let _ = window().print();
}

/// The key, in lower case if it is a letter, unless it was pressed for something else than the element with this id.
pub fn key_within(event: &KeyboardEvent, id: &str) -> Option<String> {
    let (target, key) = (event_target::<Element>(event), event.key());
    let is_inside = matches!(js::call(&target, "closest", &[&format!("#{id}").into()]), Ok(found) if !found.is_null());
    let is_plain = !(event.ctrl_key() || event.alt_key() || event.meta_key() || event.repeat());
    let key = if key.chars().count() == 1 {
        key.to_lowercase()
    } else {
        key
    };
    (is_inside && is_plain && target.tag_name() != "INPUT").then_some(key)
}

/// The key, unless it was pressed with another, or where it moves a cursor or a choice.
pub fn key_outside_fields(event: &KeyboardEvent) -> Option<String> {
    let in_field = event_target::<Element>(event)
        .closest("input:not([type=checkbox]), textarea, select, dialog");
    let is_plain = !(event.ctrl_key() || event.alt_key() || event.meta_key() || event.shift_key());
    (is_plain && matches!(in_field, Ok(None))).then(|| event.key())
}

/// Whether this input into a text box came from the clipboard.
pub fn is_paste(event: &Event) -> bool {
    js::get(event, "inputType").as_string().as_deref() == Some("insertFromPaste")
}

pub fn set_title(title: &str) {
    document().set_title(title);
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
            // The content as a whole starts below the header, which should stay in view.
            let _ = js::call(
                &element,
                "focus",
                &[&js::object(
                    "preventScroll",
                    id == focus_id(FocusTarget::Content),
                )],
            );
        }
    });
}

/// The id that a component gives to the element for this target.
pub fn focus_id(target: FocusTarget) -> &'static str {
    match target {
        FocusTarget::Content => "main",
        FocusTarget::SignInStep => "sign-in-step",
        FocusTarget::Review => "summary",
        FocusTarget::Comparison => "comparison",
        FocusTarget::Run => "run",
        FocusTarget::GoPublicQuestion => "go-public",
        FocusTarget::Disagreements => "disagreements",
        FocusTarget::Leaving => "leaving",
    }
}

/// Takes the user to the start of content that has just replaced the old.
pub fn go_to_top() {
    scroll_to(0.0);
    focus(focus_id(FocusTarget::Content));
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
pub fn remove_loading_message() {
    if let Some(message) = document().get_element_by_id("start") {
        message.remove();
    }
}

/// Opens the dialog with this id over the page, or closes it.
pub fn set_dialog(id: &str, is_open: bool) {
    if let Some(dialog) = document().get_element_by_id(id) {
        let _ = js::call(&dialog, if is_open { "showModal" } else { "close" }, &[]);
    }
}
