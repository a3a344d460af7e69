//! Checkboxes, radio buttons, and text to copy.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser::page;

#[component]
pub fn Checkbox(
    #[prop(into)] label: String,
    #[prop(into)] checked: Signal<bool>,
    #[prop(into)] on_change: Callback<bool>,
) -> impl IntoView {
    let report = move |event| on_change.run(event_target_checked(&event));
    view! {
        <label class="tick">
            <input type="checkbox" prop:checked=checked on:change=report />
            <span>{label}</span>
        </label>
    }
}

#[component]
pub fn Radio(
    group: &'static str,
    #[prop(into)] label: String,
    #[prop(into)] checked: Signal<bool>,
    #[prop(into)] on_choose: Callback<()>,
) -> impl IntoView {
    view! {
        <label class="tick">
            <input
                type="radio"
                name=group
                prop:checked=checked
                on:change=move |_| on_choose.run(())
            />
            <span>{label}</span>
        </label>
    }
}

/// Text for the user to send to someone.
#[component]
pub fn TextToCopy(label: &'static str, #[prop(into)] text: Signal<String>) -> impl IntoView {
    let outcome = RwSignal::new("");
    let copy = move |_| {
        let text = text.get();
        spawn_local(async move {
            let was_copied = page::copy(&text).await;
            outcome.try_set(if was_copied {
                "Copied."
            } else {
                "Select the text and copy it yourself."
            });
        });
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <textarea
                readonly
                rows="7"
                prop:value=text
                on:focus=|event| page::select_text(&event)
            />
        </label>
        <div class="actions">
            <button type="button" on:click=copy>
                "Copy"
            </button>
            <span class="hint" aria-live="polite">
                {outcome}
            </span>
        </div>
    }
}
