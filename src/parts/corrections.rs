//! What the screens that correct records share.

use leptos::prelude::*;
use vitrine_app::state::licence_choices;
use vitrine_rules::Field;

use super::{Controls, Messages, Select, TextField};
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
) -> AnyView {
    let hint = match field {
        Field::LICENCE => {
            return view! {
                <Select
                    id
                    label
                    options=licence_choices
                    value=move || text.get()
                    on_change=move |name| text.set(name)
                />
            }
            .into_any();
        }
        Field::DATE => "Such as 1925, May 1925, 1925-05-17 or circa 1925.",
        Field::PLACE => "Latitude and longitude, such as 47.6062, -122.3321.",
        Field::TAGS => "Put a semicolon between two tags.",
        Field::DESCRIPTION => {
            "HTML. It takes the place of every line, so the rules no longer reach them."
        }
        Field::TITLE | Field::Line(_) | Field::ALBUM => "",
    };
    let is_long = text.with_untracked(|text| text.contains('\n') || text.len() > ONE_LINE);
    let rows = match field {
        Field::DESCRIPTION => 8,
        Field::Line(_) | Field::TAGS if is_long => 4,
        _ => 1,
    };
    view! { <TextField id label hint rows value=text on_change=move |typed| text.set(typed) /> }
        .into_any()
}

/// What came of the last correction to many records, and the way to undo it.
#[component]
pub fn CorrectionsOutcome() -> impl IntoView {
    let outcome = use_state(App::corrections_outcome);
    view! {
        <div class="outcome" aria-live="polite">
            <Messages messages=move || outcome.read().messages.clone() />
            <Controls controls=move || outcome.read().controls.clone() />
        </div>
    }
}
