//! What the screens that correct records share.

use leptos::prelude::*;
use vitrine_app::state::{TextFault, value_choices};
use vitrine_rules::{Field, Never};

use super::{Checkbox, Controls, Messages, Notice, Select, Show, TextField};
use crate::store::{App, use_state};

/// A text that is longer than this gets a box of several lines.
const ONE_LINE: usize = 70;

/// The control that suits one of a photo's values.
#[component]
pub fn ValueInput(
    id: &'static str,
    field: Field,
    label: String,
    text: RwSignal<String>,
    #[prop(optional, into)] fault: Signal<Option<TextFault>>,
) -> AnyView {
    if let Some(choices) = value_choices(&field) {
        return view! {
            <Select
                id
                label
                options=move || choices.clone()
                value=move || text.get()
                on_change=move |name| text.set(name)
            />
        }
        .into_any();
    }
    let hint = match field {
        Field::Publish => return view! { <NeverInput id text /> }.into_any(),
        Field::Warning => "The description opens with it.",
        Field::DATE => "Such as 1925, May 1925, 1925-05-17 or circa 1925.",
        Field::PLACE => "Such as 47.6062, -122.3321, or a link from OpenStreetMap or Google Maps.",
        Field::TAGS => "Put a semicolon between two tags.",
        Field::DESCRIPTION => {
            "HTML. It takes the place of every line, so the rules no longer reach them."
        }
        Field::Photo(_) | Field::Line(_) | Field::Turn => "",
    };
    let is_long = text.with_untracked(|text| text.contains('\n') || text.len() > ONE_LINE);
    let rows = match field {
        Field::DESCRIPTION => 8,
        Field::Line(_) | Field::TAGS if is_long => 4,
        _ => 1,
    };
    view! { <TextField id label hint rows fault value=text on_change=move |typed| text.set(typed) /> }
        .into_any()
}

#[component]
fn NeverInput(id: &'static str, text: RwSignal<String>) -> impl IntoView {
    let reason = RwSignal::new(
        Never::read(&text.get_untracked())
            .unwrap_or_default()
            .reason,
    );
    let set = move |is_never: bool| {
        text.set(if is_never {
            Never {
                reason: reason.get(),
            }
            .text()
        } else {
            String::new()
        })
    };
    let explain = move |typed| {
        reason.set(typed);
        set(true);
    };
    view! {
        <Checkbox label="Never publish" checked=move || !text.read().is_empty() on_change=set />
        <TextField
            id
            label="Reason"
            hint="For you and your colleagues. It is never sent to Flickr."
            value=reason
            on_change=explain
        />
    }
}

/// What came of the last correction to many records, and the way to undo it.
#[component]
pub fn CorrectionsOutcome() -> impl IntoView {
    let outcome = use_state(App::corrections_outcome);
    view! {
        <div class="outcome" aria-live="polite">
            <Show when=move || outcome.read().is_working>
                <p class="busy">"Working…"</p>
            </Show>
            <Messages messages=move || outcome.read().messages.clone() />
            <Controls controls=move || outcome.read().controls.clone() />
        </div>
    }
}

/// Says so if a photo that is never to be published can be seen, and offers to hide it.
#[component]
pub fn WithheldNotice() -> impl IntoView {
    let notice = use_state(App::withheld_notice);
    view! {
        <Show when=move || notice.read().is_some()>
            <Notice banner=move || notice.get().unwrap_or_default() />
        </Show>
    }
}
